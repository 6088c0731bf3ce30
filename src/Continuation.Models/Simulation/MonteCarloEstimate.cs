namespace Continuation.Models.Simulation;

/// <summary>A figure measured by simulation.</summary>
/// <param name="Value">The figure.</param>
/// <param name="Error">Its standard error, which more replicates would shrink.</param>
public readonly record struct MonteCarloEstimate(double Value, double Error)
{
    /// <summary>The share of replicates in which something happened, with its binomial error.</summary>
    public static MonteCarloEstimate Share(int count, int replicates)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(replicates);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, replicates);
        double share = (double)count / replicates;
        return new(share, Math.Sqrt(share * (1 - share) / replicates));
    }

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"{Value:G6} ± {Error:G2}");
}
