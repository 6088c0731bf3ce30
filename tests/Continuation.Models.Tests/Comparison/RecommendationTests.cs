using Continuation.Likelihood;
using Examples.Plugins;
using static Continuation.Models.Distributions;

namespace Continuation.Models.Tests.Comparison;

public class RecommendationTests
{
    // Thirteen values over five decades, which only a model with a very long upper tail can describe.
    private static readonly double[] Skewed = [0.9, 1, 1.3, 7, 12, 40, 55, 130, 600, 900, 4000, 9000, 70000];

    [Fact]
    public void A_very_skewed_sample_gets_the_lognormal_and_never_the_normal()
    {
        FitResult fit = Lognormal3.Fit(Skewed);

        Assert.Equal(Outcome.None, fit.Outcome);
        Assert.Contains("Use lognormal instead", fit.Message);
    }

    [Fact]
    public void No_model_recommends_what_fits_it_badly()
    {
        FitResult[] fits =
        [
            .. All.Append(new PluginGev())
                .Select(model => model.Fit(Skewed))
                .Where(fit => fit.Outcome != Outcome.Interior),
        ];

        Assert.InRange(fits.Count(fit => fit.Estimate?.Form.Name == "exponential2"), 3, 9);
        Assert.All(fits, fit => Assert.Matches(@"Use (lognormal|weibull|gamma|log-exponential2|gpd)\b", fit.Message));
    }

    [Fact]
    public void An_edge_that_fits_is_recommended()
    {
        double[] x = [.. Enumerable.Range(0, 20).Select(i => 50 - Math.Log(1 - ((i + 0.5) / 20)))];

        Assert.Contains("Use exponential2,", Weibull3.Fit(x).Message);
    }

    [Fact]
    public void Where_nothing_fits_nothing_is_named()
    {
        double[] twoClusters = [.. Enumerable.Range(0, 80).Select(i => (100 * (i % 2)) + (i * i / 6400.0))];

        FitResult fit = Gamma3.Fit(twoClusters);

        Assert.NotEqual(Outcome.Interior, fit.Outcome);
        Assert.Contains("No simple model fits", fit.Message);
        Assert.DoesNotContain("Use ", fit.Message);
    }
}
