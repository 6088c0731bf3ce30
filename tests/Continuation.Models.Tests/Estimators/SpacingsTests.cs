using Continuation.Likelihood;
using Continuation.Models.Tests.Estimation;
using Continuation.Models.Tests.Intervals;
using static Continuation.Models.Distributions;

namespace Continuation.Models.Tests.OtherEstimators;

public class SpacingsTests
{
    private static readonly FitOptions BySpacings = new() { Estimator = Estimator.Spacings };

    // Cheng and Amin (1983): each end lies one mean spacing beyond the sample.
    [Fact]
    public void The_uniform_has_its_closed_form()
    {
        FitResult fit = Uniform.Fit(Sample.FromValues([3, 4.5, 5, 8, 11]), BySpacings);

        Checks.Near(1, fit.Estimate.Parameters["lower"]);
        Checks.Near(13, fit.Estimate.Parameters["upper"]);
        Checks.Near(-5 * Math.Log(12), fit.Estimate.LogLikelihood);
    }

    [Theory]
    [InlineData("weibull3")]
    [InlineData("gamma3")]
    [InlineData("lognormal3")]
    [InlineData("gev")]
    [InlineData("glo")]
    public void A_sample_with_no_likelihood_maximum_gets_a_maximum_of_its_spacings(string name)
    {
        ILikelihoodModel model = SearchTests.Named(name);
        double[] x = [10.001, 10.003, 10.02, 10.02, 10.2, 10.9, 13, 25, 80];
        Sample sample = Sample.FromValues(x);

        FitResult fit = model.Fit(sample, BySpacings);

        Assert.Contains("product of spacings", model.Fit(sample).Message, StringComparison.Ordinal);
        Assert.Equal(Outcome.Interior, fit.Outcome);
        double[] best = [.. fit.Estimate.Parameters.Values];
        double top = LogProduct(fit.Estimate.Distribution, x);
        foreach ((int i, int sign) in Enumerable.Range(0, 6).Select(k => (k / 2, (2 * (k % 2)) - 1)))
        {
            double[] beside = [.. best];
            beside[i] *= 1 + (sign * 1e-6);
            Assert.True(LogProduct(model.Create(beside), x) < top);
        }
    }

    [Fact]
    public void A_zero_and_a_censored_value_count_by_density_and_probability()
    {
        double[] x = [0, 1, 2.5, 2.5, 7];
        Sample sample = Sample.FromObservations([
            .. x.Select(value => Observation.Exact(value)),
            Observation.RightCensored(4, 3),
        ]);

        FitResult fit = Exponential.Fit(sample, BySpacings);

        double At(Distribution member) => LogProduct(member, x) + (3 * member.LogSurvival(4));
        Checks.Near(
            Checks.Maximize(scale => At(Exponential.Create(scale)), 1, 20),
            At(fit.Estimate.Distribution),
            1e-10
        );
    }

    [Fact]
    public void A_threshold_may_be_fixed_on_the_least_value()
    {
        double[] x = [30, 31, 32.5, 37, 45, 70];
        var options = BySpacings with { Fixed = new Dictionary<string, double> { ["threshold"] = 30 } };

        FitResult fit = Exponential2.Fit(Sample.FromValues(x), options);

        FitResult excesses = Exponential.Fit(Sample.FromValues([.. x.Select(value => value - 30)]), BySpacings);
        Checks.Near(excesses.Estimate.Parameters["scale"], fit.Estimate.Parameters["scale"]);
    }

    [Fact]
    public void Estimates_by_different_methods_are_not_ranked()
    {
        Sample sample = Sample.FromValues([3, 4.5, 5, 8, 11]);

        Assert.Throws<ArgumentException>("fits", () =>
            Continuation.Models.Comparison.ModelComparison.Compare([Normal.Fit(sample), Gumbel.Fit(sample, BySpacings)])
        );
    }

    [Fact]
    public void A_sample_with_no_exact_value_is_refused() =>
        Assert.Contains(
            "the sample has none",
            Normal.WhyUnsuited(
                Sample.FromObservations([Observation.Between(0, 1), Observation.Between(2, 3)]),
                BySpacings
            ),
            StringComparison.Ordinal
        );

    private static double LogProduct(Distribution member, double[] x) =>
        member.LogSurvival(x[^1])
        + x.Select(
                (value, i) =>
                    member.CumulativeDistribution(value) - (i == 0 ? 0 : member.CumulativeDistribution(x[i - 1]))
                        is > 0
                            and var spacing
                        ? Math.Log(spacing)
                        : member.DensityLn(value)
            )
            .Sum();
}
