using Continuation.Likelihood;
using Continuation.Models.Simulation;
using static Continuation.Likelihood.Observation;

namespace Continuation.Models.Tests.Simulation;

// Samples are drawn from the unit exponential, and each mean is held to four of its standard errors.
public class SamplingSchemeTests
{
    private const int Draws = 2000;
    private const double Infinity = double.PositiveInfinity;

    [Fact]
    public void A_test_that_stopped_at_a_failure_stops_at_the_same_rank()
    {
        Sample[] drawn = Draw(LeftCensored(1, 2), Exact(1), Exact(2), Exact(3), RightCensored(3, 5));

        Assert.All(drawn, sample =>
        {
            Assert.Equal((2, 3, 5), (sample.LeftCensored.Units, sample.Exact.Units, sample.RightCensored.Units));
            Assert.Equal(sample.Exact.Values[0], sample.LeftCensored.Values[0]);
            Assert.Equal(sample.Exact.Values[2], sample.RightCensored.Values[0]);
        });

        // The kth of n exponentials has the mean 1/n + … + 1/(n − k + 1).
        AssertMean((1 / 10.0) + (1 / 9.0) + (1 / 8.0), drawn, sample => sample.Minimum);
        AssertMean((1 / 10.0) + (1 / 9.0) + (1 / 8.0) + (1 / 7.0) + (1 / 6.0), drawn, sample => sample.Maximum);
    }

    [Fact]
    public void A_fleet_keeps_its_time_and_draws_only_its_failures()
    {
        Sample[] drawn = Draw(Exact(1e-12), Exact(2e-12), RightCensored(3e-12, 999_999_999_998));

        Assert.All(drawn, sample => Assert.Equal((1_000_000_000_000, 3e-12), (sample.Count, sample.Maximum)));
        AssertMean(3, drawn, sample => sample.Exact.Units);
        AssertMean(3, drawn, sample => Math.Pow(sample.Exact.Units - 3, 2));
    }

    // The failures at 1 are shared among all 8 later units, and those at 3 pass to the 2 that ran to 4.
    [Fact]
    public void Failed_units_take_the_censoring_times_of_those_that_ran_longer() =>
        Assert.Equal(
            [new(-Infinity, 2, 6), new(-Infinity, 4, 6)],
            Window.Of(Sample.FromObservations([Exact(1, 4), RightCensored(2, 4), Exact(3, 2), RightCensored(4, 2)]))
        );

    [Fact]
    public void Detected_values_take_the_detection_limits_below_them()
    {
        Observation[] rows = [LeftCensored(1, 2), Exact(1.5, 2), LeftCensored(2, 4), Exact(3, 4)];

        Assert.Equal([new(1, Infinity, 6), new(2, Infinity, 6)], Window.Of(Sample.FromObservations(rows)));
        AssertMean(6 * (Chance(0, 1) + Chance(0, 2)), Draw(rows), sample => sample.LeftCensored.Units);
    }

    [Fact]
    public void Units_that_were_inspected_once_keep_their_times()
    {
        Sample[] drawn = Draw(LeftCensored(0.5, 10), RightCensored(0.5, 30), LeftCensored(2, 50), RightCensored(3));

        Assert.All(drawn, sample => Assert.Equal(0, sample.Exact.Length + sample.IntervalCensored.Length));
        AssertMean(40 * Chance(0, 0.5), drawn, sample => Units(sample, -Infinity, 0.5));
        AssertMean(50 * Chance(2, Infinity), drawn, sample => Units(sample, 2, Infinity));
        AssertMean(Chance(0, 3), drawn, sample => Units(sample, -Infinity, 3));
    }

    [Theory]
    [InlineData(0, 0.5)]
    [InlineData(0.5, 1)]
    [InlineData(1.5, 2)]
    [InlineData(2.5, 3)]
    [InlineData(4, 4.5)]
    public void Classes_that_the_sample_leaves_empty_are_filled_in(double lower, double upper) =>
        AssertMean(
            1e6 * Chance(lower, upper),
            Draw(Between(0.5, 1, 600_000), Between(1, 1.5, 300_000), Between(2.5, 3, 100_000)),
            sample => Units(sample, lower, upper)
        );

    [Fact]
    public void Overlapping_intervals_keep_their_own_schedules()
    {
        Sample[] drawn = Draw(Between(0, 1, 10), Between(0.5, 2.5, 20), Exact(1, 30));

        AssertMean(10 * Chance(1, 2), drawn, sample => Units(sample, 1, 2));
        AssertMean(20 * Chance(0.5, 2.5), drawn, sample => Units(sample, 0.5, 2.5));
        AssertMean(30, drawn, sample => sample.Exact.Units);
    }

    [Fact]
    public void Counts_stay_whole_and_are_censored_where_they_were()
    {
        Sample counts = Sample.FromObservations([Exact(0, 400), Exact(2, 500), RightCensored(2, 100)]);
        Sample[] drawn = Draw(SamplingScheme.Of(counts, isDiscrete: true), new Geometric());

        AssertMean(500, drawn, sample => Units(sample, 0, 0));
        AssertMean(125, drawn, sample => Units(sample, 2, 2));
        AssertMean(125, drawn, sample => Units(sample, 2, Infinity));
    }

    private static double Chance(double lower, double upper) => Math.Exp(-lower) - Math.Exp(-upper);

    private static double Units(Sample sample, double lower, double upper) =>
        sample.GetObservations().Where(row => row.Lower == lower && row.Upper == upper).Sum(row => row.Count);

    private static Sample[] Draw(params Observation[] rows) =>
        Draw(SamplingScheme.Of(Sample.FromObservations(rows), isDiscrete: false), Distributions.Exponential.Create(1));

    private static Sample[] Draw(SamplingScheme scheme, Distribution member) =>
        [.. Replicates.Run(Draws, 1, scheme.For(member, default))];

    private static void AssertMean(double expected, Sample[] drawn, Func<Sample, double> read)
    {
        double[] values = Array.ConvertAll(drawn, sample => read(sample));
        double mean = values.Average();
        Assert.Equal(expected, mean, 4 * Math.Sqrt(values.Average(x => (x - mean) * (x - mean)) / Draws));
    }

    /// <summary>Tails before the first head.</summary>
    private sealed class Geometric : Distribution
    {
        public override double Minimum => 0;

        public override double Maximum => Infinity;

        public override bool IsDiscrete => true;

        protected override (double Center, double Spread) Extent => (1, 1);

        public override double DensityLn(double x) => -(x + 1) * Math.Log(2);

        public override double CumulativeDistribution(double x) => x < 0 ? 0 : 1 - Math.Pow(2, -Math.Floor(x) - 1);

        public override double Quantile(double p) => Math.Max(0, Math.Ceiling(-Math.Log2(1 - p) - 1));
    }
}
