using BenchmarkDotNet.Attributes;
using Continuation.Differentiation;
using Continuation.Paths;

namespace Continuation.Benchmarks;

/// <summary>Watson's curve, recorded, with every fold located.</summary>
public class WatsonBenchmarks
{
    private readonly Func<TracedPath> trace = Workloads.TraceWatson;

    [Benchmark]
    public TracedPath Trace() => trace();
}

/// <summary>
/// Bratu's problem from 0, past its fold, to u(½) = 4. The number of steps is printed once for each size.
/// </summary>
public class BratuBenchmarks
{
    private Curve curve = null!;

    [Params(1_000, 10_000, 100_000)]
    public int Unknowns { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        int n = Unknowns;
        curve = Curve.FromEquations(n + 1, (u, h) =>
        {
            for (int i = 0; i < n; i++)
                h[i] =
                    (((i > 0 ? u[i - 1] : 0) - (2 * u[i]) + (i < n - 1 ? u[i + 1] : 0)) * (n + 1.0) * (n + 1.0))
                    + (u[n] * Real.Exp(u[i]));
        });
        TracedPath path = curve.Trace(new double[n + 1], Workloads.Until(n / 2, 4));
        Console.WriteLine(
            FormattableString.Invariant(
                $"Bratu {n}: fold at {path.TurningPoints.Single().Point[^1]:F10}, {path.Statistics}"
            )
        );
    }

    [Benchmark]
    public int Follow() => curve.Follow(new double[Unknowns + 1], Workloads.Until(Unknowns / 2, 4)).Count();
}
