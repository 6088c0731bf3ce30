using Continuation.Numerics;

namespace Continuation.Likelihood;

/// <summary>
/// A function of many coordinates, differenced only in those that it depends on. A parameter usually depends on one,
/// and differences in all pairs of a thousand would take two million calls.
/// </summary>
internal sealed class SparseFunction(LikelihoodSurface surface, Func<ReadOnlySpan<double>, double> function)
    : PointFunction(surface)
{
    // Its multiples, less their whole parts, give moves that no symmetry of the function can cancel.
    private const double GoldenRatio = 1.618033988749895;

    private int[] used = [];

    public override double At(ReadOnlySpan<double> point) => function(point);

    public override double Differentiate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
    {
        double[] scales = new double[point.Length];
        Surface.GetScales(point, scales);
        FindUsed(point, scales);
        double[] whole = point.ToArray();
        int count = used.Length;
        double[] slopes = new double[count];
        double[] curvatures = hessian.IsEmpty ? [] : new double[count * count];
        double value = 0;
        double[] Used(double[] all) => Array.ConvertAll(used, i => all[i]);
        void Evaluate(ReadOnlySpan<double> part, Span<double> values)
        {
            for (int k = 0; k < count; k++)
                whole[used[k]] = part[k];
            values[0] = function(whole);
        }

        var differences = new Differences(Evaluate, count, 1);
        if (!differences.TryDifferentiate(Used(whole), Used(scales), new(ref value), slopes, curvatures))
            return double.NaN;
        gradient.Clear();
        hessian.Clear();
        for (int k = 0; k < count; k++)
            gradient[used[k]] = slopes[k];
        for (int k = 0; k < curvatures.Length; k++)
            hessian[(used[k / count] * point.Length) + used[k % count]] = curvatures[k];
        return value;
    }

    // Compares beside the point, because at it a product with 0 hides its other factor.
    private void FindUsed(ReadOnlySpan<double> point, double[] scales)
    {
        double[] beside = point.ToArray();
        double[] others = point.ToArray();
        for (int i = 0; i < beside.Length; i++)
            beside[i] += Differences.Step * scales[i] * (1 + (i * GoldenRatio % 1));
        foreach (int i in used)
            others[i] = beside[i];
        double value = function(beside);
        if (function(others) == value)
            return;

        List<int> found = [];
        for (int i = 0; i < beside.Length; i++)
        {
            double moved = beside[i];
            beside[i] = point[i];
            if (function(beside) != value)
                found.Add(i);
            beside[i] = moved;
        }

        used = [.. found];
    }
}
