namespace Continuation.Paths;

/// <summary>
/// Limits on one coordinate. The curve is never evaluated beyond them, and the path ends on the one it meets.
/// </summary>
/// <param name="Coordinate">The index of the unknown.</param>
/// <param name="Lower">Its least value.</param>
/// <param name="Upper">Its greatest value.</param>
public readonly record struct Bound(
    int Coordinate,
    double Lower = double.NegativeInfinity,
    double Upper = double.PositiveInfinity
);
