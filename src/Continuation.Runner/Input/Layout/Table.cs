using System.Globalization;

namespace Continuation.Runner.Input;

/// <summary>The columns of a file, and its rows from the first row of data on.</summary>
internal sealed class Table
{
    // A name this long is harder to type than the column's position.
    private const int LongName = 40;

    private readonly InputMessages report;
    private readonly List<string> names = [];
    private readonly Row? header;
    private readonly int cells;
    private readonly int width;
    private readonly bool isList;

    /// <summary>Reads past the titles and the header. <paramref name="delimiter"/> is null for a workbook.</summary>
    public Table(
        IRowSource source,
        char? delimiter,
        DataSelection selection,
        InputMessages report,
        CancellationToken cancellation
    )
    {
        this.report = report;
        Delimiter = delimiter;
        Rows = new RowQueue(source, selection.Skip ?? 0, report, cancellation);
        List<Row> first = Rows.Peek(InputLimits.PreviewRows);
        if (first.Count == 0)
            throw report.Error(
                selection.Skip > 0
                    ? $"nothing is left after --skip {selection.Skip}."
                    : "it is empty: there is no data."
            );
        var choice = new HeaderChoice(first, delimiter, selection);
        header = choice.Header is int index ? first[index] : null;
        if (choice.FirstData == first.Count)
            throw report.Error($"there is no data under the header {header!.Excerpt()} in {header.Place}.");
        for (int i = 0; i < choice.FirstData; i++)
            LastRowAbove = Rows.Next()!.Number;
        ReportSkipped(first.GetRange(0, choice.FirstData), choice.Cells);

        Row top = first[choice.FirstData];
        isList =
            first.Count == choice.FirstData + 1
            && top.Width > 1
            && (header is null || header.Width == 1)
            && selection.Columns.Length == (selection.Column is null || header is null ? 0 : 1);
        if (isList)
        {
            bool named = header is null && Cell.Kind(top[0]) == CellKind.Text;
            Rows = new RowQueue(new ListRows(top, named ? 1 : 0), 0, report, cancellation);
            names.Add(
                named ? top[0].ToString()
                : header is null ? ""
                : NameIn(header, 0).ToString()
            );
            (cells, width) = (1, 1);
            report.Notes.Add(
                $"Read {top.Place} as a list of values{(named ? " named " + InputMessages.Quote(top[0]) : "")}."
            );
            return;
        }

        Row widest = top;
        foreach (Row row in first)
            widest = row.Width > widest.Width ? row : widest;
        if (widest.Width > InputLimits.Columns)
            throw report.Error(
                widest,
                $"there are more than {InputMessages.Counted(InputLimits.Columns, "column")}, which is the limit."
            );
        if (header is not null)
            ReadNames(header, first.GetRange(choice.FirstData, first.Count - choice.FirstData), choice.Cells);
        (cells, width) = header is null
            ? (choice.Cells, choice.Cells)
            : (names.Count + header.Count - header.Width, names.Count);
        while (names.Count < Math.Min(cells, widest.Width))
            names.Add("");
    }

    public RowQueue Rows { get; }

    public char? Delimiter { get; }

    /// <summary>The number of the last title or header row, if there is one.</summary>
    public long? LastRowAbove { get; }

    public bool HasHeader => header is not null;

    /// <summary>The header's cells; empty for a column without a name.</summary>
    public IReadOnlyList<string> Names => names;

    public static int? Position(string? flag) =>
        int.TryParse(flag, NumberStyles.Integer, CultureInfo.InvariantCulture, out int position) ? position : null;

    /// <summary>A header cell, without the "# " with which NumPy and gnuplot start a header.</summary>
    public static ReadOnlySpan<char> NameIn(Row row, int column) =>
        column == 0 && row[0] is ['#', ' ', .. var name] ? Cell.Trim(name) : row[column];

    public string Describe(int column) =>
        names[column] == "" ? $"column {column + 1}" : $"column {InputMessages.Quote(names[column])}";

    public string Describe(Row row, int column) => isList ? $"item {row.ListPosition}" : Describe(column);

    /// <summary>The column as a flag would name it.</summary>
    public string Argument(int column) =>
        names[column] is { Length: > 0 and < LongName } name && name.All(char.IsLetter) ? name : $"{column + 1}";

