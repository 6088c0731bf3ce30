using System.Runtime.CompilerServices;

namespace Continuation.Numerics;

/// <summary>Checks and draws probabilities.</summary>
internal static class UnitInterval
{
    /// <summary>The value, if it lies in [0, 1].</summary>
    public static double Require(double value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        value is >= 0 and <= 1
            ? value
            : throw new ArgumentOutOfRangeException(name, value, "A probability must lie between 0 and 1.");

    /// <summary>
    /// A uniform draw with 52 bits that is never 0 or 1. A seeded <see cref="Random.NextDouble"/> has only 31.
    /// </summary>
    public static double Draw(Random random)
    {
        ArgumentNullException.ThrowIfNull(random);
        return (random.NextInt64(1L << 52) + 0.5) / (1L << 52);
    }
}
