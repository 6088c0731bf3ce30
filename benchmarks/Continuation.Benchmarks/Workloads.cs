using System.Numerics;
using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Paths;

namespace Continuation.Benchmarks;

/// <summary>The work that both the benchmarks and the comparison with other tools run.</summary>
internal static class Workloads
{
    /// <summary>Watson's curve in ten unknowns, which has 48 folds before t = 1.</summary>
    public static Curve Watson { get; } = Curve.FromEquations(11, (y, h) =>
        {
            Real sum = 0;
            foreach (Real x in y[..^1])
                sum += x;
            for (int k = 0; k < h.Length; k++)
                h[k] = y[k] - (y[^1] * Real.Exp(Real.Cos((k + 1) * sum)));
        });

    public static TracedPath TraceWatson() => Watson.Trace(new double[11], Until(10, 1));

    public static TraceOptions Until(int coordinate, double value) =>
        new() { Events = [EventRule.Target(coordinate, value).AndStop()] };

    public static double[] Maxima(int count) => Distributions.Gev.Create(10, 2, 0.1).Draw(count, seed: 1);

    /// <summary>The yardstick: the base library's vector log and exp of each value, which must be positive.</summary>
    public static double BarePass(ReadOnlySpan<double> values)
    {
        Vector<double> sum = default;
        for (int i = 0; i + Vector<double>.Count <= values.Length; i += Vector<double>.Count)
            sum += Vector.Exp(-Vector.Log(new Vector<double>(values[i..])));
        return Vector.Sum(sum);
    }
}
