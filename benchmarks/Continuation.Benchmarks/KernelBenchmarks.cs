using BenchmarkDotNet.Attributes;
using Continuation.Likelihood;
using Continuation.Models;
using Examples.Plugins;

namespace Continuation.Benchmarks;

/// <summary>One pass for value, gradient and Hessian.</summary>
public class KernelBenchmarks
{
    private readonly double[] gradient = new double[4];
    private readonly double[] hessian = new double[16];
    private double[] values = [];
    private double[] pluginPoint = [];
    private LikelihoodSurface gev = null!;
    private LikelihoodSurface eggm4 = null!;
    private LikelihoodSurface plugin = null!;

    [Params(100, 10_000)]
    public int Count { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        values = Workloads.Maxima(Count);
        Sample sample = Sample.FromValues(values);
        var model = new PluginGev();
        (gev, eggm4, plugin) = (
            Distributions.Gev.Bind(sample),
            Distributions.Eggm4.Bind(sample),
            ((ILikelihoodModel)model).Bind(sample)
        );
        pluginPoint = new double[3];
        plugin.Embed(((ILikelihoodModel)model).GrowsFrom[0], Distributions.Gumbel.Bind(sample), [-2, 8], pluginPoint);
        pluginPoint[2] = 0.1;
    }

    [Benchmark(Baseline = true)]
    public double BareLogPlusExp() => Workloads.BarePass(values);

    [Benchmark]
    public double Gev() => Pass(gev, [-2, 7, 0.8]);

    [Benchmark]
    public double GevNearZeroShape() => Pass(gev, [-2, 7, 0.01]);

    [Benchmark]
    public double Eggm4() => Pass(eggm4, [-2, 7, 0.8, -1.5]);

    [Benchmark]
    public double Eggm4NearZeroShapes() => Pass(eggm4, [-2, 7, 0.01, -0.19]);

    [Benchmark]
    public double PluginGev() => Pass(plugin, pluginPoint);

    private double Pass(LikelihoodSurface surface, ReadOnlySpan<double> point) =>
        surface.TryEvaluate(
            point,
            out double value,
            gradient.AsSpan(0, point.Length),
            hessian.AsSpan(0, point.Length * point.Length)
        )
            ? value
            : throw new InvalidOperationException("The point is outside the domain.");
}
