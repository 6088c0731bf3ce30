using System.Globalization;
using Continuation.Likelihood;

namespace Continuation.Models.Tests.Densities;

public class DistributionTests
{
    private const double Infinity = double.PositiveInfinity;

    public static TheoryData<string> Cases =>
        [.. ((IEnumerable<object[]>)ReferenceValues.Moments).Select(row => (string)row[0])];

    [Theory]
    [MemberData(nameof(ReferenceValues.Points), MemberType = typeof(ReferenceValues))]
    public void Functions_hold_in_the_centre_and_both_tails(
        string model,
        double x,
        double logDensity,
        double logCdf,
        double logSurvival
    )
    {
        // At 1e±200 the rounding of log x is 5e-14, and a far tail multiplies it by 500 times the shape.
        double tolerance = model is "weibull 40 1e-200" or "gamma 7 1e200" ? 2e-9 : 1e-11;
        Distribution distribution = Create(model);
        AssertClose(logDensity, distribution.DensityLn(x), tolerance);
        AssertClose(logCdf, distribution.LogCumulativeDistribution(x), tolerance);
        AssertClose(logSurvival, distribution.LogSurvival(x), tolerance);
        AssertClose(Math.Exp(logDensity - logSurvival), distribution.Hazard(x), tolerance);
        double tail = Math.Exp(Math.Min(logCdf, logSurvival));
        AssertClose(x, logCdf < logSurvival ? distribution.Quantile(tail) : distribution.InverseSurvival(tail), 1e-11);
    }

