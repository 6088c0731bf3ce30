namespace Continuation.Likelihood;

/// <summary>What a fit found.</summary>
public enum Outcome
{
    /// <summary>A local maximum inside the parameter space.</summary>
    Interior,

    /// <summary>A maximum on a boundary, where another model holds.</summary>
    Boundary,

    /// <summary>A maximum where boundaries meet.</summary>
    Corner,

    /// <summary>The likelihood climbs without a maximum.</summary>
    None,

    /// <summary>The numerical method gave up. This says nothing about whether a maximum exists.</summary>
    Failed,
}
