using System.Buffers;
using System.Text;
using Continuation.Runner.Input;

namespace Continuation.Runner.Output;

/// <summary>The command's CSV output: UTF-8, with text that is harmless on a terminal too.</summary>
internal sealed class Csv(IBufferWriter<byte> output)
{
    private readonly CsvWriter writer = new(text => Encoding.UTF8.GetBytes(text, output));

    /// <summary>Spells out control characters, other than tabs and line feeds.</summary>
    public static string Disarm(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '~') && text.Any(IsUnsafe)
            ? string.Concat(text.Select(c => IsUnsafe(c) ? InputMessages.Visible([c]) : c.ToString()))
            : text;

    public Csv Text(string? text)
    {
        writer.TextOrNumber(Disarm(text ?? ""));
        return this;
    }

    public Csv Number(double? value)
    {
        writer.Number(value);
        return this;
    }

    public void End() => writer.EndRow();

    public void Row(params IEnumerable<string> cells)
    {
        foreach (string cell in cells)
            Text(cell);
        End();
    }

    private static bool IsUnsafe(char c) => char.IsControl(c) && c is not ('\t' or '\n');
}
