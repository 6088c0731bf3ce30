using Continuation.Differentiation;
using Continuation.Likelihood;
using static Continuation.Core.Tests.Likelihood.LocalMaximizerTests;
using static Continuation.Differentiation.Real;

namespace Continuation.Core.Tests.Likelihood;

public class KinkTests
{
    [Theory]
    [InlineData(0.3)]
    [InlineData(1)]
    [InlineData(4)]
    public void A_declared_kink_that_falls_on_both_sides_is_a_maximum(double start)
    {
        Objective objective = FormulaSurface.WithKinks(2, v => Tent(v, 2), 1);

        Assert.True(AssertClimbs(objective, [start, -2], [1, 1]).IsOnKink);
    }

    // Beyond the kink the slope is 2(1.5 − x) − 0.4.
    [Theory]
    [InlineData(0.3)]
    [InlineData(1 + 1e-12)]
    public void A_kink_beside_which_the_surface_rises_is_left(double start)
    {
        Objective objective = FormulaSurface.WithKinks(2, v => Tent(v, 0.4), 1);

        Assert.False(AssertClimbs(objective, [start, -2], [1.3, 1.3]).IsOnKink);
    }

    // Below the kink the surface is convex and infinitely steep, as for a threshold at a shape below 1.
    [Theory]
    [InlineData(0.2)]
    [InlineData(0.999)]
    [InlineData(1 - 1e-9)]
    public void A_cusp_is_reached_from_its_steep_side(double start)
    {
        Objective objective = FormulaSurface.WithKinks(2, v => Cusp(v[0] - 1) - Square(v[1] - v[0]), 1);

        Assert.True(AssertClimbs(objective, [start, 0], [1, 1]).IsOnKink);
        Assert.InRange(objective.Passes, 1, 60);
    }

    // The estimates are the median, and the mean distance from it.
    [Theory]
    [InlineData(-3)]
    [InlineData(2.5)]
    [InlineData(20)]
    public void The_undeclared_kink_of_a_Laplace_likelihood_is_found(double start)
    {
        double[] values = [0.3, 1.1, 1.7, 4.2, 9.2];
        Objective objective = FormulaSurface.Of(2, v =>
            values.Aggregate((Real)0, (sum, x) => sum - v[1] - (Abs(x - v[0]) * Exp(-v[1])))
        );

        Assert.True(AssertClimbs(objective, [start, 0], [1.7, Math.Log(12.0 / 5)]).IsOnKink);
    }

    // Infinitely steep below 0, so that a miss of 1e-14 there would cost 6e-5.
    [Theory]
    [InlineData(0.7)]
    [InlineData(3)]
    public void An_undeclared_cusp_at_zero_keeps_its_tip(double start)
    {
        Objective objective = FormulaSurface.Of(2, v => Cusp(v[0]) - Square(v[1] - 2));
        double[] point = [start, 0];

        AssertClimbs(objective, point, [0, 2]);
        Assert.Equal(0, point[0]);
        Assert.Equal(0, objective.ValueAt(point), 1e-12);
    }

    [Theory]
    [InlineData(0.5, 2.5, 0, 2)]
    [InlineData(3.5, 1.5, 2, 2)]
    [InlineData(1.2, 1.8, -1, 0)]
    public void Kinks_between_two_points_are_counted_from_the_first(double from, double to, int first, int count)
    {
        Kinks kinks = FormulaSurface.WithKinks(1, v => v[0], 1, 2, 3).Kinks[0];

        Assert.Equal(first, kinks.FirstBetween([from], [to], out int found));
        Assert.Equal(count, found);
    }

    private static Real Tent(Real[] v, double steepness) =>
        -Square(v[0] - 1.5) - (steepness * Abs(v[0] - 1)) - Square(v[1] - v[0]);

    private static Real Cusp(Real x) => IfPositive(-x, -Pow(-x, 0.3), -x - Square(x));
}
