using static System.FormattableString;

namespace Continuation.Likelihood;

/// <summary>A parameter's range, and how it changes with the data's units.</summary>
public enum ParameterKind
{
    /// <summary>Any real number, whatever the units.</summary>
    Real,

    /// <summary>A positive number, whatever the units.</summary>
    Positive,

    /// <summary>A number strictly between 0 and 1.</summary>
    Probability,

    /// <summary>A point on the data's axis: it moves and stretches with the data.</summary>
    Location,

    /// <summary>A positive length on the data's axis: it stretches with the data.</summary>
    Scale,

    /// <summary>The logarithm of such a length.</summary>
    LogScale,

    /// <summary>1, or −1 for a mirror image. It is not estimated.</summary>
    Direction,
}

/// <summary>A named parameter of a model.</summary>
/// <param name="Name">Its name in results.</param>
/// <param name="Kind">Its range, and how it changes with the data's units.</param>
public sealed record Parameter(string Name, ParameterKind Kind)
{
    internal ParameterRange Ends =>
        Bounds
        ?? Kind switch
        {
            ParameterKind.Positive or ParameterKind.Scale => new(0, double.PositiveInfinity),
            ParameterKind.Probability => new(0, 1),
            _ => new(double.NegativeInfinity, double.PositiveInfinity),
        };

    internal ParameterRange? Bounds { get; private init; }

    /// <summary>A number without units, strictly between two bounds, either of which may be infinite.</summary>
    /// <exception cref="ArgumentException"><paramref name="upper"/> is not above <paramref name="lower"/>.</exception>
    public static Parameter Between(string name, double lower, double upper) =>
        lower < upper
            ? new(name, ParameterKind.Real) { Bounds = new(lower, upper) }
            : throw new ArgumentException(Invariant($"{name} cannot lie between {lower} and {upper}."), nameof(upper));

    /// <summary>The ends of the parameter's open range, which may be infinite.</summary>
    public (double Lower, double Upper) GetEnds() => (Ends.Lower, Ends.Upper);

    /// <summary>Whether a value lies in the parameter's range.</summary>
    public bool Allows(double value) =>
        double.IsFinite(value)
        && Kind switch
        {
            ParameterKind.Positive or ParameterKind.Scale => value > 0,
            ParameterKind.Probability => value is > 0 and < 1,
            ParameterKind.Direction => Math.Abs(value) == 1,
            _ => Bounds is not { } bounds || (value > bounds.Lower && value < bounds.Upper),
        };

    /// <summary>Why the model or problem with this name cannot take a value, as a sentence; null if it can.</summary>
    internal string? WhyNotAllowed(double value, string owner) =>
        Allows(value) ? null : Invariant($"The {Name} of {owner} must be {Range}, not {value}.");

    internal string Range =>
        Kind switch
        {
            ParameterKind.Positive or ParameterKind.Scale => "positive",
            ParameterKind.Probability => "between 0 and 1",
            ParameterKind.Direction => "1 or -1",
            _ => Bounds is { } bounds ? $"between {bounds.DescribeEnd(-1)} and {bounds.DescribeEnd(1)}" : "finite",
        };
}
