using BenchmarkDotNet.Attributes;
using Continuation.Likelihood;
using Continuation.Models;

namespace Continuation.Benchmarks;

/// <summary>A GEV fit from unsorted values, the sort included.</summary>
public class LargeSampleBenchmarks
{
    private double[] values = [];

    [Params(100_000, 1_000_000, 10_000_000)]
    public int Count { get; set; }

    [GlobalSetup]
    public void Setup() => values = Workloads.Maxima(Count);

    [Benchmark(Baseline = true)]
    public double BareLogPlusExp() => Workloads.BarePass(values);

    [Benchmark]
    public FitResult Fit() => Distributions.Gev.Fit(values);

    [Benchmark]
    public FitResult FitOnTwoThreads() =>
        Distributions.Gev.Fit(Sample.FromValues(values, threads: 2), new() { Threads = 2 });

    [Benchmark]
    public void ArraySortAlone() => Array.Sort([.. values]);
}
