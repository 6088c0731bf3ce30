using Continuation.Paths;

namespace Continuation.Likelihood;

/// <summary>Traces a profile past every maximum, until none can lie further on.</summary>
/// <param name="curve">The profile.</param>
/// <param name="found">Receives each maximum, in working coordinates, and its value.</param>
internal sealed class Sweep(ProfileCurve curve, Action<double[], double> found)
{
    private readonly Objective objective = curve.Objective;
    private readonly PathCursor cursor = new(curve);
    private readonly Node last = new(curve.Unknowns);
    private bool isLoose;
    private bool isInDoubt;

    /// <summary>The seeds to mark as the path passes them.</summary>
    public List<Seed>? Seeds { get; init; }

    /// <summary>Receives each point passed, in working coordinates.</summary>
    public Action<ReadOnlySpan<double>>? Visit { get; init; }

    /// <summary>Whether to go as a route does: to the first maximum, or else all the way to an edge.</summary>
    public bool StopsAtFirstMaximum { get; init; }

    /// <summary>The boundary that the latest path ran into, and where.</summary>
    public (Boundary Boundary, double[] Point)? Arrival { get; private set; }

    /// <summary>The point of the curve at or beside these working coordinates; null if there is none.</summary>
    public double[]? Place(double[] coordinates)
    {
        double[]? start = curve.Lift(coordinates);
        if (start is null || curve.Freed >= objective.Dimension)
            return start;
        Span<double> scales = stackalloc double[curve.Unknowns];
        curve.TryGetScales(start, scales);
        for (int i = 0; i < objective.Dimension; i++)
        {
            if (
                i != curve.Freed
                && Math.Abs(objective.Gradient[i])
                    > 1e-3 * Math.Abs(objective.Hessian[i * (objective.Dimension + 1)]) * scales[i]
            )
                return curve.Settle(start, start[curve.Freed]);
        }

        return start;
    }

    /// <summary>Traces one direction, and returns why it ended. A search tries loosely first, and exactly if that leaves a doubt.</summary>
    public StopReason Run(double[] start, int heading, StageRecorder? recorder, out TraceStatistics statistics)
    {
        statistics = default;
        if (recorder is null && !objective.Surface.IsStiff)
        {
            (isLoose, isInDoubt) = (true, false);
            StopReason stop = Trace(start, SweepOptions.Loose(curve, heading), heading, null, ref statistics);
            if (
                !isInDoubt
                && stop is StopReason.Boundary or StopReason.Unbounded or StopReason.Exhausted or StopReason.Closed
            )
                return stop;
        }

        isLoose = false;
        StopReason end = Trace(
            start,
            SweepOptions.Exact(curve, heading, recorded: recorder is not null),
            heading,
            recorder,
            ref statistics
        );
        if (
            end
            is not (StopReason.StepTooSmall or StopReason.DomainEdge or StopReason.StartFailed or StopReason.StepLimit)
        )
            return end;
        ReadOnlySpan<double> stalled = last.Point.AsSpan(0, objective.Dimension);
        if (objective.Surface.Locate(stalled) is { IsRemote: true } edge)
            return End(edge, stalled, recorder);
        end = new March(curve, heading, found, recorder).Run(last.Point, StopsAtFirstMaximum, Visit);
        return end == StopReason.StepTooSmall && curve.RanOffAt is { } beyond
            ? End(objective.Surface.Locate(beyond), beyond, recorder)
            : end;
    }

    private StopReason Trace(
        double[] start,
        TraceOptions options,
        int heading,
        StageRecorder? recorder,
        ref TraceStatistics total
    )
    {
        objective.TryEvaluate(start.AsSpan(0, objective.Dimension));
        start.CopyTo(last.Point, 0);
        cursor.Start(start, options);
        StopReason stop = Follow(heading, recorder);
        (int steps, int rejected, int evaluations) = cursor.Statistics;
        total = new(total.Steps + steps, total.RejectedSteps + rejected, total.Evaluations + evaluations);
        return stop;
    }

