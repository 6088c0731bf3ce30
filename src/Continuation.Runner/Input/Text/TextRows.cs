using System.Runtime.CompilerServices;

namespace Continuation.Runner.Input;

/// <summary>
/// Splits delimited text into rows as it streams by. Sylvan.Data.Csv 1.4.4 is not used because it splits
/// <c>3, "4,5"</c> inside the quotes, and cannot take a run of spaces as one delimiter.
/// </summary>
internal sealed class TextRows : IRowSource
{
    /// <summary>
    /// The delimiter of text with one column. A line end never falls inside a row, so it splits nothing.
    /// </summary>
    public const char NoDelimiter = '\n';

    private const int Block = 1 << 15;
    private const int Incomplete = -1;

    // The decoder needs room for the few characters that one sequence of bytes can give.
    private const int LeastRoom = 16;

    private readonly TextDecoder? decoder;
    private readonly InputMessages report;
    private char[] buffer;
    private int start;
    private int end;
    private bool ended;
    private long rows;
    private long quotedBreaks;

    public TextRows(TextDecoder decoder, InputMessages report)
    {
        this.decoder = decoder;
        this.report = report;
        buffer = new char[Block];
        do Fill();
        while (
            !ended
            && end < InputLimits.LookaheadCharacters
            && Math.Max(Head.Count('\n'), Head.Count('\r')) < InputLimits.PreviewRows
        );
    }

    private TextRows(TextRows text, char delimiter)
    {
        report = text.report;
        buffer = text.buffer;
        start = text.start;
        end = text.end;
        ended = text.ended;
        rows = text.rows;
        Delimiter = delimiter;
    }

    /// <summary>The delimiter. A space stands for any run of spaces and tabs.</summary>
    public char Delimiter { get; set; } = NoDelimiter;

    /// <summary>The text that is buffered and not yet split.</summary>
    public ReadOnlySpan<char> Head => buffer.AsSpan(start, end - start);

    private bool IsTrial => decoder is null;

    /// <summary>
    /// The buffered rows as another delimiter would split them. Consumes nothing, and stops quietly at a fault.
    /// </summary>
    public IRowSource Trial(char delimiter) => new TextRows(this, delimiter);

    public bool Read(Row row)
    {
        while (start < end || !ended)
        {
            row.Start(rows + 1, rows + 1 + quotedBreaks);
            int length = Split(Head, row, out int breaks);
            if (length == Incomplete && IsTrial)
                return false;
            if ((length == Incomplete ? end - start : length) > InputLimits.RowCharacters)
            {
                throw report.Error(
                    row,
                    "the row is longer than the limit of "
                        + $"{InputMessages.Counted(InputLimits.RowCharacters, "character")}. "
                        + "Put one value on each line, or look for a quote that is never closed."
                );
            }

            if (length != Incomplete)
            {
                if (breaks > 0 && quotedBreaks == 0 && !IsTrial)
                    report.Notes.Add(
                        $"A quoted cell in {row.Place} runs over {InputMessages.Counted(breaks + 1, "line")}."
                    );
                start += length;
                rows++;
                quotedBreaks += breaks;
                return true;
            }

            Fill();
        }

        return false;
    }

    // Fills the whole buffer, which doubles when half of it is one row, so that a long row is split only a few times.
    private void Fill()
    {
        char[] target = end - start > buffer.Length / 2 ? new char[2 * buffer.Length] : buffer;
        Head.CopyTo(target);
        buffer = target;
        end -= start;
        start = 0;
        while (!ended && buffer.Length - end > LeastRoom)
        {
            int read = decoder!.Read(buffer.AsSpan(end));
            end += read;
            ended = read == 0;
        }
    }

    // Returns the length of the row with its line end.
    private int Split(ReadOnlySpan<char> text, Row row, out int breaks)
    {
        breaks = 0;
        char delimiter = Delimiter;
        for (int at = 0; ; at++)
        {
            int cell = SkipBlanks(text, at);
            row.IsSpaced |= at > 0 && cell > at && delimiter != ' ';
            at = cell < text.Length && text[cell] == '"' ? AddQuoted(text, cell, row, ref breaks) : cell;
            if (at == Incomplete)
                return Incomplete;
            if (at == cell)
            {
                int length =
                    delimiter == ' '
                        ? text[cell..].IndexOfAny(" \t\r\n")
                        : text[cell..].IndexOfAny(delimiter, '\r', '\n');
                at = length < 0 ? text.Length : cell + length;
                if (at > cell || delimiter != ' ')
                    row.Add(text[cell..at]);
            }

            if (at == text.Length || (at == text.Length - 1 && text[at] == '\r'))
                return ended ? text.Length : Incomplete;
            if (text[at] is '\r' or '\n')
                return at + (text[at] == '\r' && text[at + 1] == '\n' ? 2 : 1);
        }
    }

    // Returns where the cell ends, or where it starts if the quote is only part of its text, as in: "A" grade.
    private int AddQuoted(ReadOnlySpan<char> text, int open, Row row, ref int breaks)
    {
        int close = open;
        bool doubled = false;
        while (true)
        {
            int distance = text[(close + 1)..].IndexOf('"');
            if (distance < 0)
                return ended ? Unclosed(row) : Incomplete;
            close += distance + 1;
            if (close + 1 == text.Length || text[close + 1] != '"')
                break;
            close++;
            doubled = true;
        }

        ReadOnlySpan<char> content = text[(open + 1)..close];
        int inside = Math.Max(content.Count('\n'), content.Count('\r'));
        int after = Delimiter == ' ' ? close + 1 : SkipBlanks(text, close + 1);
        if (after < text.Length && text[after] != Delimiter && text[after] is not ('\r' or '\n' or '\t'))
            return inside == 0 ? open : Unclosed(row);
        breaks += inside;
        row.Add(doubled ? content.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : content);
        return after;
    }

    private int Unclosed(Row row) =>
        IsTrial ? Incomplete : throw report.Error(row, $"the quote that opens cell {row.Count + 1} is never closed.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SkipBlanks(ReadOnlySpan<char> text, int at)
    {
        while (at < text.Length && (text[at] == ' ' || (text[at] == '\t' && Delimiter != '\t')))
            at++;
        return at;
    }
}
