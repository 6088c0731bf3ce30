using Continuation.Likelihood;
using Continuation.Models.Plugins;
using Examples.LimitPlugins;
using Examples.Plugins;
using static Continuation.Models.Tests.Plugins.Fits;

namespace Continuation.Models.Tests.Plugins;

// Student's estimates and limits are R's, by nlminb and uniroot over dt, pt and qt.
public class QuantileLimitTests
{
    private static readonly double[] Values =
    [
        -6.1,
        -2.3,
        -1.4,
        -0.9,
        -0.6,
        -0.4,
        -0.2,
        0,
        0.1,
        0.3,
        0.4,
        0.6,
        0.9,
        1.1,
        1.5,
        2.2,
        3.4,
        8.7,
    ];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Students_limits_match_R_with_a_survival_function_or_without(bool hasSurvival)
    {
        FitResult fit = (
            hasSurvival ? (DistributionModel)new StudentT() : new Formula(new StudentT()) { Survival = null }
        ).Fit(Values);
        HasEstimate(fit, [0.1810739, 0.99095514, 1.40134394], 1e-6);
        ConfidenceInterval low = fit.ProfileInterval(Quantity.Quantile(0.1));
        ConfidenceInterval high = fit.ProfileInterval(Quantity.ReturnLevel(10));
        Near(-5.868236269593, low.Lower.Value, 1e-7);
        Near(-0.948084691753, low.Upper.Value, 1e-7);
        Near(1.28994411585, high.Lower.Value, 1e-7);
        Near(6.20210290100, high.Upper.Value, 1e-7);
    }

    [Fact]
    public void Students_t_grows_from_the_normal_and_returns_to_it_for_light_tails()
    {
        FitResult routed = Route.From(Distributions.Normal).Then(new StudentT()).Fit(Values);
        HasEstimate(routed, [0.1810739, 0.99095514, 1.40134394], 1e-6);
        FitResult light = new StudentT().Fit([1, 2, 3, 4, 5, 6, 7, 8, 9]);
        Assert.Equal((Outcome.Boundary, Distributions.Normal), (light.Outcome, light.Estimate.Form));
    }

    [Fact]
    public void A_censored_Student_matches_R_and_passes_the_checker()
    {
        FitResult fit = new StudentT().Fit(
            Sample.FromObservations([
                .. Values.Where(x => x <= 2).Select(x => Observation.Exact(x)),
                Observation.RightCensored(2, 3),
                Observation.LeftCensored(0.1),
            ])
        );
        HasEstimate(fit, [0.10509809, 0.94670893, 1.25053537], 1e-5);
        Near(-34.09982333705, fit.Estimate.LogLikelihood, 1e-11);
        Assert.Empty(ModelChecker.Check(new StudentT()));
    }

    [Theory]
    [InlineData(0.001)]
    [InlineData(0.5)]
    [InlineData(0.99)]
    public void A_plugins_limits_and_errors_are_those_of_the_built_in_closed_form(double p)
    {
        double[] values = Distributions.Gev.Create(50, 4, -0.1).Draw(80, seed: 3);
        (FitResult builtIn, FitResult plugin) = (Distributions.Gev.Fit(values), new PluginGev().Fit(values));
        Quantity quantile = Quantity.Quantile(p);
        Near(builtIn.Measure(quantile).StandardError.Value, plugin.Measure(quantile).StandardError.Value, 1e-6);
        Near(builtIn.ProfileInterval(quantile).Lower.Value, plugin.ProfileInterval(quantile).Lower.Value, 1e-7);
        Near(builtIn.ProfileInterval(quantile).Upper.Value, plugin.ProfileInterval(quantile).Upper.Value, 1e-7);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Reliabilities_and_hazards_have_the_limits_of_the_built_in_closed_form(bool hasSurvival)
    {
        double[] values = Distributions.Gev.Create(50, 4, -0.1).Draw(80, seed: 3);
        FitResult builtIn = Distributions.Gev.Fit(values);
        FitResult plugin = (
            hasSurvival ? (DistributionModel)new PluginGev() : new Formula(new PluginGev()) { Survival = null }
        ).Fit(values);
        foreach (
            Quantity quantity in ((double[])[40, 50, 60]).SelectMany(x =>
                new[] { Quantity.Reliability(x), Quantity.Hazard(x) }
            )
        )
        {
            (ConfidenceInterval expected, ConfidenceInterval actual) = (
                builtIn.ProfileInterval(quantity),
                plugin.ProfileInterval(quantity)
            );
            Near(builtIn.Measure(quantity).StandardError.Value, plugin.Measure(quantity).StandardError.Value, 1e-5);
            Near(expected.Lower.Value, actual.Lower.Value, 1e-5);
            Near(expected.Upper.Value, actual.Upper.Value, 1e-5);
        }
    }

    [Fact]
    public void Limits_never_search_a_trial_member_for_its_bulk()
    {
        var sound = new LogLogistic();
        FitResult fit = sound.Fit(Read("bearings"));
        double cliff = 1.01 * fit.Estimate.Parameters["shape"];

        // The recorded likelihood is sound, but members beyond the cliff have no density.
        var fragile = new Formula(sound)
        {
            Density = (x, p) =>
                p[0].IsConstant && p[0].Value > cliff ? double.NegativeInfinity : sound.LogDensity(x, p),
        };
        Assert.Contains(
            "nowhere finite",
            Assert.Throws<InvalidOperationException>(() => fragile.Create(2 * cliff, 70).Median).Message
        );
        Quantity tenth = Quantity.Quantile(0.1);
        Near(
            fit.ProfileInterval(tenth).Upper.Value,
            fragile.Fit(Read("bearings")).ProfileInterval(tenth).Upper.Value,
            1e-7
        );
    }
}
