using Continuation.Likelihood;
using Continuation.Models.Comparison;
using Continuation.Models.Simulation;
using static Continuation.Likelihood.Observation;

namespace Continuation.Models.Tests.Comparison;

public class EmpiricalDistributionTests
{
    [Fact]
    public void A_complete_sample_is_counted()
    {
        var empirical = EmpiricalDistribution.Of(Sample.FromValues([5, 1, 2, 2]));
        Assert.Equal(EmpiricalMethod.Counting, empirical.Method);
        Assert.Equal(
            [new(1, 1, 0, 0.25, 0.125), new(2, 2, 0.25, 0.75, 0.5), new(5, 5, 0.75, 1, 0.875)],
            empirical.Steps
        );
    }

    [Fact]
    public void Right_censoring_gives_the_product_limit()
    {
        // At risk: 7 at 1, 6 at 2 (the unit withdrawn at 2 among them), 2 at 4.
        var empirical = Of(
            RightCensored(0.5),
            Exact(1),
            Exact(2, 2),
            RightCensored(2),
            RightCensored(3),
            Exact(4),
            RightCensored(9)
        );
        Assert.Equal(EmpiricalMethod.KaplanMeier, empirical.Method);
        AssertClose([1 - (6 / 7.0), 1 - (4 / 7.0), 1 - (2 / 7.0)], empirical.Steps.Select(step => step.After));
    }

    [Fact]
    public void Left_censoring_gives_the_mirrored_product_limit()
    {
        var empirical = Of(
            LeftCensored(-0.5),
            Exact(-1),
            Exact(-2, 2),
            LeftCensored(-2),
            LeftCensored(-3),
            Exact(-4),
            LeftCensored(-9)
        );
        Assert.Equal(EmpiricalMethod.Turnbull, empirical.Method);
        Assert.Equal(
            [(double.NegativeInfinity, -9), (-4, -4), (-2, -2), (-1, -1)],
            empirical.Steps.Select(step => (step.Lower, step.Upper))
        );
        AssertClose([2 / 7.0, 4 / 7.0, 6 / 7.0, 1], empirical.Steps.Select(step => step.After));
    }

    [Fact]
    public void Inspections_give_the_isotonic_regression_of_the_failed_shares()
    {
        // 1, 3, 2 and 4 of five have failed at the times 1 to 4. The middle two pool, and the cell between them stays
        // empty.
        int[] failed = [1, 3, 2, 4];
        var empirical = Of([
            .. failed.SelectMany((k, i) => new[] { LeftCensored(i + 1, k), RightCensored(i + 1, 5 - k) }),
        ]);
        Assert.Equal([1.0, 2, 4], empirical.Steps.Select(step => step.Upper));
        AssertClose([0.2, 0.5, 0.8], empirical.Steps.Select(step => step.After));
    }

    [Theory]
    [InlineData(5)]
    [InlineData(60)]
    [InlineData(1500)]
    public void No_mass_can_be_moved_to_advantage_among_overlapping_intervals(int n)
    {
        for (int seed = 0; seed < (n < 100 ? 40 : 2); seed++)
        {
            var random = new ReplicateRandom(n, seed);
            Observation[] rows =
            [
                .. Enumerable
                    .Range(0, n)
                    .Select(_ => random.NextDouble() * 5)
                    .Select(x =>
                        random.Next(8) == 0 ? Exact(x) : Between(x - random.NextDouble(), x + random.NextDouble())
                    ),
            ];
            var empirical = Of(rows);
            Assert.True(empirical.Converged);
            Assert.All(empirical.Steps, step => Assert.InRange(step.PlottingPosition, 1e-12, 1 - 1e-12));

            // The maximum is characterised by Σ 1[x in row]/P(row) ≤ n at every x.
            static bool Holds(Observation row, double x) => x == row.Upper || (x > row.Lower && x < row.Upper);
            double[] chances =
            [
                .. rows.Select(row => empirical.Steps.Where(s => Holds(row, s.Upper)).Sum(s => s.After - s.Before)),
            ];
            foreach (double x in rows.Select(row => row.Upper))
                Assert.InRange(rows.Select((row, i) => Holds(row, x) ? 1 / chances[i] : 0).Sum(), 0, n * (1 + 1e-6));
        }
    }

    [Fact]
    public void A_sample_without_a_failure_has_no_step() => Assert.Empty(Of(RightCensored(1), RightCensored(2)).Steps);

    private static EmpiricalDistribution Of(params Observation[] rows) =>
        EmpiricalDistribution.Of(Sample.FromObservations(rows));

    private static void AssertClose(double[] expected, IEnumerable<double> actual) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) < 1e-8);
}
