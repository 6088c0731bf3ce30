namespace Continuation.Runner.Input;

/// <summary>
/// Finds the delimiter by splitting the first rows with each, and seeing which makes a table of numbers.
/// </summary>
internal static class DelimiterChoice
{
    private const int TrialRows = 200;

    public static char Choose(TextRows text, DataSelection selection, InputMessages report)
    {
        char? declared = null;
        if (text.Head.TrimStart('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char excel, '\r' or '\n' or '"', ..])
        {
            declared = excel;
            text.Read(new Row());
        }

        if (selection.Delimiter is { } flag)
            return ParseFlag(flag);
        if (declared is { } delimiter)
            return delimiter;

        var whole = new Trial(text, TextRows.NoDelimiter, selection);
        Trial? best = null;
        foreach (char candidate in "\t;|, ")
        {
            if (!text.Head.Contains(candidate))
                continue;
            var trial = new Trial(text, candidate, selection);
            int lead = best is null ? 1 : trial.LeadOver(best);
            if (lead == 0 && best!.SplitRows > 0 && whole.NumberRows == 0 && !best.HasNamedHeader && !best.HasOwnHeader)
            {
                // "A 12,5" is a label and 12.5, or a label and 5.
                if (NumberReader.ParseFlag(selection.Decimal) != DecimalMarks.Comma)
                    throw report.Error(
                        "commas or spaces may separate the columns. Give --delimiter comma or --delimiter space."
                    );
                lead = 1;
            }

            best = lead > 0 ? trial : best;
        }

        if (best is null || best.Rows.Count == 0)
            return best?.Delimiter ?? TextRows.NoDelimiter;
        if (2 * best.SplitRows < whole.NumberRows || best.NumberRows == 0)
        {
            bool headerSplits =
                whole.HasNamedHeader != best.HasNamedHeader
                    ? best.HasNamedHeader
                    : IsPlainCsvHeader(best) && (best.SplitRows > 0 || whole.NumberRows == 0);
            return headerSplits ? best.Delimiter : TextRows.NoDelimiter;
        }

        bool insideNumbers = best.Delimiter is ',' or ' ' && 2 * whole.NumberRows > best.NumberRows;
        return insideNumbers && IsOneColumn(whole, best, selection, report) ? TextRows.NoDelimiter : best.Delimiter;
    }

    // "x,note" over rows that leave the note out; "Strength, MPa" is one name.
    private static bool IsPlainCsvHeader(Trial split) =>
        split is { Delimiter: not ' ', Header: { Count: > 1, IsSpaced: false } };

    // Rows such as "12,5" and "1 234" are one number or two.
    private static bool IsOneColumn(Trial whole, Trial split, DataSelection selection, InputMessages report)
    {
        bool comma = split.Delimiter == ',';
        if (whole.HasNamedHeader != split.HasNamedHeader)
            return whole.HasNamedHeader;
        if (
            (selection.By ?? selection.Status ?? selection.Count ?? selection.Lower) is not null
            || Table.Position(selection.Column) > 1
        )
            return false;
        if (comma && NumberReader.ParseFlag(selection.Decimal) == DecimalMarks.Comma)
            return true;
        if (whole.NumberRows < split.NumberRows && split.HeaderFits)
            return false;
        if (IsPlainCsvHeader(split) || (split.NumberRows == 1 && split.Rows[^1].Width > 2))
            return false;
        if (split.SplitRows < split.NumberRows || (split.HasLeadingZeros && !split.HeaderFits))
            return true;
        if (
            split.Header is { } header
            && !(header.IsSpaced && split.Rows[split.Rows.IndexOf(header) + 1].Number > header.Number + 1)
        )
            return !split.HeaderFits;

        string example = whole.Rows.Find(row => Cell.Kind(row[0]) == CellKind.Number)!.Excerpt();
        string twoColumns = comma ? "--delimiter comma" : "--delimiter space";
        if (new ColumnProfile(split.Rows, 0, "").IsSequence || new ColumnProfile(split.Rows, 1, "").IsStatus)
        {
            return selection.Decimal is not null
                ? true
                : throw report.Error(
                    $"{example} may be one number or two columns. Give --delimiter none for one number, "
                        + $"or {twoColumns} for two."
                );
        }

        report.Warnings.Add($"Read rows such as {example} as one number each. If they are columns, give {twoColumns}.");
        return true;
    }

    private static char ParseFlag(string flag) =>
        flag.ToLowerInvariant() switch
        {
            "comma" => ',',
            "semicolon" => ';',
            "tab" or "\\t" => '\t',
            "space" => ' ',
            "none" => TextRows.NoDelimiter,
            [not ('"' or '\r' or '\n' or '.' or '-' or (>= '0' and <= '9'))] => flag[0],
            _ => throw new InputException(
                "--delimiter takes comma, semicolon, tab, space, none or a character that no number holds, "
                    + $"not {InputMessages.Quote(flag)}."
            ),
        };

    /// <summary>The first rows as one delimiter splits them.</summary>
    private sealed class Trial
    {
        private readonly int numbers;

        public Trial(TextRows text, char delimiter, DataSelection selection)
        {
            Delimiter = delimiter;
            IRowSource source = text.Trial(delimiter);
            int fitting = 0;
            for (var row = new Row(); Rows.Count < TrialRows && source.Read(row); )
            {
                if (row.Width == 0 || row.Number <= selection.Skip)
                    continue;
                int found = 0;
                for (int column = 0; column < row.Width; column++)
                    found += Cell.Kind(row[column]) == CellKind.Number ? 1 : 0;
                HasNamedHeader |= Rows.Count < HeaderChoice.SearchedRows && HeaderChoice.HasNames(row, selection);
                if (
                    found == 0
                    && SplitRows == 0
                    && (NumberRows == 0 || row.Count > 1)
                    && (Header is null || row.Count >= Header.Count)
                )
                    Header = row;
                if (found > 0)
                {
                    NumberRows++;
                    SplitRows += row.Count > 1 ? 1 : 0;
                    numbers += found;
                    fitting += row.Count > 1 && row.Count == Header?.Count ? 1 : 0;
                    HasLeadingZeros |= row[1] is ['0', >= '0' and <= '9', ..];
                }

                Rows.Add(row);
                row = new Row();
            }

            HeaderFits = Header is { Count: > 1 } && 2 * fitting >= SplitRows;
        }

        public char Delimiter { get; }

        public List<Row> Rows { get; } = [];

        /// <summary>The rows that hold a number.</summary>
        public int NumberRows { get; }

        /// <summary>Those of them that the delimiter splits.</summary>
        public int SplitRows { get; }

        /// <summary>The widest row of text above the numbers.</summary>
        public Row? Header { get; }

        public bool HeaderFits { get; }

        /// <summary>Whether a row holds the column names that the user gave.</summary>
        public bool HasNamedHeader { get; }

        /// <summary>Whether a second cell is like the "05" of "12,05", which is no number on its own.</summary>
        public bool HasLeadingZeros { get; }

        /// <summary>Whether the header fits and is spaced like the data. A title with a comma in it is not.</summary>
        public bool HasOwnHeader => HeaderFits && Header!.IsSpaced == Rows[^1].IsSpaced;

        /// <summary>
        /// Positive if this split is better than one tried earlier, negative if worse, 0 if nothing tells them apart.
        /// </summary>
        public int LeadOver(Trial other)
        {
            if (SplitRows > 2 * other.SplitRows || other.SplitRows > 2 * SplitRows)
                return SplitRows - other.SplitRows;
            if (HasNamedHeader != other.HasNamedHeader)
                return HasNamedHeader ? 1 : -1;

            // Tabs, semicolons and bars are rare inside cells, unlike commas and spaces.
            if (other.Delimiter != ',')
                return Delimiter != ' ' && HasOwnHeader && !other.HeaderFits ? 1 : -1;
            return HasOwnHeader != other.HasOwnHeader ? (HasOwnHeader ? 1 : -1) : numbers - other.numbers;
        }
    }
}
