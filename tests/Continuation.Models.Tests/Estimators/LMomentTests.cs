using Continuation.Likelihood;
using Continuation.Models.Tests.Estimation;
using Continuation.Models.Tests.Intervals;
using static Continuation.Models.Distributions;

namespace Continuation.Models.Tests.OtherEstimators;

public class LMomentTests
{
    private static readonly double[] Skewed = [11.2, 12.9, 13.1, 13.1, 14.8, 16.5, 17.7, 19.9, 23.4, 28.6];

    public static TheoryData<string> ThreeParameters =>
        ["gev", "gamma3", "lognormal3", "glo", "gpd", "weibull3", "log-pearson3"];

    [Theory]
    [MemberData(nameof(ThreeParameters))]
    public void The_estimate_has_the_samples_three_L_moments(string name)
    {
        double[] nearlySymmetric = [11, 12, 13, 14, 15, 16, 17.001];
        double[] symmetric = [11, 12, 13, 14, 15, 16, 17];
        double[] leftSkewed = [10.5, 12, 13.5, 14.5, 15.5, 16, 17.6];
        foreach (double[] x in (double[][])[Skewed, nearlySymmetric, symmetric, leftSkewed])
            Match(Fit(SearchTests.Named(name), x), x, 3);
    }

    [Theory]
    [InlineData("gumbel", null, 0)]
    [InlineData("gev", "shape", 0.2)]
    [InlineData("weibull3", "shape", 2)]
    [InlineData("gev", "threshold", 0)]
    [InlineData("gpd", "threshold", 10)]
    [InlineData("weibull3", "threshold", 0)]
    [InlineData("gamma3", "threshold", 5)]
    [InlineData("gamma3", "threshold", 50)]
    [InlineData("lognormal3", "threshold", 5)]
    [InlineData("lognormal3", "threshold", 50)]
    public void Two_free_parameters_match_two_L_moments(string name, string? known, double value)
    {
        FitResult fit = Fit(SearchTests.Named(name), Skewed, known, value);

        Match(fit, Skewed, 2);
        Distribution fitted = fit.Estimate.Distribution;
        if (known is not null)
            Assert.Equal(
                value,
                known == "shape" ? fit.Estimate.Parameters[known]
                    : value > 30 ? fitted.Maximum
                    : fitted.Minimum,
                1e-9
            );
    }

    [Fact]
    public void The_estimate_follows_the_units_and_the_origin()
    {
        Distribution plain = Fit(Gev, Skewed).Estimate.Distribution;
        Distribution moved = Fit(Gev, [.. Skewed.Select(x => 1e-100 * (1e6 + x))]).Estimate.Distribution;

        Assert.Equal(plain.Quantile(0.99), (moved.Quantile(0.99) * 1e100) - 1e6, 1e-7);
    }

    [Fact]
    public void An_estimate_that_excludes_an_observation_says_so()
    {
        FitResult fit = Fit(Gpd, [1, 10, 10.5, 11, 11.5, 12, 14, 25]);

        Assert.Equal(double.NegativeInfinity, fit.Estimate.LogLikelihood);
        Assert.Contains("excludes the value 1.", fit.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_estimate_has_no_error_or_profile_but_a_reason()
    {
        FitResult fit = Fit(Gev, Skewed);

        ConfidenceInterval interval = fit.ProfileInterval(Quantity.Quantile(0.9));

        Assert.Equal(
            (fit.Estimate.Distribution.Quantile(0.9), null, null),
            (interval.Estimate, interval.Lower, interval.Upper)
        );
        Assert.Contains("bootstrap", interval.Reason, StringComparison.Ordinal);
        Assert.Null(fit.GetUncertainty().StandardErrors);
    }

    [Fact]
    public void What_the_method_cannot_take_is_refused_with_the_cause()
    {
        static void Refused(string cause, Action fit) =>
            Assert.Contains(cause, Assert.Throws<ArgumentException>(fit).Message, StringComparison.Ordinal);

        Refused("4 of the 10 are censored", () =>
            Gev.Fit(Checks.StopAfter(Skewed, 6), new() { Estimator = Estimators.LMoments })
        );
        Refused("not for normal", () => Fit(Normal, Skewed));
        Refused("and not scale", () => Fit(Gev, Skewed, "scale", 1));
        Refused("lies above the value 11.2", () => Fit(Gpd, Skewed, "threshold", 12));
        Refused("shape 1.5", () => Fit(Gev, Skewed, "shape", 1.5));
        Refused("between -0.1699 and 1", () => Fit(Weibull3, [.. Skewed.Select(x => -x)]));
    }

    private static FitResult Fit(ILikelihoodModel model, double[] x, string known = null, double value = 0) =>
        model.Fit(
            Sample.FromValues(x),
            new()
            {
                Estimator = Estimators.LMoments,
                Fixed = known is null ? [] : new Dictionary<string, double> { [known] = value },
            }
        );

    // The sample's by their definition over all ordered pairs and triples; the fit's by integrating its quantiles.
    private static void Match(FitResult fit, double[] values, int count)
    {
        Func<double, double> transform = fit.Model == LogPearson3 ? Math.Log : x => x;
        double[] x = [.. values.Order().Select(transform)];
        IEnumerable<int> Below(int i) => Enumerable.Range(0, i);
        double[] expected =
        [
            x.Average(),
            (from j in Below(x.Length) from i in Below(j) select (x[j] - x[i]) / 2).Average(),
            (
                from k in Below(x.Length)
                from j in Below(k)
                from i in Below(j)
                select (x[k] - (2 * x[j]) + x[i]) / 3
            ).Average(),
        ];
        double[] actual = new double[3];
        for (int step = -800; step <= 800; step++)
        {
            double p = 1 / (1 + Math.Exp(-step / 20.0));
            double q = 1 / (1 + Math.Exp(step / 20.0));
            Distribution fitted = fit.Estimate.Distribution;
            double term = transform(p < q ? fitted.Quantile(p) : fitted.InverseSurvival(q)) * p * q / 20;
            actual[0] += term;
            actual[1] += term * (p - q);
            actual[2] += term * (1 - (6 * p * q));
        }

        for (int order = 0; order < count; order++)
            Assert.Equal(expected[order], actual[order], 1e-8);
    }
}
