using Continuation.Differentiation;
using Continuation.Paths;
using static Continuation.Core.Tests.Paths.Problems;

namespace Continuation.Core.Tests.Paths;

public class TracerTests
{
    private static readonly Curve Line = Curve.FromEquations(2, (y, h) => h[0] = y[0] - (2 * y[1]));

    [Fact]
    public void A_walk_is_lazy_and_knows_why_it_ended()
    {
        PathWalk walk = UnitCircle.Follow([1, 0]);

        Assert.Equal(1, walk.First(step => step.Event is not null).Point["t"], 1e-12);
        Assert.Null(walk.Stop);
        int early = walk.Statistics.Steps;
        Assert.Equal(2, walk.Count(step => step.Event is not null));
        Assert.Equal(StopReason.Closed, walk.Stop);
        Assert.True(walk.Statistics.Steps > early);
    }

    [Fact]
    public void Events_come_in_the_order_of_the_path()
    {
        EventRule[] rules =
        [
            EventRule.Target(1, 0.9999),
            EventRule.Zero("diagonal", y => y[0] - y[1]),
            EventRule.TurningPoint(0).AndStop(),
            EventRule.Target(1, 0.7),
        ];

        TracedPath path = UnitCircle.Trace([1, 0], new() { Events = rules });

        Assert.Equal(["t", "diagonal", "t", "t", "t", "t", "x1"], path.Events.Select(e => e.Name));
        double low = Math.Asin(0.7),
            high = Math.Asin(0.9999);
        double[] angles = [low, Math.PI / 4, high, Math.PI / 2, Math.PI - high, Math.PI - low, Math.PI];
        AssertClose(angles.Select(Math.Cos), path.Events.Select(e => e.Point[0]), 1e-9);
        AssertClose(angles, path.Events.Select(e => e.Point.ArcLength), 1e-3);
        Assert.Equal(StopReason.Event, path.Stop);
        Assert.Same(path.Points[^1], path.Events[^1].Point);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 0)]
    [InlineData(0.6, 0.8)]
    public void Both_ways_end_on_the_bound_or_close(double x, double t)
    {
        (TracedPath forward, TracedPath backward) = UnitCircle.TraceBothWays(
            [x, t],
            new() { Bounds = [new(1, Lower: -0.6)] }
        );
        (TracedPath whole, TracedPath rest) = UnitCircle.TraceBothWays([x, t]);

        AssertClose([-0.8, 0.8], new[] { forward.Points[^1][0], backward.Points[^1][0] }.Order(), 1e-12);
        Assert.Equal(
            Math.PI + (2 * Math.Asin(0.6)),
            forward.Points[^1].ArcLength + backward.Points[^1].ArcLength,
            1e-3
        );
        Assert.Equal((StopReason.Closed, StopReason.Closed, 1), (whole.Stop, rest.Stop, rest.Points.Count));
    }

    [Theory]
    [InlineData(0, 0.5, false, 0.5)]
    [InlineData(0, 0.5, true, 0)]
    [InlineData(0, 0.999999, false, 0.999999)]
    [InlineData(0, 1e-13, false, 1e-13)]
    [InlineData(0, 2, false, 0)]
    [InlineData(-1e-9, 2, true, -1e-9)]
    public void Differences_never_overstep_a_bound(double lower, double upper, bool backward, double end)
    {
        Curve curve = Curve.FromFunction(2, (y, h) =>
        {
            Assert.InRange(y[1], lower, upper);
            h[0] = (y[0] * y[0]) + (y[1] * y[1]) - 1;
        });

        TracedPath path = curve.Trace([1, 0], new() { Bounds = [new(1, lower, upper)], Backward = backward });

        Assert.Equal(StopReason.Boundary, path.Stop);
        Assert.Equal(end, path.Points[^1][1]);
        Assert.Equal(Math.Sqrt(1 - (end * end)), Math.Abs(path.Points[^1][0]), 1e-11);
    }

    [Fact]
    public void A_path_may_run_along_a_bound()
    {
        Curve curve = Curve.FromEquations(2, (y, h) => h[0] = y[0] + y[1] - Real.Tan(Real.Atan(y[1])));

        TracedPath path = curve.Trace([0, 0.1], new() { Bounds = [new(0, Lower: 0), new(1, Upper: 3)] });

        Assert.Equal(3, path.Points[^1][1]);
    }

    [Fact]
    public void A_start_that_touches_a_bound_and_curves_out_of_it_ends_there()
    {
        TracedPath path = UnitCircle.Trace([1, 0], new() { Bounds = [new(0, Lower: 1)] });

        Assert.Equal(StopReason.Boundary, path.Stop);
        Assert.Equal(0, path.Points[^1][1], 1e-3);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void NaN_marks_the_edge_of_the_domain(bool differences)
    {
        Curve curve = differences
            ? Curve.FromFunction(2, (y, h) => h[0] = y[0] - Math.Pow(1 - y[1], 1.5))
            : Curve.FromEquations(2, (y, h) => h[0] = y[0] - Real.Sqrt(1 - y[1]));

        TracedPath path = curve.Trace([1, 0]);

        Assert.Equal(StopReason.DomainEdge, path.Stop);
        Assert.Equal(1, path.Points[^1][1], 1e-6);
        Assert.Empty(path.Events);
    }

    [Fact]
    public void A_bound_where_the_curve_is_singular_is_still_a_boundary()
    {
        Curve pitchfork = Curve.FromEquations(2, (y, h) => h[0] = y[0] * (y[1] - (y[0] * y[0])));

        Assert.Equal(StopReason.Boundary, pitchfork.Trace([0, -1], new() { Bounds = [new(1, Upper: 0)] }).Stop);
    }

    [Fact]
    public void Every_other_end_has_its_reason()
    {
        Assert.Equal(StopReason.Unbounded, Line.Trace([0, 0]).Stop);
        Assert.Equal(StopReason.StepLimit, Line.Trace([0, 0], new() { MaximumSteps = 3 }).Stop);
        Assert.Equal(
            StopReason.StepTooSmall,
            Curve.FromEquations(2, (y, h) => h[0] = y[0] - (5 * Real.Abs(y[1]))).Trace([5, -1]).Stop
        );
        Assert.Equal(
            StopReason.Cancelled,
            Line.Trace([1, 0], new() { Cancellation = new CancellationToken(true) }).Stop
        );
        TracedPath none = Curve.FromEquations(2, (y, h) => h[0] = (y[0] * y[0]) + (y[1] * y[1]) + 1).Trace([1, 2]);
        Assert.Equal((StopReason.StartFailed, 0), (none.Stop, none.Points.Count));
    }

    [Theory]
    [InlineData(5, 0.6, 0.8, 0.6)]
    [InlineData(-0.01, 0.6, -0.8, 0.6)]
    [InlineData(0.6, 1.5, 0.6, 0.8)]
    public void A_rough_start_keeps_its_parameter_where_it_can(
        double x,
        double t,
        double expectedX,
        double expectedT
    ) => AssertClose([expectedX, expectedT], UnitCircle.Follow([x, t]).First().Point.Coordinates, 1e-12);

    [Fact]
    public void A_located_fold_is_a_start_for_both_halves()
    {
        Curve curve = Curve.FromEquations(3, TwoPointBratu);
        PathPoint fold = curve.Trace([0, 0, 0], Until(0, 2)).TurningPoints[0].Point;

        (TracedPath up, TracedPath down) = curve.TraceBothWays(
            [.. fold.Coordinates],
            new() { Bounds = [new(0, 0.5, 2)] }
        );

        Assert.Equal(2 / Math.Exp(2), Assert.Single(up.Events).Point[2], 1e-12);
        Assert.Equal(0.5 / Math.Exp(0.5), Assert.Single(down.Events).Point[2], 1e-12);
    }

    [Fact]
    public void A_helix_that_nearly_meets_itself_is_not_closed()
    {
        Curve helix = Curve.FromEquations(3, (y, h) =>
            (h[0], h[1]) = (y[0] - Real.Cos(1e4 * y[2]), y[1] - Real.Sin(1e4 * y[2]))
        );

        Assert.Equal(100, helix.Trace([1, 0, 0], Until(2, 0.01)).Points[^1].ArcLength, 0.1);
    }

    [Theory]
    [InlineData(1e-2)]
    [InlineData(1e-4)]
    [InlineData(1e-6)]
    [InlineData(-1e-4)]
    public void Two_folds_near_a_cusp_are_both_found_and_none_beyond_it(double width)
    {
        TracedPath path = Curve
            .FromEquations(2, (y, h) => h[0] = y[1] - (y[0] * ((y[0] * y[0]) - (3 * width))))
            .Trace([-1, -1], Until(0, 1));

        AssertClose(
            width < 0 ? [] : [-Math.Sqrt(width), Math.Sqrt(width)],
            path.TurningPoints.Select(fold => fold.Point[0]),
            1e-8
        );
    }

    [Fact]
    public void One_curve_gives_the_same_path_on_many_threads()
    {
        foreach (
            Curve curve in new[]
            {
                UnitCircle,
                Curve.FromFunction(2, (y, h) => h[0] = (y[0] * y[0]) + Math.Cosh(y[1]) - 2),
            }
        )
        {
            double[] Trace() => [.. curve.Trace([1, 0]).Points.SelectMany(point => point.Coordinates)];
            double[] expected = Trace();
            Parallel.For(0, 200, _ => Assert.Equal(expected, Trace()));
        }
    }

    [Fact]
    public void A_step_allocates_only_the_point_that_it_returns()
    {
        const int PointBytes = 48 + (2 * (24 + (8 * 11)));
        using IEnumerator<PathStep> walk = Curve
            .FromEquations(11, Watson)
            .Follow(new double[11], Until(10, 1))
            .GetEnumerator();
        List<long> bytes = new(2000);
        for (
            long before = GC.GetAllocatedBytesForCurrentThread();
            walk.MoveNext();
            before = GC.GetAllocatedBytesForCurrentThread()
        )
        {
            if (walk.Current.Event is null)
                bytes.Add(GC.GetAllocatedBytesForCurrentThread() - before);
        }

        Assert.InRange(bytes.Skip(50).Max(), 1, PointBytes);
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-9)]
    public void A_curve_may_bring_its_own_scales_and_corrector(double tolerance)
    {
        var circle = new ProjectedCircle();

        TracedPath path = circle.Trace([1, 0], new() { Tolerance = tolerance, Events = [EventRule.Target(0, 0.6)] });

        Assert.Equal(StopReason.Closed, path.Stop);
        AssertClose([0.8, 1, -1, -0.8], path.Events.Select(e => e.Point[1]), 1e-12);
        Assert.True(circle.Projections >= path.Statistics.Steps);
    }

    [Fact]
    public void Misuse_names_the_argument()
    {
        TraceOptions[] faulty =
        [
            new() { Tolerance = double.NaN },
            new() { InitialStep = 0 },
            new() { MaximumStep = -1 },
            new() { Angle = 2 },
            new() { MaximumSteps = -1 },
            new() { Parameter = 2 },
            new() { Parameter = ^3 },
            new() { Events = [EventRule.TurningPoint(2)] },
            new() { Events = null },
            new() { Events = [null] },
            new() { Bounds = [new(-1)] },
            new() { Bounds = [new(0, 1, 0)] },
        ];
        Assert.All(faulty, fault => Assert.Throws<ArgumentException>("options", () => Line.Follow([0, 0], fault)));
        Assert.Throws<ArgumentException>("start", () => Line.Follow([0]));
        Assert.Throws<ArgumentException>("start", () => Line.Follow([0, double.NaN]));
        Assert.Throws<ArgumentException>("start", () => Line.Follow([0, 0], new() { Bounds = [new(1, Lower: 1)] }));
        Assert.Throws<ArgumentException>("names", () => Curve.FromEquations(2, Circle, ["x"]));
        Assert.Throws<ArgumentException>("names", () => Curve.FromEquations(2, Circle, ["x", "x"]));
        Assert.Throws<ArgumentOutOfRangeException>("unknowns", () => Curve.FromEquations(1, Circle));
        Assert.Throws<ArgumentException>("branchPoint", () =>
            UnitCircle.FollowBranch(UnitCircle.Trace([1, 0]).Events[0])
        );
    }

    private sealed class ProjectedCircle : Curve, ICorrector
    {
        public int Projections { get; private set; }

        public override int Unknowns => 2;

        public override ICorrector Corrector => this;

        public override bool TryEvaluate(ReadOnlySpan<double> point, Span<double> residuals, Span<double> jacobian) =>
            UnitCircle.TryEvaluate(point, residuals, jacobian);

        public override bool TryGetScales(ReadOnlySpan<double> point, Span<double> scales)
        {
            scales.Fill(1);
            return true;
        }

        public bool TryCorrect(Span<double> point, double tolerance)
        {
            double radius = double.Hypot(point[0], point[1]);
            (point[0], point[1], Projections) = (point[0] / radius, point[1] / radius, Projections + 1);
            return true;
        }
    }
}
