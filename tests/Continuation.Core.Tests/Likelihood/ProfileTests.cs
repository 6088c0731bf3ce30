using Continuation.Likelihood;
using static Continuation.Differentiation.Real;

namespace Continuation.Core.Tests.Likelihood;

public class ProfileTests
{
    // The profile of x is sin x, along y = x².
    [Fact]
    public void A_smooth_profile_is_traced_through_its_stationary_points_and_inflections()
    {
        var curve = new ProfileCurve(FormulaSurface.Of(2, v => Sin(v[0]) - Square(v[1] - Square(v[0]))), 0);

        (List<Visit> path, _) = Follow(curve, [0.5, 0.25], ProfileOptions.Exact(curve, 1, recorded: true), until: 5);

        Assert.All(path, at => Assert.False(at.IsStepped));
        Assert.All(path, at => Assert.Equal(at.Quantity * at.Quantity, at.Point[1], 1e-7));
        Assert.All(path, at => Assert.Equal(Math.Cos(at.Quantity), at.Score, 1e-7));
        Assert.Equal([0.5, 1.5], Events(path, ProfileEvent.Stationary).Select(x => Math.Round(x / Math.PI, 7)));
        Assert.Equal(Math.PI, Assert.Single(Events(path, ProfileEvent.TurningPoint)), 1e-6);
    }

    // For a standard normal pair, the profile of ψ = x + 2y is −ψ²/10, along (ψ/5, 2ψ/5).
    [Theory]
    [InlineData(1, false)]
    [InlineData(-1, false)]
    [InlineData(1, true)]
    [InlineData(-1, true)]
    public void A_level_is_located_by_the_tracer_and_by_steps(int heading, bool stepping)
    {
        Objective objective = FormulaSurface.Of(2, v => -(Square(v[0]) + Square(v[1])) / 2);
        var curve = new ProfileCurve(objective, PointFunction.Of(objective.Surface, at => at[0] + (2 * at[1])));
        var options = ProfileOptions.ToLevel(curve, heading, at => objective.ValueAt(at[..2]) + 2.5, 1, true);

        (List<Visit> path, ProfileEnd? end) = Follow(curve, [0, 0], options with { StartsStepping = stepping });

        Assert.Equal((ProfileEnd.Arrived, ProfileEvent.Level, stepping), (end, path[^1].Event, path[^1].IsStepped));
        Assert.Equal(5 * heading, path[^1].Quantity, 1e-6);
        Assert.Equal(2 * heading, path[^1].Point[1], 1e-6);
        Assert.Equal(-heading, path[^1].Score, 1e-6);
    }

    // The curve is x = y³ − y. Its lower branch folds at x = 2/√27, and its upper one passes (6, 2).
    [Fact]
    public void At_a_fold_a_limits_profile_steps_on_to_the_other_branch_of_maxima()
    {
        ProfileCurve curve = Folded();

        (List<Visit> path, ProfileEnd? end) = Follow(
            curve,
            [0, -1],
            ProfileOptions.ToLevel(curve, 1, at => at[0] - 6, 1, recorded: false)
        );

        Assert.Equal(ProfileEnd.Arrived, end);
        Assert.Equal(2, path[^1].Point[1], 1e-8);
        Assert.All(path, at => Assert.True(3 * at.Point[1] * at.Point[1] > 1));
        Assert.Equal(path.Select(at => at.Quantity).Order(), path.Select(at => at.Quantity));
    }

    [Fact]
    public void A_searchs_profile_goes_round_the_fold()
    {
        ProfileCurve curve = Folded();

        (List<Visit> path, _) = Follow(curve, [0, -1], ProfileOptions.Exact(curve, 1, recorded: false), until: 1);

        Assert.All(path, at => Assert.False(at.IsStepped));
        Assert.All(path, at => Assert.Equal(Math.Pow(at.Point[1], 3) - at.Point[1], at.Quantity, 1e-6));
        Assert.Equal(0, Assert.Single(Events(path, ProfileEvent.Stationary)), 1e-7);
    }

    [Fact]
    public void Steps_visit_both_sides_of_each_kink_and_the_middle_between_two()
    {
        Objective objective = FormulaSurface.WithKinks(
            2,
            v => -Abs(v[0] - 1) - Abs(v[0] - 1.1) - Square(v[1] - v[0]),
            1,
            1.1
        );
        var curve = new ProfileCurve(objective, 0);
        ProfileOptions options = ProfileOptions.Exact(curve, 1, recorded: false) with { VisitsKinks = true };

        (List<Visit> path, _) = Follow(curve, [0.5, 0.5], options, until: 1.5);

        double[] ScoresAt(double x) =>
            [.. path.Where(at => Math.Abs(at.Quantity - x) < 1e-5).Select(at => Math.Round(at.Score, 6))];
        Assert.Equal([2, 0], ScoresAt(1));
        Assert.Equal([0], ScoresAt(1.05));
        Assert.Equal([0, -2], ScoresAt(1.1));
    }

    [Fact]
    public void Steps_approach_a_barrier_without_passing_it()
    {
        var curve = new ProfileCurve(FormulaSurface.Of(2, v => v[0] - Square(v[1])), 0);
        ProfileOptions options = ProfileOptions.Coarse(curve, -1) with { Barrier = 0, MostSteps = 12 };

        (List<Visit> path, ProfileEnd? end) = Follow(curve, [1, 0], options);

        Assert.Equal(ProfileEnd.StepLimit, end);
        Assert.InRange(path[^1].Quantity, double.Epsilon, 1e-6);
    }

    // Beyond x = 1 the first surface has no maximum in y, and the second is not defined.
    [Fact]
    public void Steps_tell_running_off_from_the_end_of_the_domain()
    {
        var unbounded = new ProfileCurve(FormulaSurface.Of(2, v => (v[0] - 1) * Square(v[1])), 0);
        var undefined = new ProfileCurve(FormulaSurface.Of(2, v => Sqrt(1 - v[0]) - Square(v[1])), 0);

        Assert.Equal(ProfileEnd.RanOff, Follow(unbounded, [0.13, 0], ProfileOptions.Coarse(unbounded, 1)).End);
        Assert.Equal(ProfileEnd.DomainEdge, Follow(undefined, [0.13, 0], ProfileOptions.Coarse(undefined, 1)).End);
    }

    private static ProfileCurve Folded() =>
        new(FormulaSurface.Of(2, v => (v[0] * v[1]) - (Square(Square(v[1]) - 1) / 4)), 0);

    private static IEnumerable<double> Events(List<Visit> path, ProfileEvent kind) =>
        path.Where(at => at.Event == kind).Select(at => at.Quantity);

    // The end is null if the quantity passed `until` first.
    private static (List<Visit> Path, ProfileEnd? End) Follow(
        ProfileCurve curve,
        double[] start,
        ProfileOptions options,
        double until = double.PositiveInfinity
    )
    {
        var profile = new Profile(curve);
        List<Visit> path = [];
        profile.Start(start, options);
        while (profile.MoveNext())
        {
            if (profile.Quantity > until)
                return (path, null);
            path.Add(new([.. profile.Coordinates], profile.Quantity, profile.Score, profile.Event, profile.IsStepped));
        }

        return (path, profile.End);
    }

    private sealed record Visit(double[] Point, double Quantity, double Score, ProfileEvent Event, bool IsStepped);
}
