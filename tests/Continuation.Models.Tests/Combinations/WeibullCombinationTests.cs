using Continuation.Likelihood;
using Continuation.Models.Comparison;
using static Continuation.Models.Distributions;
using static Continuation.Models.Tests.Combinations.Lives;
using static Continuation.Models.Tests.Plugins.Fits;

namespace Continuation.Models.Tests.Combinations;

// Estimates are SciPy's by Nelder and Mead, and limits by SLSQP under the constraint and brentq.
public class WeibullCombinationTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(1e-7)]
    [InlineData(3e9)]
    public void A_censored_mixture_and_its_limits_match_SciPy_in_any_units(double unit)
    {
        FitResult fit = WeibullMixture.Fit(TwoGroups(unit));

        HasEstimate(fit, [0.408917455, 2.85405914, 2.13073751 * unit, 3.78821124, 10.45180482 * unit], 1e-6);
        ConfidenceInterval shape = fit.ProfileInterval(Quantity.Parameter("shape1"));
        ConfidenceInterval tenth = fit.ProfileInterval(Quantity.Quantile(0.1));
        Near(1.64070258, shape.Lower.Value, 1e-6);
        Near(4.98749738, shape.Upper.Value, 1e-6);
        Near(0.82448819 * unit, tenth.Lower.Value, 1e-6);
        Near(1.89590285 * unit, tenth.Upper.Value, 1e-6);
        Assert.All(fit.Candidates.Where(top => top.Outcome == Outcome.Interior), top =>
            Assert.True(top.Parameters["scale1"] < top.Parameters["scale2"])
        );
    }

    [Fact]
    public void Competing_risks_match_SciPy()
    {
        Sample bathtub = Of(
            [0.02, 0.1, 0.3, 0.7, 1.5, 2.8, 4.5, 6.4, 7.6, 8.3, 8.8, 9.2, 9.6, 9.9, 10.3, 10.7, 11.2, 11.8],
            [5, 10]
        );

        HasEstimate(WeibullCompeting.Fit(bathtub), [0.46758517, 32.21863212, 8.87348759, 10.43968192], 1e-6);
    }

    [Fact]
    public void A_cure_model_matches_SciPy_and_has_no_upper_quantile()
    {
        FitResult fit = WeibullCure.Fit(Of(Early, [4, 4, 4, 4, 4, 4, 4, 4, 4, 2, 2, 2]));

        HasEstimate(fit, [0.552625087, 2.75463114, 2.29774785], 1e-6);
        Assert.Contains("does not exist", fit.ProfileInterval(Quantity.Quantile(0.9)).Reason);
    }

    [Fact]
    public void Where_every_unit_fails_the_cure_model_is_the_weibull()
    {
        FitResult fit = WeibullCure.Fit(Early);

        Assert.Equal((Outcome.Boundary, Weibull), (fit.Outcome, fit.Estimate.Form));
    }

    [Fact]
    public void A_spike_on_a_few_close_values_is_listed_and_never_preferred()
    {
        double[] values = [.. Quantiles(Weibull.Create(2, 10), 30), 7.001, 7.002, 7.003, 7.004, 7.005, 7.006, 7.007];

        FitResult fit = WeibullMixture.Fit(values);

        Candidate spike = fit.Candidates[0];
        Assert.Contains("spike", spike.Flaw);
        Near(7.004, Math.Min(spike.Parameters["scale1"], spike.Parameters["scale2"]), 1e-3);
        Assert.Null(fit.Estimate.Flaw);
        Assert.True(fit.Estimate.LogLikelihood < spike.LogLikelihood - 5);
        Assert.Contains("set aside. It is a spike", fit.Message);
        ConfidenceInterval median = fit.ProfileInterval(Quantity.Quantile(0.5));
        Assert.InRange(median.Lower.Value, 5.5, 7.5);
        Assert.InRange(median.Upper.Value, 8, 11);
    }

    // SciPy's BFGS from random starts finds it. Most climbs close in on the largest value instead.
    [Fact]
    public void A_sound_maximum_on_a_short_run_of_values_is_found()
    {
        double[] values =
        [
            .. (double[])[1.15781, 1.321906, 1.449451, 1.678303, 1.696137, 1.726734, 1.751055, 1.800199],
            .. (double[])[1.812393, 1.927861, 1.9436, 2.132405, 2.267815, 2.392328, 8.533179],
        ];

        Assert.Equal(-16.717, WeibullMixture.Fit(values).Estimate.LogLikelihood, 1e-3);
    }

    [Fact]
    public void A_narrow_group_far_from_the_rest_is_no_spike()
    {
        double[] values = [.. Quantiles(Weibull.Create(3, 10), 40), .. Quantiles(Weibull.Create(500, 40), 8)];

        FitResult fit = WeibullMixture.Fit(values);

        Near(40.0 / 48, fit.Estimate.Parameters["weight"], 1e-6);
    }

    [Fact]
    public void Too_few_failures_for_two_components_leave_the_single_one()
    {
        FitResult fit = WeibullMixture.Fit([1, 1.2, 1.3, 1.5, 9, 9.5, 10, 11]);

        Assert.Equal((Outcome.Boundary, Weibull), (fit.Outcome, fit.Estimate.Form));
        Assert.Contains("no sound interior maximum", fit.Message);
    }

    [Fact]
    public void Where_one_component_fits_almost_as_well_the_parameters_have_no_limits()
    {
        Distribution close = WeibullMixture.Create(0.5, 4, 6, 4, 10);
        FitResult fit = WeibullMixture.Fit(Quantiles(close, 40));
        double single = Weibull.Fit(fit.Sample).Estimate.LogLikelihood;

        Assert.Equal(Outcome.Interior, fit.Outcome);
        Assert.InRange(fit.Estimate.LogLikelihood - single, 0, 1.9);
        ConfidenceInterval shape = fit.ProfileInterval(Quantity.Parameter("shape2"));
        Assert.Equal((LimitKind.NeverDrops, LimitKind.NeverDrops), (shape.LowerKind, shape.UpperKind));
    }

    [Fact]
    public void A_fit_with_a_parameter_fixed_at_its_limit_shows_the_drop_and_keeps_the_order()
    {
        FitResult fit = WeibullMixture.Fit(TwoGroups(), Fixing(("shape1", 4.98749738)));

        Assert.Equal(-63.63907155 - 1.92072941, fit.Estimate.LogLikelihood, 1e-6);
        Assert.True(fit.Estimate.Parameters["scale1"] < fit.Estimate.Parameters["scale2"]);
        Assert.Contains("other order", fit.Candidates[0].Flaw);
    }

    // A mixture of exponentials is more spread than one exponential, and these values are less.
    [Fact]
    public void Known_shapes_that_allow_no_mixture_leave_the_single_component()
    {
        FitResult fit = WeibullMixture.Fit(Of(Late, []), Fixing(("shape1", 1), ("shape2", 1)));

        Assert.Equal(Outcome.Boundary, fit.Outcome);
        Near(Late.Average(), fit.Estimate.Parameters["scale"], 1e-8);
    }

    [Fact]
    public void A_large_sample_gives_back_the_mixture_that_it_follows()
    {
        double[] truth = [0.3, 1.5, 2, 6, 9];

        HasEstimate(WeibullMixture.Fit(Quantiles(WeibullMixture.Create(truth), 5000)), truth, 2e-3);
    }

    [Fact]
    public void Grouped_values_give_back_the_mixture_that_they_follow()
    {
        double[] truth = [0.4, 2, 3, 6, 9];
        Distribution mixture = WeibullMixture.Create(truth);
        long Count(int x) => (long)Math.Round(1e6 * (mixture.Survival(x) - mixture.Survival(x + 1)));
        Sample grouped = Sample.FromObservations(
            Enumerable.Range(0, 16).Select(x => Observation.Between(x, x + 1, Count(x)))
        );

        HasEstimate(WeibullMixture.Fit(grouped), truth, 1e-3);
    }

    [Fact]
    public void Only_the_cure_model_is_tested_against_its_component()
    {
        var comparison = ModelComparison.Compare(TwoGroups(), [Weibull, WeibullMixture, WeibullCompeting]);
        var cure = ModelComparison.Compare(Of(Early, [9, 9, 9, 9]), [Weibull, WeibullCure]);

        Assert.Empty(comparison.Tests);
        Assert.Equal(2, comparison.OmittedTests.Count);
        Assert.True(Assert.Single(cure.Tests).OneSided);
    }

    [Fact]
    public void The_catalog_finds_them_but_compares_none_by_default()
    {
        var catalog = new ModelCatalog(All);

        Assert.Equal([WeibullCure, WeibullMixture, WeibullCompeting], catalog.Combinations);
        Assert.Same(WeibullMixture, catalog.Find("Weibull-Mixture"));
        Assert.DoesNotContain(WeibullMixture, catalog.Models);
        Assert.All(WeibullCombinations.All, entry => Assert.Equal(entry.Name, entry.Model.Value.Name));
    }
}
