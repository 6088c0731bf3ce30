using Continuation.Likelihood;
using Continuation.Models.Comparison;
using Continuation.Models.Tests.Studies;
using static Continuation.Models.Distributions;
using static Continuation.Models.Tests.Intervals.Checks;

namespace Continuation.Models.Tests.Comparison;

public class ModelAverageTests
{
    [Fact]
    public void The_average_weighs_each_estimate_by_its_AICc()
    {
        double[] x = DataFiles.Values("vehicles");
        double n = x.Length;
        double mu = x.Average(Math.Log);
        double variance = x.Average(value => Math.Pow(Math.Log(value) - mu, 2));
        double ofExponential = (2 * n * (Math.Log(x.Average()) + 1)) + (2 * n / (n - 2));
        double ofLognormal = (n * (Math.Log(2 * Math.PI * variance) + 1 + (2 * mu))) + (4 * n / (n - 3));
        double weight = 1 / (1 + Math.Exp((ofLognormal - ofExponential) / 2));

        // The uniform is on an edge, and does not count.
        var comparison = ModelComparison.Compare(Sample.FromValues(x), [Exponential, Lognormal, Uniform]);
        ModelAverage median = comparison.Average(Quantity.Quantile(0.5));
        Near((weight * Math.Exp(mu)) + ((1 - weight) * x.Average() * Math.Log(2)), median.Value);
        Assert.Null(median.Reason);
    }

    [Theory]
    [InlineData(14, true)]
    [InlineData(500, false)]
    public void A_model_without_the_quantity_is_left_out_unless_it_has_most_of_the_weight(double stop, bool exists)
    {
        double[] failures = [1, 2, 2.5, 4, 7, 11];
        var sample = Sample.FromObservations([
            .. failures.Select(x => Observation.Exact(x)),
            Observation.RightCensored(stop, 4),
        ]);
        ModelAverage found = ModelComparison.Compare(sample, [Exponential, Gompertz]).Average(Quantity.Quantile(0.99));
        Assert.Contains("no finite value under gompertz", found.Reason);
        Assert.Equal(exists, found.Value is not null);
        if (exists)
            Near((failures.Sum() + (4 * stop)) / failures.Length * Math.Log(100), found.Value);
    }

    [Fact]
    public void Without_a_ranking_there_is_no_average()
    {
        ModelAverage found = ModelComparison
            .Compare(Sample.FromValues([1, 2, 4]), [Normal])
            .Average(Quantity.Quantile(0.5));
        Assert.Null(found.Value);
        Assert.Contains("No model can be ranked", found.Reason);
    }
}
