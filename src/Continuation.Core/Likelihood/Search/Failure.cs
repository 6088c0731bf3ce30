using Continuation.Paths;

namespace Continuation.Likelihood;

internal enum FailureKind
{
    /// <summary>The problem has no start, and no simpler problem has an interior maximum.</summary>
    NoStart,

    /// <summary>The likelihood at its start is not finite, or too low to climb from.</summary>
    PoorStart,

    /// <summary>No profile starts at a seed.</summary>
    NoPath,

    /// <summary>A profile could not be followed to its end.</summary>
    PathLost,

    /// <summary>A profile has a maximum that the maximiser could not confirm, and no better one was found.</summary>
    Unconfirmed,

    /// <summary>No maximum was found, but a column varies so little beside its size that one could be hidden.</summary>
    NarrowColumn,

    /// <summary>A route reached an edge from which its next problem cannot grow.</summary>
    DeadEnd,

    /// <summary>A route reached an edge that has no estimate.</summary>
    EmptyEdge,

    /// <summary>Naive continuation met a turning point.</summary>
    TurningPoint,

    /// <summary>One of the baseline methods ran into an edge.</summary>
    RanIntoEdge,

    /// <summary>One of them ended on a saddle.</summary>
    Saddle,

    /// <summary>Newton's method left the parameter space.</summary>
    LeftDomain,

    /// <summary>Newton's method did not converge.</summary>
    NoConvergence,
}

/// <summary>Why the numerics gave up.</summary>
/// <param name="Kind">What happened.</param>
/// <param name="From">The problem that a path came from; null for the problem's own start.</param>
internal sealed record Failure(FailureKind Kind, string? From = null)
{
    public StopReason Stop { get; init; }

    public int Column { get; init; }

    public RouteMethod Method { get; init; }
}
