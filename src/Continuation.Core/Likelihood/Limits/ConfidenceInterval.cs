namespace Continuation.Likelihood;

/// <summary>One end of an interval, in the data's units, with a sentence if it needs one.</summary>
internal readonly record struct Limit(LimitKind Kind, double? Value = null, string? Reason = null);

/// <summary>A confidence interval. A null limit is open or not available, and its kind says which.</summary>
public sealed class ConfidenceInterval
{
    internal ConfidenceInterval(double? estimate, double level, Limit lower, Limit upper, string? warning = null)
    {
        (Estimate, Level, Lower, LowerKind, Upper, UpperKind) = (
            estimate,
            level,
            lower.Value,
            lower.Kind,
            upper.Value,
            upper.Kind
        );
        if ((lower.Reason ?? upper.Reason ?? warning) is not null)
            Reason = string.Join(' ', new[] { lower.Reason, upper.Reason, warning }.OfType<string>().Distinct());
    }

    /// <summary>An interval from another method. A side of kind <see cref="LimitKind.NotAsked"/> is left out.</summary>
    public ConfidenceInterval(
        double? estimate,
        double level,
        (LimitKind Kind, double? Value) lower,
        (LimitKind Kind, double? Value) upper,
        string? reason
    )
        : this(estimate, level, new Limit(lower.Kind, lower.Value), new Limit(upper.Kind, upper.Value), reason) =>
        Side =
            lower.Kind == LimitKind.NotAsked ? IntervalSide.Upper
            : upper.Kind == LimitKind.NotAsked ? IntervalSide.Lower
            : IntervalSide.Both;

    /// <summary>The quantity's estimate; null if it has no finite one.</summary>
    public double? Estimate { get; }

    /// <summary>The lower limit.</summary>
    public double? Lower { get; }

    /// <summary>The upper limit.</summary>
    public double? Upper { get; }

    /// <summary>The confidence level, such as 0.95.</summary>
    public double Level { get; }

    /// <summary>Which limits were asked for.</summary>
    public IntervalSide Side { get; internal init; }

    /// <summary>What became of the lower limit.</summary>
    public LimitKind LowerKind { get; }

    /// <summary>What became of the upper limit.</summary>
    public LimitKind UpperKind { get; }

    /// <summary>Why a limit is null, or why the interval needs care, in plain words; otherwise null.</summary>
    public string? Reason { get; }

    /// <inheritdoc/>
    public override string ToString() => $"[{Show(Lower, LowerKind)}, {Show(Upper, UpperKind)}]";

    private static string Show(double? limit, LimitKind kind) =>
        limit is null ? kind.ToString() : FormattableString.Invariant($"{limit:G7}");
}
