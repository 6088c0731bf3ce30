namespace Continuation.Likelihood;

/// <summary>How a point lies to the edges of its parameter space. The default is far from all of them.</summary>
public readonly record struct Edge
{
    /// <summary>Whether the point is on an edge or beyond it.</summary>
    public bool IsReached { get; private init; }

    /// <summary>The boundary concerned; null for a ridge that the likelihood climbs without limit.</summary>
    public Boundary? Boundary { get; init; }

    /// <summary>
    /// Whether the point is so far out that a path which stalls or folds back there has run off, not failed.
    /// </summary>
    public bool IsRemote { get; init; }

    internal int Coordinate { get; private init; }

    internal int Heading { get; private init; }

    internal bool IsSpike { get; private init; }

    /// <summary>
    /// The density is closing in on a narrow interval, up a ridge that only a free shape can climb. The point is no
    /// estimate unless every shape is fixed.
    /// </summary>
    public static Edge Spike => new() { IsReached = true, IsSpike = true };

    /// <summary>The point is on an edge or beyond it, and is no estimate.</summary>
    public static Edge Reached(Boundary? boundary) => new() { IsReached = true, Boundary = boundary };

    /// <summary>
    /// The point <see cref="IsRemote"/>, on the way to this boundary or, if that is null, up a ridge.
    /// </summary>
    public static Edge Remote(Boundary? boundary) => new() { IsRemote = true, Boundary = boundary };

    /// <summary>
    /// From here to the edge the profile of <paramref name="coordinate"/> is first concave and then convex, so that
    /// once it falls or is convex, it has no further maximum.
    /// </summary>
    /// <param name="boundary">The boundary ahead, or null for a ridge.</param>
    /// <param name="coordinate">The working coordinate that leads there.</param>
    /// <param name="heading">1 if it rises towards the edge, −1 if it falls.</param>
    public static Edge Near(Boundary? boundary, int coordinate, int heading) =>
        new()
        {
            Boundary = boundary,
            Coordinate = coordinate,
            Heading = heading,
        };
}
