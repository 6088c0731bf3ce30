using Continuation.Likelihood;
using Continuation.Runner.Reports.Drawing;

namespace Continuation.Runner.Reports;

/// <summary>The probabilities of discrete distributions, over the shares of the counts seen.</summary>
internal static class CountPlot
{
    // More bars than this would merge, so neighbouring counts share one.
    private const int MostBars = 60;

    public static Plot Of(SampleView data, IReadOnlyList<NamedDistribution> curves)
    {
        double first = Math.Floor(data.Low);
        double width = Math.Ceiling((data.High - first + 1) / MostBars);
        double[] seen = new double[(int)((data.High - first) / width) + 1];
        ObservationGroup exact = data.Sample.Exact;
        for (int row = 0; row < exact.Length; row++)
            seen[(int)((exact.Values[row] - first) / width)] += exact.Counts[row] / data.Sample.Count;

        // Bar i holds the counts between Edge(i) and Edge(i + 1).
        double Edge(int i) => first - 0.5 + (i * width);
        (double X, double Y)[] Expected(Distribution curve) =>
            [.. seen.Select((_, i) => (Edge(i) + (width / 2), curve.Survival(Edge(i)) - curve.Survival(Edge(i + 1))))];
        (double X, double Y)[][] expected = [.. curves.Select(curve => Expected(curve.Distribution))];
        double top = expected.SelectMany(points => points.Select(point => point.Y)).Concat(seen).Max();
        var plot = new Plot(
            "Probabilities",
            PlotAxis.Linear(data.Variable, Edge(0), Edge(seen.Length)),
            PlotAxis.Linear(
                width == 1 ? "probability" : FormattableString.Invariant($"probability of {width} counts"),
                0,
                top > 0 ? top : 1
            )
        );
        plot.Add(
            Shape.Bars,
            PlotColour.Bars,
            "data",
            seen.SelectMany(
                (share, i) =>
                    new[] { (Edge(i), 0), (Edge(i), share), (Edge(i + 1), share), (Edge(i + 1), 0), (double.NaN, 0.0) }
            )
        );
        for (int i = 0; i < curves.Count; i++)
            plot.Add(i == 0 ? Shape.Disc : Shape.Ring, PlotColour.Of(i), curves[i].Name, expected[i]);
        return plot.Remark(data.Sample.IsCensored ? "The bars leave out the censored units." : null)
            .Remark("Counts get no probability, hazard or return-level plot, which need a continuous distribution.");
    }
}
