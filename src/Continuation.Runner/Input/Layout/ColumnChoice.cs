namespace Continuation.Runner.Input;

/// <summary>The column in each role, from 0, or −1 where the role has none.</summary>
internal sealed class ColumnChoice
{
    private readonly Table table;
    private readonly InputMessages report;
    private readonly Dictionary<int, string> taken = [];

    public ColumnChoice(Table table, DataSelection selection, InputMessages report)
    {
        this.table = table;
        this.report = report;
        YesIsCensored = selection.Censored is not null;
        By = Take("--by", selection.By);
        Status = Take(StatusFlag(YesIsCensored), selection.Censored ?? selection.Status);
        Count = Take("--count", selection.Count);
        Value = Take("--column", selection.Column);
        Lower = Take("--lower", selection.Lower);
        Upper = Take("--upper", selection.Upper);

        List<Row> rows = table.Rows.Peek(InputLimits.PreviewRows);
        List<int> free = [];
        var profiles = new ColumnProfile[table.Names.Count];
        for (int column = 0; column < profiles.Length; column++)
        {
            if (taken.ContainsKey(column))
                continue;
            profiles[column] = new ColumnProfile(rows, column, table.Names[column]);
            if (
                table.Names[column] != ""
                || profiles[column].Numbers + profiles[column].Others > 0
                || profiles.Length == 1
            )
                free.Add(column);
        }

        if (Value < 0 && Lower < 0)
        {
            Value = Guess(free, profiles);
            if (profiles.Length > 1 || table.HasHeader)
                report.Notes.Add($"Used {table.Describe(Value)}.");
        }

        foreach (int column in free)
        {
            if (
                column != Value
                && profiles[column].Flag is { } flag
                && !taken.ContainsValue(flag)
                && !(flag == "--status" && Status >= 0)
            )
                WarnUnused(column, flag);
        }

        if (Status >= 0)
            WarnIfInverted(rows);
        if (!table.HasHeader && Value >= 0 && IsLoneYear(rows, Value))
            report.Warnings.Add(
                $"Read {InputMessages.Quote(rows[0][Value])} in {rows[0].Place} as a value. If it is a name, "
                    + "give --header."
            );
    }

    public int Value { get; }

    public int By { get; }

    public int Status { get; }

    /// <summary>
    /// Whether 1 and yes in the <see cref="Status"/> column mark the censored values, and not the observed ones.
    /// </summary>
    public bool YesIsCensored { get; }

    public int Lower { get; }

    public int Upper { get; }

    public int Count { get; }

    public int[] Numeric => Array.FindAll([Value, Lower, Upper, Count], column => column >= 0);

    public string Name => Value >= 0 ? NameOf(Value) : $"{NameOf(Lower)} to {NameOf(Upper)}";

    /// <summary>Refuses flags that cannot go together, before any of the file is read.</summary>
    public static void Check(DataSelection selection)
    {
        if (selection.Lower is null != selection.Upper is null)
            throw new InputException(
                "--lower and --upper go together: give both. An empty cell in either is an open end."
            );
        if (selection.Status is not null && selection.Censored is not null)
            throw new InputException(
                "Give --status, where 1 is observed, or --censored, where 1 is right-censored, not both."
            );
        if (selection.Lower is not null && (selection.Column ?? selection.Status ?? selection.Censored) is not null)
        {
            throw new InputException(
                "--lower and --upper give the values and their censoring, "
                    + $"so leave out --column and {StatusFlag(selection.Censored is not null)}."
            );
        }

        if (selection.Skip < 0)
            throw new InputException("--skip takes a number of rows, 0 or more.");
    }

    private static string StatusFlag(bool yesIsCensored) => yesIsCensored ? "--censored" : "--status";

    private static bool IsLoneYear(List<Row> rows, int column) =>
        rows.Count > 2
        && ColumnProfile.IsYear(Numeral.Whole(rows[0][column]))
        && !rows.Skip(1).Any(row => ColumnProfile.IsNearYears(Numeral.Whole(row[column])));

