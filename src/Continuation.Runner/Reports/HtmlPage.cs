using System.Text;

namespace Continuation.Runner.Reports;

/// <summary>One section of a report: a title, a verdict, the rest of the text, and plots.</summary>
internal sealed class HtmlPage : IPage
{
    private const int MostOpenRows = 25;
    private const int MostRows = 1000;
    private const int LongCell = 24;
    private const int PhoneCharacters = 36;

    private readonly StringBuilder text = new();

    public string? Title { get; private set; }

    public string? Verdict { get; private set; }

    /// <summary>The markup of the plots.</summary>
    public string Plots { get; init; } = "";

    /// <summary>Whether the plots come before the tables, which then only list what they show.</summary>
    public bool PlotsLead { get; init; }

    public string Body =>
        (Verdict is null ? "" : Markup.Element("p", Verdict, "verdict")) + (PlotsLead ? Plots + text : text + Plots);

    public void Line(string text = "")
    {
        if (Title is null)
            Title = text;
        else if (text.Length > 0)
            this.text.Append(Markup.Element("p", text.Trim(), text[0] == ' ' ? "note" : "line"));
    }

    public void Heading(string text) => this.text.Append(Markup.Element("h3", text));

    public void Paragraph(string text, string indent = "")
    {
        if (Verdict is null && this.text.Length == 0)
            Verdict = text;
        else
            this.text.Append(Markup.Element("p", text, indent.Length > 0 ? "note" : null));
    }

    public void Notes(IEnumerable<string?> notes)
    {
        foreach (string note in notes.OfType<string>().Distinct())
            text.Append(Markup.Element("p", note, "note"));
    }

    public void Table(IEnumerable<string[]> rows)
    {
        string[][] all = [.. rows];
        if (all.Length == 0)
            return;

        // A header names its columns; a first row that assigns values is a row like the others.
        int headers = all.Length > 1 && !all[0].Any(cell => cell.Contains(" = ", StringComparison.Ordinal)) ? 1 : 0;
        string[][] body = [.. all.Skip(headers).Take(MostRows)];
        int[] columns =
        [
            .. Enumerable.Range(0, all.Max(row => row.Length)).Where(j => all.Any(row => Cell(row, j).Length > 0)),
        ];
        string[] styles = Array.ConvertAll(columns, j => all.Any(row => Cell(row, j).Length > LongCell) ? " class=\"w\""
            : body.All(row => IsNumeric(Cell(row, j))) ? " class=\"n\""
            : "");

        // Where a table is wider than the screen, each row becomes a record that names its cells.
        int width = columns.Sum(j => 1 + all.Take(MostRows).Max(row => Math.Min(Cell(row, j).Length, LongCell)));
        string size = width > PhoneCharacters ? "wide" : "narrow";
        string Name(int j) =>
            headers > 0 && size != "narrow" && Cell(all[0], j).Length > 0
                ? $" data-name=\"{Markup.Escape(all[0][j])}\""
                : "";
        string Write(string[] row, string tag, int j, int i) =>
            $"<{tag}{styles[i]}{Name(j)}>{Markup.Escape(Cell(row, j).Trim())}</{tag}>";
        string Row(string[] row, string tag) =>
            $"<tr>{string.Concat(columns.Select((j, i) => Write(row, tag, j, i)))}</tr>\n";

        int count = all.Length - headers;
        string table =
            $"<div class=\"table {size}\"><table>\n{(headers > 0 ? $"<thead>{Row(all[0], "th")}</thead>" : "")}"
            + $"<tbody>{string.Concat(body.Select(row => Row(row, "td")))}</tbody></table></div>\n";
        string summary =
            count > MostRows
                ? $"The first {MostRows} of {count} rows; --format csv gives all"
                : $"The table's {count} rows";
        text.Append(count > MostOpenRows ? $"<details>{Markup.Element("summary", summary)}{table}</details>\n" : table);
    }

    private static string Cell(string[] row, int column) => column < row.Length ? row[column] : "";

    private static bool IsNumeric(string cell) =>
        cell is "" or "inf" or "open" or "fixed"
        || (cell is ['-' or (>= '0' and <= '9'), ..] && !cell.Contains(' ', StringComparison.Ordinal));
}
