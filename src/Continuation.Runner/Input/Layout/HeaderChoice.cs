namespace Continuation.Runner.Input;

/// <summary>
/// Tells titles, the header and the first row of data apart. In doubt a row is data, so that its fault is an error.
/// </summary>
internal sealed class HeaderChoice
{
    /// <summary>The header must be among this many rows.</summary>
    public const int SearchedRows = 100;

    // A number too large for a position, such as a year, is a name.
    private const int LargestPosition = 999;

    // A column is numeric if over two fifths of its cells are numbers, so that bad cells show as errors.
    private const int NumberVote = 3;
    private const int TextVote = -2;

    private readonly List<Row> rows;
    private readonly char? delimiter;
    private readonly List<int> numeric = [];

    public HeaderChoice(List<Row> rows, char? delimiter, DataSelection selection)
    {
        this.rows = rows;
        this.delimiter = delimiter;
        List<Row> body = rows.FindAll(row => !row.IsComment && HasNumber(row));
        Cells = Commonest(body.Count > 0 ? body : rows);
        for (int column = 0; column < Math.Min(Cells, InputLimits.Columns); column++)
        {
            int lead = 0;
            foreach (Row row in body)
                lead += Cell.Kind(row[column]) switch
                {
                    CellKind.Number => NumberVote,
                    CellKind.Missing => 0,
                    _ => TextVote,
                };
            if (lead > 0)
                numeric.Add(column);
        }

        if (selection.Header == false)
            return;
        int named = rows.FindIndex(0, Math.Min(rows.Count, SearchedRows), row => HasNames(row, selection));
        int firstData = Math.Max(0, rows.FindIndex(IsData));
        if (
            named >= 0
            && (named <= firstData || !rows.Take(named).Any(row => IsData(row) && row.Count >= rows[named].Count))
        )
            Header = named;
        else if (numeric.Count == 0)
            Header = Math.Max(0, rows.FindIndex(row => row.Count >= Cells));
        else
            Header = Find(firstData) ?? (selection.Header == true ? firstData : null);
        FirstData =
            Header + 1 ?? Math.Max(0, rows.FindIndex(0, firstData + 1, row => !IsPreamble(row) && !IsText(row)));
        if (Header is not null && FirstData < rows.Count && IsUnits(rows[FirstData]))
            FirstData++;
    }

    /// <summary>The header's index among the rows, if there is one.</summary>
    public int? Header { get; }

    public int FirstData { get; }

    /// <summary>The usual number of cells in a row of data.</summary>
    public int Cells { get; }

    /// <summary>Whether the user named a column, and the row holds every such name.</summary>
    public static bool HasNames(Row row, DataSelection selection)
    {
        bool any = false;
        foreach (string name in selection.Columns)
        {
            if (Table.Position(name) is int position && position <= Math.Max(row.Count, LargestPosition))
                continue;
            any = false;
            for (int column = 0; column < row.Width && !any; column++)
                any = Table.NameIn(row, column).Equals(Cell.Trim(name), StringComparison.OrdinalIgnoreCase);
            if (!any)
                return false;
        }

        return any;
    }

    private static bool HasNumber(Row row)
    {
        for (int column = 0; column < row.Width; column++)
        {
            if (Cell.Kind(row[column]) == CellKind.Number)
                return true;
        }

        return false;
    }

    private static int Commonest(List<Row> rows)
    {
        Dictionary<int, int> seen = [];
        int best = rows[0].Count;
        foreach (Row row in rows)
        {
            seen[row.Count] = seen.TryGetValue(row.Count, out int times) ? times + 1 : 1;
            best = seen[row.Count] >= seen[best] ? row.Count : best;
        }

        return best;
    }

    private static bool IsUnits(Row row)
    {
        bool any = false;
        for (int column = 0; column < row.Width; column++)
        {
            ReadOnlySpan<char> cell = row[column];
            if (
                cell is ['[', _, .., ']'] or ['(', _, .., ')']
                && !char.IsAsciiDigit(cell[1])
                && Cell.Kind(cell[1..^1]) != CellKind.Number
            )
                any = true;
            else if (cell is not ("" or "-"))
                return false;
        }

        return any;
    }

