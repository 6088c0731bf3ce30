using Continuation.Likelihood;

namespace Continuation.Models.Simulation;

/// <summary>A confidence interval that rests on simulated samples.</summary>
public sealed class SimulatedInterval
{
    internal SimulatedInterval(ConfidenceInterval interval, ReplicateCounts replicates) =>
        (Interval, Replicates) = (interval, replicates);

    /// <summary>The limits.</summary>
    public ConfidenceInterval Interval { get; }

    /// <summary>What became of the samples.</summary>
    public ReplicateCounts Replicates { get; }

    /// <inheritdoc/>
    public override string ToString() => Interval.ToString();
}
