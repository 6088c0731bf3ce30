using Continuation.Likelihood;

namespace Continuation.Core.Tests.Likelihood;

public class ConstraintSetTests
{
    private readonly FormulaSurface space = new(3, v => v[0]);

    [Fact]
    public void A_point_is_restored_to_the_nearest_on_a_sphere()
    {
        double[] point = [2, 3, 6];

        Assert.True(Of((Squares, 1)).TryRestore(point));
        AssertClose([2.0 / 7, 3.0 / 7, 6.0 / 7], point);
    }

    [Fact]
    public void Restoration_stays_within_a_constraints_domain()
    {
        double[] point = [0.1, 0, 0];

        Assert.True(Of((at => Math.Log(at[0]), -6)).TryRestore(point));
        Assert.Equal(-6, Math.Log(point[0]), 1e-9);
    }

    [Fact]
    public void An_implied_constraint_is_dropped_and_a_contradictory_one_fails()
    {
        ConstraintSet implied = Of((at => at[0] + at[1], 2), (at => 3 * (at[0] + at[1]), 6));
        double[] point = [0, 0, 5];

        Assert.True(implied.TryRestore(point));
        AssertClose([1, 1, 5], point);
        Assert.Equal([implied.Members[0]], implied.Independent);
        Assert.True(implied.Normal(1).IsEmpty);
        Assert.False(Of((at => at[0] + at[1], 2), (at => 3 * (at[0] + at[1]), 7)).TryRestore(point));
    }

    [Fact]
    public void A_level_that_is_never_taken_fails() => Assert.False(Of((Squares, -1)).TryRestore([1, 2, 3]));

    // (5, 3, 7) = 2·∇x + 3·∇(x + y) + (0, 0, 7).
    [Fact]
    public void The_multipliers_belong_to_the_constraints_as_they_were_given()
    {
        ConstraintSet planes = Of((at => at[0], 0), (at => at[0] + at[1], 0));
        double[] gradient = [5, 3, 7];

        Assert.True(planes.TryReduce([0, 0, 0], gradient, new double[9]));
        AssertClose([2, 3], [planes.Multiplier(0), planes.Multiplier(1)]);
        AssertClose([0, 0, 7], gradient);
    }

    // On the unit sphere, 4z is 4 − 2(x² + y²) near the pole.
    [Fact]
    public void The_reduced_information_has_the_constraints_curvature()
    {
        double[] information = new double[9];

        Assert.True(Of((Squares, 1)).TryReduce([0, 0, 1], [0, 0, 4], information));
        AssertClose([4, 0, 0, 0, 4, 0, 0, 0, 1], information, 1e-6);
    }

    private static double Squares(ReadOnlySpan<double> at) => (at[0] * at[0]) + (at[1] * at[1]) + (at[2] * at[2]);

    private static void AssertClose(double[] expected, double[] actual, double tolerance = 1e-9) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance);

    private ConstraintSet Of(params (Func<ReadOnlySpan<double>, double> Function, double Level)[] equations)
    {
        var set = new ConstraintSet(space);
        set.Members.AddRange(equations.Select(e => new Constraint(PointFunction.Of(space, e.Function), e.Level)));
        return set;
    }
}
