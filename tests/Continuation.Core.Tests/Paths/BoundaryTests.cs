using Continuation.Differentiation;
using Continuation.Paths;

namespace Continuation.Core.Tests.Paths;

public class BoundaryTests
{
    private static readonly TraceOptions Unit = new() { Bounds = [new Bound(1, 0, 1)] };

    private static Curve Root(bool exact) =>
        exact
            ? Curve.FromEquations(2, (y, h) => h[0] = y[0] - Real.Sqrt(y[1]))
            : Curve.FromFunction(2, (y, h) => h[0] = y[0] - Math.Sqrt(y[1]));

    private static void AssertEndsOnBound(TracedPath path, double t)
    {
        Assert.Equal(StopReason.Boundary, path.Stop);
        PathEvent last = Assert.Single(path.Events, found => found.Kind == PathEventKind.Boundary);
        Assert.Equal(("t", path.Points[^1]), (last.Name, last.Point));
        Assert.Equal(t, last.Point[1], 1e-7);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_singular_end_on_a_bound_has_its_event(bool exact) =>
        AssertEndsOnBound(Root(exact).Trace([1, 1], Unit with { Backward = true }), 0);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_start_that_points_out_of_its_bound_is_the_event(bool exact) =>
        AssertEndsOnBound(Root(exact).Trace([1, 1], Unit), 1);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Failing_to_leave_a_bound_is_not_reaching_one(bool exact)
    {
        TracedPath path = Root(exact).Trace([0, 0], Unit);

        Assert.Contains(
            path.Stop,
            (StopReason[])[StopReason.StartFailed, StopReason.DomainEdge, StopReason.StepTooSmall]
        );
        Assert.Empty(path.Events);
        AssertEndsOnBound(Root(exact).Trace([1e-3, 1e-6], Unit), 1);
    }
}
