using Continuation.Likelihood;
using MathNet.Numerics.Distributions;

namespace Continuation.Core.Tests.Likelihood;

/// <summary>What a subclass gets from its density alone, against closed forms.</summary>
public class DistributionDefaultsTests
{
    private const double Infinity = double.PositiveInfinity;

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1e200, 0)]
    [InlineData(1e-200, 0)]
    [InlineData(1, 6)]
    public void A_Gumbel_in_any_units_and_from_a_poor_centre(double unit, double center)
    {
        var gumbel = new DensityOnly(
            x => (x / unit) - Math.Exp(x / unit) - Math.Log(unit),
            center: center * unit,
            spread: unit
        );
        foreach (double z in new[] { -600, -30, -1, 0, 0.5, 3, 6.5, 12, 50 })
        {
            AssertClose(-Math.Exp(z), gumbel.LogSurvival(z * unit), 1e-12);
            AssertClose(Math.Exp(z) / unit, gumbel.Hazard(z * unit), 1e-10);
        }

        AssertClose(-2000, gumbel.LogCumulativeDistribution(-2000 * unit), 1e-13);
        AssertClose(Math.Log(1e-300), gumbel.Quantile(1e-300) / unit, 1e-13);
        AssertClose(Math.Log(-Math.Log(1e-300)), gumbel.InverseSurvival(1e-300) / unit, 1e-13);
        AssertClose(Math.Log(Math.Log(2)), gumbel.Median / unit, 1e-12);
        AssertClose(-0.57721566490153286, gumbel.Mean / unit, 1e-11);
        AssertClose(Math.PI / Math.Sqrt(6), gumbel.StdDev / unit, 1e-12);
        AssertClose(-1.1395470994046487, gumbel.Skewness, 1e-11);
        AssertClose(1.57721566490153286, gumbel.Entropy - Math.Log(unit), 1e-12);
        Assert.Equal(0, gumbel.Mode / unit, 1e-6);
    }

    [Fact]
    public void A_normal_far_from_the_origin()
    {
        var normal = new DensityOnly(x => Normal.PDFLn(1e7, 1, x), center: 1e7);
        AssertClose(0.15865525393145705, normal.Survival(1e7 + 1), 1e-8);
        AssertClose(1, normal.Variance, 1e-8);
        AssertClose(1e7, normal.Mean, 1e-15);
        AssertClose(1000.000999998, normal.Hazard(1e7 + 1000), 1e-10);
    }

    [Theory]
    [InlineData(0, 1e-12)]
    [InlineData(5, 1e-8)]
    public void A_density_that_is_infinite_at_its_endpoint(double endpoint, double tolerance)
    {
        // Weibull with shape ½.
        var weibull = new DensityOnly(
            x => -Math.Log(2 * Math.Sqrt(x - endpoint)) - Math.Sqrt(x - endpoint),
            endpoint,
            center: endpoint
        );
        AssertClose(1 - Math.Exp(-0.25), weibull.CumulativeDistribution(endpoint + 0.0625), 10 * tolerance);
        AssertClose(-100, weibull.LogSurvival(endpoint + 1e4), 1e-13);
        AssertClose(2, weibull.Mean - endpoint, tolerance);
        AssertClose(20, weibull.Variance, tolerance);
        Assert.Equal(endpoint, weibull.Mode);
        Assert.Equal((endpoint, Infinity), (weibull.Quantile(0), weibull.Quantile(1)));
        Assert.Equal((1, 0), (weibull.Survival(endpoint - 1), weibull.Hazard(endpoint - 1)));
    }

    [Fact]
    public void A_power_law_on_a_bounded_support()
    {
        var power = new DensityOnly(x => Math.Log(0.01) - (0.99 * Math.Log(x)), 0, 1, center: 0.5);
        AssertClose(0.01, power.CumulativeDistribution(1e-200), 1e-10);
        AssertClose(1e-100, power.Quantile(0.1), 1e-8);
        AssertClose(0.01 / 1.01, power.Mean, 1e-9);
        AssertClose(0.01 * Math.ScaleB(1, -40), power.Survival(1 - Math.ScaleB(1, -40)), 1e-10);
        Assert.Equal(Infinity, power.Hazard(1));
    }

    [Fact]
    public void Kinks_jumps_and_a_second_mode()
    {
        var laplace = new DensityOnly(x => -Math.Abs(x - 0.3) - Math.Log(2));
        AssertClose(2, laplace.Variance, 1e-11);
        Assert.Equal(0.3, laplace.Mode, 1e-14);

        var steps = new DensityOnly(
            x =>
                Math.Log(
                    x < 1 ? 0.25
                    : x < 2 ? 0
                    : 0.75
                ),
            0,
            3,
            center: 1.3
        );
        AssertClose(0.75, steps.Survival(1.6), 1e-11);
        AssertClose(2, steps.Mean, 1e-11);

        var mixture = new DensityOnly(x => Math.Log((0.3 * Normal.PDF(0, 1, x)) + (0.7 * Normal.PDF(30, 1, x))));
        AssertClose(0.7, mixture.Survival(15), 1e-12);
        AssertClose(21, mixture.Mean, 1e-12);
        AssertClose(30, mixture.Mode, 1e-8);
    }

    [Theory]
    [InlineData(0.5, Infinity, Infinity, double.NaN)]
    [InlineData(1, Infinity, Infinity, double.NaN)]
    [InlineData(1.05, 21, Infinity, double.NaN)]
    [InlineData(2, 2, Infinity, double.NaN)]
    [InlineData(3, 1.5, 0.75, Infinity)]
    [InlineData(4, 4 / 3.0, 2 / 9.0, 7.0710678118654752)]
    public void Heavy_tails_have_only_some_moments(double index, double mean, double variance, double skewness)
    {
        var pareto = new DensityOnly(x => Math.Log(index) - ((index + 1) * Math.Log(x)), 1, center: 2);
        AssertClose(mean, pareto.Mean, 1e-10);
        AssertClose(variance, pareto.Variance, 1e-10);
        AssertClose(skewness, pareto.Skewness, 1e-10);
        AssertClose(Math.Pow(1e-100, -1 / index), pareto.InverseSurvival(1e-100), 1e-11);
    }

    [Fact]
    public void A_Cauchy_has_no_mean()
    {
        var cauchy = new DensityOnly(x => -Math.Log(Math.PI * (1 + (x * x))));
        Assert.Equal((double.NaN, Infinity), (cauchy.Mean, cauchy.Variance));
        AssertClose(Math.Log(4 * Math.PI), cauchy.Entropy, 1e-12);
        AssertClose(-1e50 / Math.PI, cauchy.Quantile(1e-50), 1e-12);
    }

    [Fact]
    public void A_survival_function_is_used_but_does_not_spoil_the_lower_tail()
    {
        var logistic = new Logistic();
        AssertClose(Math.Exp(-50), logistic.CumulativeDistribution(-50), 1e-12);
        int before = logistic.DensityCalls;
        AssertClose(Math.Log(3), logistic.Quantile(0.75), 1e-14);
        Assert.Equal(before, logistic.DensityCalls);
    }

    [Fact]
    public void Draws_follow_the_seed_and_the_distribution()
    {
        var logistic = new Logistic();
        double[] draws = logistic.Draw(2000, seed: 1);
        Assert.Equal(draws[..5], logistic.Draw(5, seed: 1));
        Assert.NotEqual(draws[..5], logistic.Draw(5, seed: -1));
        double distance = draws.Order().Select((x, i) => Math.Abs((1 / (1 + Math.Exp(-x))) - ((i + 0.5) / 2000))).Max();
        Assert.InRange(distance, 0, 1.95 / Math.Sqrt(2000));

        var random = new Random(3);
        double[] filled = new double[2];
        logistic.RandomSource = new Random(3);
        Assert.Equal(logistic.Draw(random), logistic.Sample());
        logistic.Samples(filled);
        Assert.Equal([logistic.Draw(random), logistic.Draw(random)], filled);
        Assert.Equal(logistic.Draw(random), logistic.Samples().First());
    }

    [Fact]
    public void Misuse_is_named()
    {
        var logistic = new Logistic();
        Assert.Throws<ArgumentOutOfRangeException>("p", () => logistic.Quantile(1.5));
        Assert.Throws<ArgumentOutOfRangeException>("q", () => logistic.InverseSurvival(double.NaN));
        Assert.Throws<ArgumentOutOfRangeException>("count", () => logistic.Draw(-1, 0));
        Assert.Contains(
            "Extent",
            Assert.Throws<InvalidOperationException>(() => new DensityOnly(x => x, spread: 0).Mean).Message
        );
    }

    private static void AssertClose(double expected, double actual, double tolerance) =>
        Assert.True(
            expected.Equals(actual) || Math.Abs((actual / expected) - 1) <= tolerance,
            $"Expected {expected}, got {actual}."
        );

    private class DensityOnly(
        Func<double, double> logDensity,
        double minimum = -Infinity,
        double maximum = Infinity,
        double center = 0,
        double spread = 1
    ) : Distribution
    {
        public int DensityCalls { get; private set; }

        public override double Minimum => minimum;

        public override double Maximum => maximum;

        protected override (double Center, double Spread) Extent => (center, spread);

        public override double DensityLn(double x)
        {
            DensityCalls++;
            return x < minimum || x > maximum ? -Infinity : logDensity(x);
        }
    }

    private sealed class Logistic() : DensityOnly(x => -Math.Abs(x) - (2 * Math.Log(1 + Math.Exp(-Math.Abs(x)))))
    {
        public override double LogSurvival(double x) => -Math.Log(1 + Math.Exp(x));
    }
}
