using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Comparison;
using Continuation.Models.Plugins;
using Continuation.Models.Simulation;
using Examples.LimitPlugins;
using static Continuation.Models.Tests.Plugins.Fits;

namespace Continuation.Models.Tests.Plugins;

// Estimates are R's, by nlminb over dnbinom and pnbinom.
public class CountTests
{
    private static readonly double[] Counts = [0, 0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 5, 6, 7, 9, 12, 17];

    // The counts are those that so many values would have on average. The maximum is far out, and barely above the
    // Poisson's, but the size's profile has a closed form.
    [Theory]
    [InlineData(100_000, 1000)]
    [InlineData(1_000_000, 500)]
    [InlineData(1_000_000, 2000)]
    [InlineData(100_000_000, 3000)]
    public void A_large_sample_finds_a_slight_overdispersion(int n, double size)
    {
        long[] counts =
        [
            .. Enumerable
                .Range(0, 14)
                .Select(x =>
                    (long)
                        Math.Round(
                            n * MathNet.Numerics.Distributions.NegativeBinomial.PMF(size, size / (size + 0.5), x)
                        )
                ),
        ];
        double mean = counts.Select((count, x) => (double)count * x).Sum() / counts.Sum();
        double GainOverPoisson(double k) =>
            counts
                .Select(
                    (count, x) =>
                        count
                        * (
                            Enumerable.Range(0, x).Sum(j => Math.Log(1 + ((j - mean) / (k + mean))))
                            + mean
                            - (k * Math.Log(1 + (mean / k)))
                        )
                )
                .Sum();
        Sample sample = Sample.FromObservations(counts.Select((count, x) => Observation.Exact(x, count)));

        FitResult fit = new Examples.LimitPlugins.NegativeBinomial().Fit(sample);

        double gain = Intervals.Checks.Maximize(log => GainOverPoisson(Math.Exp(log)), 3, 12);
        Assert.Equal(Outcome.Interior, fit.Outcome);
        Assert.Equal(gain, fit.Estimate.LogLikelihood - fit.Floor.LogLikelihood, 1e-4);
    }

    [Fact]
    public void The_negative_binomial_matches_R()
    {
        FitResult fit = new NegativeBinomial().Fit(Counts);
        HasEstimate(fit, [3.95, 1.00798088], 1e-6);
        Near(-49.81566646892, fit.Estimate.LogLikelihood, 1e-11);
    }

    [Fact]
    public void The_negative_binomial_grows_from_the_Poisson_and_is_tested_against_it()
    {
        HasEstimate(Route.From(new Poisson()).Then(new NegativeBinomial()).Fit(Counts), [3.95, 1.00798088], 1e-6);
        LikelihoodRatioTest test = Assert.Single(
            ModelComparison.Compare(Sample.FromValues(Counts), [new Poisson(), new NegativeBinomial()]).Tests
        );
        Assert.True(test.OneSided);
        Near(2 * (68.6815571484 - 49.81566646892), test.Statistic, 1e-10);
    }

