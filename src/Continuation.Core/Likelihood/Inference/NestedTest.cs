namespace Continuation.Likelihood;

/// <summary>A large-sample likelihood-ratio test of a simpler fit against a larger one.</summary>
public sealed class NestedTest
{
    internal NestedTest(double? statistic, int degreesOfFreedom, bool oneSided, double? pValue, string? reason)
    {
        Statistic = statistic;
        DegreesOfFreedom = degreesOfFreedom;
        OneSided = oneSided;
        PValue = pValue;
        Reason = reason;
    }

    /// <summary>Twice the gain in log-likelihood; null if either fit has no estimate.</summary>
    public double? Statistic { get; }

    /// <summary>How many parameters are set free.</summary>
    public int DegreesOfFreedom { get; }

    /// <summary>
    /// Whether the simpler problem is a limit. With k degrees of freedom the statistic is then an equal mixture of χ²
    /// with k − 1 and with k, which for k = 1 halves p.
    /// </summary>
    public bool OneSided { get; }

    /// <summary>The chance of so large a gain if the simpler problem is true; null where the theory fails.</summary>
    public double? PValue { get; }

    /// <summary>Why something is null, in plain words; null if nothing is.</summary>
    public string? Reason { get; }

    /// <inheritdoc/>
    public override string ToString() =>
        Reason ?? FormattableString.Invariant($"statistic {Statistic:G7}, df {DegreesOfFreedom}, p = {PValue:G4}");
}
