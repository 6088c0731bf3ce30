namespace Continuation.Likelihood;

/// <summary>A reliability or a hazard, read from a surface's <see cref="TailFunction"/>.</summary>
/// <param name="surface">A surface that has one.</param>
/// <param name="x">The value, in the surface's frame.</param>
internal sealed class TailReading(LikelihoodSurface surface, double x) : PointFunction(surface)
{
    // Above this log survival, 1 − R is taken from the lower tail, which still has all its digits.
    private const double NearlyCertain = -1e-3;

    private readonly int size = surface.Dimension;
    private readonly double[] slopes = new double[surface.Dimension + 1];
    private readonly double[] curvatures = new double[(surface.Dimension + 1) * (surface.Dimension + 1)];

    /// <summary>−log(−log R).</summary>
    public override double At(ReadOnlySpan<double> point) => Read(point).Value;

    public override double Differentiate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
    {
        (double value, double first, double second) = Read(point);
        double sum = value;
        for (int i = 0; i < size; i++)
            sum += gradient[i] = first * slopes[i];
        for (int k = 0; k < hessian.Length; k++)
        {
            (int i, int j) = Math.DivRem(k, size);
            sum += hessian[k] = (first * curvatures[(i * (size + 1)) + j]) + (second * gradient[i] * gradient[j]);
        }

        return double.IsFinite(sum) ? value : double.NaN;
    }

    /// <summary>The log of the hazard, which is minus the slope of log R in x.</summary>
    public double LogHazard(ReadOnlySpan<double> point)
    {
        double upper = LogTail(point, isUpper: true);
        if (!(upper > NearlyCertain))
            return double.IsFinite(upper) ? Math.Log(-slopes[size]) : -upper;
        double lower = LogTail(point, isUpper: false);
        return double.IsFinite(lower) ? Math.Log(slopes[size]) + lower - upper : lower;
    }

    private double LogTail(ReadOnlySpan<double> point, bool isUpper) =>
        Surface.Tail!(point[..size], x, isUpper, slopes, curvatures);

    // The reading g of the tail L last evaluated, with g′(L) and g″/g′².
    private (double Value, double First, double Second) Read(ReadOnlySpan<double> point)
    {
        double upper = LogTail(point, isUpper: true);
        if (!(upper > NearlyCertain))
            return (-Math.Log(-upper), -1 / upper, 1);

        // With F = exp(L) and r = −log(1 − F)/F, g = −L − log r and g′ = −1/(r(1 − F)).
        double lower = LogTail(point, isUpper: false);
        double share = Math.Exp(lower);
        double ratio = share == 0 ? 1 : -Numerics.Special.Log1P(-share) / share;
        return (-lower - Math.Log(ratio), -1 / (ratio * (1 - share)), 1 - ratio);
    }
}