    [Fact]
    public void Counts_that_vary_less_than_their_mean_are_Poisson()
    {
        FitResult fit = new NegativeBinomial().Fit([2, 3, 3, 4, 4, 4, 5, 5, 6]);
        Assert.Equal((Outcome.Boundary, "poisson"), (fit.Outcome, fit.Estimate.Form.Name));
        Near(4, fit.Estimate.Parameters["mean"], 1e-8);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Censored_counts_match_R_with_a_survival_function_or_without(bool hasSurvival)
    {
        Sample sample = Sample.FromObservations([
            .. Counts.Where(x => x is > 0 and <= 7).Select(x => Observation.Exact(x)),
            Observation.LeftCensored(0, 4),
            Observation.RightCensored(0),
            Observation.RightCensored(7, 2),
            Observation.Between(8, 12),
        ]);
        FitResult fit = Binomial(hasSurvival).Fit(sample);
        HasEstimate(fit, [3.73144212, 1.19709715], 1e-6);
        Near(-42.74941860029, fit.Estimate.LogLikelihood, 1e-11);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_member_matches_R_and_the_closed_forms(bool hasSurvival)
    {
        Distribution member = Binomial(hasSurvival).Create(4, 1.5);
        Assert.Equal(
            [0, 0, 2, 3, 9, 47, double.PositiveInfinity],
            ((double[])[0, 0.01, 0.3, 0.5, 0.9, 0.999999, 1]).Select(member.Quantile)
        );
        Assert.Equal(3, member.Quantile(member.CumulativeDistribution(3)));
        Near(0.558900920259, member.CumulativeDistribution(3.7), 1e-11);
        Near(-61.878007453179, member.LogSurvival(200), 1e-11);
        Near(0.213653738391, member.Hazard(3), 1e-11);
        Assert.Equal([0, 1, 1], [member.Density(2.5), member.Survival(-0.5), member.Mode]);
        Near(4, member.Mean, 1e-10);
        Near(4 + (16 / 1.5), member.Variance, 1e-10);
        Near((1 + (8 / 1.5)) / member.StdDev, member.Skewness, 1e-10);
        double[] draws = member.Draw(4000, seed: 1);
        Assert.All(draws, x => Assert.True(double.IsInteger(x)));
        Assert.Equal(4, draws.Average(), 4 * member.StdDev / Math.Sqrt(draws.Length));
    }

    // Yule and Simon's, with mean ρ/(ρ − 1) for ρ > 1 and a variance only for ρ > 2.
    [Fact]
    public void A_heavy_tail_has_its_mean_and_an_infinite_variance()
    {
        var yule = new Counted("yule", new Parameter("rho", ParameterKind.Positive))
        {
            Density = (x, p) => Real.Log(p[0]) + Real.LogBeta(x, p[0] + 1),
            Range = _ => (1, double.PositiveInfinity),
            Begin = _ => [2],
        };
        Near(1.8 / 0.8, yule.Create(1.8).Mean, 1e-8);
        Assert.Equal(double.PositiveInfinity, yule.Create(1.8).StdDev);
        Assert.Empty(ModelChecker.Check(yule, [1.8]));
    }

    [Fact]
    public void A_peak_far_from_a_spike_at_zero_is_summed_too()
    {
        var inflated = new Counted("inflated", new Parameter("mean", ParameterKind.Scale))
        {
            Density = (x, p) =>
                Real.LogSumExp(Real.IfPositive(x, double.NegativeInfinity, 0), new Poisson().LogDensity(x, p))
                - Math.Log(2),
            Range = new Poisson().Support,
            Begin = _ => [2],
        };
        Near(2500, inflated.Create(5000).Mean, 1e-9);
    }

    [Fact]
    public void A_bounded_count_may_reach_its_end_and_still_be_ranked()
    {
        var binomial = new Counted("binomial", new Parameter("p", ParameterKind.Probability))
        {
            Density = (x, p) =>
                (x * Real.Log(p[0])) + ((3 - x) * Real.Log1P(-p[0])) - Real.LogBeta(x + 1, 4 - x) - Math.Log(4),
            Range = _ => (0, 3),
            Begin = _ => [0.5],
        };
        Assert.Empty(ModelChecker.Check(binomial));
        Sample sample = Sample.FromObservations([
            Observation.Exact(0),
            Observation.Exact(1, 2),
            Observation.Exact(3),
            Observation.RightCensored(2),
        ]);
        HasEstimate(Assert.Single(ModelComparison.Compare(sample, [binomial]).Ranked).Fit, [8.0 / 15], 1e-8);
    }

    [Fact]
    public void The_checks_sum_and_find_mistakes()
    {
        var poisson = new Poisson();
        Assert.Empty(ModelChecker.Check(poisson));
        Assert.Empty(ModelChecker.Check(new NegativeBinomial()));
        var atLeast = new Counted(poisson)
        {
            Survival = (x, p) => Real.IfPositive(x, poisson.LogSurvival(x - 1, p).Value, 0),
        };
        var doubled = new Counted(poisson) { Density = (x, p) => poisson.LogDensity(x, p) + Math.Log(2) };
        Assert.Equal(FindingKind.Survival, Assert.Single(ModelChecker.Check(atLeast)).Kind);
        Assert.Contains("P(X > x)", Assert.Throws<PluginException>(() => atLeast.Fit(Counts)).Message);
        Assert.Contains("probabilities sum to 2", Assert.Throws<PluginException>(() => doubled.Fit(Counts)).Message);
        Assert.Contains(
            "fixed whole number",
            ModelChecker.Check(new Counted(poisson) { Range = p => (0, p[0]) })[0].Message
        );
        Assert.Contains(
            "only one of the two is discrete",
            ModelChecker
                .Check(new Counted(poisson) { Edges = [new(Distributions.Normal, "mean", double.PositiveInfinity)] })[0]
                .Message
        );
    }

    [Fact]
    public void A_fraction_is_refused_by_name()
    {
        const string Reason = "poisson needs whole numbers, but the sample has 2.5.";
        Assert.Equal(Reason, new Poisson().WhyUnsuited(Sample.FromValues([1, 2.5, 3])));
        Assert.Equal(Reason, new Poisson().WhyUnsuited(Sample.FromObservations([Observation.Between(1, 2.5)])));
    }

    [Fact]
    public void A_quantile_has_a_value_but_no_limits_and_a_reliability_has_both()
    {
        FitResult fit = new Poisson().Fit(Counts);
        ConfidenceInterval median = fit.ProfileInterval(Quantity.Quantile(0.5));
        Assert.Equal((4, LimitKind.NotRegular), (median.Estimate, median.LowerKind));
        Assert.Contains("steps", median.Reason);
        ConfidenceInterval mean = fit.ProfileInterval(Quantity.Parameter("mean"));
        Near(1 - Math.Exp(-mean.Lower.Value), fit.ProfileInterval(Quantity.Reliability(0)).Lower.Value, 1e-8);
    }

    [Fact]
    public void Counts_are_ranked_among_themselves_and_never_with_densities()
    {
        Sample sample = Sample.FromValues(Counts);
        ModelComparison counts = ModelComparison.Compare(sample, [new Poisson(), new NegativeBinomial()]);
        Assert.Equal(["negative-binomial", "poisson"], counts.Ranked.Select(entry => entry.Fit.Model.Name));
        Near(0.254689226212, counts.Ranked[1].Goodness.KolmogorovSmirnov.Value, 1e-8);
        Assert.Null(counts.Ranked[1].Goodness.AndersonDarling);
        ModelComparison mixed = ModelComparison.Compare(sample, [new Poisson(), Distributions.Normal]);
        Assert.Equal("normal", Assert.Single(mixed.Ranked).Fit.Model.Name);
        Assert.Contains("densities", Assert.Single(mixed.Unranked).Reason);
    }

    [Fact]
    public void A_simulation_censors_only_the_counts_beyond_those_seen()
    {
        Distribution member = new Poisson().Create(3);
        Sample whole = Simulator.Draw(member, 200, new Random(5));
        Sample cut = Simulator.Draw(member, 200, new Random(5), censorBelow: 0.3, censorAbove: 0.3);
        double Units(Func<double, bool> test) =>
            whole.GetObservations().Where(row => test(row.Lower)).Sum(row => row.Count);
        Assert.Equal(Units(x => x > cut.RightCensored.Values[0]), cut.RightCensored.Units);
        Assert.Equal(Units(x => x <= cut.LeftCensored.Values[0]), cut.LeftCensored.Units);
    }

    private static DistributionModel Binomial(bool hasSurvival) =>
        hasSurvival ? new NegativeBinomial() : new Counted(new NegativeBinomial()) { Survival = null };

    private sealed class Counted : Formula
    {
        public Counted(DistributionModel model)
            : base(model) { }

        public Counted(string name, params Parameter[] parameters)
            : base(name, parameters) { }

        public override bool IsDiscrete => true;
    }
}
