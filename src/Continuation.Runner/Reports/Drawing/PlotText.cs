using Continuation.Runner.Input;
using static System.FormattableString;

namespace Continuation.Runner.Reports.Drawing;

/// <summary>
/// Text in a plot. The reader's font is unknown, so widths are those of the widest common one, DejaVu Sans.
/// </summary>
internal static class PlotText
{
    public const double Size = 12.5;

    // More characters than fit across a plot.
    private const int LongestText = 120;

    public static double Width(string text) =>
        Size
        * text.Sum(c =>
            c switch
            {
                ' ' or '.' or ',' or 'i' or 'j' or 'l' or '\'' => 0.32,
                'f' or 'r' or 't' or '(' or ')' or '-' => 0.42,
                'm' or 'w' or 'M' or 'W' or '%' or '@' or '…' => 1,
                (>= '0' and <= '9') or (>= 'a' and <= 'z') => 0.64,
                < '\u0530' or '−' => 0.84,
                _ => 1,
            }
        );

    /// <summary>The text, cut short if it is wider than <paramref name="width"/>.</summary>
    public static string Fit(string text, double width)
    {
        text = InputMessages.Visible(Markup.Shorten(text, LongestText));
        string fitted = text;
        for (int length = text.Length - 1; length > 1 && Width(fitted) > width; length--)
            fitted = Markup.Shorten(text, length);
        return fitted;
    }

    public static string Write(string text, double x, double y, string anchor, bool isUpright = true)
    {
        // No estimate holds for every script, so the browser is told to keep to it.
        string length = text.Any(c => c >= '\u0530' && c is not ('−' or '…'))
            ? Invariant($" textLength=\"{Width(text):F0}\" lengthAdjust=\"spacingAndGlyphs\"")
            : "";
        string place = isUpright
            ? Invariant($"x=\"{x:F1}\" y=\"{y:F1}\"")
            : Invariant($"transform=\"translate({x:F1} {y:F1}) rotate(-90)\"");
        return $"<text {place} text-anchor=\"{anchor}\"{length}>{Markup.Escape(text)}</text>\n";
    }
}
