using System.Text;
using static System.FormattableString;

namespace Continuation.Runner.Reports.Drawing;

/// <summary>A plot with its title, legend and remarks.</summary>
/// <remarks>
/// OxyPlot 2.2 was tried. It labels every tick between 1e7 and 1e7 + 1 "1e+07", sets a column named load_{max} as a
/// subscript, throws on U+FFFE in a title, and gives each plot the same clip-path ids, which collide in one page.
/// </remarks>
internal sealed class Plot(string title, PlotAxis x, PlotAxis y)
{
    private const double Width = 400;
    private const double Top = 10;
    private const double Right = Width - 12;
    private const double Bottom = 220;
    private const double LineHeight = 18;
    private const double Gap = 6;
    private const int MostLegendEntries = 14;

    // A few lines of caption, however long a column's name is.
    private const int LongestTitle = 160;

    // In frames: far enough out that a line towards such a point keeps its direction.
    private const double FarOutside = 300;

    // The room left of the frame for the upright title, and the least for its labels, so that plots line up.
    private const double AxisTitleRoom = 22;
    private const double LeastLabelRoom = 32;

    private readonly List<Layer> layers = [];
    private readonly List<string> remarks = [];

    public PlotAxis X => x;

    public PlotAxis Y => y;

    public Plot Add(Shape shape, string colour, string? label, IEnumerable<(double X, double Y)> points)
    {
        layers.Add(new(shape, colour, label, points));
        return this;
    }

    /// <summary>Adds a horizontal line across the plot.</summary>
    public Plot AddLevel(Shape shape, string colour, string? label, double level) =>
        Add(shape, colour, label, [(x.Value(0), level), (x.Value(1), level)]);

    public Plot Remark(string? text)
    {
        if (text is not null && !remarks.Contains(text))
            remarks.Add(text);
        return this;
    }

    public static string Grid(IEnumerable<Plot> plots) =>
        string.Concat(plots.Select(plot => plot.ToHtml())) is { Length: > 0 } figures
            ? $"<div class=\"plots\">\n{figures}</div>\n"
            : "";

    private static List<(double At, string Label)> Spaced(
        PlotAxis axis,
        double from,
        double to,
        Func<string, double> extent
    )
    {
        List<(double At, string Label)> kept = [];
        foreach ((double value, string label) in axis.Ticks)
        {
            double position = axis.Position(value),
                at = from + (position * (to - from));
            if (
                position is >= 0 and <= 1
                && kept.TrueForAll(other => Math.Abs(other.At - at) > (extent(label) + extent(other.Label)) / 2)
            )
                kept.Add((at, label));
        }

        return kept;
    }

    private static string Name(PlotAxis axis, double room) =>
        PlotText.Fit(axis.Title, room - PlotText.Width(axis.Suffix)) + axis.Suffix;

    private string ToHtml() =>
        $"<figure>\n{Markup.Element("figcaption", Markup.Shorten(title, LongestTitle))}{ToSvg()}"
        + $"{(remarks.Count == 0 ? "" : Markup.Element("p", string.Join(' ', remarks), "note"))}</figure>\n";

    private string ToSvg()
    {
        var svg = new StringBuilder();
        double left = DrawAxes(svg);
        List<Layer> drawn = [];

        // A nested picture clips what it holds, and unlike a clip path it needs no id.
        string frame = Invariant($"x=\"{left}\" y=\"{Top}\" width=\"{Right - left}\" height=\"{Bottom - Top}\"");
        svg.Append(
            Invariant(
                $"<svg {frame} viewBox=\"{left} {Top} {Right - left} {Bottom - Top}\" stroke-linejoin=\"round\">\n"
            )
        );
        foreach (Layer layer in layers)
        {
            static double Near(double position) =>
                double.IsFinite(position) ? Math.Clamp(position, -FarOutside, FarOutside) : double.NaN;
            IEnumerable<(double X, double Y)> positions = layer.Points.Select(point =>
                (Near(x.Position(point.X)), Near(y.Position(point.Y)))
            );
            string path = layer.Draw(
                positions
                    .Where(at => layer.Shape < Shape.Dot || at is (>= 0 and <= 1, >= 0 and <= 1))
                    .Select(at => (left + (at.X * (Right - left)), Bottom - (at.Y * (Bottom - Top))))
            );
            svg.Append(path);
            if (path.Length > 0 && layer.Label is not null)
                drawn.Add(layer);
        }

        svg.Append("</svg>\n<rect ").Append(frame).Append(" fill=\"none\" stroke=\"#7c8794\"/>\n");
        double height = DrawLegend(svg, drawn);
        return Invariant($"<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {Width} {height}\" role=\"img\" ")
            + Invariant(
                $"font-family=\"Helvetica, Arial, sans-serif\" font-size=\"{PlotText.Size}\" fill=\"#1c2530\">\n"
            )
            + Markup.Element("title", Markup.Shorten(title, LongestTitle))
            + $"<rect width=\"100%\" height=\"100%\" rx=\"4\" fill=\"#fff\"/>\n{svg}</svg>\n";
    }

    /// <returns>The left edge of the frame.</returns>
    private double DrawAxes(StringBuilder svg)
    {
        List<(double At, string Label)> rows = Spaced(y, Bottom, Top, _ => LineHeight);
        double left = Math.Ceiling(
            AxisTitleRoom
                + Math.Max(LeastLabelRoom, rows.Select(row => PlotText.Width(row.Label)).DefaultIfEmpty().Max())
                + Gap
        );
        List<(double At, string Label)> columns = Spaced(x, left, Right, label => PlotText.Width(label) + (2 * Gap));
        svg.Append("<path stroke=\"#e6eaef\" d=\"")
            .AppendJoin("", rows.Select(row => Invariant($"M{left} {row.At:F1}H{Right}")));
        svg.AppendJoin("", columns.Select(column => Invariant($"M{column.At:F1} {Top}V{Bottom}"))).Append("\"/>\n");
        foreach ((double at, string label) in rows)
            svg.Append(PlotText.Write(label, left - Gap, at + 4, "end"));
        foreach (
            (double at, string label) in columns.Where(column => column.At + (PlotText.Width(column.Label) / 2) < Width)
        )
            svg.Append(PlotText.Write(label, at, Bottom + 20, "middle"));
        svg.Append(PlotText.Write(Name(x, Right - left), (left + Right) / 2, Bottom + 39, "middle"));
        svg.Append(PlotText.Write(Name(y, Bottom + Top), 15, (Top + Bottom) / 2, "middle", isUpright: false));
        return left;
    }

    /// <returns>The height of the picture.</returns>
    private static double DrawLegend(StringBuilder svg, List<Layer> drawn)
    {
        const double Indent = 8,
            Sample = 25;
        (double at, double baseline) = (Width, Bottom + 43);
        foreach (Layer layer in drawn.DistinctBy(layer => layer.Label).Take(MostLegendEntries))
        {
            string label = PlotText.Fit(layer.Label!, Right - Indent - Sample);
            if (at + Sample + PlotText.Width(label) > Right)
                (at, baseline) = (Indent, baseline + LineHeight);
            svg.Append(layer.DrawSample(at, baseline - 4))
                .Append(PlotText.Write(label, at + Sample, baseline, "start"));
            at += Sample + PlotText.Width(label) + (2 * Gap);
        }

        return baseline + 9;
    }
}
