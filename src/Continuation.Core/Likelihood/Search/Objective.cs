namespace Continuation.Likelihood;

/// <summary>A surface with its latest evaluation, so that no point costs two passes over the data in a row.</summary>
internal sealed class Objective(LikelihoodSurface surface, CancellationToken cancellation)
{
    private readonly double[] point = new double[surface.Dimension];
    private bool isValid;
    private int evaluations;

    public LikelihoodSurface Surface => surface;

    public int Dimension => point.Length;

    /// <summary>The point of the latest evaluation.</summary>
    public ReadOnlySpan<double> Point => point;

    public double Value { get; private set; }

    public double[] Gradient { get; } = new double[surface.Dimension];

    public double[] Hessian { get; } = new double[surface.Dimension * surface.Dimension];

    public int Passes => evaluations + surface.ExtraPasses;

    public bool TryEvaluate(ReadOnlySpan<double> at)
    {
        if (isValid && at.SequenceEqual(point))
            return true;
        cancellation.ThrowIfCancellationRequested();
        at.CopyTo(point);
        evaluations++;
        isValid = surface.TryEvaluate(at, out double value, Gradient, Hessian);
        Value = value;
        foreach (double entry in Hessian)
            value += entry;
        foreach (double entry in Gradient)
            value += entry;
        return isValid &= double.IsFinite(value);
    }

    public bool IsEvaluatedNear(ReadOnlySpan<double> at) => isValid && Distance(at, point) <= 1e-6;

    /// <summary>The largest difference between two points' coordinates, each in its own scale.</summary>
    public double Distance(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        Span<double> scales = stackalloc double[Dimension];
        surface.GetScales(a, scales);
        double distance = 0;
        for (int i = 0; i < scales.Length; i++)
            distance = Math.Max(distance, Math.Abs(a[i] - b[i]) / scales[i]);
        return distance;
    }

    /// <summary>Whether the latest Hessian is negative definite.</summary>
    public bool IsConcave()
    {
        Span<double> negated = stackalloc double[Hessian.Length];
        for (int i = 0; i < negated.Length; i++)
            negated[i] = -Hessian[i];
        return LinearAlgebra.Cholesky.TryFactor(negated, Dimension);
    }
}
