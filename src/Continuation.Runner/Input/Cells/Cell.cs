using System.Runtime.CompilerServices;

namespace Continuation.Runner.Input;

internal enum CellKind
{
    /// <summary>Empty, or a spelling of NA.</summary>
    Missing,

    Number,

    /// <summary>Not a number, but more like one than like a name: "12..5", "3 kg", "NaN", "#DIV/0!", a date.</summary>
    Garbled,

    Text,
}

/// <summary>What the text of a cell stands for.</summary>
internal static class Cell
{
    private static readonly string[] MissingWords = ["NA", "N/A", "#N/A"];
    private static readonly string[] NonFiniteWords = ["NaN", "Inf", "Infinity", "∞"];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text)
    {
        while (!text.IsEmpty && IsPadding(text[0]))
            text = text[1..];
        while (!text.IsEmpty && IsPadding(text[^1]))
            text = text[..^1];
        return text;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsMissing(ReadOnlySpan<char> text) =>
        text.IsEmpty || (text[0] is 'N' or 'n' or '#' && IsAny(text, MissingWords));

    public static bool IsNonFinite(ReadOnlySpan<char> text) => IsAny(text.TrimStart("+-\u2212"), NonFiniteWords);

    public static CellKind Kind(ReadOnlySpan<char> text)
    {
        if (IsMissing(text))
            return CellKind.Missing;
        if (Numeral.Marks(Numeral.WithoutCensoring(text, out _)) != DecimalMarks.None)
            return CellKind.Number;
        if (
            IsNonFinite(text)
            || (text.Length > 3 && text[0] == '#' && char.IsAsciiLetterUpper(text[1]) && text[^1] is '!' or '?')
        )
            return CellKind.Garbled;
        int letters = 0;
        foreach (char c in text)
            letters += char.IsLetter(c) ? 1 : 0;
        return letters < 3 && !char.IsLetter(text[0]) && text.ContainsAnyInRange('0', '9')
            ? CellKind.Garbled
            : CellKind.Text;
    }

    public static bool IsAny(ReadOnlySpan<char> text, string[] words)
    {
        foreach (string word in words)
        {
            if (text.Equals(word, StringComparison.OrdinalIgnoreCase))
                return true;
        }

        return false;
    }

    // Beside white space: the byte-order mark of a file pasted onto another, zero-width marks from web pages, and DOS's
    // end of file.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsPadding(char c) =>
        c is <= ' ' or > '~' && (char.IsWhiteSpace(c) || c is '\uFEFF' or '\u200B' or '\u200E' or '\u200F' or '\u001A');
}
