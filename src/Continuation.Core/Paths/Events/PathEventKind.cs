namespace Continuation.Paths;

/// <summary>What happens at a special point of a path.</summary>
public enum PathEventKind
{
    /// <summary>A coordinate stops and turns back.</summary>
    TurningPoint,

    /// <summary>A coordinate passes a value.</summary>
    Target,

    /// <summary>A user's function changes sign.</summary>
    Zero,

    /// <summary>Another branch crosses the path.</summary>
    BranchPoint,

    /// <summary>The path meets a bound or a boundary.</summary>
    Boundary,

    /// <summary>The function that the path climbs has a local maximum.</summary>
    Maximum,

    /// <summary>The function that the path climbs is stationary, but has no maximum.</summary>
    Saddle,
}
