using Continuation.Likelihood;
using Continuation.Models.Prediction;

namespace Continuation.Models.Tests.Prediction;

public class LognormalPredictionTests
{
    // Logs 0, 1, 1, 2 and 6: mean 2, and squares that sum to 22 about it and to 27 about 1.
    private static readonly double[] Values = [1, Math.E, Math.E, Math.Exp(2), Math.Exp(6)];

    // Student's density, integrated by mpmath.
    [Theory]
    [InlineData(1, 0.99, -1.3799166074839006)]
    [InlineData(1, 600, -7.5416604669903579)]
    [InlineData(2, 1.42, -1.9260304281511067)]
    [InlineData(9, 2.999, -4.8941440048115929)]
    [InlineData(9, 3.001, -4.8973870633065767)]
    [InlineData(20, 500, -96.764902315995828)]
    [InlineData(1000, 3.001, -6.5864977809957828)]
    [InlineData(1_000_000_000, 2.999, -6.6044435629772789)]
    [InlineData(1_000_000_000, 3.001, -6.6110097602377243)]
    [InlineData(1_000_000_000, 30, -454.3210410067127)]
    public void The_log_t_holds_in_both_tails(long freedom, double t, double logTail)
    {
        Distribution predictive = LognormalPrediction.FromEstimates(freedom, 0, 1, KnownParameter.Mu).Predictive;
        Assert.Equal(logTail, predictive.LogSurvival(Math.Exp(t)), 1e-12);
        Assert.Equal(logTail, predictive.LogCumulativeDistribution(Math.Exp(-t)), 1e-12);
        Assert.Equal(1, Math.Log(predictive.InverseSurvival(Math.Exp(logTail))) / t, 1e-12);
        Assert.Equal(-1, Math.Log(predictive.Quantile(Math.Exp(logTail))) / t, 1e-12);
    }

    [Fact]
    public void With_one_degree_of_freedom_it_is_the_log_Cauchy()
    {
        Distribution predictive = LognormalPrediction.FromEstimates(1, 2, 3, KnownParameter.Mu).Predictive;
        Assert.Equal(1 / (6 * Math.PI * Math.Exp(5)), predictive.Density(Math.Exp(5)), 1e-17);
        Assert.Equal(2 + Math.Log(12 * Math.PI), predictive.Entropy, 1e-13);
        Assert.Equal(Math.Exp(2), predictive.Median, 1e-14);
        Assert.Equal(double.PositiveInfinity, predictive.Mean);
        Assert.Equal((1, 0), (predictive.Survival(-1), predictive.Survival(double.PositiveInfinity)));
    }

    [Fact]
    public void A_known_mu_gives_equation_16_exactly()
    {
        var prediction = LognormalPrediction.FromSample(Sample.FromValues(Values), knownMu: 1);
        double half = 2.570581835636314 * Math.Sqrt(27 / 5.0);
        Assert.Equal(1 + half, Math.Log(prediction.ExactInterval(0.95).Upper), 1e-12);
        Assert.Equal(1 - half, Math.Log(prediction.EqualTailedInterval(0.95).Lower), 1e-12);
        Assert.Equal(0.95, prediction.EqualTailedCoverage(0.95), 1e-14);
    }

    [Fact]
    public void A_known_sigma_gives_equation_12()
    {
        var prediction = LognormalPrediction.FromSample(Sample.FromValues(Values), knownSigma: 3);
        double half = 1.959963984540054 * 3 * Math.Sqrt(1.2);
        Assert.Equal(2 + half, Math.Log(prediction.ExactInterval(0.95).Upper), 1e-12);
        Assert.Equal(2 - half, Math.Log(prediction.ExactLowerLimit(0.975)), 1e-12);
        Assert.Equal(2 + half, Math.Log(prediction.Predictive.Quantile(0.975)), 1e-12);
    }

