using System.Collections;
using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace Continuation.Paths;

/// <summary>
/// The points of a path, computed as they are asked for and not kept. Each enumeration starts afresh; one walk serves one thread.
/// </summary>
public sealed class PathWalk : IEnumerable<PathStep>
{
    private readonly Curve curve;
    private readonly IReadOnlyList<string> names;
    private readonly TraceOptions options;
    private readonly double[] start;
    private readonly PathPoint? branchPoint;

    internal PathWalk(Curve curve, double[] start, TraceOptions options, PathPoint? branchPoint) =>
        (this.curve, names, this.start, this.options, this.branchPoint) = (
            curve,
            TraceArguments.Names(curve),
            start,
            options,
            branchPoint
        );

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
        (Stop, Statistics) = (null, default);
        Curve traced = curve.ForOneTrace(options.Bounds);
        BranchSwitch? branch = branchPoint is null ? null : new(traced);
        var last = new Node(start.Length);
        PathPoint? point = null;
        if (branch is not null)
        {
            bool hasLeft = branch.TryLeave(branchPoint!, options);
            Statistics = new(0, 0, branch.Evaluations);
            if (!hasLeft)
            {
                Stop = StopReason.StartFailed;
                yield break;
            }

            last.CopyFrom(branch.Origin);
            yield return new(point = Snapshot(last, 0), null);
        }

        var cursor = new PathCursor(traced);
        cursor.Start(branch?.First.Point ?? start, options, branch?.First.Tangent);
        bool isBack = false;
        while (Advance(cursor, branch))
        {
            // A branch that returns to its branch point ends with the events there.
            Node node = cursor.Current;
            bool isAtOrigin = cursor.Event is not null && branch?.IsOrigin(node, cursor.Metric) == true;
            if (isBack && !isAtOrigin)
                break;
            if (point is null || !node.Point.AsSpan().SequenceEqual(last.Point))
            {
                cursor.Metric.Normalize(last.Tangent);
                point = Snapshot(
                    node,
                    point is null ? 0 : point.ArcLength + new Segment(last, node, cursor.Metric).EuclideanLength()
                );
                last.CopyFrom(node);
            }

            isBack |= isAtOrigin && cursor.Event?.Kind == PathEventKind.BranchPoint;
            yield return new(point, cursor.Event is { } found ? new PathEvent(found.Kind, NameOf(found), point) : null);
        }

        Stop = isBack ? StopReason.Closed : cursor.Stop;
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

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

    private PathPoint Snapshot(Node node, double arcLength)
    {
        double[] tangent = [.. node.Tangent];
        double sum = 0;
        foreach (double component in tangent)
            sum += component * component;
        LinearAlgebra.Rows.Multiply(tangent, 1 / Math.Sqrt(sum));
        return new(
            names,
            ImmutableArray.Create(node.Point),
            arcLength,
            ImmutableCollectionsMarshal.AsImmutableArray(tangent)
        );
    }
}
