using Continuation.Differentiation;
using Continuation.Paths;

namespace Continuation.Core.Tests.Paths;

/// <summary>Classic test curves. The parameter is the last unknown.</summary>
internal static class Problems
{
    public static Curve UnitCircle { get; } = Curve.FromEquations(2, Circle);

    public static void Circle(ReadOnlySpan<Real> y, Span<Real> h) => h[0] = (y[0] * y[0]) + (y[1] * y[1]) - 1;

    public static void Watson(ReadOnlySpan<Real> y, Span<Real> h)
    {
        Real sum = Sum(y[..^1]);
        for (int k = 0; k < h.Length; k++)
            h[k] = y[k] - (y[^1] * Real.Exp(Real.Cos((k + 1) * sum)));
    }

    public static void FreudensteinRoth(ReadOnlySpan<Real> unknowns, Span<Real> h)
    {
        (Real x, Real y, Real t) = (unknowns[0], unknowns[1], unknowns[2]);
        h[0] = x - (y * y * y) + (5 * y * y) - (2 * y) - 13 + (34 * (t - 1));
        h[1] = x + (y * y * y) + (y * y) - (14 * y) - 29 + (10 * (t - 1));
    }

    /// <summary>Brown's almost linear system itself, with as many equations as unknowns.</summary>
    public static void Brown(ReadOnlySpan<Real> x, Span<Real> f)
    {
        Real sum = Sum(x),
            product = 1;
        for (int k = 0; k < x.Length; k++)
            (f[k], product) = (x[k] + sum - (x.Length + 1), product * x[k]);
        f[0] = product - 1;
    }

    public static void BrownHomotopy(ReadOnlySpan<Real> y, Span<Real> h)
    {
        Brown(y[..^1], h);
        for (int k = 0; k < h.Length; k++)
            h[k] = (y[^1] * h[k]) + ((1 - y[^1]) * y[k]);
    }

    public static void TwoPointBratu(ReadOnlySpan<Real> y, Span<Real> h)
    {
        h[0] = (-2 * y[0]) + y[1] + (y[2] * Real.Exp(y[0]));
        h[1] = y[0] - (2 * y[1]) + (y[2] * Real.Exp(y[1]));
    }

    public static void Bratu(ReadOnlySpan<Real> y, Span<Real> h)
    {
        int n = h.Length;
        for (int i = 0; i < n; i++)
            h[i] =
                (((i > 0 ? y[i - 1] : 0) - (2 * y[i]) + (i < n - 1 ? y[i + 1] : 0)) * (n + 1.0) * (n + 1.0))
                + (y[n] * Real.Exp(y[i]));
    }

    public static void CellKinetics(ReadOnlySpan<Real> y, Span<Real> h)
    {
        int n = h.Length;
        for (int i = 0; i < n; i++)
            h[i] =
                (3 * y[i])
                - y[Math.Max(i - 1, 0)]
                - y[Math.Min(i + 1, n - 1)]
                + (100 * y[i] / (1 + y[i] + (y[i] * y[i])))
                - y[n];
    }

    public static TraceOptions Until(int coordinate, double value) =>
        new() { Events = [EventRule.Target(coordinate, value).AndStop()] };

    public static PathEvent[] BranchPoints(this TracedPath path) =>
        [.. path.Events.Where(e => e.Kind == PathEventKind.BranchPoint)];

    /// <summary>The values of t at the folds of Watson's curve, from its closed form t = s/Σ exp(cos ks).</summary>
    public static double[] WatsonFolds(int n, double end)
    {
        double Denominator(double s) => Enumerable.Range(1, n).Sum(k => Math.Exp(Math.Cos(k * s)));
        double Slope(double s) =>
            Denominator(s) + (s * Enumerable.Range(1, n).Sum(k => k * Math.Sin(k * s) * Math.Exp(Math.Cos(k * s))));
        return [.. Zeros(Slope, 0, end).Select(s => s / Denominator(s))];
    }

    /// <summary>Every sign change on a fine grid, by bisection.</summary>
    public static IEnumerable<double> Zeros(Func<double, double> f, double from, double to)
    {
        const int Cells = 20_000;
        for (int i = 0; i < Cells; i++)
        {
            double low = from + ((to - from) * i / Cells),
                high = from + ((to - from) * (i + 1) / Cells);
            if (f(low) < 0 == f(high) < 0)
                continue;
            for (int k = 0; k < 60; k++)
                (low, high) =
                    f((low + high) / 2) < 0 == f(low) < 0 ? ((low + high) / 2, high) : (low, (low + high) / 2);
            yield return low;
        }
    }

    public static void AssertClose(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance)
    {
        Assert.Equal(expected.Count(), actual.Count());
        Assert.All(expected.Zip(actual), pair => Assert.Equal(pair.First, pair.Second, tolerance));
    }

    private static Real Sum(ReadOnlySpan<Real> terms)
    {
        Real sum = 0;
        foreach (Real term in terms)
            sum += term;
        return sum;
    }
}
