using System.Collections;

namespace Continuation.Paths;

/// <summary>
/// The points of a path, computed as they are asked for and not kept. Each enumeration starts afresh; one walk serves
/// one thread.
/// </summary>
public sealed class PathWalk : IEnumerable<PathStep>
{
    private readonly Curve curve;
    private readonly IReadOnlyList<string> names;
    private readonly TraceOptions options;
    private readonly double[] start;
    private readonly PathPoint? branchPoint;

    internal PathWalk(Curve curve, double[] start, TraceOptions options, PathPoint? branchPoint)
    {
        this.curve = curve;
        this.start = start;
        this.options = options;
        this.branchPoint = branchPoint;
        names = TraceArguments.Names(curve);
    }

    /// <summary>Why the path ended, or null until it has.</summary>
    public StopReason? Stop { get; private set; }

    /// <summary>The work done so far.</summary>
    public TraceStatistics Statistics { get; private set; }

    /// <summary>Follows the whole path and records it.</summary>
    public TracedPath Record()
    {
        List<PathPoint> points = [];
        List<PathEvent> events = [];
        foreach ((PathPoint point, PathEvent? found) in this)
        {
            if (points.Count == 0 || points[^1] != point)
                points.Add(point);
            if (found is not null)
                events.Add(found);
        }

        return new TracedPath(points, events, Stop!.Value, Statistics);
    }

    /// <inheritdoc/>
    public IEnumerator<PathStep> GetEnumerator()
    {
        Stop = null;
        Statistics = default;
        Curve traced = curve.ForOneTrace(options.Bounds);
        var points = new PathPointFactory(names, start.Length);
        BranchSwitch? branch = null;
        if (branchPoint is not null)
        {
            branch = new BranchSwitch(traced);
            if (!TryLeave(branch, branchPoint))
                yield break;
            yield return new(points.First(branch.Origin), null);
        }

        var cursor = new PathCursor(traced);
        cursor.Start(branch?.First.Point ?? start, options, branch?.First.Tangent);
        bool hasReturned = false;
        while (Advance(cursor, branch))
        {
            // A branch that returns to its branch point ends with the events there.
            bool isAtOrigin = cursor.Event is not null && branch?.IsOrigin(cursor.Current, cursor.Metric) == true;
            if (hasReturned && !isAtOrigin)
                break;
            hasReturned |= isAtOrigin && cursor.Event?.Kind == PathEventKind.BranchPoint;

            PathPoint point = points.Next(cursor.Current, cursor.Metric);
            yield return new(point, cursor.Event is { } found ? new PathEvent(found.Kind, NameOf(found), point) : null);
        }

        Stop = hasReturned ? StopReason.Closed : cursor.Stop;
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private bool TryLeave(BranchSwitch branch, PathPoint origin)
    {
        bool hasLeft = branch.TryLeave(origin, options);
        Statistics = new(0, 0, branch.Evaluations);
        if (!hasLeft)
            Stop = StopReason.StartFailed;
        return hasLeft;
    }

    private bool Advance(PathCursor cursor, BranchSwitch? branch)
    {
        bool moved = cursor.MoveNext();
        Statistics = cursor.Statistics with
        {
            Evaluations = cursor.Statistics.Evaluations + (branch?.Evaluations ?? 0),
        };
        return moved;
    }

    private string? NameOf(Occurrence found) =>
        found.Rule?.Name ?? (found.Coordinate >= 0 ? names[found.Coordinate] : null);
}
