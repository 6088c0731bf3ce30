using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Plugins;
using static Continuation.Runner.Tests.Commands.Tool;

namespace Continuation.Runner.Tests.Commands;

/// <summary>Loads this very assembly as a plugin.</summary>
public class PluginTests
{
    private static readonly string Plugin = typeof(Rayleigh).Assembly.Location;

    [Fact]
    public void A_plugin_is_listed_and_fitted_only_when_named()
    {
        Assert.Contains("rayleigh (scale)", Run("models --plugin", "", Plugin, "--plugin", Plugin).Output);
        var fit = Json("fit - --model rayleigh", "1\n2\n3\n", "--plugin", Plugin);
        Assert.Equal(Math.Sqrt(14.0 / 6), (double)fit["parameters"]["scale"], 1e-8);
        Run("fit @kako-2 --model rayleigh").AssertRefused("Unknown model");
    }

    [Fact]
    public void A_plugin_replaces_a_newer_built_in_model_of_its_name()
    {
        Tool run = Run("fit - --format json --plugin", "1\n2\n3\n5\n9\n", Plugin);
        Assert.Contains("note: A plugin's logistic replaces the built-in model", run.Error);
        Assert.NotNull(Assert.Single(run.Objects, fit => (string)fit["model"] == "logistic")["parameters"]["centre"]);
    }

    [Theory]
    [InlineData("fit - --model rayleigh --by g --threads 2")]
    [InlineData("simulate --model rayleigh --parameters scale=1 --n 5 --threads 2")]
    public void A_plugin_that_throws_on_a_worker_thread_is_bad_input(string command)
    {
        Tool run = Run(command, "g,x\na,1\na,2\nb,1\nb,8\nb,9\nb,10\nb,11\n", "--plugin", Plugin);
        Assert.Equal(2, run.Exit);
        Assert.Matches("error: .*rayleigh.*Skewed", run.Error);
    }
}

/// <summary>A model that throws on samples skewed to the left.</summary>
public sealed class Rayleigh() : DistributionModel("rayleigh", "Rayleigh", new Parameter("scale", ParameterKind.Scale))
{
    public override (Real Lower, Real Upper) Support(ReadOnlySpan<Real> p) => (0, double.PositiveInfinity);

    public override Real LogDensity(Real x, ReadOnlySpan<Real> p) =>
        Real.Log(x / (p[0] * p[0])) - (x * x / (2 * p[0] * p[0]));

    public override double[] Start(SampleSummary sample) =>
        sample.Median - sample.Mean > 0.2 * sample.StandardDeviation
            ? throw new InvalidOperationException("Skewed.")
            : [sample.Mean];
}

/// <summary>A model with the name of a built-in one, and other parameters.</summary>
public sealed class OwnLogistic()
    : DistributionModel(
        "logistic",
        "logistic",
        new("centre", ParameterKind.Location),
        new("width", ParameterKind.Scale)
    )
{
    public override Real LogDensity(Real x, ReadOnlySpan<Real> p) =>
        -Real.Log(p[1]) - Real.Log1PExp((x - p[0]) / p[1]) - Real.Log1PExp((p[0] - x) / p[1]);

    public override double[] Start(SampleSummary sample) => [sample.Median, sample.StandardDeviation];
}