    private StopReason Follow(int heading, StageRecorder? recorder)
    {
        int size = objective.Dimension;
        for (bool isStart = true; cursor.MoveNext(); isStart = false)
        {
            Node node = cursor.Current;
            ReadOnlySpan<double> point = node.Point.AsSpan(0, size);
            double score = node.Point[curve.Score];
            Edge edge = objective.Surface.Locate(point);
            recorder?.Add(point, score);
            Visit?.Invoke(point);
            if (isLoose && !isStart && (isInDoubt = cursor.Event is null ? GrazesZero(node) : CrossesLevel(node)))
                return StopReason.Exhausted;
            if (edge.IsReached && !isStart)
                return End(edge, point, recorder);
            if (cursor.Event?.Kind == PathEventKind.TurningPoint)
            {
                recorder?.Mark(PathEventKind.TurningPoint, "t");
            }
            else if (cursor.Event?.Kind == PathEventKind.BranchPoint)
            {
                // Beyond it the curve is no longer the maximum over the other coordinates.
                recorder?.Mark(PathEventKind.BranchPoint);
                return StopReason.StepTooSmall;
            }
            else if (cursor.Event is not null || (isStart && score == 0 && !edge.IsReached))
            {
                bool isMaximum = TryConfirmMaximum(point);
                recorder?.Mark(isMaximum ? PathEventKind.Maximum : PathEventKind.Saddle);
                if (isMaximum && StopsAtFirstMaximum)
                    return StopReason.Event;
            }

            if (cursor.Event is not null)
                continue;
            if (!isStart && Seeds is { Count: > 1 })
                CoverSeeds(Seeds, node);
            last.CopyFrom(node);
            if (edge.IsRemote && node.Tangent[curve.Freed] * heading < 0)
                return StopReason.Unbounded;
            if (isStart || !IsExhausted(edge, node, heading))
                continue;
            if (!StopsAtFirstMaximum)
                return StopReason.Exhausted;

            // A route goes on to the edge itself, unless it has folded away from a ridge or may only pass the boundary by.
            if (edge.Coordinate != curve.Freed && (edge.Boundary is null || curve.Freed >= size))
                return End(edge, point, recorder);
        }

        return cursor.Stop!.Value;
    }

    // The score turns back so near zero that a loose trace cannot tell whether it crossed: a shallow maximum may hide there.
    private bool GrazesZero(Node node)
    {
        var step = new Segment(last, node, cursor.Metric);
        Cubic score = step[curve.Score];
        (double first, double second) = score.Extrema();
        double doubt = SweepOptions.LooseError * cursor.Metric.Scale(curve.Score);
        return (first is > 0 and <= 1 && Math.Abs(score.At(first)) < doubt)
            || (second is > 0 and <= 1 && Math.Abs(score.At(second)) < doubt);
    }

    // A crossing this level may be one of three.
    private bool CrossesLevel(Node node) =>
        Math.Abs(node.Tangent[curve.Score]) < SweepOptions.LevelSlope * cursor.Metric.Scale(curve.Score);

    // The crossing came from loosely corrected points, so Newton's method has the last word. It usually costs no pass.
    private bool TryConfirmMaximum(ReadOnlySpan<double> crossing)
    {
        Span<double> point = stackalloc double[crossing.Length];
        (objective.IsEvaluatedNear(crossing) ? objective.Point : crossing).CopyTo(point);
        if (
            !objective.TryEvaluate(point)
            || !objective.IsConcave()
            || new Ascent(objective).Climb(point) is AscentEnd.RanOff or AscentEnd.Failed
        )
            return false;
        found(point.ToArray(), objective.Value);
        return true;
    }

    private StopReason End(Edge edge, ReadOnlySpan<double> point, StageRecorder? recorder)
    {
        if (edge.Boundary is null)
            return StopReason.Unbounded;
        if (StopsAtFirstMaximum)
            Arrival = (edge.Boundary, point.ToArray());
        recorder?.Mark(PathEventKind.Boundary, edge.Boundary.Model.Name);
        return StopReason.Boundary;
    }

    private bool IsExhausted(Edge edge, Node node, int heading)
    {
        if (edge.Heading == 0)
            return false;
        double pace = node.Tangent[curve.Freed];

        // After an odd number of folds the other coordinates are at a saddle, which near an edge it stays.
        if (edge.Coordinate != curve.Freed)
            return pace * heading < 0 && node.Tangent[edge.Coordinate] * edge.Heading > 0;
        return pace * edge.Heading > 0 && (node.Point[curve.Score] * pace < 0 || node.Tangent[curve.Score] * pace > 0);
    }

    private void CoverSeeds(List<Seed> seeds, Node node)
    {
        int freed = curve.Freed;
        Span<double> between = stackalloc double[objective.Dimension];
        foreach (Seed seed in seeds)
        {
            double width = node.Point[freed] - last.Point[freed],
                u = (seed.Point[freed] - last.Point[freed]) / width;
            if (seed.IsCovered || seed.Coordinate != freed || u is not (>= 0 and <= 1))
                continue;
            for (int i = 0; i < between.Length; i++)
            {
                double startSlope = width * last.Tangent[i] / last.Tangent[freed],
                    endSlope = width * node.Tangent[i] / node.Tangent[freed];
                between[i] = new Cubic(last.Point[i], node.Point[i], startSlope, endSlope).At(u);
            }

            seed.IsCovered = objective.Distance(seed.Point, between) < 0.03;
        }
    }
}
