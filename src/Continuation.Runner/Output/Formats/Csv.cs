using System.Buffers;
using System.Globalization;
using System.Text;
using Continuation.Runner.Input;

namespace Continuation.Runner.Output;

/// <summary>Writes comma-separated rows whose text stays text in a spreadsheet and on a terminal.</summary>
internal sealed class Csv(IBufferWriter<byte> output)
{
    private bool isInRow;

    /// <summary>Spells out control characters, other than tabs and line feeds.</summary>
    public static string Disarm(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '~') && text.Any(IsUnsafe)
            ? string.Concat(text.Select(c => IsUnsafe(c) ? InputMessages.Visible([c]) : c.ToString()))
            : text;

    public Csv Text(string? text)
    {
        Separate();
        Encoding.UTF8.GetBytes(CsvCell.TextOrNumber(Disarm(text ?? "")), output);
        return this;
    }

    /// <summary>Writes every digit, or an empty cell for what does not exist or is not finite.</summary>
    public Csv Number(double? value)
    {
        Separate();
        if (
            value is { } x
            && double.IsFinite(x)
            && x.TryFormat(output.GetSpan(32), out int length, default, CultureInfo.InvariantCulture)
        )
            output.Advance(length);
        return this;
    }

    public void End()
    {
        output.Write("\n"u8);
        isInRow = false;
    }

    public void Row(params IEnumerable<string> cells)
    {
        foreach (string cell in cells)
            Text(cell);
        End();
    }

    private static bool IsUnsafe(char c) => char.IsControl(c) && c is not ('\t' or '\n');

    private void Separate()
    {
        if (isInRow)
            output.Write(","u8);
        isInRow = true;
    }
}
