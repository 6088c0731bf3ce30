using BenchmarkDotNet.Attributes;
using Continuation.Likelihood;
using Continuation.Models;

namespace Continuation.Benchmarks;

/// <summary>A whole default fit of fifty values.</summary>
public class FitBenchmarks
{
    private readonly double[] values = Workloads.Maxima(50);
    private ILikelihoodModel model = null!;

    [Params("weibull", "gev", "lognormal3", "gamma3", "eggm4")]
    public string Model { get; set; } = "";

    [GlobalSetup]
    public void Setup() => model = Distributions.All.Single(candidate => candidate.Name == Model);

    [Benchmark]
    public FitResult Fit() => model.Fit(values);
}
