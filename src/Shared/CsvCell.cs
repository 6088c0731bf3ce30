using System.Buffers;
using System.Globalization;

namespace Continuation;

/// <summary>Makes text a cell of a CSV file that a spreadsheet will neither split nor run as a formula.</summary>
internal static class CsvCell
{
    // Spreadsheets in some locales split on semicolons and tabs too.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    /// <summary>A cell that stays text, whatever it looks like.</summary>
    public static string Text(string text) => Quote(StartsAsFormula(text) ? "'" + text : text);

    /// <summary>The same, except that a signed number such as -40, which is harmless, stays a number.</summary>
    public static string TextOrNumber(string text) =>
        StartsAsFormula(text) && IsNumber(text) ? Quote(text) : Text(text);

    private static bool StartsAsFormula(string text) =>
        text is ['\t' or '\r', ..] || text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..];

    private static bool IsNumber(string text) =>
        text is not ['\t' or '\r', ..]
        && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number);

    private static string Quote(string text) =>
        text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
}