    [Theory]
    [MemberData(nameof(ReferenceValues.Moments), MemberType = typeof(ReferenceValues))]
    public void Moments_match(string model, double mean, double deviation, double skewness, double entropy)
    {
        Distribution distribution = Create(model);
        AssertClose(mean, distribution.Mean, 1e-11);
        AssertClose(deviation, distribution.StdDev, 1e-11);
        AssertClose(entropy, distribution.Entropy, 1e-11);

        // Near symmetry the skewness is a difference of terms of order 1, so its error is absolute.
        Assert.Equal(skewness, distribution.Skewness, Math.Max(1e-11 * Math.Abs(skewness), 1e-14));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Draws_fall_evenly_between_the_quantiles(string model)
    {
        const int Count = 10_000;
        Distribution distribution = Create(model);
        double[] draws = distribution.Draw(Count, seed: 7);
        Assert.Equal(draws[..3], distribution.Draw(3, seed: 7));
        Assert.All(draws, x => Assert.InRange(x, distribution.Minimum, distribution.Maximum));

        // A gamma of shape 0.001 puts nearly half its mass below the least double.
        double[] shares = model == "gamma 0.001 2" ? [0.5, 0.7, 0.9, 0.99] : [0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99];
        foreach (double p in shares)
        {
            double quantile = distribution.Quantile(p);
            Assert.Equal(p, draws.Count(x => x <= quantile) / (double)Count, 4 * Math.Sqrt(p * (1 - p) / Count));
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_mode_is_highest_and_no_argument_gives_NaN(string model)
    {
        Distribution distribution = Create(model);
        Assert.Equal(
            (distribution.Minimum, distribution.Maximum),
            (distribution.Quantile(0), distribution.InverseSurvival(0))
        );
        double peak = distribution.DensityLn(distribution.Mode);
        double[] extremes =
        [
            0,
            double.Epsilon,
            1e100,
            double.MaxValue,
            Infinity,
            distribution.Minimum,
            distribution.Maximum,
        ];
        IEnumerable<double> quantiles = Enumerable.Range(1, 199).Select(k => distribution.Quantile(k / 200.0));
        foreach (double x in quantiles.Concat(extremes).Concat(extremes.Select(x => -x)))
        {
            Assert.InRange(distribution.DensityLn(x), -Infinity, peak + 1e-12);
            Assert.InRange(distribution.Hazard(x), 0, Infinity);
            Assert.Equal(1, distribution.CumulativeDistribution(x) + distribution.Survival(x), 1e-14);
        }
    }

    [Theory]
    [InlineData("eggm4 0 1 0 0", 1e5, 100000.00001)]
    [InlineData("eggm4 0 1 0 0", 1e200, 1e200)]
    [InlineData("eggm4 0 1 0 1", 30, 10686474581524.463)]
    [InlineData("gev 0 2 0", 1e12, 0.5)]
    [InlineData("gamma 3 2", 2e8, 0.4999999900000001)]
    [InlineData("weibull 2 1", 1e200, 2e200)]
    [InlineData("gpd 0 1 0.5 1", 1e300, 2e-300)]
    public void The_hazard_holds_where_the_survival_underflows(string model, double x, double hazard) =>
        AssertClose(hazard, Create(model).Hazard(x), 1e-12);

    [Theory]
    [InlineData("gev 0 1 0.4", true, true, Infinity)]
    [InlineData("gev 0 1 0.5", true, false, double.NaN)]
    [InlineData("gev 0 1 1", false, false, double.NaN)]
    [InlineData("eggm4 0 1 -0.2 2", true, true, -Infinity)]
    [InlineData("gpd 0 1 0.4 -1", true, true, -Infinity)]
    [InlineData("log-exponential2 1 2 1", false, false, double.NaN)]
    public void Heavy_tails_have_only_some_moments(string model, bool hasMean, bool hasVariance, double skewness)
    {
        Distribution distribution = Create(model);
        Assert.True(hasMean ? double.IsFinite(distribution.Mean) : distribution.Mean == Infinity);
        Assert.True(hasVariance ? double.IsFinite(distribution.Variance) : distribution.Variance == Infinity);
        Assert.Equal(skewness, distribution.Skewness);
    }

    [Theory]
    [InlineData("exponential2 3 2 1", 3, 0.5)]
    [InlineData("exponential2 3 2 -1", 3, 0.5)]
    [InlineData("log-exponential2 4 0.5 -1", 4, 0.5)]
    [InlineData("eggm4-boundary 3 2 2 -1", 3, 0.56418958354775629)]
    [InlineData("uniform 0.2 0.9", 0.2, 1 / 0.7)]
    [InlineData("uniform 0.2 0.9", 0.9, 1 / 0.7)]
    [InlineData("weibull 1 4", 0, 0.25)]
    [InlineData("weibull3 1 0.5 4", 1, Infinity)]
    [InlineData("gamma 2 4", 0, 0)]
    public void An_endpoint_has_the_limiting_density(string model, double x, double density) =>
        AssertClose(density, Create(model).Density(x), 1e-14);

    [Fact]
    public void A_gamma_of_shape_1e14_keeps_its_moments_and_tails()
    {
        Distribution gamma = Distributions.GenGamma.Create(0, 1e-7, 1e-7);
        AssertClose(1, gamma.Mean, 1e-14);
        AssertClose(1e-7, gamma.StdDev, 1e-13);
        AssertClose(2e-7, gamma.Skewness, 1e-13);

        // The Cornish–Fisher quantile z + (z² − 1)·skewness/6, at Φ(−z) = 1e-100.
        const double Z = 21.273453560965324;
        AssertClose(1 + (1e-7 * (Z + (((Z * Z) - 1) * 2e-7 / 6))), gamma.InverseSurvival(1e-100), 1e-15);
    }

    private static Distribution Create(string model)
    {
        string[] words = model.Split(' ');
        double[] parameters = [.. words.Skip(1).Select(word => double.Parse(word, CultureInfo.InvariantCulture))];
        return Distributions.All.Single(candidate => candidate.Name == words[0]).Create(parameters);
    }

    private static void AssertClose(double expected, double actual, double tolerance) =>
        Assert.True(
            expected == actual || Math.Abs((actual / expected) - 1) <= tolerance,
            $"Expected {expected}, got {actual}."
        );
}
