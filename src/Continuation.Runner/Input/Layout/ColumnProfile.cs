namespace Continuation.Runner.Input;

/// <summary>What a column's name and first cells say about its purpose.</summary>
internal sealed class ColumnProfile
{
    // The years that a record of measurements is likely to hold.
    private const int FirstYear = 1700;
    private const int LastYear = 2200;

    private static readonly string[] DateNames = ["date", "year", "yr", "timestamp", "datum", "jahr", "année", "año"];
    private static readonly string[] LabelNames =
    [
        "id",
        "no",
        "nr",
        "#",
        "index",
        "idx",
        "row",
        "obs",
        "unit",
        "item",
        "serial",
        "sample",
        "specimen",
        "group",
        "batch",
        "lot",
        "run",
        "site",
        "station",
        "label",
        "name",
        "month",
    ];

    private static readonly string[] CountNames = ["counts", "freq", "frequency", "n", "qty", "quantity"];

    public ColumnProfile(List<Row> rows, int column, string name)
    {
        int wholes = 0,
            years = 0,
            days = 0,
            rises = 0,
            falls = 0,
            repeats = 0,
            restarts = 0,
            observed = 0,
            censored = 0;
        int unclear = 0,
            codes = 0;
        double first = double.NaN,
            previous = double.NaN;
        foreach (Row row in rows)
        {
            ReadOnlySpan<char> cell = row[column];
            CellKind kind = Cell.Kind(cell);
            if (kind == CellKind.Missing)
                continue;
            bool? status = StatusWords.IsObserved(cell);
            HasAnswers |= StatusWords.Answer(cell) is not null;
            unclear += StatusWords.IsUnclear(cell) ? 1 : 0;
            observed += status == true ? 1 : 0;
            censored += status == false ? 1 : 0;
            if (kind == CellKind.Number)
                Numbers++;
            else
                Others++;
            double value = Numeral.Whole(cell);
            codes += kind == CellKind.Number && (status is not null || value == 2 || cell is "-1") ? 1 : 0;
            if (double.IsNaN(value))
                continue;
            first = wholes++ == 0 ? value : first;
            years += IsYear(value) ? 1 : 0;
            days += IsDate(value) ? 1 : 0;
            rises += value == previous + 1 ? 1 : 0;
            falls += value == previous - 1 ? 1 : 0;
            repeats += value == previous ? 1 : 0;
            restarts += value == first && value < previous ? 1 : 0;
            previous = value;
        }

        bool whole = wholes > 0 && wholes == Numbers;
        bool counts = rises + restarts == wholes - 1 && rises > restarts && (wholes > 2 || first is 0 or 1);
        bool calendar =
            days == wholes || (years == wholes && wholes > 1 && 2 * (Math.Max(rises, falls) + repeats) >= wholes - 1);
        IsSequence = whole && (counts || calendar);
        IsStatus = observed > 0 && censored > 0 && observed + censored == Numbers + Others;

        string[] words = name.Replace('_', ' ')
            .Replace('.', ' ')
            .Replace('-', ' ')
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string last = words.Length > 0 ? words[^1] : "";
        IsNamedLabel =
            (Cell.IsAny(last, DateNames) && (words.Length == 1 || years == Numbers))
            || (whole && (Cell.IsAny(name, LabelNames) || Cell.IsAny(last, ["id", "no", "nr", "#", "index"])));
        bool isNamedStatus = !IsNamedLabel && codes == Numbers && StatusWords.IsName(name);
        bool holdsStatuses =
            (IsStatus && !(IsSequence && wholes == 2))
            || (unclear > 0 && unclear + observed + censored == Numbers + Others);
        Flag = words switch
        {
            [var word] when Cell.IsAny(word, ["lower", "upper", "count", "status"]) => "--" + word.ToLowerInvariant(),
            [var side, var word] when Cell.IsAny(side, ["lower", "upper"]) && Cell.IsAny(word, ["bound", "limit"]) =>
                "--" + side.ToLowerInvariant(),
            _ when isNamedStatus || holdsStatuses => "--status",
            _ when IsSequence => null,
            _ when whole && Cell.IsAny(name, CountNames) => "--count",
            _ => null,
        };
    }

    public int Numbers { get; }

    /// <summary>The cells that are neither numbers nor missing.</summary>
    public int Others { get; }

    public bool IsNumeric => Numbers > 0 && Numbers >= Others;

    /// <summary>Whether the values are a running index, years or dates.</summary>
    public bool IsSequence { get; }

    public bool IsNamedLabel { get; }

    /// <summary>Whether every cell is a status, and both kinds occur.</summary>
    public bool IsStatus { get; }

    /// <summary>Whether a cell says 1, 0, yes or no, and so could be read the wrong way round.</summary>
    public bool HasAnswers { get; }

    /// <summary>The flag that the column seems meant for, if it is not the data.</summary>
    public string? Flag { get; }

    public static bool IsYear(double value) => value is >= FirstYear and <= LastYear;

    /// <summary>Whether a value is so like a year in size that a year above it may be a value too.</summary>
    public static bool IsNearYears(double value) => value is >= 1000 and <= 3000;

    // Written as yyyymmdd.
    private static bool IsDate(double value) =>
        IsYear(Math.Floor(value / 10000)) && value % 10000 is > 100 and < 1232 && value % 100 is >= 1 and <= 31;
}