    private static int Filled(Row row)
    {
        int filled = 0;
        for (int column = 0; column < row.Width; column++)
            filled += row[column].IsEmpty ? 0 : 1;
        return filled;
    }

    // A comment, or a line such as "Temperature:,23".
    private bool IsPreamble(Row row) => (row.IsComment && !IsNumberedLabel(row)) || row[0].EndsWith(':');

    // "#12" or "#A" in a column of labels.
    private bool IsNumberedLabel(Row row) =>
        row[0] is ['#', not ' ', ..] && row.Count == Cells && !numeric.Contains(0) && HasNumber(row);

    private bool Has(Row row, CellKind kind) => numeric.Exists(column => Cell.Kind(row[column]) == kind);

    private bool IsData(Row row) => !IsPreamble(row) && Has(row, CellKind.Number) && !Has(row, CellKind.Text);

    // Words and nothing like data: a title or a header.
    private bool IsText(Row row) =>
        delimiter == ' ' && row.Count != Cells
            ? Cell.Kind(row[0]) == CellKind.Text
            : !Has(row, CellKind.Number)
                && (Has(row, CellKind.Text) || (Filled(row) == 1 && Cell.Kind(row[0]) == CellKind.Text && Cells > 1));

    private int? Find(int firstData)
    {
        if (HasNumbersForNames(firstData) && !rows.Take(firstData).Any(CanBeHeader))
            return firstData;
        int? header = null;
        for (int i = 0; i < firstData; i++)
        {
            if (!CanBeHeader(rows[i]) && !(header is null && HasNumbersForNames(i)))
            {
                if (
                    header is not null
                    && !IsPreamble(rows[i])
                    && !IsText(rows[i])
                    && Filled(rows[i]) >= Filled(rows[header.Value])
                )
                    break;
            }
            else if (header is null || IsTitle(rows[header.Value], rows[i]))
            {
                header = i;
            }
            else
            {
                break;
            }
        }

        return header;
    }

    private bool CanBeHeader(Row row)
    {
        if (!IsText(row) || !Has(row, CellKind.Text) || (IsUnits(row) && row != rows[0]))
            return false;
        if (delimiter == ' ')
            return Math.Abs(row.Count - Cells) <= 1;
        return Filled(row) > 1
            || numeric.TrueForAll(column => column == row.Width - 1 || (column == 0 && row[0].IsEmpty));
    }

    // Years over columns of other values, or the ",0,1" that pandas writes.
    private bool HasNumbersForNames(int index)
    {
        Row row = rows[index];
        bool pandas = row.Width > 1 && row[0].IsEmpty && numeric.Contains(0),
            years = Cells > 1 && index + 1 < rows.Count,
            any = false;
        foreach (int column in numeric)
        {
            if (Cell.Kind(row[column]) != CellKind.Number)
                continue;
            any = true;
            pandas &= Numeral.Whole(row[column]) == column - 1;
            years =
                years
                && ColumnProfile.IsYear(Numeral.Whole(row[column]))
                && Has(row, CellKind.Text)
                && !ColumnProfile.IsNearYears(Numeral.Whole(rows[index + 1][column]));
        }

        return any && (pandas || years);
    }

    // Of two rows of words the upper is the header, and the lower bad data, unless the upper looks like a title.
    private bool IsTitle(Row upper, Row lower)
    {
        if (IsPreamble(lower) && !IsPreamble(upper))
            return false;
        if (IsPreamble(upper) || lower.Number > upper.Number + 1 || (upper.IsSpaced && !lower.IsSpaced))
            return true;
        if (delimiter == ' ' && upper.Count != lower.Count)
            return lower.Count == Cells;
        if (Filled(upper) != Filled(lower))
            return Filled(upper) < Filled(lower);
        return (Filled(upper) == 1 || delimiter == ' ') && upper.Characters > lower.Characters;
    }
}
