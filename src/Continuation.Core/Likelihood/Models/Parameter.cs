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
    /// <summary>Whether a value lies in the parameter's range.</summary>
    public bool Allows(double value) =>
        double.IsFinite(value)
        && Kind switch
        {
            ParameterKind.Positive or ParameterKind.Scale => value > 0,
            ParameterKind.Probability => value is > 0 and < 1,
            ParameterKind.Direction => Math.Abs(value) == 1,
            _ => true,
        };

    internal string Range =>
        Kind switch
        {
            ParameterKind.Positive or ParameterKind.Scale => "positive",
            ParameterKind.Probability => "between 0 and 1",
            ParameterKind.Direction => "1 or -1",
            _ => "finite",
        };
}
