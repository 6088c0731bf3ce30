using Continuation.Likelihood;
using Continuation.Models.Comparison;
using Continuation.Runner.Reports.Drawing;

namespace Continuation.Runner.Reports;

internal sealed record NamedDistribution(string Name, Distribution Distribution);

/// <summary>
/// Plots of fitted distributions over their data. The first of the curves is the subject, and the others are its
/// rivals.
/// </summary>
/// <param name="data">The sample.</param>
/// <param name="curves">The distributions; there may be none.</param>
/// <param name="fit">The fit whose limits go with the first curve, if any do.</param>
/// <param name="options">The kind and level of the limits.</param>
internal sealed class DistributionPlots(
    SampleView data,
    IReadOnlyList<NamedDistribution> curves,
    FitResult? fit,
    ReportOptions options
)
{
    private const int CurveLength = 200;

    // More marks along the axis would merge into a bar.
    private const int MostTicks = 100;

    // Shares of the frame's height at which marks of exact and of censored values clear the axis.
    private const double TickHeight = 0.018;
    private const double CensoredHeight = 0.03;

    // A logarithmic hazard axis spans at most twelve decades, since a hazard can fall to 0.
    private const double LeastRateShare = 1e-12;

    // Return periods start just above 1, where the level falls without limit, and run to ten times the sample's size
    // within these bounds.
    private const double ShortestPeriod = 1.05;
    private const double PeriodsPerUnit = 10;
    private const double LeastLongestPeriod = 200;
    private const double LongestPeriod = 1e8;

    // Bands cover the data and the fitted distribution between these quantiles.
    private const double FirstBandShare = 0.01;
    private const double LastBandShare = 0.98;

    // Under a tenth of a pixel, as a share of the frame's width, so that a jump looks vertical.
    private const double BesideEndpoint = 2e-4;

    private static readonly double[] Probabilities =
    [
        0.5,
        0.1,
        0.9,
        0.01,
        0.99,
        0.001,
        0.999,
        1e-4,
        0.9999,
        1e-6,
        0.999999,
        0.25,
        0.75,
        0.05,
        0.95,
    ];

    /// <summary>The values that were asked about, to be marked.</summary>
    public IReadOnlyList<double> AskedValues { get; init; } = [];

    /// <summary>The probabilities that were asked about, to be marked.</summary>
    public IReadOnlyList<double> AskedProbabilities { get; init; } = [];

    private Distribution Subject => curves[0].Distribution;

    public IEnumerable<Plot> All() =>
        curves.Count == 0 ? [Density(), Survival()]
        : Subject.IsDiscrete ? [CountPlot.Of(data, curves), Survival()]
        : [Density(), Probability(), Survival(), Hazard(), ReturnLevels()];

    private Plot Density()
    {
        bool hasZerosApart = curves.Count > 0 && Subject.MassAtZero > 0;
        List<(double From, double To, double Height)> bins = data.Bins(hasZerosApart);
        PlotAxis x =
            data.Axis.IsLinear && bins.Count > 0
                ? PlotAxis.Linear(data.Variable, Math.Min(data.Low, bins[0].From), Math.Max(data.High, bins[^1].To))
                : data.Axis;
        double Height(Distribution distribution, double value) =>
            value == 0 && hasZerosApart ? double.NaN : distribution.Density(value) * x.Stretch(value);
        double[] inner = x.Between(data.Low, data.High, CurveLength);
        double bars = bins.Select(bin => bin.Height).DefaultIfEmpty().Max();
        double peak = curves
            .SelectMany(curve => inner.Select(value => Height(curve.Distribution, value)))
            .Where(double.IsFinite)
            .DefaultIfEmpty()
            .Max();

        // A density that is unbounded at an endpoint must not flatten the rest.
        double top = bars > 0 ? Math.Clamp(peak, bars, 2 * bars) : peak;
        var plot = new Plot(
            "Density",
            x,
            PlotAxis.Linear(x.IsLinear ? "density" : "probability per decade", 0, top > 0 ? top : 1)
        );
        plot.Add(
            Shape.Bars,
            PlotColour.Bars,
            data.Name,
            bins.SelectMany(bin =>
                new[] { (bin.From, 0), (bin.From, bin.Height), (bin.To, bin.Height), (bin.To, 0), (double.NaN, 0.0) }
            )
        );
        Sample sample = data.Sample;
        if (sample.Exact.Length <= MostTicks)
            plot.Add(
                Shape.Tick,
                PlotColour.Data,
                null,
                SampleView.Marks(sample.Exact).Select(value => (value, plot.Y.Value(TickHeight)))
            );
        AddCurves(plot, Height);
        AddCensored(plot);
        plot.Remark(hasZerosApart ? "The bars and the curves leave out the share of zeros." : null);
        return plot.Remark(
            sample.RightCensored.Length + sample.LeftCensored.Length > 0
                ? "The bars leave out the share that censoring puts beyond the values seen."
                : null
        );
    }

    private Plot Probability()
    {
        (double X, double Y)[] points =
        [
            .. data.Steps.Select(step => (step.Upper, Subject.Quantile(step.PlottingPosition))),
        ];
        double[] all =
        [
            .. points.SelectMany(point => new[] { point.X, point.Y }).Where(double.IsFinite).DefaultIfEmpty(data.Low),
        ];
        PlotAxis x = PlotAxis.Spanning(data.Variable, all.Min(), all.Max(), data.Bulk.Low, data.Bulk.High);
        PlotAxis y = x.Relabel(
            "share below",
            Probabilities.Select(p => (Subject.Quantile(p), PlotAxis.Label(100 * p, false) + "%"))
        );
        return new Plot("Probability plot", x, y)
            .Add(Shape.Line, PlotColour.Fit, curves[0].Name, [(x.Value(0), x.Value(0)), (x.Value(1), x.Value(1))])
            .Add(Shape.Dot, PlotColour.Data, data.Name, points)
            .Remark("The scale makes the distribution a straight line. Where it fits, the data follow the line.")
            .Remark(data.Thinning);
    }

    private Plot Survival()
    {
        var plot = new Plot("Survival", data.Axis, PlotAxis.Linear("share above", 0, 1));

        // The survival of counts is level from each to just before the next.
        IEnumerable<double> xs =
            curves.Count > 0 && Subject.IsDiscrete
                ? Inside().Select(Math.Floor).Distinct().SelectMany(x => new[] { x, Math.BitDecrement(x + 1) })
                : Inside();
        new ConfidenceBand(fit, options, xs, Quantity.Reliability).AddTo(plot);
        List<(double, double)> stairs = [];
        foreach (EmpiricalStep step in data.Steps)
            stairs.AddRange([(step.Lower, 1 - step.Before), (step.Upper, 1 - step.After)]);
        if (data.Steps is [.., { After: < 1 } last])
            stairs.Add((data.Sample.Maximum, 1 - last.After));
        plot.Add(Shape.Hairline, PlotColour.Data, data.Name, stairs);
        AddCurves(plot, (distribution, x) => distribution.Survival(x));
        AddCensored(plot);
        return curves.Count == 0 ? plot : AddAsked(plot, AskedValues, Subject.Survival);
    }

    private Plot Hazard()
    {
        double[] xs = Inside();
        var band = new ConfidenceBand(fit, options, xs, Quantity.Hazard);
        double[] rates = [.. xs.Select(Subject.Hazard).Where(double.IsFinite).DefaultIfEmpty(1)];
        double top = Math.Clamp(band.Values.DefaultIfEmpty().Max(), rates.Max(), 2 * rates.Max());
        PlotAxis y = data.Axis.IsLinear
            ? PlotAxis.Linear("failure rate", 0, top)
            : PlotAxis.Log(
                "failure rate",
                rates.Where(rate => rate > LeastRateShare * top).DefaultIfEmpty().Min(),
                top
            );
        var plot = new Plot(
            "Hazard",
            data.Axis.IsLinear && xs.Length > 0 ? PlotAxis.Linear(data.Variable, xs[0], xs[^1]) : data.Axis,
            y
        );
        band.AddTo(plot);
        AddCurves(plot, (distribution, x) => distribution.Hazard(x));
        return AddAsked(plot, AskedValues, Subject.Hazard);
    }

    private Plot ReturnLevels()
    {
        double[] asked =
        [
            .. AskedProbabilities.Select(p => 1 / (1 - p)).Where(period => period > 1 && double.IsFinite(period)),
        ];
        double shortest = asked.Append(ShortestPeriod).Min(),
            longest = asked
                .Append(Math.Clamp(PeriodsPerUnit * data.Sample.Count, LeastLongestPeriod, LongestPeriod))
                .Max();
        PlotAxis x = PlotAxis.Log("return period, in observations", shortest, longest);

        // The level falls ever more steeply towards a period of 1.
        PlotAxis spacing = PlotAxis.Log("", shortest - 1, longest - 1);
        double[] Periods(int count) =>
            [.. spacing.Between(shortest - 1, longest - 1, count).Select(excess => 1 + excess).Where(t => t > 1)];
        var band = new ConfidenceBand(fit, options, Periods(ConfidenceBand.Length), Quantity.ReturnLevel);
        (double X, double Y)[] points = [.. data.Steps.Select(step => (1 / (1 - step.PlottingPosition), step.Upper))];
        double[] levels =
        [
            .. Periods(2)
                .Select(period => Subject.InverseSurvival(1 / period))
                .Concat(points.Where(point => point.X >= shortest).Select(point => point.Y))
                .Where(double.IsFinite)
                .DefaultIfEmpty(data.Low),
        ];
        (double low, double high) = (levels.Min(), levels.Max());
        high = Math.Clamp(band.Values.DefaultIfEmpty(high).Max(), high, high + (high - low));
        var plot = new Plot(
            "Return levels",
            x,
            PlotAxis.Spanning(data.Variable, low, high, data.Bulk.Low, data.Bulk.High)
        );
        band.AddTo(plot);
        plot.Add(Shape.Dot, PlotColour.Data, data.Name, points);
        AddCurves(plot, (distribution, period) => distribution.InverseSurvival(1 / period), _ => Periods(CurveLength));
        plot.Remark("One observation in each period exceeds the level, on average.");
        plot.Remark(Subject.MassAtInfinity > 0 ? "Long periods have no level, because some units never fail." : null);
        return AddAsked(plot, asked, period => Subject.InverseSurvival(1 / period));
    }

    private static Plot AddAsked(Plot plot, IEnumerable<double> xs, Func<double, double> y) =>
        plot.Add(Shape.Diamond, PlotColour.Data, "asked for", xs.Select(x => (x, y(x))));

    // At an endpoint the hazard can be infinite, and limits have no meaning.
    private double[] Inside()
    {
        if (curves.Count == 0)
            return [];
        double[] wanted =
        [
            .. AskedValues
                .Concat([
                    data.Sample.Minimum,
                    data.Sample.Maximum,
                    Subject.Quantile(FirstBandShare),
                    Subject.Quantile(LastBandShare),
                ])
                .Where(x => Subject.IsDiscrete || (x > Subject.Minimum && x < Subject.Maximum))
                .DefaultIfEmpty(data.Low),
        ];
        (double low, double high) = (Math.Max(data.Low, wanted.Min()), Math.Min(data.High, wanted.Max()));
        return low < high ? data.Axis.Between(low, high, ConfidenceBand.Length) : [];
    }

    private void AddCurves(
        Plot plot,
        Func<Distribution, double, double> y,
        Func<Distribution, IEnumerable<double>>? xs = null
    )
    {
        double[] across = plot.X.Between(plot.X.Value(0), plot.X.Value(1), CurveLength);

        // A curve can jump at an endpoint, so it gets a point just either side.
        IEnumerable<double> Beside(double end) =>
            plot.X.Position(end) is > 0 and < 1 and var at
                ? [plot.X.Value(at - BesideEndpoint), plot.X.Value(at + BesideEndpoint)]
                : [];
        xs ??= distribution => across.Concat(Beside(distribution.Minimum)).Concat(Beside(distribution.Maximum)).Order();
        foreach ((int index, (string name, Distribution curve)) in curves.Index())
            plot.Add(
                index == 0 ? Shape.Line : Shape.Dashes,
                PlotColour.Of(index),
                name,
                [.. xs(curve).Select(x => (x, y(curve, x)))]
            );
    }

    private void AddCensored(Plot plot)
    {
        IEnumerable<(double, double)> Along(ObservationGroup group) =>
            SampleView.Marks(group).Select(x => (x, plot.Y.Value(CensoredHeight)));
        plot.Add(Shape.Triangle, PlotColour.Data, "censored: lies above", Along(data.Sample.RightCensored));
        plot.Add(Shape.Square, PlotColour.Data, "censored: lies below", Along(data.Sample.LeftCensored));
    }
}
