using static System.FormattableString;

namespace Continuation.Runner.Reports.Drawing;

/// <summary>How a layer is drawn. Those before <see cref="Dot"/> join their points, and the rest mark each.</summary>
internal enum Shape
{
    Line,
    Hairline,
    Dashes,
    Dotted,
    Band,
    Bars,
    Dot,
    Disc,
    Ring,
    Diamond,
    Square,
    Triangle,
    Cross,
    Tick,
}

/// <summary>Okabe and Ito's colours for readers who confuse red and green, some darkened for print.</summary>
internal static class PlotColour
{
    public const string Fit = "#0072b2";
    public const string Accent = "#d55e00";
    public const string Data = "#3d4854";
    public const string Bars = "#9aa7b4";

    private static readonly string[] Series = [Fit, Accent, "#009e73", "#b5578d", "#b88400", "#56a0d3"];

    public static string Of(int index) => Series[index % Series.Length];
}

/// <summary>
/// Points drawn in one way. A point that is not finite breaks a line. Layers with one label share a legend entry.
/// </summary>
internal sealed record Layer(Shape Shape, string Colour, string? Label, IEnumerable<(double X, double Y)> Points)
{
    private const double Resolution = 0.6;
    private const int MostPoints = 4000;

    /// <summary>
    /// Draws points that are in the picture's own units, but not those too close to the last to be seen.
    /// </summary>
    public string Draw(IEnumerable<(double X, double Y)> points)
    {
        List<string> moves = [];
        (double X, double Y) last = (double.NaN, double.NaN);
        foreach ((double x, double y) in points)
        {
            bool isDrawn = double.IsFinite(x) && double.IsFinite(y);
            if (isDrawn && double.Hypot(x - last.X, y - last.Y) < Resolution)
                continue;
            if (isDrawn)
                moves.Add(
                    Invariant($"{(Shape >= Shape.Dot || double.IsNaN(last.X) ? 'M' : 'L')}{x:0.#} {y:0.#}{Outline}")
                );
            last = isDrawn ? (x, y) : (double.NaN, double.NaN);
        }

        int stride = 1 + (moves.Count / MostPoints);
        IEnumerable<string> kept = moves.Where((move, i) => i % stride == 0 || (Shape < Shape.Dot && move[0] == 'M'));
        return moves.Count == 0 ? "" : $"<path {Paint} d=\"{string.Concat(kept)}\"/>\n";
    }

    /// <summary>Draws the legend's sample, 20 wide, from its left end.</summary>
    public string DrawSample(double x, double y) =>
        Draw(
            Shape switch
            {
                Shape.Band or Shape.Bars => [(x, y - 5), (x + 20, y - 5), (x + 20, y + 5), (x, y + 5), (x, y - 5)],
                < Shape.Dot => [(x, y), (x + 20, y)],
                _ => [(x + 10, y)],
            }
        );

    private string Outline =>
        Shape switch
        {
            Shape.Dot => "m-2.4 0a2.4 2.4 0 1 0 4.8 0a2.4 2.4 0 1 0-4.8 0",
            Shape.Disc or Shape.Ring => "m-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0",
            Shape.Diamond => "m-5.5 0l5.5-5.5 5.5 5.5-5.5 5.5z",
            Shape.Square => "m-4-4h8v8h-8z",
            Shape.Triangle => "m0-5l5 9h-10z",
            Shape.Cross => "m-4-4l8 8m0-8l-8 8",
            Shape.Tick => "m0-4v8",
            _ => "",
        };

    private string Paint =>
        Shape switch
        {
            Shape.Line => $"fill=\"none\" stroke=\"{Colour}\" stroke-width=\"1.8\"",
            Shape.Hairline => $"fill=\"none\" stroke=\"{Colour}\"",
            Shape.Dashes => $"fill=\"none\" stroke=\"{Colour}\" stroke-width=\"1.5\" stroke-dasharray=\"6 3\"",
            Shape.Dotted => $"fill=\"none\" stroke=\"{Colour}\" stroke-width=\"1.2\" stroke-dasharray=\"2 2\"",
            Shape.Band => $"fill=\"{Colour}\" fill-opacity=\".16\"",
            Shape.Bars => $"fill=\"{Colour}\" fill-opacity=\".35\" stroke=\"{Colour}\" stroke-width=\".8\"",
            Shape.Dot => $"fill=\"{Colour}\" fill-opacity=\".8\"",
            Shape.Disc => $"fill=\"{Colour}\" stroke=\"#fff\"",
            Shape.Tick => $"stroke=\"{Colour}\"",
            _ => $"fill=\"#fff\" stroke=\"{Colour}\" stroke-width=\"1.6\"",
        };
}
