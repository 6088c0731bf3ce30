using Continuation.Likelihood;
using Continuation.Models.Comparison;
using static Continuation.Models.Combinators;
using static Continuation.Models.Distributions;
using static Continuation.Models.Tests.Combinations.Lives;
using static Continuation.Models.Tests.Plugins.Fits;

namespace Continuation.Models.Tests.Combinations;

// Limits are SciPy's, by brentq on the profile over the share.
public class ZeroMassTests
{
    private static readonly double[] Wet = [0.7, 1.2, 1.9, 2.5, 4.1, 6];
    private static readonly double[] Rain = [0, 0, 0, 0, .. Wet];

    // With no zero among n, the log-likelihood falls by n·log(1 − share).
    [Theory]
    [InlineData(10)]
    [InlineData(1_000_000)]
    public void A_sample_without_zeros_limits_their_share(long each)
    {
        Sample sample = Sample.FromObservations(((double[])[1, 2, 3.5, 7]).Select(x => Observation.Exact(x, each)));

        ConfidenceInterval share = WithZeroMass(Weibull).Fit(sample).ProfileInterval(Quantity.Parameter("zeroShare"));

        Assert.Equal(1, share.Upper.Value / (1 - Math.Exp(-1.920729410347062 / (4 * each))), 1e-4);
    }

    [Fact]
    public void The_share_is_binomial_and_the_rest_is_the_fit_of_the_positive_values()
    {
        // <snippet zero-mass>
        FitResult fit = Combinators.WithZeroMass(Distributions.Exponential).Fit(Rain);
        ConfidenceInterval wettestTenth = fit.ProfileInterval(Quantity.Quantile(0.9));
        // </snippet>

        HasEstimate(fit, [Wet.Average(), 0.4], 1e-9);
        Near(Math.Sqrt(0.4 * 0.6 / 10), fit.GetUncertainty().StandardErrors["zeroShare"], 1e-7);
        Near(Wet.Average() * Math.Log(6), wettestTenth.Estimate.Value, 1e-9);
        Near(2.18045637, wettestTenth.Lower.Value, 1e-6);
        Near(12.6987425, wettestTenth.Upper.Value, 1e-6);
    }

    [Theory]
    [InlineData(0.05, 0)]
    [InlineData(0.3, 0.70405326)]
    [InlineData(0.5, 2.39637728)]
    public void A_quantile_that_the_zeros_may_hold_has_the_lower_limit_0(double p, double upper)
    {
        ConfidenceInterval limits = WithZeroMass(Exponential).Fit(Rain).ProfileInterval(Quantity.Quantile(p));

        Assert.Equal(0, limits.Lower);
        Near(upper, limits.Upper.Value, 1e-6);
    }

    // With the quantile at t, the scale is t/log((1 − π)/(1 − p)), and a fine grid of shares gives the profile.
    [Fact]
    public void Every_positive_limit_of_a_quantile_shows_the_drop()
    {
        FitResult fit = WithZeroMass(Exponential).Fit(Rain);
        double Likelihood(double share, double scale) =>
            (4 * Math.Log(share)) + (6 * Math.Log((1 - share) / scale)) - (Wet.Sum() / scale);
        int seen = 0;
        for (double p = 0.16; p < 1; p += 0.02)
        {
            ConfidenceInterval limits = fit.ProfileInterval(Quantity.Quantile(p));
            foreach (double t in ((double[])[limits.Lower.Value, limits.Upper.Value]).Where(t => t > 0))
            {
                double highest = Enumerable
                    .Range(1, 19_999)
                    .Select(i => p * i / 20_000)
                    .Max(share => Likelihood(share, t / Math.Log((1 - share) / (1 - p))));
                Assert.Equal(Likelihood(0.4, Wet.Average()) - 1.92072941, highest, 1e-3);
                seen++;
            }
        }

        Assert.True(seen > 50);
    }

