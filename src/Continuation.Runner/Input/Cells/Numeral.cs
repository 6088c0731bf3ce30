using System.Globalization;

namespace Continuation.Runner.Input;

/// <summary>The decimal marks under which a text is a number.</summary>
[Flags]
internal enum DecimalMarks
{
    None = 0,
    Point = 1,
    Comma = 2,

    /// <summary>A number under both, but not the same one: "1,234" or "1.234".</summary>
    Ambiguous = Point | Comma,

    /// <summary>The same number under both: "12" or "1 234".</summary>
    Any = Ambiguous | 4,
}

internal enum Censoring
{
    None,
    Right,
    Left,
}

/// <summary>
/// Numbers as people write them. The grammar is checked here because <see cref="NumberStyles.AllowThousands"/> takes a
/// separator anywhere, and so reads "1,5" as 15.
/// </summary>
internal static class Numeral
{
    // Below this a long has room for one more digit.
    private const long RoomForDigitBelow = 100_000_000_000_000_000;

    // A double holds any whole number of this many digits.
    private const int ExactDigits = 15;

    // Far above the remainder's own rounding. If moving it by this share changes the result, it is a near tie.
    private const double TieMargin = 1e-9;

    private static readonly double[] PowersOfTen =
    [
        1,
        1e1,
        1e2,
        1e3,
        1e4,
        1e5,
        1e6,
        1e7,
        1e8,
        1e9,
        1e10,
        1e11,
        1e12,
        1e13,
        1e14,
        1e15,
        1e16,
        1e17,
        1e18,
        1e19,
        1e20,
        1e21,
        1e22,
    ];

    /// <summary>Removes the mark from "&gt;1500", "1500+" or "&lt;0.5".</summary>
    public static ReadOnlySpan<char> WithoutCensoring(ReadOnlySpan<char> text, out Censoring censoring)
    {
        censoring = text switch
        {
            ['>' or '≥', ..] or [.., '+'] => Censoring.Right,
            ['<' or '≤', ..] => Censoring.Left,
            _ => Censoring.None,
        };
        return censoring == Censoring.None
            ? text
            : Cell.Trim(
                text switch
                {
                    ['>' or '<', '=', ..] => text[2..],
                    ['>' or '<' or '≥' or '≤', ..] => text[1..],
                    _ => text[..^1],
                }
            );
    }

    /// <summary>
    /// Reads up to 18 significant digits with a sign and a decimal mark in one pass, correctly rounded: the digits and
    /// the power of ten are exact, so only their quotient is rounded.
    /// </summary>
    public static bool TryShort(ReadOnlySpan<char> text, DecimalMarks mark, out double value)
    {
        int decimalMark = mark switch
        {
            DecimalMarks.Point => '.',
            DecimalMarks.Comma => ',',
            _ => -1,
        };
        bool negative = text.StartsWith('-');
        long whole = 0;
        int digits = 0,
            digitsBeforeMark = -1;
        value = 0;
        foreach (char c in negative ? text[1..] : text)
        {
            if (char.IsAsciiDigit(c) && whole < RoomForDigitBelow)
            {
                whole = (10 * whole) + (c - '0');
                digits++;
            }
            else if (c == decimalMark && digitsBeforeMark < 0)
                digitsBeforeMark = digits;
            else
                return false;
        }

        if (digits == 0 || digits >= PowersOfTen.Length)
            return false;
        whole = negative ? -whole : whole;
        double power = PowersOfTen[digitsBeforeMark < 0 ? 0 : digits - digitsBeforeMark],
            rounded = whole;
        value = rounded / power;
        if (digits <= ExactDigits)
            return true;

        // A double may not hold the digits, so the exact remainder corrects the quotient. A near tie is left to the
        // runtime.
        double rest = (Math.FusedMultiplyAdd(-value, power, rounded) + (whole - (long)rounded)) / power;
        double under = value + (rest * (1 - TieMargin));
        value += rest * (1 + TieMargin);
        return under == value;
    }

    public static DecimalMarks Marks(ReadOnlySpan<char> text)
    {
        if (text.Length > InputLimits.NumberCharacters)
            return DecimalMarks.None;
        DecimalMarks marks = (Fits(text, '.') ? DecimalMarks.Point : 0) | (Fits(text, ',') ? DecimalMarks.Comma : 0);
        return marks == DecimalMarks.Ambiguous && !text.ContainsAny('.', ',') ? DecimalMarks.Any : marks;
    }

    /// <summary>
    /// The value of a text that is a number under <paramref name="mark"/>; NaN if a double cannot hold it.
    /// </summary>
    public static double Value(ReadOnlySpan<char> text, DecimalMarks mark)
    {
        char decimalMark = mark == DecimalMarks.Comma ? ',' : '.';
        Span<char> plain = stackalloc char[text.Length];
        int length = 0;
        foreach (char c in text)
        {
            if (char.IsAsciiDigit(c) || c is 'e' or 'E')
                plain[length++] = c;
            else if (c == decimalMark)
                plain[length++] = '.';
            else if (IsMinus(c))
                plain[length++] = '-';
        }

        plain = plain[..length];
        double value = double.Parse(plain, NumberStyles.Float, NumberFormatInfo.InvariantInfo);
        bool underflows =
            value == 0
            && (plain.IndexOfAny('e', 'E') is >= 0 and int e ? plain[..e] : plain).ContainsAnyInRange('1', '9');
        return double.IsFinite(value) && !underflows ? value : double.NaN;
    }

    /// <summary>
    /// The value of a cell that is a whole number under either decimal mark, such as an index or a year; otherwise NaN.
    /// </summary>
    public static double Whole(ReadOnlySpan<char> text)
    {
        text = text is [.., '.' or ',', '0'] ? text[..^2] : text;
        return Marks(text) == DecimalMarks.Any && !text.ContainsAny('e', 'E')
            ? Value(text, DecimalMarks.Point)
            : double.NaN;
    }

    // sign? (digits | 1-3 digits (separator 3 digits)+)? (mark digits?)? (e sign? digits)?, with a digit before the
    // exponent.
    private static bool Fits(ReadOnlySpan<char> text, char mark)
    {
        int at = SkipSign(text, 0),
            first = at;
        int digits = SkipDigits(text, ref at);
        bool grouped = at < text.Length && text[at] != mark && IsSeparator(text[at]);
        if (grouped)
        {
            if (digits is 0 or > 3 || text[first] == '0')
                return false;
            for (char separator = text[at]; at < text.Length && text[at] == separator; )
            {
                at++;
                if (SkipDigits(text, ref at) != 3)
                    return false;
            }
        }

        if (at < text.Length && text[at] == mark)
        {
            at++;
            digits += SkipDigits(text, ref at);
        }

        if (!grouped && at < text.Length && text[at] is 'e' or 'E')
        {
            at = SkipSign(text, at + 1);
            if (SkipDigits(text, ref at) == 0)
                return false;
        }

        return digits > 0 && at == text.Length;
    }

    private static int SkipSign(ReadOnlySpan<char> text, int at) =>
        at < text.Length && (text[at] == '+' || IsMinus(text[at])) ? at + 1 : at;

    private static int SkipDigits(ReadOnlySpan<char> text, ref int at)
    {
        int start = at,
            end = at;
        while (end < text.Length && char.IsAsciiDigit(text[end]))
            end++;
        at = end;
        return end - start;
    }

    private static bool IsMinus(char c) => c is '-' or '\u2212' or '\u2013' or '\u2010' or '\u2011' or '\uFF0D';

    private static bool IsSeparator(char c) =>
        c is ',' or '.' or ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '\u2019';
}
