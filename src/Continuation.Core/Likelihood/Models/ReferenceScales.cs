namespace Continuation.Likelihood;

/// <summary>
/// The scales and edges of a surface that declares none, read from its derivatives at the first point that is asked
/// about. They follow the coordinates' units, whatever those are.
/// </summary>
internal sealed class ReferenceScales
{
    // A scale grows by this share of the distance from the reference, so that any distance takes few steps.
    private const double Growth = 0.5;

    // A point is remote if it is this many scales away, and the surface changes by less than this over one scale there.
    private const double RemoteDistance = 2;
    private const double RemoteSlope = 1e-2;

    private readonly double[] reference;
    private readonly double[] lengths;

    private ReferenceScales(double[] reference, double[] lengths)
    {
        this.reference = reference;
        this.lengths = lengths;
    }

    /// <summary>
    /// A coordinate's scale changes the log-likelihood by about its own size, so by about 1 for each observation. Null
    /// outside the domain.
    /// </summary>
    public static ReferenceScales? At(LikelihoodSurface surface, ReadOnlySpan<double> point)
    {
        int size = point.Length;
        double[] gradient = new double[size];
        double[] hessian = new double[size * size];
        if (!surface.TryEvaluate(point, out double value, gradient, hessian) || !double.IsFinite(value))
            return null;
        double change = Math.Max(1, Math.Abs(value));
        double[] lengths = new double[size];
        for (int i = 0; i < size; i++)
        {
            double length = Math.Min(
                Math.Sqrt(change / Math.Abs(hessian[i * (size + 1)])),
                change / Math.Abs(gradient[i])
            );
            lengths[i] = double.IsNormal(length) ? length : Math.Max(1, Math.Abs(point[i]));
        }

        return new(point.ToArray(), lengths);
    }

    public void GetScales(ReadOnlySpan<double> point, Span<double> scales)
    {
        for (int i = 0; i < scales.Length; i++)
            scales[i] = lengths[i] + (Growth * Math.Abs(point[i] - reference[i]));
    }

    public bool IsFar(ReadOnlySpan<double> point)
    {
        for (int i = 0; i < point.Length; i++)
        {
            if (Math.Abs(point[i] - reference[i]) > RemoteDistance * lengths[i])
                return true;
        }

        return false;
    }

    /// <summary>Whether the surface is nearly level at a point. It costs a pass.</summary>
    public static bool IsLevel(LikelihoodSurface surface, ReadOnlySpan<double> point)
    {
        double[] gradient = new double[point.Length];
        double[] scales = new double[point.Length];
        surface.GetScales(point, scales);
        return surface.TryEvaluate(point, out _, gradient, new double[point.Length * point.Length])
            && gradient.Zip(scales).All(pair => Math.Abs(pair.First * pair.Second) < RemoteSlope);
    }
}
