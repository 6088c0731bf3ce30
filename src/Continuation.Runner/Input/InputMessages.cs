using System.Globalization;
using System.Text;

namespace Continuation.Runner.Input;

/// <summary>Collects the notes and warnings about one file, and words its errors.</summary>
internal sealed class InputMessages(string source)
{
    private const int ListedItems = 12;

    // A longer text is cut well short of the limit, so that the dots always stand for something.
    private const int LongestQuote = 48;
    private const int ShortenedQuote = 40;

    /// <summary>The file, and the sheet once one is chosen, as messages name it.</summary>
    public string Place { get; set; } = Visible(source);

    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>A user's text in quotes, shortened, with nothing in it that a terminal would act on.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        if (text.Length <= LongestQuote)
            return $"'{Visible(text)}'";
        int length = char.IsHighSurrogate(text[ShortenedQuote - 1]) ? ShortenedQuote - 1 : ShortenedQuote;
        return $"'{Visible(text[..length])}...'";
    }

    public static string Visible(ReadOnlySpan<char> text)
    {
        var visible = new StringBuilder();
        foreach (char c in text)
        {
            if (char.IsControl(c) || c is '\u2028' or '\u2029' || char.GetUnicodeCategory(c) == UnicodeCategory.Format)
                visible.Append(
                    c switch
                    {
                        '\n' => "\\n",
                        '\r' => "\\r",
                        '\t' => "\\t",
                        _ => $"\\u{(int)c:X4}",
                    }
                );
            else
                visible.Append(c);
        }

        return visible.ToString();
    }

    /// <summary>"1 row" or "1,200 rows".</summary>
    public static string Counted(long count, string noun) =>
        $"{count.ToString("N0", CultureInfo.InvariantCulture)} {noun}{(count == 1 ? "" : "s")}";

    public static string List(IEnumerable<string> items)
    {
        List<string> all = [.. items];
        return string.Join(", ", all.Take(ListedItems))
            + (all.Count > ListedItems ? $" and {all.Count - ListedItems} more" : "");
    }

    public InputException Error(string cause, Exception? inner = null) => new($"{Place}: {cause}", inner);

    public InputException Error(Row row, string cause) => new(At(row, null, cause));

    public string At(Row row, string? column, string cause) =>
        $"{Place}, {row.Place}{(column is null ? "" : ", " + column)}: {cause}";
}
