using Continuation.Likelihood;

namespace Continuation.Core.Tests.Likelihood;

public class SampleTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(40, 1)]
    [InlineData(5_000, 1)]
    [InlineData(300_000, 1)]
    [InlineData(300_000, 3)]
    public void Values_are_sorted_and_ties_are_counted(int count, int threads)
    {
        var random = new Random(count);
        Func<double>[] shapes =
        [
            () => random.NextDouble() - 0.5,
            () => random.Next(-3, 4) * (random.Next(2) - 0.5),
            () => 1e7 + (random.Next(100_000) * 1e-6),
            () => (random.Next(2) - 0.5) * Math.Exp(1400 * (random.NextDouble() - 0.5)),
            () => random.Next(1000) == 0 ? double.MaxValue : random.Next(50) * double.Epsilon,
            () => 4,
        ];
        foreach (Func<double> draw in shapes)
        {
            double[] values = [.. Enumerable.Range(0, count).Select(_ => draw())];
            KeyValuePair<double, int>[] expected = [.. values.CountBy(v => v + 0.0).OrderBy(pair => pair.Key)];
            ObservationGroup exact = Sample.FromValues(values, threads).Exact;
            Assert.True(exact.Values.SequenceEqual([.. expected.Select(pair => pair.Key)]));
            Assert.True(exact.Counts.SequenceEqual([.. expected.Select(pair => (double)pair.Value)]));
        }
    }

    [Fact]
    public void A_value_that_is_not_finite_is_refused_with_its_index()
    {
        for (int index = 0; index < 19; index++)
        {
            double[] values = new double[19];
            values[^1] = values[index] = index % 2 == 0 ? double.NaN : double.NegativeInfinity;
            Assert.Contains(
                $"index {index} is",
                Assert.Throws<ArgumentException>("values", () => Sample.FromValues(values)).Message
            );
        }
    }

    [Fact]
    public void Endpoints_are_limited_only_by_what_they_would_make_impossible()
    {
        Sample sample = Sample.FromObservations([
            Observation.RightCensored(1),
            Observation.Between(2, 4, count: 3),
            Observation.Exact(5),
            Observation.Exact(5, count: 2),
            Observation.RightCensored(7),
            Observation.LeftCensored(9),
            Observation.Exact(100, count: 0),
        ]);
        Assert.Equal(
            (9, 1, 9, 4, 7),
            (sample.Count, sample.Minimum, sample.Maximum, sample.LowerEndpointLimit, sample.UpperEndpointLimit)
        );
        Assert.Equal(Observation.Exact(5, count: 3), sample.GetObservations().First());
    }

    [Fact]
    public void Logarithms_open_a_lower_bound_of_zero()
    {
        Sample logs = Sample
            .FromObservations([Observation.Between(0, 2), Observation.Between(2, 8), Observation.RightCensored(0)])
            .ToLogarithms();
        Assert.Equal([Observation.LeftCensored(0), Observation.Between(0, Math.Log(4))], logs.GetObservations());
    }

    [Fact]
    public void Misuse_names_the_argument()
    {
        Assert.Contains(
            "index 1",
            Assert.Throws<ArgumentException>("values", () => Sample.FromValues([1, double.NaN])).Message
        );
        Assert.Throws<ArgumentException>("values", () => Sample.FromValues([]));
        Assert.Throws<ArgumentException>("lower", () => Observation.Between(2, 1));
        Assert.Throws<ArgumentOutOfRangeException>("count", () => Observation.Exact(1, -1));
    }
}
