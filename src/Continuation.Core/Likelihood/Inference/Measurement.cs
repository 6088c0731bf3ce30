namespace Continuation.Likelihood;

/// <summary>A quantity's estimate, with its standard error by the delta method.</summary>
public sealed class Measurement
{
    internal Measurement(double? value, double? standardError, string? reason) =>
        (Value, StandardError, Reason) = (value, standardError, reason);

    /// <summary>The estimate; null if the fit has none, or if it is infinite.</summary>
    public double? Value { get; }

    /// <summary>
    /// The standard error; 0 if the quantity is fixed, and null where the usual theory does not hold.
    /// </summary>
    public double? StandardError { get; }

    /// <summary>Why something is null, in plain words; null if nothing is.</summary>
    public string? Reason { get; }
}
