using Continuation.Likelihood;

namespace Continuation.Models.Simulation;

/// <summary>Which limits to give, and from how many simulated samples.</summary>
public sealed record BootstrapOptions : ReplicateOptions
{
    /// <summary>The most replicates. One number is kept for each, and for each quantity.</summary>
    public const int MaximumReplicates = 10_000_000;

    /// <summary>The confidence level.</summary>
    public double Level { get; init; } = 0.95;

    /// <summary>Both limits, or one with the whole level.</summary>
    public IntervalSide Side { get; init; }

    /// <summary>The number of samples behind each limit. With 2,000 a tail of 2.5% has an error of 0.35%.</summary>
    public int Replicates { get; init; } = 2000;

    /// <summary>Any number. It gives the same limits to the last bit on any number of threads.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The fewest replicates of which one lies beyond a limit of this level and side.</summary>
    public long LeastReplicates => (long)Math.Ceiling((1 - OrderStatistics.Rounding) / Tail) - 1;

    /// <summary>The chance that the truth lies beyond one limit.</summary>
    internal double Tail => Side == IntervalSide.Both ? (1 - Level) / 2 : 1 - Level;

    /// <summary>Whether the lower (−1) or upper (1) limit is wanted.</summary>
    internal bool Asks(int heading) => Side != (heading < 0 ? IntervalSide.Upper : IntervalSide.Lower);
}
