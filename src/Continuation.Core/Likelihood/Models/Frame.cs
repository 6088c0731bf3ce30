namespace Continuation.Likelihood;

/// <summary>
/// Units for the data's axis: x is measured as (x − <paramref name="Origin"/>) / <paramref name="Unit"/>.
/// </summary>
/// <param name="Origin">The point that counts as 0.</param>
/// <param name="Unit">The length that counts as 1.</param>
public readonly record struct Frame(double Origin, double Unit)
{
    /// <summary>The data's own units.</summary>
    public static Frame Identity => new(0, 1);

    /// <summary>Converts a value from the data's units into this frame.</summary>
    public double FromData(double value, ParameterKind kind) =>
        kind switch
        {
            ParameterKind.Location => (value - Origin) / Unit,
            ParameterKind.Scale => value / Unit,
            ParameterKind.LogScale => value - Math.Log(Unit),
            _ => value,
        };

    /// <summary>The factor by which a small change in this frame grows in the data's units.</summary>
    internal double Stretch(ParameterKind kind) => kind is ParameterKind.Location or ParameterKind.Scale ? Unit : 1;

    /// <summary>Converts a value from this frame into the data's units.</summary>
    public double ToData(double value, ParameterKind kind) =>
        kind switch
        {
            ParameterKind.Location => Origin + (value * Unit),
            ParameterKind.Scale => value * Unit,
            ParameterKind.LogScale => value + Math.Log(Unit),
            _ => value,
        };
}
