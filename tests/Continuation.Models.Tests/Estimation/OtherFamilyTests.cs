using Continuation.Likelihood;
using Continuation.Models.Comparison;
using Continuation.Models.Tests.Intervals;
using Continuation.Models.Tests.Studies;
using static Continuation.Models.Distributions;
using static Continuation.Models.Tests.Intervals.Checks;

namespace Continuation.Models.Tests.Estimation;

/// <summary>The logistic models, the log-Pearson III and the Gompertz.</summary>
public class OtherFamilyTests
{
    private static readonly double[] Vehicles = DataFiles.Values("vehicles");
    private static readonly double[] Skewed = [1, 1.01, 1.05, 1.2, 1.6, 3, 9, 60];

    // From R's survreg, with the test stopped at 1500.
    [Theory]
    [InlineData("logistic", 1038.86747164433, 421.48424642384, -117.244170427712)]
    [InlineData("loglogistic", 6.82879338836213, 0.533041242910916, -113.408959377075)]
    public void A_censored_fit_is_that_of_survreg(string name, double intercept, double scale, double logLikelihood)
    {
        Candidate estimate = SearchTests.Named(name).Fit(StoppedAt(Vehicles, 1500)).Estimate;
        double[] theirs = estimate
            .Form.Conventions.Single(c => c.Package == "survreg")
            .Convert([.. estimate.Parameters.Values]);
        Near(intercept, theirs[0]);
        Near(scale, theirs[1]);
        Near(logLikelihood, estimate.LogLikelihood, 1e-12);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_glo_ends_on_the_edge_where_its_shape_is_one(int sign)
    {
        FitResult fit = Glo.Fit([.. Skewed.Select(x => sign * x)]);
        double Lomax(double logScale) =>
            Skewed.Sum(x => -logScale - (2 * Math.Log(1 + ((x - 1) / Math.Exp(logScale)))));
        Assert.Equal((Outcome.Boundary, "glo-boundary"), (fit.Outcome, fit.Estimate.Form.Name));
        Assert.Equal((sign, sign), (fit.Estimate.Parameters["threshold"], fit.Estimate.Parameters["direction"]));
        Near(Maximize(Lomax, -10, 10), fit.Estimate.LogLikelihood, 1e-10);
        ConfidenceInterval shape = fit.ProfileInterval(Quantity.Parameter("shape"));
        Assert.Equal(sign, sign > 0 ? shape.Upper : shape.Lower);
    }

    // With most values tied at the endpoint, the likelihood grows without bound as the scale shrinks.
    [Fact]
    public void A_glo_has_no_estimate_where_it_closes_in_on_ties() =>
        Assert.Equal(Outcome.None, Glo.Fit([1, 1, 1, 1, 1, 1, 1, 2, 3, 7]).Outcome);

    [Fact]
    public void A_glo_with_its_threshold_at_zero_is_the_loglogistic()
    {
        FitResult fit = Glo.Holding(StoppedAt(Vehicles, 1500), ("threshold", 0));
        Near(-113.408959377075, fit.Estimate.LogLikelihood, 1e-10);
        Near(0.533041242910916, fit.Estimate.Parameters["shape"], 1e-6);
    }

    [Theory]
    [InlineData("vehicles")]
    [InlineData("bearings")]
    [InlineData("pollution")]
    [InlineData("kako-2")]
    public void A_log_pearson_is_the_pearson_of_the_logarithms(string data)
    {
        double[] values = DataFiles.Values(data);
        FitResult fit = LogPearson3.Fit(values);
        FitResult ofLogs = Gamma3.Fit([.. values.Select(x => Math.Log(x))]);
        Assert.Equal(ofLogs.Outcome, fit.Outcome);
        Near(ofLogs.Estimate.LogLikelihood - values.Sum(Math.Log), fit.Estimate.LogLikelihood, 1e-9);
        Quantity end = double.IsFinite(ofLogs.Estimate.Distribution.Minimum)
            ? Quantity.LowerEndpoint
            : Quantity.UpperEndpoint;
        foreach (Quantity quantity in (Quantity[])[Quantity.Quantile(0.9), end])
        {
            ConfidenceInterval expected = ofLogs.ProfileInterval(quantity);
            ConfidenceInterval found = fit.ProfileInterval(quantity);
            Assert.Equal((expected.LowerKind, expected.UpperKind), (found.LowerKind, found.UpperKind));
            Assert.Equal(expected.Lower ?? 0, Math.Log(found.Lower ?? 1), 1e-5);
            Assert.Equal(expected.Upper ?? 0, Math.Log(found.Upper ?? 1), 1e-5);
        }
    }

    // The upper edge ends below 8, yet within the region it can reach beyond that.
    [Fact]
    public void A_hazard_beyond_the_endpoint_of_an_edge_has_a_lower_limit()
    {
        double[] values = [1.552, 2.033, 2.575, 2.779, 2.865, 2.903, 3.498, 6.41, 7.206, 7.5];
        ConfidenceInterval found = LogPearson3.Fit(values).ProfileInterval(Quantity.Hazard(8));

        // It lies on the other edge, a Pareto law from the least value, whose hazard is its power over x.
        double sum = values.Sum(x => Math.Log(x / values[0]));
        double power = 8 * found.Lower.Value;
        double logLikelihood = (values.Length * Math.Log(power)) - (power * sum) - values.Sum(Math.Log);
        Near(Drop, LogPearson3.Fit(values).Estimate.LogLikelihood - logLikelihood, 1e-6);
    }

    [Theory]
    [InlineData(1500, 1)]
    [InlineData(445, 1)]
    [InlineData(1500, 1e-60)]
    [InlineData(1500, 1e60)]
    public void A_gompertz_follows_its_closed_profile_in_any_units(double stop, double unit)
    {
        double[] lives = [.. Vehicles.Select(x => x * unit)];
        double[] failures = [.. lives.Where(x => x <= stop * unit)];

        // At a given shape, the rate is the number of failures over the exposure.
        double Profile(double shape) =>
            (
                failures.Length
                * (
                    Math.Log(failures.Length * shape / lives.Sum(x => Math.Exp(shape * Math.Min(x, stop * unit)) - 1))
                    - 1
                )
            ) + (shape * failures.Sum());
        FitResult fit = Gompertz.Fit(StoppedAt(lives, stop * unit));
        double top = Maximize(Profile, -0.05 / unit, 0.1 / unit);
        Near(top, fit.Estimate.LogLikelihood, 1e-11);
        ConfidenceInterval shape = fit.ProfileInterval(Quantity.Parameter("shape"));
        Near(Drop, top - Profile(shape.Lower.Value), 1e-6);
        Near(Drop, top - Profile(shape.Upper.Value), 1e-6);
    }

    [Fact]
    public void A_gompertz_with_a_negative_shape_leaves_a_share_that_never_fails()
    {
        FitResult fit = Gompertz.Fit(StoppedAt([1, 2, 2.5, 4, 7, 11, 99, 99, 99, 99], 50));
        (double shape, double rate) = (fit.Estimate.Parameters["shape"], fit.Estimate.Parameters["rate"]);
        Assert.True(shape < 0);
        Near(Math.Exp(rate / shape), fit.Estimate.Distribution.MassAtInfinity);
        Assert.Equal(double.PositiveInfinity, fit.Estimate.Distribution.Mean);
        Assert.Contains("never fails", fit.ProfileInterval(Quantity.Quantile(0.9)).Reason);
        Assert.Equal(LimitKind.NeverDrops, fit.ProfileInterval(Quantity.Quantile(0.5)).UpperKind);
    }

    // The hazard has fallen by e⁻⁵⁰ or more at the last value, where the survival function is level to rounding.
    [Fact]
    public void Narrow_intervals_give_the_gompertz_of_their_middles_where_the_hazard_has_died_out()
    {
        const double Width = 0.1;
        Observation[] exact =
        [
            .. Enumerable.Range(1, 10).Select(x => Observation.Exact(x, 100)),
            Observation.RightCensored(900, 2000),
        ];
        Candidate expected = Gompertz.Fit(Sample.FromObservations([.. exact, Observation.Exact(800)])).Estimate;
        FitResult fit = Gompertz.Fit(
            Sample.FromObservations([.. exact, Observation.Between(800 - (Width / 2), 800 + (Width / 2))])
        );
        Assert.True(800 * expected.Parameters["shape"] < -50);
        Assert.Equal(expected.LogLikelihood + Math.Log(Width), fit.Estimate.LogLikelihood, 1e-4);
    }

    [Fact]
    public void A_gompertz_with_shape_zero_is_the_exponential() =>
        Near(
            1 / Vehicles.Average(),
            Gompertz.Holding(Sample.FromValues(Vehicles), ("shape", 0)).Estimate.Parameters["rate"]
        );

    [Theory]
    [InlineData(1e5, Outcome.Interior)]
    [InlineData(1e6, Outcome.Boundary)]
    [InlineData(1e12, Outcome.Boundary)]
    public void A_gompertz_far_from_zero_is_the_gumbel_for_minima(double origin, Outcome outcome)
    {
        FitResult fit = Gompertz.Fit([.. Vehicles.Select(x => x + origin)]);
        Assert.Equal(outcome, fit.Outcome);
        Near(GumbelMin.Fit(Vehicles).Estimate.LogLikelihood, fit.Estimate.LogLikelihood, 1e-9);
    }

    [Fact]
    public void Each_is_tested_against_the_model_that_it_grows_from()
    {
        Distribution source = Glo.Create(10, 1, 0.1);
        var sample = Sample.FromValues([.. Enumerable.Range(1, 80).Select(i => source.Quantile(i / 81.0))]);
        string[] pairs =
        [
            .. ModelComparison.Compare(sample, All).Tests.Select(t => $"{t.Simpler.Name}/{t.Larger.Name}"),
        ];
        Assert.Empty(((string[])["logistic/glo", "lognormal/log-pearson3", "exponential/gompertz"]).Except(pairs));
    }

    private static Sample StoppedAt(double[] lives, double stop) =>
        Sample.FromObservations(lives.Select(x => x <= stop ? Observation.Exact(x) : Observation.RightCensored(stop)));
}
