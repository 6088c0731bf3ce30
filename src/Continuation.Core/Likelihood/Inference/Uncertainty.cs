namespace Continuation.Likelihood;

/// <summary>The large-sample uncertainty of a fit's parameters, from the observed information.</summary>
public sealed class Uncertainty
{
    internal Uncertainty(
        ParameterValues? standardErrors,
        IReadOnlyList<IReadOnlyList<double>>? covariance,
        string? reason
    ) => (StandardErrors, Covariance, Reason) = (standardErrors, covariance, reason);

    /// <summary>
    /// The standard errors, in the data's units; 0 for a fixed parameter or a direction. Null where the theory fails.
    /// </summary>
    public ParameterValues? StandardErrors { get; }

    /// <summary>
    /// The covariance by rows, in the same order and units. Null also if the squared units are beyond a double's range.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<double>>? Covariance { get; }

    /// <summary>Why something is null, in plain words; null if nothing is.</summary>
    public string? Reason { get; }

    /// <inheritdoc/>
    public override string ToString() => StandardErrors?.ToString() ?? Reason!;
}
