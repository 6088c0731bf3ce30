using System.Net;
using Continuation.Runner.Input;

namespace Continuation.Runner.Reports;

/// <summary>The one way by which text enters a report.</summary>
internal static class Markup
{
    /// <summary>Text that stays text in HTML and SVG, and cannot reverse what follows it.</summary>
    public static string Escape(string text) =>
        WebUtility.HtmlEncode(InputMessages.Visible(text).Replace('\uFFFE', '\uFFFD').Replace('\uFFFF', '\uFFFD'));

    public static string Element(string tag, string text, string? style = null) =>
        $"<{tag}{(style is null ? "" : $" class=\"{style}\"")}>{Escape(text)}</{tag}>\n";

    public static string Shorten(string text, int length) =>
        text.Length <= length ? text : text[..(char.IsHighSurrogate(text[length - 2]) ? length - 2 : length - 1)] + "…";
}
