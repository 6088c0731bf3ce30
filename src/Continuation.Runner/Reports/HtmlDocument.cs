using System.Text;
using Continuation.Runner.Input;

namespace Continuation.Runner.Reports;

/// <summary>The frame of a report: its head, its style, and the order of its sections.</summary>
internal static class HtmlDocument
{
    private const string Style = """
        :root { color-scheme: light }
        * { box-sizing: border-box }
        body { margin: 0 auto; padding: 32px 32px 48px; max-width: 1080px; color: #1c2530; background: #fff;
          font: 16px/1.5 system-ui, "Segoe UI", Roboto, Helvetica, Arial, sans-serif; overflow-wrap: anywhere }
        h1, h2, h3 { line-height: 1.25; font-weight: 600; break-after: avoid }
        h1 { font-size: 1.6em; margin: 0 0 .7em }
        h2 { font-size: 1.3em; margin: 2em 0 .7em; padding-top: 1em; border-top: 2px solid #1c2530 }
        h3 { font-size: 1.05em; margin: 1.8em 0 .5em }
        p { margin: .5em 0; max-width: 54em }
        a { color: #1a5fa8 }
        .verdict { max-width: none; padding: .8em 1em; font-size: 1.1em; background: #eef4fb;
          border-left: 4px solid #2478c8 }
        .line { margin-top: 1.8em; font-weight: 600 }
        .note, summary, footer { font-size: .875em; color: #505c6a }
        summary { cursor: pointer; margin: .5em 0 }
        .table { overflow-x: auto; margin: .5em 0 }
        table { border-collapse: collapse; font-size: .9em; font-variant-numeric: tabular-nums }
        th, td { padding: .3em .8em; text-align: left; vertical-align: top; white-space: nowrap;
          border-bottom: 1px solid #dfe4ea }
        th { font-weight: 600; border-bottom-color: #7c8794 }
        tr > :first-child { padding-left: 0 }
        tr { break-inside: avoid }
        .n { text-align: right }
        .w { white-space: normal; min-width: 13em }
        .plots { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 28px 48px; margin: 1em 0 }
        figure { margin: 0; max-width: 480px; break-inside: avoid }
        figure svg { display: block; width: 100%; height: auto }
        figcaption { font-weight: 600; font-size: .95em }
        footer { margin-top: 3em; padding-top: 1em; border-top: 1px solid #dfe4ea }
        @media screen and (max-width: 760px) {
          body { padding: 20px 14px }
          h1 { font-size: 1.3em }
          .verdict { font-size: 1em }
          th, td { padding: .3em .5em }
          .plots { grid-template-columns: minmax(0, 1fr) }
        }
        @media screen and (max-width: 560px) {
          .wide thead, .wide td:empty { display: none }
          .wide table, .wide tbody { display: block }
          .wide tr { display: flex; flex-wrap: wrap; gap: 0 1em; padding: .4em 0; border-bottom: 1px solid #dfe4ea }
          .wide td { padding: 0; border: 0; min-width: 0; white-space: normal; text-align: left }
          .wide td:first-child { font-weight: 600 }
          .wide td[data-name]::before { content: attr(data-name) " "; font-weight: 400; color: #66727f }
        }
        @media print {
          body { padding: 0; font-size: 10pt }
          .table { overflow: visible }
          table { font-size: .8em }
          th, td { padding: .2em .5em; white-space: normal }
          .plots { gap: 12px 24px }
          section + section { break-before: page }
        }
        """;

    public static string Write(IReadOnlyList<HtmlPage> pages, int groupCount, IReadOnlyList<string> notes)
    {
        bool isSingle = groupCount == 1 && pages.Count == 1;
        string title = isSingle
            ? pages[0].Title ?? "Report"
            : $"Results for {InputMessages.Counted(groupCount, "group")}";
        var html = new StringBuilder(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            {Markup.Element("title", Markup.Shorten(title, 120))}<style>
            {Style}
            </style>
            </head>
            <body>
            <main>
            {Markup.Element("h1", Markup.Shorten(title, 400))}
            """
        );
        if (!isSingle)
            WriteContents(html, pages, groupCount);
        foreach ((int index, HtmlPage page) in pages.Index())
        {
            string heading = isSingle ? "" : Markup.Element("h2", Markup.Shorten(page.Title ?? "", 400));
            html.Append("<section id=\"group-")
                .Append(index + 1)
                .Append("\">\n")
                .Append(heading)
                .Append(page.Body)
                .Append("</section>\n");
        }

        html.Append("</main>\n<footer>\n").AppendJoin("", notes.Select(note => Markup.Element("p", note)));
        return html.Append("<p>Made with Continuation.</p>\n</footer>\n</body>\n</html>\n").ToString();
    }

    private static void WriteContents(StringBuilder html, IReadOnlyList<HtmlPage> pages, int groupCount)
    {
        if (pages.Count > HtmlReport.MostPlotted)
            html.Append(Markup.Element("p", $"Only the first {HtmlReport.MostPlotted} groups have plots."));
        if (groupCount > pages.Count)
            html.Append(
                Markup.Element("p", $"Only the first {pages.Count} groups are listed. --format csv or json gives all.")
            );
        html.Append("<ol>\n");
        foreach ((int index, HtmlPage page) in pages.Index())
        {
            html.Append("<li><a href=\"#group-").Append(index + 1).Append("\">");
            html.Append(Markup.Escape(Markup.Shorten(page.Title ?? "", 160)));
            html.Append("</a>")
                .Append(Markup.Element("p", Markup.Shorten(page.Verdict ?? "", 400), "note"))
                .Append("</li>\n");
        }

        html.Append("</ol>\n");
    }
}
