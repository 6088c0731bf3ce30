using System.Runtime.CompilerServices;

namespace Continuation.Runner.Input;

/// <summary>
/// The cells of one row. A reader fills the same instance again and again, so that reading allocates nothing.
/// </summary>
internal sealed class Row
{
    // More than a quotation shows, so that a long row is seen to be cut.
    private const int ExcerptLength = 60;

    private char[] text = [];
    private int[] ends = [];
    private bool[]? stored;

    /// <summary>The row's number in a spreadsheet, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>The line it starts on in an editor, which is later than its number after a quoted line break.</summary>
    public long Line { get; private set; }

    /// <summary>The number of cells, empty ones included.</summary>
    public int Count { get; private set; }

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Width { get; private set; }

    /// <summary>Whether a space follows a delimiter, as one follows a comma in a sentence.</summary>
    public bool IsSpaced { get; set; }

    /// <summary>In a list written on one line, the position of the value that this row stands for.</summary>
    public int ListPosition { get; set; }

    public int Characters => Count == 0 ? 0 : ends[Count - 1];

    public bool IsComment => this[0].StartsWith('#') && Cell.Kind(this[0]) == CellKind.Text;

    public string Place => Line == Number ? $"row {Number}" : $"row {Number} (line {Line})";

    /// <summary>A cell without its surrounding spaces; empty past the end of the row.</summary>
    public ReadOnlySpan<char> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (column >= Count)
                return [];
            int start = column == 0 ? 0 : ends[column - 1];
            return text.AsSpan(start, ends[column] - start);
        }
    }

    /// <summary>
    /// Whether a workbook stored the cell as a number, so that its point is a decimal point whatever the text cells
    /// use.
    /// </summary>
    public bool IsStoredNumber(int column) => stored is not null && column < Count && stored[column];

    public void Start(long number, long line)
    {
        Number = number;
        Line = line;
        Count = 0;
        Width = 0;
        IsSpaced = false;
    }

    public void Add(ReadOnlySpan<char> cell)
    {
        cell = Cell.Trim(cell);
        int start = Characters;
        if (start + cell.Length > text.Length)
            Array.Resize(ref text, Math.Max(start + cell.Length, 2 * text.Length));
        if (Count == ends.Length)
            Array.Resize(ref ends, Math.Max(4, 2 * Count));
        cell.CopyTo(text.AsSpan(start));
        ends[Count++] = start + cell.Length;
        if (!cell.IsEmpty)
            Width = Count;
    }

    public void Add(ReadOnlySpan<char> cell, bool isStoredNumber)
    {
        Add(cell);
        if (stored?.Length != ends.Length)
            Array.Resize(ref stored, ends.Length);
        stored[Count - 1] = isStoredNumber;
    }

    /// <summary>The first cells, for a message.</summary>
    public string Excerpt()
    {
        string excerpt = "";
        for (int column = 0; column < Width && excerpt.Length < ExcerptLength; column++)
        {
            if (!this[column].IsEmpty)
                excerpt = string.Concat(excerpt, excerpt.Length > 0 ? " " : "", this[column]);
        }

        return InputMessages.Quote(excerpt);
    }
}
