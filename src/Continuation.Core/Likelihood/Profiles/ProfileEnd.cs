using Continuation.Paths;

namespace Continuation.Likelihood;

/// <summary>Why a profile was followed no further.</summary>
internal enum ProfileEnd
{
    /// <summary>It reached what was sought: a level, or a route's first maximum.</summary>
    Arrived,

    /// <summary>It ran into a boundary.</summary>
    Boundary,

    /// <summary>It ran off, up a ridge or onto a plateau.</summary>
    RanOff,

    /// <summary>No maximum can lie further on.</summary>
    Exhausted,

    /// <summary>It came back to its start.</summary>
    Closed,

    /// <summary>The likelihood is not defined any further on.</summary>
    DomainEdge,

    /// <summary>A loose trace may have missed a maximum, or broke off.</summary>
    InDoubt,

    /// <summary>No step, however short, found the next maximum over the other coordinates.</summary>
    Stalled,

    /// <summary>It took all the steps that it was allowed.</summary>
    StepLimit,
}

/// <summary>What a point of a profile is.</summary>
internal enum ProfileEvent
{
    None,
    Start,

    /// <summary>The tracer found the score to be zero.</summary>
    Stationary,

    /// <summary>The score, and so Hirose's t, turns back.</summary>
    TurningPoint,

    /// <summary>Another curve crosses here. The profile goes on from the point before it.</summary>
    BranchPoint,

    /// <summary>The level that was sought.</summary>
    Level,
}

internal static class ProfileEnds
{
    /// <summary>The reason as a recorded path gives it.</summary>
    public static StopReason ToStopReason(this ProfileEnd end) =>
        end switch
        {
            ProfileEnd.Arrived => StopReason.Event,
            ProfileEnd.Boundary => StopReason.Boundary,
            ProfileEnd.RanOff => StopReason.Unbounded,
            ProfileEnd.Exhausted => StopReason.Exhausted,
            ProfileEnd.DomainEdge => StopReason.DomainEdge,
            ProfileEnd.Closed => StopReason.Closed,
            ProfileEnd.StepLimit => StopReason.StepLimit,
            _ => StopReason.StepTooSmall,
        };
}
