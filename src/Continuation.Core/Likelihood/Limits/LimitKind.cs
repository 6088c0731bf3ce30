namespace Continuation.Likelihood;

/// <summary>What became of one limit of a confidence interval. Found, Fixed, Bound and OnEdge have a value.</summary>
public enum LimitKind
{
    /// <summary>The limit was found.</summary>
    Found,

    /// <summary>The quantity cannot vary, so the limit is its value.</summary>
    Fixed,

    /// <summary>
    /// The interval is open: the profile climbs a ridge, or meets an edge where the quantity is unknown.
    /// </summary>
    Edge,

    /// <summary>
    /// The interval is open: the quantity runs to the end of its range, and the profile has not dropped enough.
    /// </summary>
    NeverDrops,

    /// <summary>The theory behind the interval does not hold at this estimate.</summary>
    NotRegular,

    /// <summary>The fit has no estimate, or the quantity has no finite one.</summary>
    NoEstimate,

    /// <summary>The numerical method gave up. This says nothing about whether a limit exists.</summary>
    Failed,

    /// <summary>
    /// The limit is as far as the model lets the quantity go, and the profile has not dropped enough there.
    /// </summary>
    Bound,

    /// <summary>
    /// The limit was found on an edge of the model. A fit with the parameter fixed there does not show the drop,
    /// because it prefers an interior maximum to that edge, or has no single one.
    /// </summary>
    OnEdge,

    /// <summary>The interval is one-sided, and this is its other side.</summary>
    NotAsked,
}
