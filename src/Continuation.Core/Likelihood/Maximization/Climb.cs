namespace Continuation.Likelihood;

/// <summary>Why a climb stopped. Only <see cref="Verdict"/> says whether that place is a maximum.</summary>
internal enum ClimbEnd
{
    /// <summary>
    /// Newton's step vanished where the surface is concave, and it falls from any kink that was held.
    /// </summary>
    Converged,

    /// <summary>It is on an edge or beyond one.</summary>
    ReachedEdge,

    /// <summary>Its steps are long, but gain no more than rounding: the surface is level there.</summary>
    LevelledOff,

    /// <summary>It was still gaining by long steps at its last iteration.</summary>
    Diverging,

    /// <summary>No step, however short, gave the gain that the derivatives promise.</summary>
    Stalled,

    /// <summary>It ran out of iterations, by short steps or far below any maximum.</summary>
    IterationLimit,

    /// <summary>The start is outside the domain, or cannot be moved onto the constraints.</summary>
    Undefined,
}

/// <summary>How a climb ended.</summary>
/// <param name="End">Why it stopped.</param>
/// <param name="IsOnKink">Whether it held a kink there.</param>
/// <param name="Curvature">Its least curvature over one scale, if it converged.</param>
/// <param name="CurvatureShare">That curvature as a share of the terms that cancelled to give it.</param>
internal readonly record struct Climb(
    ClimbEnd End,
    bool IsOnKink = false,
    double Curvature = 0,
    double CurvatureShare = 0
)
{
    public bool RanOff => End is ClimbEnd.ReachedEdge or ClimbEnd.LevelledOff or ClimbEnd.Diverging;
}
