namespace Continuation.Paths;

/// <summary>A special point of a path.</summary>
public sealed class PathEvent
{
    internal PathEvent(PathEventKind kind, string? name, PathPoint point) => (Kind, Name, Point) = (kind, name, point);

    /// <summary>What happens there.</summary>
    public PathEventKind Kind { get; }

    /// <summary>
    /// What it concerns: the coordinate that turns or meets a value, the user's rule, or the boundary met.
    /// </summary>
    public string? Name { get; }

    /// <summary>Where it happens.</summary>
    public PathPoint Point { get; }

    /// <inheritdoc/>
    public override string ToString() => Name is null ? $"{Kind} at {Point}" : $"{Kind} ({Name}) at {Point}";
}
