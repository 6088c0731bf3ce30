using Continuation.Paths;

namespace Continuation.Likelihood;

/// <summary>Records one side of a profile: the quantity, the log-likelihood and the other parameters, in the data's units.</summary>
internal sealed class ProfileRecorder(Summit summit, Gauge gauge)
{
    private readonly string[] names =
    [
        gauge.Quantity.Name,
        "logLikelihood",
        .. summit.Model.Parameters.Select(p => p.Name).Where(name => name != gauge.Quantity.Name),
    ];

    private readonly SmoothFunction reading = gauge.In(Chart.Identity);
    private readonly List<PathPoint> points = [];
    private double[]? previous;
    private double arcLength;
    private TraceStatistics statistics;

    public void Add(ReadOnlySpan<double> point)
    {
        Objective objective = summit.Objective;
        double[] parameters = new double[summit.Model.Parameters.Count];
        objective.Surface.GetParameters(point, Frame.Identity, parameters);
        double[] values =
        [
            gauge.ToData(reading.At(point)),
            objective.TryEvaluate(point) ? objective.Value : double.NaN,
            .. parameters.Where((_, i) => summit.Model.Parameters[i].Name != names[0]),
        ];
        if (!Array.TrueForAll(values, double.IsFinite))
            return;
        arcLength += previous is null ? 0 : objective.Distance(previous, point);
        previous = point.ToArray();
        points.Add(new PathPoint(names, [.. values], arcLength, []));
    }

    public void Count(TraceStatistics leg) =>
        statistics = new(
            statistics.Steps + leg.Steps,
            statistics.RejectedSteps + leg.RejectedSteps,
            statistics.Evaluations + leg.Evaluations
        );

    public Stage Finish(int heading, LimitKind kind)
    {
        string side = heading < 0 ? "lower" : "upper";
        PathEvent[] events =
            kind == LimitKind.Found && points.Count > 0 ? [new(PathEventKind.Zero, $"{side} limit", points[^1])] : [];
        StopReason stop = kind switch
        {
            LimitKind.Found => StopReason.Event,
            LimitKind.Edge => StopReason.Boundary,
            LimitKind.NeverDrops => StopReason.Unbounded,
            LimitKind.Failed => StopReason.StepTooSmall,
            _ => StopReason.Exhausted,
        };
        return new($"profile of {names[0]}, {side} side", new TracedPath(points, events, stop, statistics));
    }
}
