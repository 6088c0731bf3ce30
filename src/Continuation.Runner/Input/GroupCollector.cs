using Continuation.Likelihood;

namespace Continuation.Runner.Input;

/// <summary>Sends each row of a table to its group, and accounts for every row that gives no observation.</summary>
internal sealed class GroupCollector(
    Table table,
    ColumnChoice columns,
    ObservationReader observations,
    InputMessages report,
    IGroupListener? listener
)
{
    private static readonly string[] SummaryWords =
    [
        "total",
        "totals",
        "sum",
        "mean",
        "average",
        "median",
        "grand total",
    ];

    private readonly List<DataGroup> groups = [];
    private readonly Dictionary<string, DataGroup> byName = new(StringComparer.Ordinal);
    private readonly ValueStore store = new();
    private DataGroup? current;
    private long missing;
    private long zeroCounts;
    private long marked;
    private string? firstMissing;
    private bool sawSummary;

    public List<DataGroup> Collect()
    {
        long blank = 0,
            previous = table.LastRowAbove ?? long.MaxValue;
        while (table.Rows.Next() is { } row)
        {
            blank += Math.Max(0, row.Number - previous - 1);
            previous = row.Number;
            Take(row);
        }

        SpoilEmptyGroups();
        NoteSkippedRows(blank);
        return groups.Count > 0 ? groups : throw new InputException(NoValue(null));
    }

    private void SpoilEmptyGroups()
    {
        foreach (DataGroup group in groups)
        {
            if (group is { Error: null, Units: 0 })
                Spoil(group, NoValue(group.Name));
        }
    }

    private void NoteSkippedRows(long blank)
    {
        if (missing > 0)
            report.Notes.Add(
                $"Skipped {InputMessages.Counted(missing, "row")} with an empty or NA value, "
                    + $"the first being {firstMissing}."
            );
        if (blank > 0)
            report.Notes.Add($"Skipped {InputMessages.Counted(blank, "empty row")}.");
        if (zeroCounts > 0)
            report.Notes.Add($"Skipped {InputMessages.Counted(zeroCounts, "row")} with a count of 0.");
        if (marked > 0 && columns is { Status: < 0, Lower: < 0 })
            report.Notes.Add($"Read {InputMessages.Counted(marked, "value")} marked with >, < or + as censored.");
    }

    private static void Spoil(DataGroup group, string fault) =>
        group.Spoil(group.Name is null ? throw new InputException(fault) : fault);

    private void Take(Row row)
    {
        string? misfit = table.CheckWidth(row);
        if (misfit is null && observations.IsMissing(row))
        {
            Skip(row);
            return;
        }

        DataGroup group = GroupOf(row);
        if (group.Error is not null)
            return;
        Observation observation = default;
        if ((misfit is null ? observations.Read(row, out observation) : report.At(row, null, misfit)) is { } fault)
            Spoil(group, fault);
        else if (group.Name is "")
            Spoil(group, report.At(row, table.Describe(columns.By), "the group's name is empty."));
        else if (observation.Count > SampleBuilder.MaximumUnits - group.Units)
            Spoil(group, report.At(row, null, "the counts add up to more than the limit of 2^53 units."));
        else
            group.Add(observation, store);
        zeroCounts += group.Error is null && observation.Count == 0 ? 1 : 0;
        marked += observation.Lower != observation.Upper ? 1 : 0;
        WarnOfSummary(row);
    }

    private string NoValue(string? group) =>
        $"{report.Place}, {table.Describe(columns.Numeric[0])}: there is no value"
        + $"{(group is null ? "" : " for " + InputMessages.Quote(group))}. "
        + $"Every cell is empty or NA{(columns.Count >= 0 ? ", or has a count of 0" : "")}.";

    private void Skip(Row row)
    {
        missing++;
        firstMissing ??= row.Place;
        if (columns.By < 0 || !row[columns.By].IsEmpty)
            GroupOf(row).Skipped++;
    }

    private DataGroup GroupOf(Row row)
    {
        if (columns.By < 0)
            return current ??= Start(null);
        ReadOnlySpan<char> name = row[columns.By];
        if (current is not null && name.SequenceEqual(current.Name))
            return current;
        if (byName.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out current))
        {
            listener?.Reopening();
            return current;
        }

        if (groups.Count > 0)
            listener?.Closed(groups[^1], columns.Name);
        if (groups.Count == InputLimits.Groups)
            throw report.Error(
                row,
                $"there are more than {InputMessages.Counted(InputLimits.Groups, "group")}, which is the limit. "
                    + "Check --by."
            );
        current = Start(name.ToString());
        byName.Add(current.Name!, current);
        return current;
    }

    private DataGroup Start(string? name)
    {
        groups.Add(new DataGroup(name));
        return groups[^1];
    }

    private void WarnOfSummary(Row row)
    {
        if (
            sawSummary
            || columns.By == 0
            || row[0] is not [> '9', _, _, ..]
            || !Cell.IsAny(row[0].TrimEnd(':'), SummaryWords)
        )
            return;
        sawSummary = true;
        report.Warnings.Add(
            $"Read {row.Place}, labelled {InputMessages.Quote(row[0])}, as data. If it sums up other rows, remove it."
        );
    }
}
