using System.Globalization;

namespace Continuation.Runner.Input;

/// <summary>Reads the number cells of one table, holding all of them to one decimal mark.</summary>
internal sealed class NumberReader
{
    // A whole number just too small for a thousands separator.
    private const int LeastOfThreeDigits = 100;
    private const int LeastOfFourDigits = 1000;

    private readonly RowQueue rows;
    private readonly int[] columns;
    private readonly char? delimiter;
    private readonly InputMessages report;
    private DecimalMarks mark;
    private string reason = "--decimal gives";
    private bool isAssumed;
    private bool thousandsNoted;

    public NumberReader(RowQueue rows, int[] columns, DecimalMarks given, char? delimiter, InputMessages report)
    {
        this.rows = rows;
        this.columns = columns;
        mark = given;
        this.delimiter = delimiter;
        this.report = report;
        if (mark == DecimalMarks.None)
            Vote(rows.Peek(InputLimits.PreviewRows));
    }

    public static DecimalMarks ParseFlag(string? flag) =>
        flag?.Trim().ToLowerInvariant() switch
        {
            null => DecimalMarks.None,
            "." or "point" or "dot" or "period" => DecimalMarks.Point,
            "," or "comma" => DecimalMarks.Comma,
            _ => throw new InputException($"--decimal takes point or comma, not {InputMessages.Quote(flag)}."),
        };

    /// <summary>Reads a cell that is not missing. Returns what is wrong with it, or null.</summary>
    /// <exception cref="InputException">The decimal mark is in doubt, which puts every group in doubt.</exception>
    public string? Read(Row row, int column, out double value, out Censoring censoring)
    {
        censoring = Censoring.None;
        return Numeral.TryShort(row[column], mark, out value)
            ? null
            : ReadAnyForm(row, column, out value, out censoring);
    }

    private string? ReadAnyForm(Row row, int column, out double value, out Censoring censoring)
    {
        ReadOnlySpan<char> cell = row[column],
            text = Numeral.WithoutCensoring(cell, out censoring);
        DecimalMarks marks = Numeral.Marks(text);
        value = double.NaN;
        if (marks == DecimalMarks.None)
            return $"{InputMessages.Quote(cell)} is not a {(Cell.IsNonFinite(text) ? "finite " : "")}number.";

        bool dependsOnMark = marks != DecimalMarks.Any && !row.IsStoredNumber(column);
        if (dependsOnMark && mark == DecimalMarks.None)
        {
            if (marks == DecimalMarks.Ambiguous)
                Resolve(row, text);
            else
                Settle(marks, row, text);
        }

        if (dependsOnMark && (marks & mark) == 0)
        {
            string conflict =
                $"{InputMessages.Quote(cell)} is not a number with a decimal {Name(mark)}, the mark that {reason}.";
            return isAssumed
                ? throw report.Error(row, $"{conflict} Give --decimal point or --decimal comma.")
                : conflict;
        }

        value = Numeral.Value(text, dependsOnMark ? mark : DecimalMarks.Point);
        if (
            dependsOnMark
            && marks == DecimalMarks.Ambiguous
            && !thousandsNoted
            && text.Contains(mark == DecimalMarks.Comma ? '.' : ',')
        )
        {
            thousandsNoted = true;
            string plain = value.ToString(CultureInfo.InvariantCulture);
            report.Notes.Add(
                $"Read {InputMessages.Quote(text)} in {row.Place} as {plain}, with a thousands separator."
            );
        }

        return double.IsNaN(value)
            ? $"{InputMessages.Quote(cell)} is out of range: sizes from 5e-324 to 1.8e308 can be held."
            : null;
    }

    private static string Name(DecimalMarks mark) => mark == DecimalMarks.Comma ? "comma" : "point";

    // By majority, so that one mistyped cell is the error and not all the others.
    private void Vote(List<Row> coming)
    {
        int lead = 0;
        (Row Row, int Column)? point = null,
            comma = null;
        foreach (Row row in coming)
        {
            foreach (int column in columns)
            {
                DecimalMarks marks = row.IsStoredNumber(column)
                    ? 0
                    : Numeral.Marks(Numeral.WithoutCensoring(row[column], out _));
                if (marks == DecimalMarks.Point)
                {
                    lead++;
                    point ??= (row, column);
                }
                else if (marks == DecimalMarks.Comma)
                {
                    lead--;
                    comma ??= (row, column);
                }
            }
        }

        if ((lead >= 0 ? point : comma) is ({ } witness, int at))
            Settle(lead >= 0 ? DecimalMarks.Point : DecimalMarks.Comma, witness, witness[at]);
    }

    private void Settle(DecimalMarks found, Row row, ReadOnlySpan<char> text)
    {
        mark = found;
        reason = $"{InputMessages.Quote(text)} in {row.Place} shows";
        if (found == DecimalMarks.Comma)
            report.Notes.Add($"Read commas in numbers as decimal commas, as {reason}.");
    }

    private void Resolve(Row row, ReadOnlySpan<char> text)
    {
        bool hasComma = text.Contains(',');
        List<Row> coming = rows.Peek(
            hasComma || delimiter == ';' ? InputLimits.LookaheadRows : InputLimits.PreviewRows
        );
        Vote(coming);
        if (mark != DecimalMarks.None)
            return;

        coming.Add(row);
        bool thousands = SuggestsThousands(coming);
        string quoted = InputMessages.Quote(text);
        if (hasComma ? !thousands && delimiter != ';' : thousands && delimiter == ';')
        {
            throw report.Error(
                row,
                $"the {(hasComma ? "comma" : "point")} in {quoted} may mark decimals or thousands, "
                    + "and no other cell says which. Give --decimal point or --decimal comma."
            );
        }

        mark = hasComma && !thousands ? DecimalMarks.Comma : DecimalMarks.Point;
        isAssumed = true;
        reason = $"{quoted} in {row.Place} suggested";
        if (hasComma || thousands || delimiter == ';')
        {
            string other = Name(mark ^ DecimalMarks.Ambiguous);
            string meaning = hasComma && thousands ? "a thousands separator" : $"a decimal {Name(mark)}";
            report.Warnings.Add(
                $"Read {quoted} in {row.Place} as having {meaning}. If that is wrong, give --decimal {other}."
            );
        }
    }

    // Whoever pads decimals, as in 1,200, would also write 950 as 950,000. The two together point to thousands.
    private bool SuggestsThousands(List<Row> coming)
    {
        bool padded = false,
            bare = false;
        foreach (Row row in coming)
        {
            ReadOnlySpan<char> text = Numeral.WithoutCensoring(row[columns[0]], out _);
            padded |= text.EndsWith('0') && Numeral.Marks(text) == DecimalMarks.Ambiguous;
            bare |= Math.Abs(Numeral.Whole(text)) is >= LeastOfThreeDigits and < LeastOfFourDigits;
        }

        return padded && bare;
    }
}