    [Fact]
    public void A_unit_below_a_limit_may_be_zero_or_positive()
    {
        Sample sample = Sample.FromObservations([
            Observation.Exact(0, 3),
            Observation.LeftCensored(0.5, 2),
            .. Wet.Select(x => Observation.Exact(x)),
        ]);

        HasEstimate(WithZeroMass(Exponential).Fit(sample), [2.58023201, 0.41883157], 1e-6);
    }

    // The likelihood of the share is (1 − π)ⁿ.
    [Fact]
    public void Without_zeros_the_share_is_0_and_has_an_upper_limit()
    {
        FitResult fit = WithZeroMass(Gamma).Fit(Wet);

        Assert.Equal((Outcome.Boundary, Gamma), (fit.Outcome, fit.Estimate.Form));
        Near(1 - Math.Exp(-1.92072941 / 6), fit.ProfileInterval(Quantity.Parameter("zeroShare")).Upper.Value, 1e-6);
        Assert.Equal(0, fit.ProfileInterval(Quantity.Quantile(0.1)).Lower);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    public void Every_model_of_positive_values_keeps_its_own_estimate(int zeros)
    {
        int seen = 0;
        foreach (Sample positive in (Sample[])[TwoGroups(), Of(Wet, []), Of(Late, []), Of(Early, [3, 5])])
        {
            Sample sample = Sample.FromObservations([.. positive.GetObservations(), Observation.Exact(0, zeros)]);
            double share = (double)zeros / sample.Count;
            double binomial = zeros == 0 ? 0 : (zeros * Math.Log(share)) + (positive.Count * Math.Log(1 - share));
            foreach (ILikelihoodModel model in All.Append(WeibullMixture).Where(model => model.SupportMinimum >= 0))
            {
                (FitResult alone, FitResult fit) = (model.Fit(positive), WithZeroMass(model).Fit(sample));
                Assert.True(alone.Estimate?.Form.Name == fit.Estimate?.Form.Name, $"{alone} {fit.Message}");
                Assert.Equal(alone.Estimate?.LogLikelihood + binomial ?? 0, fit.Estimate?.LogLikelihood ?? 0, 1e-7);
                seen++;
            }
        }

        Assert.True(seen >= 40);
    }

    [Fact]
    public void Zeros_alone_have_no_estimate()
    {
        FitResult fit = WithZeroMass(Exponential).Fit(Of([0, 0], [3]));

        Assert.Equal(Outcome.None, fit.Outcome);
        Assert.Contains("No positive value", fit.Message);
    }

    [Fact]
    public void A_comparison_ranks_no_density_at_zero_and_no_flattered_endpoint()
    {
        var comparison = ModelComparison.Compare(
            Sample.FromValues(Rain),
            [Normal, Exponential, WithZeroMass(Exponential), WithZeroMass(LogExponential2)]
        );

        ComparedFit ranked = Assert.Single(comparison.Ranked);
        Assert.Equal((2, 1), (comparison.Unranked.Count, comparison.OnEdge.Count));
        Assert.Empty(comparison.Tests);
        Near(0.6 * (1 - Math.Exp(-0.7 / Wet.Average())), ranked.Goodness.KolmogorovSmirnov.Value, 1e-9);
    }

    // For an exponential, E[Xᵏ] = (1 − π)·k!·scaleᵏ.
    [Fact]
    public void A_member_has_the_moments_and_draws_of_its_zeros()
    {
        Distribution member = WithZeroMass(Exponential).Create(2, 0.25);

        Near(1.5, member.Mean, 1e-12);
        Near(3.75, member.Variance, 1e-12);
        Near((36 - (3 * 1.5 * 6) + (2 * 3.375)) / Math.Pow(3.75, 1.5), member.Skewness, 1e-12);
        Assert.Equal(0.25, member.Draw(10_000, seed: 1).Count(x => x == 0) / 1e4, 0.02);
    }
}
