using Continuation.Likelihood;
using Continuation.Models.Comparison;
using Continuation.Models.Plugins;
using Examples.Plugins;
using static Continuation.Differentiation.Real;
using static Continuation.Models.Tests.Plugins.Fits;
using K = Continuation.Likelihood.ParameterKind;

namespace Continuation.Models.Tests.Plugins;

/// <summary>A plugin's limits, and the ends of its support.</summary>
public class EdgeTests
{
    private const double Infinity = double.PositiveInfinity;

    private static readonly double[] Values = [3.1, 3.4, 4.2, 4.9, 6.5, 7.7, 9.9, 14.2];

    private static readonly Formula Student = new(
        "t",
        new("location", K.Location),
        new("scale", K.Scale),
        new("nu", K.Positive)
    )
    {
        Density = (x, p) =>
            LogGamma((p[2] + 1) / 2)
            - LogGamma(p[2] / 2)
            - Log(p[1] * Sqrt(Math.PI * p[2]))
            - ((p[2] + 1) / 2 * Log1P(Square((x - p[0]) / p[1]) / p[2])),
    };

    [Fact]
    public void An_abrupt_end_sits_on_the_observation()
    {
        var shifted = new Formula("shifted", new("threshold", K.Location), new("scale", K.Scale))
        {
            Density = (x, p) => -Log(p[1]) - ((x - p[0]) / p[1]),
            Range = p => (p[0], Infinity),
            Begin = s => [s.Mean, s.StandardDeviation],
        };
        var pareto = new Formula("pareto", new("alpha", K.Positive), new("least", K.Scale))
        {
            Density = (x, p) => Log(p[0] / x) - (p[0] * Log(x / p[1])),
            Range = p => (p[1], Infinity),
            Begin = s => [1, s.Minimum / 2],
        };
        var flat = new Formula("flat", new("middle", K.Location), new("half", K.Scale))
        {
            Density = (x, p) => -Log(2 * p[1]),
            Range = p => (p[0] - p[1], p[0] + p[1]),
            Begin = s => [s.Mean, s.StandardDeviation],
        };
        HasEstimate(shifted.Fit(Values), [3.1, Values.Average() - 3.1], 1e-9);
        HasEstimate(pareto.Fit(Values), [1 / Values.Average(x => Math.Log(x / 3.1)), 3.1], 1e-9);
        HasEstimate(flat.Fit(Values), [(3.1 + 14.2) / 2, (14.2 - 3.1) / 2], 1e-9);
        Assert.Null(shifted.Fit(Values).GetUncertainty().StandardErrors);
    }

    [Theory]
    [InlineData("gev")]
    [InlineData("weibull3")]
    public void A_plugin_has_the_verdicts_of_the_built_in_model(string name)
    {
        ILikelihoodModel builtIn = name == "gev" ? Distributions.Gev : Distributions.Weibull3;
        ILikelihoodModel plugin = name == "gev" ? new PluginGev() : HardModels.Named("shifted-weibull");
        int onEdge = 0;
        for (int seed = 0; seed < 40; seed++)
        {
            double[] values =
            [
                .. Distributions.Weibull.Create(1.2, 3).Draw(8 + (seed % 12), seed).Select(x => name == "gev" ? -x : x),
            ];
            Sample sample =
                seed % 4 == 0
                    ? Sample.FromObservations(values.Select(x => Observation.Between(x - 1e-4, x + 1e-4)))
                    : Sample.FromValues(values);
            (FitResult expected, FitResult actual) = (builtIn.Fit(sample), plugin.Fit(sample));
            Assert.True(
                expected.Outcome == actual.Outcome
                    && Math.Abs((expected.Estimate?.LogLikelihood ?? 0) - (actual.Estimate?.LogLikelihood ?? 0)) < 1e-6,
                $"seed {seed}: {expected} against {actual}. {actual.Message}"
            );
            onEdge += expected.Outcome == Outcome.Boundary ? 1 : 0;
        }

        Assert.InRange(onEdge, 10, 35);
    }

    // The estimate is SciPy's t.fit, polished by Nelder–Mead.
    [Theory]
    [InlineData(Infinity)]
    [InlineData(1e6)]
    public void A_model_grows_from_an_embedding_at_its_limit(double nu)
    {
        var model = new Formula(Student)
        {
            Survival = null,
            From = new(Distributions.Normal, "nu", p => [p[0], p[1], nu]),
        };
        double[] values = [-9.1, -2.2, -1.3, -0.9, -0.4, -0.1, 0.2, 0.3, 0.8, 1.1, 1.9, 2.6, 7.4];
        Assert.Empty(ModelChecker.Check(model));
        HasEstimate(model.Fit(values), [0.15575803, 1.23766564, 1.37755034], 1e-6);
        Agree(model.Fit(values), Route.From(Distributions.Normal).Then(model).Fit(values));
        FitResult light = model.Fit([1, 2, 3, 4, 5, 6, 7, 8, 9]);
        Assert.Equal((Outcome.Boundary, Distributions.Normal), (light.Outcome, light.Estimate.Form));

        // At a limit half of all gains are 0, which halves the tail of χ²₁.
        LikelihoodRatioTest test = Assert.Single(
            ModelComparison.Compare(Sample.FromValues(values), [Distributions.Normal, model]).Tests
        );
        Near(MathNet.Numerics.SpecialFunctions.Erfc(Math.Sqrt(test.Statistic / 2)) / 2, test.PValue, 1e-10);
    }

    [Fact]
    public void Two_freed_parameters_give_two_degrees_of_freedom()
    {
        DistributionModel model = HardModels.Named("sinh-arcsinh");
        var sample = Sample.FromValues(model.Create(10, 2, 0.3, 0.8).Draw(200, seed: 1));
        LikelihoodRatioTest test = Assert.Single(ModelComparison.Compare(sample, [Distributions.Normal, model]).Tests);
        Assert.Equal(2, test.DegreesOfFreedom);
        Near(Math.Exp(-test.Statistic / 2), test.PValue, 1e-10);
        Agree(model.Fit(sample), Route.From(Distributions.Normal).Then(model).Fit(sample));
    }

    [Fact]
    public void A_model_grows_from_each_of_its_simpler_models()
    {
        var sample = Sample.FromValues(Distributions.GenGamma.Create(1, 0.5, 0.7).Draw(200, seed: 2));
        var model = new Stacy();
        Near(
            Distributions.GenGamma.Fit(sample).Estimate.LogLikelihood,
            model.Fit(sample).Estimate.LogLikelihood,
            1e-10
        );
        Assert.Empty(ModelChecker.Check(model));
        Assert.Equal(
            2,
            ModelComparison.Compare(sample, [Distributions.Weibull, Distributions.Gamma, model]).Tests.Count
        );
    }

    private sealed class Stacy : Formula
    {
        public Stacy()
            : base("stacy", new("power", K.Positive), new("k", K.Positive), new("scale", K.Scale))
        {
            Density = (x, p) => Log(p[0] / x) + (p[0] * p[1] * Log(x / p[2])) - Pow(x / p[2], p[0]) - LogGamma(p[1]);
            Range = _ => (0, Infinity);
        }

        public override IReadOnlyList<SimplerModel> SimplerModels =>
            [
                new(Distributions.Weibull, "k", p => [p[0], 1, p[1]]),
                new(Distributions.Gamma, "power", p => [1, p[0], p[1]]),
            ];
    }
}
