namespace Continuation.Likelihood;

/// <summary>What is known of one or more units: a value, or bounds on it.</summary>
public readonly record struct Observation
{
    private Observation(double lower, double upper, long count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        (Lower, Upper, Count) = (lower, upper, count);
    }

    /// <summary>The lower bound; −∞ for a left-censored observation.</summary>
    public double Lower { get; }

    /// <summary>
    /// The upper bound; +∞ for a right-censored observation, and <see cref="Lower"/> for an exact one.
    /// </summary>
    public double Upper { get; }

    /// <summary>The number of units that this observation stands for.</summary>
    public long Count { get; }

    /// <summary>A value that was seen exactly.</summary>
    public static Observation Exact(double value, long count = 1) => new(Finite(value), value, count);

    /// <summary>
    /// A value known to exceed <paramref name="bound"/>, such as the life of a unit that is still running.
    /// </summary>
    public static Observation RightCensored(double bound, long count = 1) =>
        new(Finite(bound), double.PositiveInfinity, count);

    /// <summary>A value known not to exceed <paramref name="bound"/>, such as one below a detection limit.</summary>
    public static Observation LeftCensored(double bound, long count = 1) =>
        new(double.NegativeInfinity, Finite(bound), count);

    /// <summary>
    /// A value between two bounds. Equal bounds mean an exact value, and one of the two may be infinite.
    /// </summary>
    public static Observation Between(double lower, double upper, long count = 1)
    {
        if (!(lower <= upper))
        {
            throw new ArgumentException(
                FormattableString.Invariant($"The lower bound {lower} must not exceed the upper bound {upper}."),
                nameof(lower)
            );
        }

        if (!double.IsFinite(lower) && !double.IsFinite(upper))
            throw new ArgumentException("At least one bound must be finite.", nameof(lower));
        return new(lower, upper, count);
    }

    private static double Finite(
        double value,
        [System.Runtime.CompilerServices.CallerArgumentExpression(nameof(value))] string? name = null
    ) =>
        double.IsFinite(value)
            ? value
            : throw new ArgumentOutOfRangeException(name, value, "An observation must be a finite number.");
}
