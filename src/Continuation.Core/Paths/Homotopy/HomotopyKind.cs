namespace Continuation.Paths;

/// <summary>How a system F(x) = 0 is joined to one that its start x₀ solves. The root is at t = 1.</summary>
public enum HomotopyKind
{
    /// <summary>F(x) − (1 − t)·F(x₀). It does not depend on the units of the unknowns or of the equations.</summary>
    Newton,

    /// <summary>
    /// t·F(x) + (1 − t)·(x − x₀). It almost surely arrives if F points outward on some sphere around the start.
    /// </summary>
    FixedPoint,
}
