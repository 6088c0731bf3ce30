using System.Globalization;

namespace Continuation;

/// <summary>Writes comma-separated rows, cell by cell. Text goes through <see cref="CsvCell"/>.</summary>
internal sealed class CsvWriter(Action<ReadOnlySpan<char>> write)
{
    // The longest double, -1.7976931348623157E+308, has 24 characters.
    private const int LongestNumber = 32;

    private bool isInRow;

    /// <inheritdoc cref="CsvCell.Text"/>
    public void Text(string text) => Cell(CsvCell.Text(text));

    /// <inheritdoc cref="CsvCell.TextOrNumber"/>
    public void TextOrNumber(string text) => Cell(CsvCell.TextOrNumber(text));

    /// <summary>Writes every digit, or an empty cell for what does not exist or is not finite.</summary>
    public void Number(double? value)
    {
        Span<char> digits = stackalloc char[LongestNumber];
        int length = 0;
        if (value is { } x && double.IsFinite(x))
            x.TryFormat(digits, out length, default, CultureInfo.InvariantCulture);
        Cell(digits[..length]);
    }

    public void EndRow()
    {
        write("\n");
        isInRow = false;
    }

    private void Cell(ReadOnlySpan<char> cell)
    {
        if (isInRow)
            write(",");
        isInRow = true;
        write(cell);
    }
}
