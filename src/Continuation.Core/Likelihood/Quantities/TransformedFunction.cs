namespace Continuation.Likelihood;

/// <summary>A function with derivatives of its own, in a transform.</summary>
internal sealed class TransformedFunction(LikelihoodSurface surface, PointFunction function, Transform transform)
    : PointFunction(surface)
{
    public override double At(ReadOnlySpan<double> point) => transform.Forward(function.At(point));

    // With s = dx/dt, t′ = x′/s and t″ = x″/s − (ds/dx)·t′t′.
    public override double Differentiate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
    {
        double x = function.Differentiate(point, gradient, hessian);
        double slope = transform.Slope(x);
        double change = transform.SlopeChange(x);
        int size = Surface.Dimension;
        for (int i = 0; i < size; i++)
            gradient[i] /= slope;
        for (int k = 0; k < hessian.Length; k++)
            hessian[k] = (hessian[k] / slope) - (change * gradient[k / size] * gradient[k % size]);
        return transform.Forward(x) is var t && double.IsFinite(t) ? t : double.NaN;
    }
}
