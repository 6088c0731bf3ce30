using System.Buffers;
using System.Text;
using Continuation.Runner.Input;
using Continuation.Runner.Reports;

namespace Continuation.Runner.Output;

/// <summary>Text for a terminal. Nothing that passes through here can act on one.</summary>
internal sealed class TextPage(IBufferWriter<byte> output) : IPage
{
    private const int Width = 100;

    public void Line(string text = "")
    {
        Encoding.UTF8.GetBytes(InputMessages.Visible(text), output);
        output.Write("\n"u8);
    }

    public void Heading(string text)
    {
        Line();
        Line(text);
    }

    public void Paragraph(string text, string indent = "")
    {
        ReadOnlySpan<char> rest = text;
        while (
            rest.Length > Width - indent.Length
            && rest[..(Width - indent.Length + 1)].LastIndexOf(' ') is > 0 and int end
        )
        {
            Line(string.Concat(indent, rest[..end]));
            rest = rest[(end + 1)..];
        }

        Line(string.Concat(indent, rest));
    }

    /// <summary>Writes each remark once, indented.</summary>
    public void Notes(IEnumerable<string?> notes)
    {
        foreach (string note in notes.OfType<string>().Distinct())
            Paragraph(note, "  ");
    }

    /// <summary>
    /// Writes rows in aligned columns. A column that starts with a number below its first row is set flush right.
    /// </summary>
    public void Table(IEnumerable<string[]> rows)
    {
        string[][] cells = [.. rows.Select(row => Array.ConvertAll(row, cell => InputMessages.Visible(cell)))];
        int[] widths = new int[cells.Max(row => row.Length)];
        bool[] hasWords = new bool[widths.Length];
        for (int i = 0; i < cells.Length; i++)
        {
            for (int j = 0; j < cells[i].Length; j++)
            {
                widths[j] = Math.Max(widths[j], cells[i][j].Length);
                hasWords[j] |= (i > 0 || cells.Length == 1) && !IsNumeric(cells[i][j]);
            }
        }

        foreach (string[] row in cells)
            Line(
                string.Concat(
                        row.Select(
                            (cell, j) => "  " + (hasWords[j] ? cell.PadRight(widths[j]) : cell.PadLeft(widths[j]))
                        )
                    )
                    .TrimEnd()
            );
    }

    private static bool IsNumeric(string cell) =>
        cell is "" or "inf" or "open" or "fixed" or ['-' or (>= '0' and <= '9'), ..];
}
