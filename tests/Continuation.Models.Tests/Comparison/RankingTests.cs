using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Comparison;
using Continuation.Models.Plugins;
using Continuation.Models.Tests.Intervals;
using Continuation.Models.Tests.Studies;
using static Continuation.Models.Distributions;

namespace Continuation.Models.Tests.Comparison;

public class RankingTests
{
    private static readonly ILikelihoodModel[] Abrupt = [Exponential2, LogExponential2, Gpd, Eggm4Boundary, Uniform];

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1e-9, 0)]
    [InlineData(3, 1e7)]
    public void A_density_ends_abruptly_unless_it_falls_to_zero(double unit, double origin)
    {
        bool Ends(Distribution distribution, int side) => AbruptEndpoint.EndsAbruptly(distribution, side);
        foreach (double shape in (double[])[0.4, 0.9, 1, 1.05, 2, 8])
        {
            Assert.Equal(shape <= 1, Ends(Weibull3.Create(origin, shape, unit), -1));
            Assert.Equal(shape <= 1, Ends(Gev.Create(origin, unit, -1 / shape), 1));
            Assert.Equal(shape <= 1, Ends(Gpd.Create(origin, unit, -1 / shape, 1), 1));
            Assert.True(Ends(Gpd.Create(origin, unit, shape, 1), -1));
            Assert.True(Ends(Eggm4Boundary.Create(origin, unit, shape / 4, -1), 1));
            Assert.False(Ends(Lognormal3.Create(origin, unit, shape), -1));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Rounding_or_a_detection_limit_ranks_no_abrupt_model(int seed)
    {
        double[] x = Normal.Create(10, 1).Draw(20, seed);
        double limit = x.Order().ElementAt(4);
        Sample[] samples =
        [
            Sample.FromObservations(
                x.Select(v => Observation.Between(Math.Floor(2 * v) / 2, Math.Floor((2 * v) + 1) / 2))
            ),
            Sample.FromObservations(x.Select(v => v <= limit ? Observation.LeftCensored(limit) : Observation.Exact(v))),
        ];

        Assert.All(samples, sample =>
        {
            var comparison = ModelComparison.Compare(sample, [Normal, new ShiftedExponential(), .. Abrupt]);
            Assert.Equal(Normal, Assert.Single(comparison.Ranked).Fit.Model);
            Assert.Contains(comparison.OnEdge, entry => entry.Fit.Model is ShiftedExponential);
        });
    }

    [Theory]
    [InlineData("bearings")]
    [InlineData("vehicles")]
    [InlineData("menon")]
    public void Narrow_intervals_give_the_ranking_of_the_exact_values(string name)
    {
        double[] x = DataFiles.Values(name);
        double half = 1e-3 * x.Order().Zip(x.Order().Skip(1), (a, b) => b - a).Where(gap => gap > 0).Min();
        Sample narrow = Sample.FromObservations(x.Select(v => Observation.Between(v - half, v + half)));
        ILikelihoodModel[] models = [.. All.Except([Eggm4])];

        IReadOnlyList<ComparedFit> exact = ModelComparison.Compare(Sample.FromValues(x), models).Ranked;
        IReadOnlyList<ComparedFit> rounded = ModelComparison.Compare(narrow, models).Ranked;

        Assert.Equal(exact.Select(entry => entry.Fit.Model), rounded.Select(entry => entry.Fit.Model));
        Assert.All(exact.Zip(rounded), pair => Assert.Equal(pair.First.Weight.Value, pair.Second.Weight.Value, 1e-3));
    }

    [Fact]
    public void Wide_bins_rank_the_weibull_and_list_its_steep_threshold_form_beside_it()
    {
        Distribution truth = Weibull.Create(0.7, 20);
        Sample sample = Sample.FromObservations(
            Enumerable
                .Range(0, 20)
                .Select(i =>
                    Observation.Between(
                        10 * i,
                        10 * (i + 1),
                        (long)(300 * (truth.Survival(10 * i) - truth.Survival(10 * (i + 1))))
                    )
                )
                .Append(Observation.RightCensored(200, 2))
        );

        var comparison = ModelComparison.Compare(sample, [Normal, Exponential, Weibull, Weibull3]);

        Assert.Equal([Weibull, Exponential, Normal], comparison.Ranked.Select(entry => entry.Fit.Model));
        ComparedFit steep = Assert.Single(comparison.OnEdge);
        Assert.Equal(Outcome.Interior, steep.Fit.Outcome);
        Assert.InRange(steep.Aicc.Value - comparison.Ranked[0].Aicc.Value, 0, 2.1);
        Assert.Contains("abruptly", steep.Reason);
    }

    [Theory]
    [InlineData(100)]
    [InlineData(152.7)]
    public void A_fixed_endpoint_is_ranked(double threshold)
    {
        Sample sample = DataFiles.Complete("bearings");

        var comparison = ModelComparison.Compare([
            Exponential2.Holding(sample, ("threshold", threshold)),
            Uniform.Holding(sample, ("lower", threshold)),
        ]);

        Assert.Equal(Exponential2, Assert.Single(comparison.Ranked).Fit.Model);
        Assert.Equal(Uniform, Assert.Single(comparison.OnEdge).Fit.Model);
    }

    [Fact]
    public void An_endpoint_is_fixed_by_a_conventions_threshold_and_not_by_a_shape()
    {
        Sample sample = Sample.FromValues([1, 1.1, 1.4, 2, 3, 5, 9, 20, 50, 140]);

        var comparison = ModelComparison.Compare([
            Gamma3.Holding(sample, ("threshold", 0.9)),
            Weibull3.Holding(sample, ("shape", 1)),
        ]);

        Assert.InRange(Assert.Single(comparison.Ranked).Fit.Estimate.Parameters["shape"], 1, 3);
        Assert.Equal(Weibull3, Assert.Single(comparison.OnEdge).Fit.Model);
    }

    [Fact]
    public void One_fit_under_two_names_gets_one_weight_in_any_order()
    {
        Sample sample = DataFiles.Complete("fibres-15cm");
        double weight = ModelComparison.Compare(sample, [Weibull3, Gamma]).Ranked[0].Weight.Value;

        foreach (
            ILikelihoodModel[] twins in (ILikelihoodModel[][])
                [
                    [GevMin, Weibull3],
                    [Weibull3, GevMin],
                ]
        )
        {
            var comparison = ModelComparison.Compare(sample, [.. twins, Gamma]);
            ComparedFit repeat = Assert.Single(comparison.Unranked);
            Assert.Equal(weight, comparison.Ranked[0].Weight.Value, 1e-12);
            Assert.Equal((GevMin, null), (repeat.Fit.Model, repeat.Weight));
            Assert.Contains("weibull3", repeat.Reason);
        }
    }

    // Three cells leave two degrees of freedom, so both models meet the counts exactly.
    [Fact]
    public void Different_distributions_with_one_likelihood_are_both_ranked()
    {
        Sample sample = Sample.FromObservations([
            Observation.LeftCensored(1, 5),
            Observation.Between(1, 2, 9),
            Observation.RightCensored(2, 4),
        ]);

        Assert.Equal(0, ModelComparison.Compare(sample, [Normal, Gumbel]).Ranked[1].DeltaAicc.Value, 1e-8);
    }

    private sealed class ShiftedExponential()
        : DistributionModel("shifted", "", new("threshold", ParameterKind.Location), new("scale", ParameterKind.Scale))
    {
        public override Real LogDensity(Real x, ReadOnlySpan<Real> p) => -Real.Log(p[1]) - ((x - p[0]) / p[1]);

        public override Real? LogSurvival(Real x, ReadOnlySpan<Real> p) => -(x - p[0]) / p[1];

        public override double[] Start(SampleSummary sample) =>
            [sample.Minimum - sample.StandardDeviation, sample.StandardDeviation];

        public override (Real Lower, Real Upper) Support(ReadOnlySpan<Real> p) => (p[0], double.PositiveInfinity);
    }
}
