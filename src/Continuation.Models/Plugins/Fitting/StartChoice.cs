using Continuation.Likelihood;

namespace Continuation.Models.Plugins;

/// <summary>
/// Replaces an author's start at which the likelihood overflows or is flat, so that the maximiser would have nothing to
/// go by. AuthorSlipTests has Gompertz models with such starts.
/// </summary>
internal static class StartChoice
{
    // The e-folds by which a parameter of the ordinary point is tried larger and smaller, as for a rate in raw units.
    private static ReadOnlySpan<int> Offsets => [0, 2, 4, 8, 16, 32, 64];

    /// <summary>
    /// Keeps a usable start, or takes the likeliest of a fixed set of ordinary points. Gives the passes made.
    /// </summary>
    public static int Choose(LikelihoodSurface surface, EdgeDetector edges, Span<double> start)
    {
        int passes = 0;
        double ValueAt(double[] point)
        {
            passes++;
            return edges.IsOrdinary(point) ? surface.ValueAt(point) : double.NegativeInfinity;
        }

        double best = ValueAt(start.ToArray());
        if (double.IsFinite(best))
            return passes;
        foreach (double[] point in Around(edges.Ordinary()))
        {
            if (ValueAt(point) is var value && value > best)
            {
                best = value;
                point.CopyTo(start);
            }
        }

        return passes;
    }

    /// <summary>The log-likelihood; −∞ where it or a derivative is not finite.</summary>
    public static double ValueAt(this LikelihoodSurface surface, ReadOnlySpan<double> point)
    {
        double[] gradient = new double[point.Length];
        double[] hessian = new double[point.Length * point.Length];
        bool isDefined = surface.TryEvaluate(point, out double value, gradient, hessian);
        return isDefined && double.IsFinite(gradient.Sum() + hessian.Sum()) ? value : double.NegativeInfinity;
    }

    private static List<double[]> Around(double[] ordinary)
    {
        List<double[]> points = [];
        for (int i = 0; i < ordinary.Length; i++)
        {
            foreach (int offset in Offsets)
            {
                points.Add([.. ordinary[..i], ordinary[i] - offset, .. ordinary[(i + 1)..]]);
                points.Add([.. ordinary[..i], ordinary[i] + offset, .. ordinary[(i + 1)..]]);
            }
        }

        return points;
    }
}
