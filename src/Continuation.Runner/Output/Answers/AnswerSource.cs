using Continuation.Likelihood;
using Continuation.Runner.Input;

namespace Continuation.Runner.Output;

/// <summary>The data that an answer is about. The sample is null if the group's rows could not be read.</summary>
internal sealed record AnswerSource(string ColumnName, string? Group, Sample? Sample)
{
    /// <summary>The threads that the work on this group may use.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>The line of progress, if this group has it to itself.</summary>
    public ProgressLine? Progress { get; init; }

    /// <summary>Such as "'hours' in group 'A' (20 units, 3 right-censored)".</summary>
    public override string ToString()
    {
        string name = InputMessages.Quote(ColumnName) + (Group is null ? "" : $" in group '{Group}'");
        if (Sample is null)
            return name;
        static string Part(ObservationGroup part, string side) =>
            part.Length == 0 ? "" : $", {part.Units:N0} {side}-censored";
        return $"{name} ({InputMessages.Counted(Sample.Count, Sample.IsCensored ? "unit" : "value")}"
            + $"{Part(Sample.RightCensored, "right")}{Part(Sample.LeftCensored, "left")}"
            + $"{Part(Sample.IntervalCensored, "interval")})";
    }
}
