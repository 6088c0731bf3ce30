using Continuation.Likelihood;
using static Continuation.Differentiation.Real;

namespace Continuation.Core.Tests.Likelihood;

public class LocalMaximizerTests
{
    [Theory]
    [InlineData(-1.2, 1)]
    [InlineData(0, 3)]
    [InlineData(5, -5)]
    public void Rosenbrocks_valley_is_followed_to_its_end(double x, double y) =>
        AssertClimbs(
            FormulaSurface.Of(2, v => -Square(1 - v[0]) - (100 * Square(v[1] - Square(v[0])))),
            [x, y],
            [1, 1]
        );

    [Fact]
    public void A_start_on_a_saddle_leaves_it()
    {
        Objective objective = FormulaSurface.Of(2, v => -Square(v[0]) - Square(Square(v[1]) - 1));
        double[] point = [0, 0];

        Assert.False(objective.Maximizer.IsConcaveAt(point));
        Assert.True(Verdict.IsMaximum(objective.Maximizer.Climb(point)));
        Assert.Equal(0, point[0], 1e-10);
        Assert.Equal(1, Math.Abs(point[1]), 1e-10);
    }

    // The slope x²(1 − x) touches 0 at x = 0, and Newton's method halves its distance to there at each step.
    [Fact]
    public void A_level_inflection_is_passed() =>
        AssertClimbs(FormulaSurface.Of(1, v => Square(v[0]) * ((v[0] / 3) - (Square(v[0]) / 4))), [-1], [1]);

    // Newton's step is 1 all the way down, so it would take more steps than a climb has.
    [Fact]
    public void An_exponential_wall_is_crossed() =>
        AssertClimbs(FormulaSurface.Of(1, v => v[0] - Exp(v[0])), [600], [0]);

    [Fact]
    public void A_level_ridge_is_a_level_top_and_no_maximum()
    {
        Objective objective = FormulaSurface.Of(2, v => -Square(v[0] - (2 * v[1])));
        double[] point = [3, 1];

        Climb climb = objective.Maximizer.Climb(point);

        Assert.False(Verdict.IsMaximum(climb));
        Assert.True(Verdict.IsLevelTop(climb, default));
        Assert.Equal(2 * point[1], point[0], 1e-5);
    }

    [Fact]
    public void A_ridge_that_rises_for_ever_is_run_off()
    {
        Climb bounded = FormulaSurface.Of(2, v => -Exp(-v[0]) - Square(v[1] - v[0])).Maximizer.Climb([0, 1]);
        Climb unbounded = FormulaSurface.Of(2, v => v[0] - Square(v[1] - v[0])).Maximizer.Climb([0, 1]);

        Assert.False(Verdict.IsMaximum(bounded));
        Assert.True(bounded.RanOff);
        Assert.Equal(ClimbEnd.Diverging, unbounded.End);
    }

    [Fact]
    public void A_maximum_beyond_an_edge_is_none()
    {
        var surface = new FormulaSurface(1, v => -Square(v[0] - 3))
        {
            Edges = at => at[0] >= 2 ? Edge.Reached(null) : default,
        };

        Assert.Equal(ClimbEnd.ReachedEdge, new Objective(surface, default).Maximizer.Climb([0]).End);
    }

    [Fact]
    public void A_start_outside_the_domain_is_undefined() =>
        Assert.Equal(ClimbEnd.Undefined, FormulaSurface.Of(1, v => Log(v[0]) - v[0]).Maximizer.Climb([-1]).End);

    // The surface ends at x = 1 while it still rises.
    [Fact]
    public void A_stall_is_a_doubt_and_no_maximum()
    {
        Objective objective = FormulaSurface.Of(1, v => IfPositive(1 - v[0], -Square(v[0] - 3), double.NaN));

        Climb climb = objective.Maximizer.Climb([0]);

        Assert.Equal(ClimbEnd.Stalled, climb.End);
        Assert.False(Verdict.IsMaximum(climb));
        Assert.True(Verdict.IsInDoubt(climb, default));
    }

    // Along so narrow a bend each step is short, and gains far more than rounding.
    [Fact]
    public void An_iteration_limit_is_a_doubt_and_no_maximum()
    {
        Objective objective = FormulaSurface.Of(2, v => -Square(1 - v[0]) - (1e13 * Square(v[1] - Square(v[0]))));

        Climb climb = objective.Maximizer.Climb([-1, 1]);

        Assert.Equal(ClimbEnd.IterationLimit, climb.End);
        Assert.False(Verdict.IsMaximum(climb));
        Assert.True(Verdict.IsInDoubt(climb, default));
    }

    // On x² + y² = r the greatest 3x + 4y is 5√r. The centre is a start at which the constraint has no slope.
    [Theory]
    [InlineData(2, 0)]
    [InlineData(-0.6, -0.8)]
    [InlineData(0, 0)]
    public void A_held_quantity_gives_the_constrained_maximum_and_its_slope(double x, double y)
    {
        Objective objective = FormulaSurface.Of(2, v => (3 * v[0]) + (4 * v[1]));
        PointFunction squares = PointFunction.Of(objective.Surface, at => (at[0] * at[0]) + (at[1] * at[1]));
        double[] point = [x, y];

        Climb climb = objective.Maximizer.Climb(point, new(squares, 1));

        Assert.True(Verdict.IsMaximum(climb));
        Assert.Equal(0.6, point[0], 1e-8);
        Assert.Equal(0.8, point[1], 1e-8);
        Assert.Equal(2.5, objective.Maximizer.HeldScore, 1e-6);
    }

    [Fact]
    public void An_objectives_own_constraints_hold_throughout()
    {
        Objective free = FormulaSurface.Of(3, v => Log(v[0]) + (2 * Log(v[1])) + (5 * Log(v[2])));
        PointFunction sum = PointFunction.Of(free.Surface, at => at[0] + at[1] + at[2]);

        AssertClimbs(free.Under([new(sum, 1)]), [1, 1, 1], [0.125, 0.25, 0.625]);
    }

    [Fact]
    public void A_climb_can_be_cancelled()
    {
        var objective = new Objective(new FormulaSurface(1, v => -Square(v[0])), new CancellationToken(true));

        Assert.Throws<OperationCanceledException>(() => objective.Maximizer.Climb([1]));
    }

    internal static Climb AssertClimbs(Objective objective, double[] point, double[] maximum)
    {
        Climb climb = objective.Maximizer.Climb(point);

        Assert.True(Verdict.IsMaximum(climb), $"{climb} at {string.Join(", ", point)}");
        Assert.Equal(maximum, point, (a, b) => Math.Abs(a - b) <= 1e-8);
        return climb;
    }
}
