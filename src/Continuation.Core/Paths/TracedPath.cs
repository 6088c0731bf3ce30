namespace Continuation.Paths;

/// <summary>A recorded path: its points, its events, and why it ended.</summary>
public sealed class TracedPath
{
    internal TracedPath(
        IEnumerable<PathPoint> points,
        IEnumerable<PathEvent> events,
        StopReason stop,
        TraceStatistics statistics
    )
    {
        (Points, Events, Stop, Statistics) = ([.. points], [.. events], stop, statistics);
        TurningPoints = [.. Events.Where(e => e.Kind == PathEventKind.TurningPoint)];
    }

    /// <summary>The points in the order of travel, those of the events among them. Empty if the start failed.</summary>
    public IReadOnlyList<PathPoint> Points { get; }

    /// <summary>The events in the order of travel.</summary>
    public IReadOnlyList<PathEvent> Events { get; }

    /// <summary>The events that are turning points.</summary>
    public IReadOnlyList<PathEvent> TurningPoints { get; }

    /// <summary>Why the path ended.</summary>
    public StopReason Stop { get; }

    /// <summary>The work it took.</summary>
    public TraceStatistics Statistics { get; }
}
