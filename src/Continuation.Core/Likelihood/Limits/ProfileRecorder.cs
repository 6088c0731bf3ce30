using Continuation.Paths;

namespace Continuation.Likelihood;

/// <summary>Records one side of a profile: the quantity, the log-likelihood and the other parameters.</summary>
internal sealed class ProfileRecorder(LikelihoodProblem problem, Objective objective, QuantityFunction quantity)
{
    private readonly string[] names =
    [
        quantity.Quantity.Name,
        "logLikelihood",
        .. problem.Parameters.Select(p => p.Name).Where(name => name != quantity.Quantity.Name),
    ];

    private readonly List<PathPoint> points = [];
    private double[]? previous;
    private double arcLength;
    private TraceStatistics statistics;

    public void Add(ReadOnlySpan<double> point)
    {
        double[] parameters = new double[problem.Parameters.Count];
        objective.Surface.GetParameters(point, Frame.Identity, parameters);
        double[] values =
        [
            quantity.ToData(quantity.Plain.At(point)),
            objective.ValueAt(point),
            .. parameters.Where((_, i) => problem.Parameters[i].Name != names[0]),
        ];
        if (!Array.TrueForAll(values, double.IsFinite))
            return;
        arcLength += previous is null ? 0 : objective.Distance(previous, point);
        previous = point.ToArray();
        points.Add(new PathPoint(names, [.. values], arcLength, []));
    }

    public void Count(TraceStatistics leg) => statistics = statistics.Plus(leg);

    public Stage Finish(int heading, LimitCause cause)
    {
        string side = heading < 0 ? "lower" : "upper";
        StopReason stop = cause switch
        {
            LimitCause.Level or LimitCause.BeyondEndpoint => StopReason.Event,
            LimitCause.Unbounded or LimitCause.LevelsOff => StopReason.Unbounded,
            LimitCause.Lost => StopReason.StepTooSmall,
            _ => StopReason.Boundary,
        };
        PathEvent[] events =
            stop == StopReason.Event && points.Count > 0 ? [new(PathEventKind.Zero, $"{side} limit", points[^1])] : [];
        return new($"profile of {names[0]}, {side} side", new TracedPath(points, events, stop, statistics));
    }
}
