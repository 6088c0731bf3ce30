namespace Continuation.Paths;

/// <summary>Why a path ends.</summary>
public enum StopReason
{
    /// <summary>An event that stops the path occurred: the path's last event.</summary>
    Event,

    /// <summary>The path reached a bound, or a boundary that its model declares.</summary>
    Boundary,

    /// <summary>The path came back to its start.</summary>
    Closed,

    /// <summary>The equations are not defined any further along the path.</summary>
    DomainEdge,

    /// <summary>The path runs off to infinity.</summary>
    Unbounded,

    /// <summary>Nothing that is sought can lie further along the path.</summary>
    Exhausted,

    /// <summary>The path turns back, and the method cannot follow it.</summary>
    TurningPoint,

    /// <summary>The corrector fails even at the smallest step.</summary>
    StepTooSmall,

    /// <summary>The largest number of steps was taken.</summary>
    StepLimit,

    /// <summary>No regular point of the curve was found near the start.</summary>
    StartFailed,

    /// <summary>The caller cancelled.</summary>
    Cancelled,

    /// <summary>A homotopy reached t = 1, but Newton's method confirmed no root there, even after restarts.</summary>
    Unconfirmed,
}