    public string List(IEnumerable<int> columns) =>
        InputMessages.List(
            columns.Select(column =>
                names[column] == "" ? $"{column + 1}" : $"{InputMessages.Quote(names[column])} ({column + 1})"
            )
        );

    /// <summary>The column that a flag names, or −1 if the flag was not given.</summary>
    public int Find(string flag, string? value)
    {
        if (value is null)
            return -1;
        string name = Cell.Trim(value).ToString();
        List<int> matches = Matches(name, StringComparison.Ordinal) is { Count: > 0 } exact
            ? exact
            : Matches(name, StringComparison.OrdinalIgnoreCase);
        if (Position(name) is int position && position >= 1 && position <= names.Count)
        {
            if (matches.Count > 0 && matches[0] != position - 1)
                report.Warnings.Add(
                    $"{flag} {position} was taken as a position. The column with that name is number {matches[0] + 1}."
                );
            return position - 1;
        }

        return matches.Count switch
        {
            1 => matches[0],
            0 => throw report.Error(
                $"there is no column {InputMessages.Quote(name)} for {flag}. "
                    + (
                        HasHeader
                            ? $"The columns are {List(Enumerable.Range(0, names.Count))}."
                            : $"No header was found, so give a position from 1 to {names.Count}, or --header."
                    )
            ),
            _ => throw report.Error(
                $"{flag} {InputMessages.Quote(name)} fits several columns: {List(matches)}. Give a position."
            ),
        };
    }

    /// <summary>What is wrong with a row whose cells may have slipped out of their columns, or null.</summary>
    public string? CheckWidth(Row row)
    {
        if (row.Count > cells && row.Width > width && Delimiter is not null)
        {
            return $"there are {InputMessages.Counted(row.Width, "cell")} where the table "
                + $"has {InputMessages.Counted(width, "column")}. "
                + "Put quotes round a cell that holds the delimiter, or give --delimiter, "
                + "or --skip if the header is a title.";
        }

        // Spaces cannot show which cell is the empty one.
        return Delimiter == ' ' && row.Count < cells
            ? $"there are cells for only {row.Count} of the {cells} columns. Write NA for an empty cell, "
                + "or give --delimiter."
            : null;
    }

    private List<int> Matches(string name, StringComparison comparison)
    {
        List<int> matches = [];
        for (int column = 0; column < names.Count; column++)
        {
            if (name != "" && names[column].Equals(name, comparison))
                matches.Add(column);
        }

        return matches;
    }

    private void ReadNames(Row row, List<Row> data, int dataCells)
    {
        for (int column = 0; column < row.Width; column++)
            names.Add(NameIn(row, column).ToString());
        if (names[0] == "#" && names.Count == dataCells + 1)
            names.RemoveAt(0);

        // R's write.table gives its row numbers no header cell.
        if (row.Count == dataCells - 1 && Delimiter is ' ' or '\t' && new ColumnProfile(data, 0, "").IsSequence)
            names.Insert(0, "");
    }

    private void ReportSkipped(List<Row> above, int dataCells)
    {
        above.Remove(header!);
        if (above.Count == 0)
            return;
        string skipped =
            $"Skipped {InputMessages.Counted(above.Count, "row")} above the data: "
            + $"{InputMessages.List(above.Select(row => $"{row.Place} {row.Excerpt()}"))}.";

        // In one column, a title over a header looks just like a header over a bad cell.
        if (dataCells == 1 && header is not null && above[^1].Number == header.Number - 1 && !above[^1].IsComment)
            report.Warnings.Add($"{skipped} Took {header.Excerpt()} in {header.Place} as the header.");
        else
            report.Notes.Add(skipped);
    }

    /// <summary>The cells of one row, as a column.</summary>
    private sealed class ListRows(Row list, int next) : IRowSource
    {
        public bool Read(Row row)
        {
            if (next == list.Width)
                return false;
            row.Start(list.Number, list.Line);
            row.ListPosition = next + 1;
            row.Add(list[next].IsEmpty ? "NA" : list[next], list.IsStoredNumber(next));
            next++;
            return true;
        }
    }
}
