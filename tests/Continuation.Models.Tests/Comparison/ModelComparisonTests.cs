using Continuation.Likelihood;
using Continuation.Models.Comparison;
using Continuation.Models.Tests.Studies;
using MathNet.Numerics.Distributions;
using static Continuation.Models.Distributions;

namespace Continuation.Models.Tests.Comparison;

public class ModelComparisonTests
{
    private static readonly ModelComparison Kako = ModelComparison.Compare(DataFiles.Complete("kako-2"), All);

    [Fact]
    public void The_criteria_and_distances_agree_with_SciPy()
    {
        ComparedFit normal = Kako.Ranked.Single(entry => entry.Fit.Model == Distributions.Normal);
        Assert.Equal((2 * 9.88912123410511) + (80 / 17.0), normal.Aicc.Value, 1e-9);
        Assert.Equal((2 * 9.88912123410511) + (2 * Math.Log(20)), normal.Bic.Value, 1e-9);
        Assert.Equal(0.8246518997978534, normal.Goodness.AndersonDarling.Value, 1e-8);
        Assert.Equal(0.2273889832712921, normal.Goodness.KolmogorovSmirnov.Value, 1e-8);
    }

    [Fact]
    public void The_ranking_rises_in_AICc_and_every_model_has_one_place()
    {
        Assert.Equal(Kako.Ranked.OrderBy(entry => entry.Aicc), Kako.Ranked);
        Assert.Equal(Enumerable.Range(1, Kako.Ranked.Count), Kako.Ranked.Select(entry => entry.Rank.Value));
        Assert.Equal(1, Kako.Ranked.Sum(entry => entry.Weight.Value), 1e-12);
        Assert.Equal(
            All.Select(m => m.Name).Order(),
            Kako.Ranked.Concat(Kako.OnEdge).Concat(Kako.Unranked).Select(e => e.Fit.Model.Name).Order()
        );
    }

    [Theory]
    [InlineData("kako-2", 1, 0)]
    [InlineData("bearings", 1, 0)]
    [InlineData("bearings", 1e-9, 0)]
    [InlineData("bearings", 0.37, 1e9)]
    public void An_endpoint_on_an_observation_keeps_a_fit_out_of_the_ranking(string name, double unit, double origin)
    {
        Sample sample = Sample.FromValues([.. DataFiles.Values(name).Select(x => origin + (unit * x))]);
        var comparison = ModelComparison.Compare(
            sample,
            [Exponential2, LogExponential2, Gpd, Eggm4Boundary, Uniform, Lognormal3]
        );
        Assert.Equal(Lognormal3, Assert.Single(comparison.Ranked).Fit.Model);
        Assert.Equal(5, comparison.OnEdge.Count);
        Assert.All(comparison.OnEdge, entry =>
            Assert.Equal((null, null), (entry.Rank, entry.Goodness.AndersonDarling))
        );
        Assert.All(comparison.OnEdge, entry => Assert.Contains("infinite", entry.Goodness.Reason));
        Assert.Empty(comparison.Tests);
    }

    [Fact]
    public void A_known_endpoint_on_an_observation_flatters_nothing()
    {
        var comparison = ModelComparison.Compare(
            Sample.FromValues([0, 1, 2, 4, 8]),
            [Distributions.Exponential, Distributions.Weibull]
        );
        Assert.Null(Assert.Single(comparison.Ranked).Goodness.AndersonDarling);
        Assert.Contains("positive values", Assert.Single(comparison.Skipped).Reason);
    }

    [Fact]
    public void Hiroses_step_to_four_parameters_is_tested_against_chi_squared()
    {
        LikelihoodRatioTest test = Kako.Tests.Single(t => t.Simpler == GevMin && t.Larger == Eggm4);
        Assert.Equal(2 * (7.493583 - 6.805987), test.Statistic, 2e-6);
        Assert.Equal(1 - ChiSquared.CDF(1, 2 * (7.493583 - 6.805987)), test.PValue, 1e-6);
    }

    [Fact]
    public void A_one_sided_step_halves_the_p_value_and_an_edge_gets_no_test()
    {
        var comparison = ModelComparison.Compare(DataFiles.Complete("fibres-15cm"), [GumbelMin, GevMin, Weibull3]);
        Assert.Equal([false, true], comparison.Tests.Select(test => test.OneSided));
        Assert.Equal(comparison.Tests[0].PValue / 2, comparison.Tests[1].PValue, 1e-9);
        Assert.Contains("edge", Kako.OmittedTests.Single(test => test.Larger == Weibull3).Reason);
    }

    [Fact]
    public void An_irregular_estimate_is_ranked_but_not_tested()
    {
        Assert.InRange(Kako.Ranked.Single(entry => entry.Fit.Model == Gev).Fit.Estimate.Parameters["shape"], -1, -0.5);
        Assert.Contains("theory", Kako.OmittedTests.Single(test => test.Larger == Gev).Reason);
        Assert.NotEmpty(Kako.Tests);
        Assert.DoesNotContain(Kako.Tests, test => test.Simpler == Gev || test.Larger == Gev);
    }

    [Fact]
    public void A_fit_without_a_maximum_or_without_enough_units_is_unranked()
    {
        Assert.Contains(
            "no maximum",
            Assert.Single(ModelComparison.Compare(DataFiles.Complete("no-maximum"), [Lognormal3]).Unranked).Reason
        );
        Assert.Contains(
            "at least 4",
            Assert.Single(ModelComparison.Compare(Sample.FromValues([1, 2, 4]), [Gumbel]).Unranked).Reason
        );
    }

    [Fact]
    public void A_censored_sample_is_measured_against_Kaplan_and_Meier_up_to_its_last_unit()
    {
        // The mean life is the total time over the failures, 6. The product limit stays at 1/2 until the last unit
        // leaves at 9.
        Sample sample = Sample.FromObservations([
            Observation.Exact(0.5),
            Observation.Exact(1),
            Observation.RightCensored(1.5),
            Observation.RightCensored(9),
        ]);
        GoodnessOfFit goodness = ModelComparison.Compare(sample, [Distributions.Exponential]).Ranked[0].Goodness;
        Assert.Equal(Math.Exp(-1 / 6.0) - 0.5, goodness.KolmogorovSmirnov.Value, 1e-9);
        Assert.Null(goodness.AndersonDarling);
        Assert.Contains("censoring", goodness.Reason);
    }

    [Fact]
    public void A_fixed_parameter_is_not_charged_and_fits_of_other_samples_are_refused()
    {
        FitResult held = Gev.Fit(Kako.Sample, new() { Fixed = new Dictionary<string, double> { ["shape"] = 0 } });
        var comparison = ModelComparison.Compare([held, Gumbel.Fit(Kako.Sample)]);
        Assert.Equal(Gumbel, Assert.Single(comparison.Ranked).Fit.Model);
        Assert.Equal(comparison.Ranked[0].Aicc.Value, Assert.Single(comparison.Unranked).Aicc.Value, 1e-8);
        Assert.Empty(comparison.Tests);
        Assert.Throws<ArgumentException>("fits", () => ModelComparison.Compare([held, Gumbel.Fit([1, 2, 4])]));
        Assert.Throws<OperationCanceledException>(() =>
            ModelComparison.Compare(Kako.Sample, All, new CancellationToken(true))
        );
    }
}
