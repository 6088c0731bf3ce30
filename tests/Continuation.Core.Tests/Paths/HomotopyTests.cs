using Continuation.Differentiation;
using Continuation.Paths;
using static Continuation.Core.Tests.Paths.Problems;

namespace Continuation.Core.Tests.Paths;

public class HomotopyTests
{
    [Fact]
    public void Newtons_homotopy_passes_the_folds_that_trap_Newtons_method()
    {
        RootResult result = Homotopy.Solve((x, f) => FreudensteinRoth([x[0], x[1], 1], f), [15, -2]);

        AssertClose([5, 4], result.Root, 1e-11);
        Assert.Equal((true, StopReason.Event, 2), (result.IsSolved, result.Stop, result.Path.TurningPoints.Count));
    }

    [Fact]
    public void The_fixed_point_homotopy_solves_Browns_system() =>
        AssertClose(
            Enumerable.Repeat(1.0, 10),
            Homotopy.Solve(Brown, new double[10], HomotopyKind.FixedPoint).Root,
            1e-11
        );

    [Theory]
    [InlineData(HomotopyKind.Newton, 30)]
    [InlineData(HomotopyKind.Newton, 2)]
    [InlineData(HomotopyKind.FixedPoint, -30)]
    [InlineData(HomotopyKind.FixedPoint, 2)]
    public void Each_kind_of_derivative_gives_the_root(HomotopyKind kind, double start)
    {
        RootResult[] results =
        [
            Homotopy.Solve((x, f) => (f[0], f[1]) = (Real.Atan(x[0] - 2), x[1] - (3 * x[0])), [start, 6], kind),
            Homotopy.SolveWithDifferences(
                (x, f) => (f[0], f[1]) = (Math.Atan(x[0] - 2), x[1] - (3 * x[0])),
                [start, 6],
                kind
            ),
            Homotopy.SolveWithJacobian(
                (x, f, j) =>
                    (f[0], f[1], j[0], j[2], j[3]) = (
                        Math.Atan(x[0] - 2),
                        x[1] - (3 * x[0]),
                        1 / (1 + Math.Pow(x[0] - 2, 2)),
                        -3,
                        1
                    ),
                [start, 6],
                kind
            ),
        ];

        Assert.All(results, result => AssertClose([2, 6], result.Root, 1e-11));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(1)]
    [InlineData(0)]
    public void The_other_direction_is_tried_when_the_first_runs_away(double start)
    {
        RootResult result = Homotopy.Solve((x, f) => f[0] = (x[0] * x[0] * x[0]) - (3 * x[0]) + 18, [start]);

        Assert.Equal(-3, Assert.Single(result.Root), 1e-12);
    }

    [Theory]
    [InlineData(30)]
    [InlineData(40)]
    [InlineData(50)]
    [InlineData(100)]
    [InlineData(300)]
    public void A_huge_residual_at_the_start_gives_no_false_root(double start)
    {
        AssertClose([Math.Log(2)], Homotopy.Solve((x, f) => f[0] = Real.Exp(x[0]) - 2, [start]).Root, 1e-14);
        AssertClose(
            [Math.Log(2)],
            Homotopy.SolveWithDifferences((x, f) => f[0] = Math.Exp(x[0]) - 2, [start]).Root,
            1e-14
        );
        RootResult[] rootless =
        [
            Homotopy.Solve((x, f) => f[0] = Real.Exp(x[0]) + Real.Exp(-x[0]), [start]),
            Homotopy.SolveWithDifferences((x, f) => f[0] = Math.Cosh(x[0]), [start]),
            Homotopy.Solve((x, f) => f[0] = Real.Exp(x[0]), [start]),
            Homotopy.Solve((x, f) => f[0] = Real.Square(x[0] * x[0]) + 1, [Math.Pow(start, 5)]),
        ];
        Assert.All(rootless, result =>
            Assert.True(!result.IsSolved && result.Stop != StopReason.Event, $"{result.Stop}")
        );
    }

    [Theory]
    [InlineData(1e4)]
    [InlineData(1e6)]
    [InlineData(-1e6)]
    [InlineData(1e12)]
    public void A_far_start_gives_all_the_digits_of_Cardanos_root(double start)
    {
        double[] root = [Math.Cbrt(-1 + Math.Sqrt(19.0 / 27)) + Math.Cbrt(-1 - Math.Sqrt(19.0 / 27))];

        AssertClose(root, Homotopy.Solve((x, f) => f[0] = (x[0] * x[0] * x[0]) - (2 * x[0]) + 2, [start]).Root, 1e-14);
        AssertClose(
            root,
            Homotopy.SolveWithDifferences((x, f) => f[0] = Math.Pow(x[0], 3) - (2 * x[0]) + 2, [start]).Root,
            1e-14
        );
    }

    [Fact]
    public void Roots_that_are_zero_multiple_or_noisy_are_confirmed()
    {
        Assert.Equal(0, Assert.Single(Homotopy.Solve((x, f) => f[0] = Real.Exp(x[0]) - 1 - 1e-20, [3]).Root), 1e-15);
        Assert.Equal(0, Assert.Single(Homotopy.Solve((x, f) => f[0] = x[0] * x[0] * x[0], [3]).Root), 1e-15);
        Assert.Equal(
            1,
            Assert.Single(Homotopy.Solve((x, f) => f[0] = Real.Square(x[0] - 1) * (x[0] - 1), [3]).Root),
            1e-14
        );
        Assert.Equal(0.3, Assert.Single(Homotopy.Solve((x, f) => f[0] = x[0] + 1e6 - 1e6 - 0.3, [3]).Root), 1e-9);
        RootResult mixed = Homotopy.Solve(
            (x, f) => (f[0], f[1]) = ((x[0] * x[0]) + x[1] - 2, (x[0] * x[0]) - Real.Exp(x[1]) - 1),
            [3, 1]
        );
        AssertClose([Math.Sqrt(2), 0], mixed.Root, 1e-14);
    }

    [Fact]
    public void No_root_is_a_result_with_a_reason()
    {
        RootResult none = Homotopy.Solve((x, f) => f[0] = (x[0] * x[0]) + 1, [3]);

        Assert.Equal((false, StopReason.Unbounded), (none.IsSolved, none.Stop));
        Assert.Empty(none.Root);
        Assert.Equal(StopReason.StartFailed, Homotopy.Solve((x, f) => f[0] = Real.Log(x[0]), [-1]).Stop);
        Assert.Throws<ArgumentException>("start", () => Homotopy.Solve(Brown, []));
    }
}
