using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Continuation.Runner.Tests.Reports;

/// <summary>A plot of a report, read back as a person reads it: by its tick labels and its legend.</summary>
internal sealed class Figure
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private readonly XElement figure;
    private readonly XElement picture;

    private Figure(string markup) => picture = (figure = XElement.Parse(markup)).Element(Svg + "svg");

    public string Title => figure.Element("figcaption").Value;

    public string Remark => figure.Element("p")?.Value ?? "";

    public string[] Texts => [.. picture.Elements(Svg + "text").Select(text => text.Value)];

    public string[] Legend => [.. Anchored("start").Select(text => text.Value)];

    public string[] XLabels => [.. Anchored("middle").SkipLast(2).Select(text => text.Value)];

    public static Figure[] All(string html) =>
        [
            .. Regex
                .Matches(html, "<figure>.*?</figure>", RegexOptions.Singleline)
                .Select(match => new Figure(match.Value)),
        ];

    public static Figure Named(string html, string title) => All(html).First(figure => figure.Title == title);

    /// <summary>The points painted like a legend entry, in the units of the tick labels, on linear axes.</summary>
    public (double X, double Y)[] Points(string label)
    {
        XElement sample = Anchored("start").First(text => text.Value == label).ElementsBeforeSelf().Last();
        static string Paint(XElement path) =>
            string.Concat(path.Attributes().Where(attribute => attribute.Name != "d"));
        string moves = string.Concat(
            picture
                .Element(Svg + "svg")
                .Elements()
                .Where(path => Paint(path) == Paint(sample))
                .Select(path => (string)path.Attribute("d"))
        );
        string grid = (string)picture.Element(Svg + "path").Attribute("d");
        double[] Lines(string pattern) =>
            [.. Regex.Matches(grid, pattern).Select(match => Number(match.Groups[1].Value))];
        Func<double, double> x = Scale(Lines(@"M(\S+) [\d.]+V"), XLabels);
        Func<double, double> y = Scale(Lines(@" ([\d.]+)H"), [.. Anchored("end").Select(text => text.Value)]);
        return
        [
            .. Regex
                .Matches(moves, @"[ML](-?[\d.]+) (-?[\d.]+)")
                .Select(match => (x(Number(match.Groups[1].Value)), y(Number(match.Groups[2].Value)))),
        ];
    }

    private static Func<double, double> Scale(double[] places, string[] labels) =>
        place =>
            Number(labels[0])
            + ((Number(labels[1]) - Number(labels[0])) * (place - places[0]) / (places[1] - places[0]));

    private static double Number(string text) => double.Parse(text.Replace('−', '-'), CultureInfo.InvariantCulture);

    private IEnumerable<XElement> Anchored(string anchor) =>
        picture.Elements(Svg + "text").Where(text => (string)text.Attribute("text-anchor") == anchor);
}
