using Continuation.Likelihood;
using Continuation.Models.Comparison;
using static Continuation.Models.Tests.Internals.Reference;

namespace Continuation.Models.Tests.Internals;

public class TurnbullTests
{
    [Fact]
    public void Overlapping_intervals_put_their_mass_where_they_meet()
    {
        // The likelihood is p³(1 − p)⁴ in the mass p of (1, 2], because the widest interval holds both cells.
        var rises = Solve([Observation.Between(0, 2, 3), Observation.Between(1, 5, 9), Observation.Between(4, 6, 4)]);

        Assert.Equal([(1.0, 2.0), (4.0, 5.0)], rises.Select(rise => (rise.Lower, rise.Upper)));
        Close(3.0 / 7, rises[0].After, 1e-9);
        Close(1, rises[1].After, 1e-9);
    }

    [Fact]
    public void With_right_censoring_alone_it_is_the_product_limit()
    {
        var rises = Solve([
            Observation.Exact(1),
            Observation.RightCensored(2),
            Observation.Exact(3, 2),
            Observation.RightCensored(3),
            Observation.Exact(5),
            Observation.RightCensored(6),
        ]);

        Assert.Equal([1.0, 3, 5], rises.Select(rise => rise.Upper));
        Close(6.0 / 7, 1 - rises[0].After, 1e-8);
        Close(6.0 / 7 * 3 / 5, 1 - rises[1].After, 1e-8);
        Close(6.0 / 7 * 3 / 5 / 2, 1 - rises[2].After, 1e-8);
    }

    [Fact]
    public void With_one_inspection_a_unit_it_is_the_isotonic_regression_of_the_shares_failed()
    {
        int[] failedOfTen = [2, 1, 4, 6, 3, 3, 8, 7, 9];
        var rises = Solve([
            .. failedOfTen.SelectMany(
                (failed, time) =>
                    new[] { Observation.LeftCensored(time, failed), Observation.RightCensored(time, 10 - failed) }
            ),
        ]);

        // The isotonic regression at t is the greatest over i ≤ t of the least over j ≥ t of the mean from i to j.
        for (int time = 0; time < failedOfTen.Length; time++)
        {
            double expected = Enumerable
                .Range(0, time + 1)
                .Max(i =>
                    Enumerable.Range(time, failedOfTen.Length - time).Min(j => failedOfTen[i..(j + 1)].Average() / 10)
                );
            Close(expected, rises.Last(rise => rise.Upper <= time).After, 1e-8);
        }
    }

    private static (double Lower, double Upper, double Before, double After)[] Solve(Observation[] rows)
    {
        var turnbull = new Turnbull(Sample.FromObservations(rows));
        Assert.True(turnbull.Solve(default));
        return [.. turnbull.Rises()];
    }
}
