using Continuation.Paths;

namespace Continuation.Likelihood;

/// <summary>Records one stage as users see it: t, the log-likelihood and the parameters.</summary>
internal sealed class StageRecorder(string name, LikelihoodProblem problem, Objective objective)
{
    // A smaller score at the start is a zero with rounding errors.
    private const double ZeroScore = 1e-9;

    private readonly string[] names = ["t", "logLikelihood", .. problem.Parameters.Select(parameter => parameter.Name)];
    private readonly List<PathPoint> points = [];
    private readonly List<PathEvent> events = [];
    private double[]? previous;
    private double arcLength;
    private double startScore;

    /// <summary>Adds a point whose freed quantity has this score.</summary>
    public void Add(ReadOnlySpan<double> coordinates, double score, double? logLikelihood = null)
    {
        if (previous is not null)
        {
            double step = 0;
            for (int i = 0; i < previous.Length; i++)
                step = double.Hypot(step, coordinates[i] - previous[i]);
            arcLength += step;
        }

        previous = coordinates.ToArray();
        double[] values = new double[names.Length];

        // A path that starts at a stationary point starts at t = 1, and has no score to measure others by.
        if (points.Count == 0)
            startScore = Math.Abs(score) < ZeroScore ? 1 : score;
        values[0] = 1 - (score / startScore);
        values[1] = logLikelihood ?? objective.ValueAt(coordinates);
        objective.Surface.GetParameters(coordinates, Frame.Identity, values.AsSpan(2));
        points.Add(new PathPoint(names, [.. values], arcLength, []));
    }

    /// <summary>Marks the latest point.</summary>
    public void Mark(PathEventKind kind, string? subject = null) =>
        events.Add(new PathEvent(kind, subject, points[^1]));

    public Stage Finish(StopReason stop, TraceStatistics statistics) =>
        new(name, new TracedPath(points, events, stop, statistics));

    /// <summary>A stage that is only a maximum, found without a path.</summary>
    public static Stage OfMaximum(string name, Maximum maximum, int evaluations)
    {
        var recorder = new StageRecorder(name, maximum.Problem, new Objective(maximum.Surface, default));
        recorder.Add(maximum.Point, 0, maximum.LogLikelihood);
        recorder.Mark(PathEventKind.Maximum);
        return recorder.Finish(StopReason.Event, new(0, 0, evaluations));
    }
}
