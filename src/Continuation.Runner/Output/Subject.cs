using Continuation.Likelihood;
using Continuation.Runner.Input;

namespace Continuation.Runner.Output;

/// <summary>The data that an answer is about. The sample is null if the group's rows could not be read.</summary>
internal sealed record Subject(DataSet Data, string? Group, Sample? Sample)
{
    /// <summary>Such as "'hours' in group 'A' (20 units, 3 right-censored)".</summary>
    public override string ToString()
    {
        string name = Report.Quote(Data.ColumnName) + (Group is null ? "" : $" in group '{Group}'");
        if (Sample is null)
            return name;
        static string Part(ObservationGroup part, string side) => part.Length == 0 ? "" : $", {part.Units:N0} {side}-censored";
        return $"{name} ({Report.Counted(Sample.Count, Sample.IsCensored ? "unit" : "value")}" +
            $"{Part(Sample.RightCensored, "right")}{Part(Sample.LeftCensored, "left")}{Part(Sample.IntervalCensored, "interval")})";
    }
}
