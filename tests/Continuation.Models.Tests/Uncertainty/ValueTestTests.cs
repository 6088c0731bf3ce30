using Continuation.Likelihood;
using Continuation.Models.Simulation;

namespace Continuation.Models.Tests.Intervals;

public class ValueTestTests
{
    private static readonly double[] Values = [2, 3, 5, 7, 13];

    // With the mean held at m the variance is s² + (x̄ − m)², where x̄ = 6 and s² = 15.2.
    [Theory]
    [InlineData(-4)]
    [InlineData(6)]
    [InlineData(7)]
    public void The_root_of_a_normal_mean_has_its_closed_form(double mean)
    {
        ValueTest test = Distributions.Normal.Fit(Values).Test(Quantity.Quantile(0.5), mean);

        double variance = 15.2 + ((6 - mean) * (6 - mean));
        Assert.Equal(Math.Sign(6 - mean) * Math.Sqrt(5 * Math.Log(variance / 15.2)), test.SignedRoot.Value, 1e-6);
        Assert.Equal(variance, test.Member.Variance, 1e-6 * variance);
    }

    // The limit search follows the profile, and so gets there by another way.
    [Theory]
    [InlineData("gev", -0.7, 0)]
    [InlineData("gamma3", 0.8, 0.3)]
    [InlineData("lognormal3", 0.5, 0)]
    public void At_a_profile_limit_the_root_is_the_normal_score(string name, double shape, double censored)
    {
        ILikelihoodModel model = Distributions.All.Single(m => m.Name == name);
        Quantity quantity = Quantity.Quantile(0.8);
        int compared = 0;
        for (int i = 0; i < 20; i++)
        {
            FitResult fit = model.Fit(
                Simulator.Draw(model.Create(0, 1, shape), 15, new ReplicateRandom(1, i), 0, censored)
            );
            if (fit.ProfileInterval(quantity) is not { Lower: { } lower, Upper: { } upper })
                continue;
            Assert.Equal(1.959964, fit.Test(quantity, lower).SignedRoot.Value, 1e-4);
            Assert.Equal(-1.959964, fit.Test(quantity, upper).SignedRoot.Value, 1e-4);
            compared++;
        }

        Assert.True(compared >= 15, $"only {compared} fits were compared");
    }

    [Fact]
    public void An_estimate_without_a_likelihood_has_no_root()
    {
        FitResult fit = Distributions.Gumbel.Fit(Sample.FromValues(Values), new() { Estimator = Estimators.LMoments });

        ValueTest test = fit.Test(Quantity.Quantile(0.5), 5);

        Assert.Null(test.SignedRoot);
        Assert.Contains("no likelihood", test.Reason);
    }

    [Fact]
    public void Parameters_on_an_edge_or_in_a_mirror_image_keep_their_meaning()
    {
        double[] skewedLeft = [-20, -8, -5, -3.5, -2.5, -2, -1.6, -1.2, -0.5, 0.5];
        FitResult limit = Distributions.Weibull3.Fit(skewedLeft);
        FitResult mirrored = Distributions.Lognormal3.Fit(skewedLeft);

        Assert.Equal("gumbel-min", limit.Estimate.Form.Name);
        Assert.Equal(double.PositiveInfinity, limit.ComparableValue(Quantity.Parameter("scale"), 1));
        Assert.Equal(double.NegativeInfinity, mirrored.ComparableValue(Quantity.Parameter("threshold"), -30));
    }
}
