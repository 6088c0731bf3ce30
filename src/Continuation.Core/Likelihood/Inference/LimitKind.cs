namespace Continuation.Likelihood;

/// <summary>What became of one limit of a confidence interval. Only the first two kinds have a value.</summary>
public enum LimitKind
{
    /// <summary>The limit was found.</summary>
    Found,

    /// <summary>The quantity cannot vary, so the limit is its value.</summary>
    Fixed,

    /// <summary>The interval is open: the profile meets an edge of the model, or climbs a ridge, before it has dropped enough.</summary>
    Edge,

    /// <summary>The interval is open: the quantity runs to the end of its range, and the profile has not dropped enough.</summary>
    NeverDrops,

    /// <summary>The theory behind the interval does not hold at this estimate.</summary>
    NotRegular,

    /// <summary>The fit has no estimate, or the quantity has no finite one.</summary>
    NoEstimate,

    /// <summary>The numerical method gave up. This says nothing about whether a limit exists.</summary>
    Failed,
}
