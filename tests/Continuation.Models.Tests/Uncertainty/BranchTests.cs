using Continuation.Likelihood;
using Continuation.Models.Tests.Studies;

namespace Continuation.Models.Tests.Intervals;

public class BranchTests
{
    // The fit with the scale fixed is a search from many starts, which shares no path with the profile.
    [Fact]
    public void A_limit_for_grouped_data_is_on_the_highest_branch()
    {
        (int Start, int Count)[] bins =
        [
            (-5, 2),
            (-4, 9),
            (-3, 9),
            (-2, 16),
            (-1, 19),
            (0, 14),
            (1, 14),
            (2, 3),
            (3, 5),
            (4, 3),
        ];
        Sample sample = Sample.FromObservations(
            bins.Select(bin => Observation.Between(bin.Start, bin.Start + 1, bin.Count))
        );
        FitResult fit = Distributions.Eggm4.Fit(sample);
        ConfidenceInterval interval = fit.ProfileInterval(Quantity.Parameter("scale"));
        double[] limits = [.. new[] { interval.Lower, interval.Upper }.OfType<double>()];
        Assert.NotEmpty(limits);
        foreach (double limit in limits)
        {
            FitResult held = Distributions.Eggm4.Fit(
                sample,
                new() { Fixed = new Dictionary<string, double> { ["scale"] = limit } }
            );
            Assert.Equal(1.920729, fit.Estimate.LogLikelihood - held.Estimate.LogLikelihood, 1e-4);
        }
    }

    [Fact]
    public void A_second_maximum_within_the_drop_draws_a_warning() =>
        Assert.Contains(
            "Another maximum",
            Distributions.Eggm4.Fit(DataFiles.Complete("fibres-15cm")).ProfileInterval(Quantity.Quantile(0.5)).Reason
        );
}