    private string NameOf(int column) => table.Names[column] == "" ? $"column {column + 1}" : table.Names[column];

    private int Take(string flag, string? name)
    {
        int column = table.Find(flag, name);
        if (column >= 0 && !taken.TryAdd(column, flag) && taken[column] != "--lower")
            throw report.Error($"{taken[column]} and {flag} both name {table.Describe(column)}.");
        return column;
    }

    private int Guess(List<int> free, ColumnProfile[] profiles)
    {
        if (free.Count == 1 && (profiles.Length == 1 || profiles[free[0]].Flag is null))
            return free[0];
        List<int> plain = free.FindAll(column => profiles[column] is { Flag: null, IsNamedLabel: false });
        List<int> numeric = plain.FindAll(column => profiles[column] is { IsNumeric: true, IsSequence: false });
        if (numeric.Count > 1)
        {
            string oneColumn =
                table.Delimiter is ',' or ' ' && numeric.Count == 2 && profiles.Length == 2
                    ? " If each row is one number, give --delimiter none."
                    : "";
            throw report.Error(
                $"several columns hold numbers: {table.List(numeric)}. Choose one with --column.{oneColumn}"
            );
        }

        if (numeric.Count == 1)
        {
            foreach (int column in plain.FindAll(column => profiles[column] is { IsNumeric: false, Numbers: > 0 }))
                report.Warnings.Add(
                    $"Passed over {table.Describe(column)}, which mixes numbers and text. To use it, give --column."
                );
            return numeric[0];
        }

        int lower = free.FindIndex(column => profiles[column].Flag == "--lower");
        int upper = free.FindIndex(column => profiles[column].Flag == "--upper");
        if (lower >= 0 && upper >= 0)
        {
            throw report.Error(
                $"the columns look like bounds. Give --lower {table.Argument(free[lower])} "
                    + $"--upper {table.Argument(free[upper])}, or choose one with --column."
            );
        }

        // Values that happen to run 1, 2, 3 are data if nothing to their right could be; a column of bad cells is, so
        // that they show.
        if (plain.Count > 0 && (profiles[plain[^1]].Numbers > 0 || (plain.Count == 1 && profiles[plain[0]].Others > 0)))
            return plain[^1];
        throw report.Error(
            "no column is clearly the data. Choose one with --column: "
                + $"{table.List(Enumerable.Range(0, profiles.Length))}."
        );
    }

    private void WarnUnused(int column, string flag)
    {
        if (flag == "--status" && Lower >= 0)
        {
            report.Warnings.Add($"Did not use {table.Describe(column)}: the bounds alone say what is censored.");
            return;
        }

        string effect = flag switch
        {
            "--status" => ", so it marks no value as censored",
            "--count" => ", so each row counts once",
            _ => "",
        };
        string advice =
            flag == "--status" && StatusWords.YesIsCensored(table.Names[column]) == true
                ? $"--censored {table.Argument(column)}, which reads 1 and yes as right-censored"
                : $"{flag} {table.Argument(column)}";
        report.Warnings.Add($"Did not use {table.Describe(column)}{effect}. To use it, give {advice}.");
    }

    private void WarnIfInverted(List<Row> rows)
    {
        if (
            StatusWords.YesIsCensored(table.Names[Status]) != !YesIsCensored
            || !new ColumnProfile(rows, Status, "").HasAnswers
        )
            return;
        (string read, string meant) = YesIsCensored ? ("censored", "observed") : ("observed", "censored");
        report.Warnings.Add(
            $"In {table.Describe(Status)}, 1, yes and true were read as {read}, but its name says the opposite. "
                + $"If they mark {meant} values, the results are wrong: "
                + $"give {StatusFlag(!YesIsCensored)} {table.Argument(Status)} instead."
        );
    }
}
