using Continuation.Likelihood;
using static System.FormattableString;

namespace Continuation.Models.Simulation;

/// <summary>One end of an interval, with sentences if it needs them.</summary>
internal readonly record struct SimulatedLimit(LimitKind Kind, double? Value = null, string? Reason = null)
{
    public static SimulatedLimit Of(ConfidenceInterval interval, int heading) =>
        heading < 0
            ? new(interval.LowerKind, interval.Lower, interval.Reason)
            : new(interval.UpperKind, interval.Upper, interval.Reason);

    public static SimulatedLimit TooFew(int usable, BootstrapOptions options) =>
        new(
            LimitKind.Failed,
            Reason: Invariant(
                $"Only {usable} replicates gave an estimate, and the level needs {options.LeastReplicates}."
            )
        );

    /// <summary>Makes the interval, with only the limits that are wanted: −1 is the lower and 1 the upper.</summary>
    public static ConfidenceInterval Join(double? estimate, BootstrapOptions options, Func<int, SimulatedLimit> limit)
    {
        SimulatedLimit lower = options.Asks(-1) ? limit(-1) : new(LimitKind.NotAsked);
        SimulatedLimit upper = options.Asks(1) ? limit(1) : new(LimitKind.NotAsked);

        // A warning about the fit comes with both sides.
        string[] sentences =
        [
            .. new[] { lower.Reason, upper.Reason }
                .OfType<string>()
                .SelectMany(reason => reason.TrimEnd('.').Split(". "))
                .Distinct(),
        ];
        string? reason = sentences.Length == 0 ? null : string.Join(". ", sentences) + ".";
        return new(estimate, options.Level, (lower.Kind, lower.Value), (upper.Kind, upper.Value), reason);
    }
}