    [Fact]
    public void Exact_limits_and_the_coverage_formula_agree_with_simulation()
    {
        const int Replicates = 4000;
        double[] draws = LognormalPrediction.FromEstimates(2, 1, 0.8).PlugIn.Draw(4 * Replicates, seed: 5);
        int belowUpper = 0,
            aboveLower = 0,
            inside = 0;
        foreach (double[] draw in draws.Chunk(4))
        {
            var prediction = LognormalPrediction.FromSample(Sample.FromValues(draw.AsSpan(1)));
            (double lower, double upper) = prediction.EqualTailedInterval(0.9);
            belowUpper += draw[0] < prediction.ExactUpperLimit(0.9) ? 1 : 0;
            aboveLower += draw[0] > prediction.ExactLowerLimit(0.9) ? 1 : 0;
            inside += draw[0] > lower && draw[0] < upper ? 1 : 0;
        }

        Assert.Equal(0.9, (double)belowUpper / Replicates, 0.02);
        Assert.Equal(0.9, (double)aboveLower / Replicates, 0.02);
        Assert.Equal(
            LognormalPrediction.FromEstimates(3, 0, 1).EqualTailedCoverage(0.9),
            (double)inside / Replicates,
            0.025
        );
    }

    [Theory]
    [InlineData(KnownParameter.None)]
    [InlineData(KnownParameter.Mu)]
    [InlineData(KnownParameter.Sigma)]
    public void The_shortest_set_holds_its_level_where_the_density_is_highest(KnownParameter known)
    {
        foreach (
            (int count, double sigma, double level) in from count in new[] { 2, 3, 10, 200, 1_000_000 }
            from sigma in new[] { 0.01, 0.3, 0.86, 1.05, 1.6, 4 }
            from level in new[] { 0.01, 0.2, 0.5, 0.9, 0.999 }
            select (count, sigma, level)
        )
        {
            var prediction = LognormalPrediction.FromEstimates(count, 1, sigma, known);
            Distribution predictive = prediction.Predictive;
            IReadOnlyList<PredictionInterval> set = prediction.ShortestSet(level);

            // A piece that is left out lies below the least double.
            double mass = set.Sum(piece => predictive.Survival(piece.Lower) - predictive.Survival(piece.Upper));
            double lost = set[0].Lower > 0 ? predictive.CumulativeDistribution(double.Epsilon) : 0;
            Assert.InRange(level - mass, -1e-10, lost + 1e-10);
            double cut = predictive.DensityLn(set[^1].Upper);
            for (double t = -30; t < 8; t += 0.1)
            {
                double x = Math.Exp(1 + (sigma * t)),
                    excess = predictive.DensityLn(x) - cut;
                bool inside = set.Any(piece => x >= piece.Lower && x <= piece.Upper);
                Assert.True(inside ? excess > -1e-9 : excess < 1e-9, $"n {count}, sigma {sigma}, level {level}, t {t}");
            }
        }
    }

    [Theory]
    [InlineData(1e200)]
    [InlineData(1e-200)]
    public void Units_only_scale_the_answer(double unit)
    {
        var prediction = LognormalPrediction.FromSample(Sample.FromValues([.. Values.Select(x => x * unit)]));
        Assert.Equal(Math.Sqrt(22 / 5.0), prediction.Sigma, 1e-14);
        Assert.Equal(1, prediction.Predictive.Median / (Math.Exp(2) * unit), 1e-12);
    }

    [Fact]
    public void Bad_arguments_are_named()
    {
        var sample = Sample.FromValues(Values);
        var censored = Sample.FromObservations([
            Observation.Exact(1),
            Observation.Exact(2),
            Observation.RightCensored(3),
        ]);
        Assert.Throws<ArgumentException>("sample", () => LognormalPrediction.FromSample(censored));
        Assert.Throws<ArgumentException>("sample", () => LognormalPrediction.FromSample(Sample.FromValues([0, 1])));
        Assert.Throws<ArgumentException>("sample", () =>
            LognormalPrediction.FromSample(Sample.FromValues([0.1, 0.1, 0.1]))
        );
        Assert.Throws<ArgumentException>("knownSigma", () => LognormalPrediction.FromSample(sample, 1, 1));
        Assert.Throws<ArgumentOutOfRangeException>("knownSigma", () =>
            LognormalPrediction.FromSample(sample, knownSigma: 0)
        );
        Assert.Throws<ArgumentOutOfRangeException>("knownMu", () => LognormalPrediction.FromSample(sample, double.NaN));
        Assert.Throws<ArgumentOutOfRangeException>("count", () => LognormalPrediction.FromEstimates(1, 0, 1));
        Assert.Throws<ArgumentOutOfRangeException>("level", () =>
            LognormalPrediction.FromSample(sample).ShortestSet(90)
        );
    }
}
