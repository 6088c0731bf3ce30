using Continuation.Differentiation;
using Continuation.Paths;
using static Continuation.Core.Tests.Paths.Problems;

namespace Continuation.Core.Tests.Paths;

public class BranchTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(1e-6, 1e6)]
    [InlineData(1e6, 1e-6)]
    [InlineData(1e6, 1e6)]
    [InlineData(1e-6, 1e-6)]
    public void A_pitchfork_is_no_fold_and_both_its_prongs_can_be_followed(double xUnit, double tUnit)
    {
        Curve curve = Curve.FromEquations(2, (y, h) => h[0] = y[0] * ((y[1] / tUnit) - Real.Square(y[0] / xUnit)));
        var options = new TraceOptions { Bounds = [new(1, Upper: 4 * tUnit)] };

        TracedPath main = curve.Trace([0, -tUnit], options);

        Assert.Equal([PathEventKind.BranchPoint, PathEventKind.Boundary], main.Events.Select(e => e.Kind));
        Assert.Equal(0, main.Events[0].Point[1] / tUnit, 1e-9);
        foreach (bool backward in new[] { false, true })
        {
            TracedPath prong = curve.TraceBranch(main.Events[0], options with { Backward = backward });
            Assert.Equal(backward ? -2 : 2, Assert.Single(prong.Events).Point[0] / xUnit, 1e-10);
            Assert.Equal<double>(main.Events[0].Point.Coordinates, prong.Points[0].Coordinates);
        }
    }

    [Theory]
    [InlineData(-3)]
    [InlineData(0.3)]
    [InlineData(1.2)]
    public void Lines_that_cross_at_a_slant_are_told_apart(double slope)
    {
        Curve curve = Curve.FromEquations(2, (y, h) => h[0] = (y[0] - y[1]) * (y[0] - 1 - (slope * (y[1] - 1))));
        var options = new TraceOptions { Bounds = [new(1, -1, 3)] };

        TracedPath other = curve.TraceBranch(Assert.Single(curve.Trace([0, 0], options).BranchPoints()), options);

        Assert.Equal(StopReason.Boundary, other.Stop);
        Assert.All(other.Points, point => Assert.Equal(1 + (slope * (point[1] - 1)), point[0], 1e-8));
        Assert.Equal(2 * Math.Sqrt(1 + (slope * slope)), other.Points[^1].ArcLength, 1e-6);
    }

    [Theory]
    [InlineData(1e-2)]
    [InlineData(1e-5)]
    [InlineData(1e-8)]
    public void A_narrow_gap_between_two_curves_is_not_jumped(double gap)
    {
        Curve hyperbola = Curve.FromEquations(2, (y, h) => h[0] = (y[0] * y[0]) - (y[1] * y[1]) - gap);

        TracedPath path = hyperbola.Trace([1, -1], Until(1, 1));

        Assert.Equal(Math.Sqrt(1 + gap), Assert.Single(path.Events).Point[0], 1e-12);
    }

    [Fact]
    public void Two_point_Bratu_switches_to_unequal_unknowns()
    {
        Curve curve = Curve.FromEquations(3, TwoPointBratu);

        TracedPath other = curve.TraceBranch(curve.Trace([0, 0, 0], Until(0, 6)).BranchPoints()[0], Until(0, 5));

        // Eliminating a at x = 5 leaves (10 − y)·e⁻⁵ = (2y − 5)·e⁻ʸ.
        double expected = Zeros(y => ((10 - y) * Math.Exp(-5)) - (((2 * y) - 5) * Math.Exp(-y)), 0, 3).Single();
        Assert.Equal(expected, Assert.Single(other.Events).Point[1], 1e-10);
    }

    [Fact]
    public void Every_branch_of_cell_kinetics_leaves_along_its_mode()
    {
        Curve curve = Curve.FromEquations(6, CellKinetics);
        PathEvent[] branchPoints = curve.Trace(new double[6], Until(5, 50)).BranchPoints();

        Assert.Equal(8, branchPoints.Length);
        foreach ((PathEvent branchPoint, int mode) in branchPoints.Zip([1, 2, 3, 4, 4, 3, 2, 1]))
        {
            TracedPath other = curve.TraceBranch(branchPoint);

            double[] shape =
            [
                .. Enumerable.Range(0, 5).Select(i => Math.Cos(mode * Math.PI * (i + 0.5) / 5) / Math.Sqrt(2.5)),
            ];
            Assert.Equal(1, Math.Abs(shape.Zip(other.Points[0].Tangent, (a, b) => a * b).Sum()), 1e-3);
            Assert.Equal(StopReason.Closed, other.Stop);
            Assert.Equal(0, other.TurningPoints.Count % 2);
            Assert.Contains(other.Points, point => point.Coordinates[..^1].Max() - point.Coordinates[..^1].Min() > 1);
        }
    }

    [Fact]
    public void A_branch_is_the_same_loop_either_way_round_and_in_any_units()
    {
        var random = new Random(3);
        List<int[]> folds = [];
        for (int trial = 0; trial < 16; trial++)
        {
            double[] units = random.GetItems([1e-6, 1, 1e6], 6);
            Curve curve = Curve.FromEquations(6, (y, h) =>
                CellKinetics([.. y.ToArray().Select((value, i) => value / units[i])], h)
            );
            TracedPath[] loops =
            [
                .. curve
                    .Trace(new double[6], Until(5, 50 * units[5]))
                    .BranchPoints()
                    .Select(branchPoint => curve.TraceBranch(branchPoint, new() { Backward = trial % 2 == 0 })),
            ];

            Assert.Equal(8, loops.Length);
            Assert.All(loops, loop => Assert.Equal(StopReason.Closed, loop.Stop));
            folds.Add([.. loops.Select(loop => loop.TurningPoints.Count)]);
        }

        Assert.All(folds, counts => Assert.Equal(folds[0], counts));
    }

    [Fact]
    public void A_circle_that_crosses_a_line_closes_at_its_branch_point()
    {
        Curve curve = Curve.FromEquations(2, (y, h) => h[0] = (y[0] - 0.6) * ((y[0] * y[0]) + (y[1] * y[1]) - 1));

        TracedPath circle = curve.TraceBranch(curve.Trace([0.6, -2], Until(1, 2)).BranchPoints()[0]);

        Assert.Equal(StopReason.Closed, circle.Stop);
        Assert.Equal(2 * Math.PI, circle.Points[^1].ArcLength, 1e-3);
        AssertClose([0.8, -0.8], circle.BranchPoints().Select(e => e.Point[1]), 1e-8);
        Assert.Equal(2, circle.TurningPoints.Count);
    }

    [Fact]
    public void A_buckling_rod_branches_at_each_eigenvalue()
    {
        const int N = 200;
        Curve rod = Curve.FromEquations(N + 1, (y, h) =>
        {
            for (int i = 0; i < N; i++)
                h[i] =
                    (((i > 0 ? y[i - 1] : 0) - (2 * y[i]) + (i < N - 1 ? y[i + 1] : 0)) * (N + 1) * (N + 1))
                    + (y[N] * Real.Sin(y[i]));
        });

        TracedPath straight = rod.Trace(new double[N + 1], Until(N, 1000));
        TracedPath bent = rod.TraceBranch(straight.Events[0], Until(N, 15));

        IEnumerable<double> eigenvalues = Enumerable
            .Range(1, 10)
            .Select(k => Math.Pow(2 * (N + 1) * Math.Sin(k * Math.PI / 2 / (N + 1)), 2));
        AssertClose(eigenvalues, straight.BranchPoints().Select(e => e.Point[N]), 1e-6);

        // The pendulum's amplitude θ has 2·K(sin(θ/2)) = √15, and K is π/2 over the arithmetic-geometric mean of 1 and
        // cos(θ/2).
        double amplitude = Zeros(theta => (Math.PI / Mean(1, Math.Cos(theta / 2))) - Math.Sqrt(15), 0, 3).Single();
        Assert.Equal(amplitude, Assert.Single(bent.Events).Point[N / 2], 1e-3);

        static double Mean(double a, double b) => a - b < 1e-14 ? a : Mean((a + b) / 2, Math.Sqrt(a * b));
    }
}
