namespace Continuation.Paths;

/// <summary>Follows curves.</summary>
public static class PathTracer
{
    /// <summary>Follows a curve from a point on or near it, and records the path.</summary>
    public static TracedPath Trace(this Curve curve, ReadOnlySpan<double> start, TraceOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(curve);
        string[] names = [.. Enumerable.Range(1, curve.Unknowns - 1).Select(i => $"x{i}"), "t"];
        var cursor = new PathCursor(curve);
        cursor.Start(start, options ?? new());
        List<PathPoint> points = [];
        List<PathEvent> events = [];
        while (cursor.MoveNext())
        {
            points.Add(new PathPoint(names, [.. cursor.Current.Point], 0, [.. cursor.Current.Tangent]));
            if (cursor.Event is { } found)
                events.Add(new PathEvent(found.Kind, found.Rule?.Name, points[^1]));
        }

        return new TracedPath(points, events, cursor.Stop!.Value, cursor.Statistics);
    }
}
