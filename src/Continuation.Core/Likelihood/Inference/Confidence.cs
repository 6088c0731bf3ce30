namespace Continuation.Likelihood;

/// <summary>A confidence level, and the sides that share it.</summary>
internal sealed class Confidence
{
    public Confidence(double level, IntervalSide side = IntervalSide.Both)
    {
        if (!Enum.IsDefined(side))
            throw new ArgumentOutOfRangeException(nameof(side), side, "The side must be Both, Lower or Upper.");
        if (level is not (> 0 and < 1))
            throw new ArgumentOutOfRangeException(
                nameof(level),
                level,
                "A confidence level must be strictly between 0 and 1, such as 0.95."
            );
        if (side != IntervalSide.Both && level < 0.5)
            throw new ArgumentOutOfRangeException(nameof(level), level, "A one-sided level must be at least 0.5.");
        Level = level;
        Side = side;
    }

    public double Level { get; }

    public IntervalSide Side { get; }

    /// <summary>The chance that the truth lies beyond one limit.</summary>
    public double Tail => Side == IntervalSide.Both ? (1 - Level) / 2 : 1 - Level;

    /// <summary>The normal score with that tail.</summary>
    public double Z => Math.Abs(MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, Tail));

    /// <summary>Makes the interval, with only the limits that are wanted: −1 is the lower and 1 the upper.</summary>
    public ConfidenceInterval Interval(double? estimate, Func<int, Limit> limit, string? warning = null) =>
        new(
            estimate,
            Level,
            Side == IntervalSide.Upper ? new(LimitKind.NotAsked) : limit(-1),
            Side == IntervalSide.Lower ? new(LimitKind.NotAsked) : limit(1),
            warning
        )
        {
            Side = Side,
        };
}
