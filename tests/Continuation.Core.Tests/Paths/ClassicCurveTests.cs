using Continuation.LinearAlgebra;
using Continuation.Paths;
using static Continuation.Core.Tests.Paths.Problems;

namespace Continuation.Core.Tests.Paths;

public class ClassicCurveTests
{
    [Theory]
    [InlineData(2, 1.4750207839, 1.619941, 0)]
    [InlineData(5, 5.1928777065, 14.828190, 10)]
    [InlineData(10, 11.4071562335, 87.503934, 48)]
    public void Watson_has_every_fold_within_2500_evaluations(int n, double sum, double arcLength, int folds)
    {
        TracedPath path = Curve.FromEquations(n + 1, Watson).Trace(new double[n + 1], Until(n, 1));

        Assert.Equal(StopReason.Event, path.Stop);
        Assert.Equal(sum, path.Points[^1].Coordinates[..^1].Sum(), 1e-9);
        Assert.Equal(arcLength, path.Points[^1].ArcLength, 1e-3 * arcLength);
        Assert.Equal(folds + 1, path.Events.Count);
        AssertClose(WatsonFolds(n, sum), path.TurningPoints.Select(fold => fold.Point["t"]), 1e-9);
        Assert.All(path.TurningPoints, fold => Assert.Equal(0, fold.Point.Tangent[^1], 1e-7));
        Assert.InRange(path.Statistics.Evaluations, 1, 2500);
    }

    [Fact]
    public void Freudenstein_Roth_turns_twice_in_t_and_twice_in_x()
    {
        TracedPath path = Curve
            .FromEquations(3, FreudensteinRoth, ["x", "y", "t"])
            .Trace([15, -2, 0], new() { Events = [EventRule.TurningPoint(0), EventRule.Target(2, 1).AndStop()] });

        AssertClose([5, 4, 1], path.Points[^1].Coordinates, 1e-11);
        PathPoint[] inT = [.. path.TurningPoints.Where(e => e.Name == "t").Select(e => e.Point)];
        AssertClose([(2 - Math.Sqrt(22)) / 3, (2 + Math.Sqrt(22)) / 3], inT.Select(p => p["y"]), 1e-9);
        AssertClose([0.5875873, -0.6863528], inT.Select(p => p["t"]), 5e-8);
        AssertClose([14.28309, 61.66936], path.TurningPoints.Where(e => e.Name == "x").Select(e => e.Point["x"]), 5e-6);
        double length = Enumerable
            .Range(0, 6000)
            .Select(i => -2 + ((i + 0.5) / 1000))
            .Sum(y =>
            {
                double dt = ((3 * y * y) - (4 * y) - 6) / 12,
                    dx = (3 * y * y) - (10 * y) + 2 - (34 * dt);
                return Math.Sqrt(1 + (dt * dt) + (dx * dx)) / 1000;
            });
        Assert.Equal(length, path.Points[^1].ArcLength, 1e-3 * length);
    }

    // The lengths, published as 2.7, 3.7, 5.1 and 7.8, come from integrating the tangent field with SciPy's DOP853.
    [Theory]
    [InlineData(5, 2.711408)]
    [InlineData(10, 3.719929)]
    [InlineData(20, 5.125907)]
    [InlineData(50, 7.853334)]
    public void Brown_ends_at_all_ones(int n, double arcLength)
    {
        TracedPath path = Curve.FromEquations(n + 1, BrownHomotopy).Trace(new double[n + 1], Until(n, 1));

        Assert.All(path.Points[^1].Coordinates, value => Assert.Equal(1, value, 1e-10));
        Assert.Equal(arcLength, path.Points[^1].ArcLength, 1e-3 * arcLength);
        Assert.Single(path.Events);
    }

    [Fact]
    public void Two_point_Bratu_has_a_fold_and_then_a_branch_point()
    {
        TracedPath path = Curve.FromEquations(3, TwoPointBratu).Trace([0, 0, 0], Until(0, 6));

        Assert.Equal(
            [PathEventKind.TurningPoint, PathEventKind.BranchPoint, PathEventKind.Target],
            path.Events.Select(e => e.Kind)
        );
        AssertClose([1, 1, 1 / Math.E], path.Events[0].Point.Coordinates, 1e-9);
        AssertClose([3, 3, 3 / Math.Exp(3)], path.Events[1].Point.Coordinates, 1e-8);
        double length = Enumerable
            .Range(0, 6000)
            .Select(i => (i + 0.5) / 1000)
            .Sum(x => Math.Sqrt(2 + Math.Pow((1 - x) / Math.Exp(x), 2)));
        Assert.Equal(length / 1000, path.Points[^1].ArcLength, 1e-6 * length);
    }

    [Fact]
    public void Bratu_converges_as_the_square_of_the_mesh_in_no_more_steps()
    {
        const double Fold = 3.513830719125;
        TracedPath[] paths =
        [
            .. new[] { 49, 99, 4999 }.Select(n =>
                Curve.FromEquations(n + 1, Bratu).Trace(new double[n + 1], Until(n / 2, 4))
            ),
        ];
        double[] errors = [.. paths.Select(path => Fold - Assert.Single(path.TurningPoints).Point["t"])];

        Assert.Equal(4, errors[0] / errors[1], 0.01);
        Assert.Equal(2500, errors[1] / errors[2], 25.0);
        Assert.All(paths, path => Assert.Equal(2, path.Events.Count));
        Assert.InRange(paths[2].Statistics.Steps, 1, paths[0].Statistics.Steps + 2);
        Assert.IsType<BandedSolver>(Curve.FromEquations(50, Bratu).CreateSolver());
    }

    [Fact]
    public void Cell_kinetics_has_two_folds_with_eight_branch_points_between()
    {
        TracedPath path = Curve.FromEquations(6, CellKinetics).Trace(new double[6], Until(5, 50));

        // All cells are equal, and mode k is singular where the reaction's slope is −(3 − 2 cos(kπ/5)). Mode 0 gives
        // the folds.
        static IEnumerable<double> Singular(int k) =>
            Zeros(
                x => (100 * (1 - (x * x)) / Math.Pow(1 + x + (x * x), 2)) + 3 - (2 * Math.Cos(k * Math.PI / 5)),
                0,
                20
            );
        AssertClose(
            Singular(0).Select(x => x + (100 * x / (1 + x + (x * x)))),
            path.TurningPoints.Select(fold => fold.Point["t"]),
            1e-11
        );
        AssertClose(
            Enumerable.Range(1, 4).SelectMany(Singular).Order(),
            path.BranchPoints().Select(e => e.Point[0]),
            1e-7
        );
        Assert.Equal(8, path.BranchPoints().Length);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.7)]
    [InlineData(Math.PI / 2)]
    [InlineData((Math.PI / 2) - 1e-5)]
    [InlineData(3)]
    [InlineData(-Math.PI / 2)]
    public void The_circle_closes_from_any_start_a_fold_included(double angle)
    {
        TracedPath path = UnitCircle.Trace([Math.Cos(angle), Math.Sin(angle)]);

        Assert.Equal(StopReason.Closed, path.Stop);
        Assert.Equal(2 * Math.PI, path.Points[^1].ArcLength, 2e-3 * Math.PI);
        AssertClose([-1, 1], path.TurningPoints.Select(fold => fold.Point["t"]).Order(), 1e-12);
        Assert.Equal<double>(path.Points[0].Coordinates, path.Points[^1].Coordinates);
    }
}
