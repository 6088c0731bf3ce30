namespace Continuation.Paths;

/// <summary>Follows curves. Turning points in the parameter and simple branch points are always reported.</summary>
public static class PathTracer
{
    /// <summary>Follows a curve from a point on or near it, computing each point only when it is asked for.</summary>
    public static PathWalk Follow(this Curve curve, ReadOnlySpan<double> start, TraceOptions? options = null) =>
        new(curve, start.ToArray(), TraceArguments.Check(curve, start, options), null);

    /// <summary>Follows a curve from a point on or near it, and records the path.</summary>
    public static TracedPath Trace(this Curve curve, ReadOnlySpan<double> start, TraceOptions? options = null) =>
        curve.Follow(start, options).Record();

    /// <summary>
    /// Traces with the parameter rising, then falling. If the first path closes, the second is its start alone.
    /// </summary>
    public static (TracedPath Forward, TracedPath Backward) TraceBothWays(
        this Curve curve,
        ReadOnlySpan<double> start,
        TraceOptions? options = null
    )
    {
        options ??= new();
        TracedPath forward = curve.Trace(start, options with { Backward = false });
        return forward.Stop == StopReason.Closed
            ? (forward, new TracedPath([forward.Points[0]], [], StopReason.Closed, default))
            : (forward, curve.Trace(start, options with { Backward = true }));
    }

    /// <summary>
    /// Follows the other branch through a branch point. <see cref="TraceOptions.Backward"/> chooses its other half.
    /// </summary>
    /// <param name="curve">The curve on which the branch point was found.</param>
    /// <param name="branchPoint">An event of kind <see cref="PathEventKind.BranchPoint"/>.</param>
    /// <param name="options">How to trace.</param>
    public static PathWalk FollowBranch(this Curve curve, PathEvent branchPoint, TraceOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(curve);
        ArgumentNullException.ThrowIfNull(branchPoint);
        PathPoint point = branchPoint.Point;
        if (branchPoint.Kind != PathEventKind.BranchPoint || point.Tangent.Length != curve.Unknowns)
            throw new ArgumentException("The event is not a branch point of this curve.", nameof(branchPoint));
        return new(
            curve,
            [.. point.Coordinates],
            TraceArguments.Check(curve, point.Coordinates.AsSpan(), options),
            point
        );
    }

    /// <summary>
    /// Follows the other branch through a branch point, as <see cref="FollowBranch"/> does, and records the path.
    /// </summary>
    public static TracedPath TraceBranch(this Curve curve, PathEvent branchPoint, TraceOptions? options = null) =>
        curve.FollowBranch(branchPoint, options).Record();
}
