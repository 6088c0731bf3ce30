using System.Globalization;

namespace Continuation.Runner.Reports.Drawing;

/// <summary>A scale: where each value lies on it, from 0 to 1, and its labels, the most wanted first.</summary>
internal sealed class PlotAxis
{
    private const double Margin = 0.04;
    private const double LeastRelativeSpan = 1e-13;
    private const double Largest = 1e307;

    // Beyond this many widths of their bulk, values would crowd into a corner of a linear scale.
    private const double HeavyTail = 15;

    // A step is at least the span over this, so this many ticks always cover the span and its margins.
    private const double StepsAcross = 6.5;
    private const int MostTicks = 9;

    // Labels this many steps, or units of a compressed scale, from zero would look alike, so they count from a round
    // origin.
    private const double FarSteps = 2e4;
    private const double FarUnits = 20;

    // Sizes that read well without an exponent: of one label, and of the largest on a linear scale.
    private const double PlainFrom = 1e-3;
    private const double PlainBelow = 1e5;
    private const double PlainScaleBelow = 1e6;

    // A logarithmic scale needs this ratio for three labels, and beyond the second has room only for powers of ten.
    private const double LeastLogRatio = 8;
    private const double DecadesOnlyFrom = 300;

    // A narrower bulk would be a sliver on a logarithmic scale.
    private const double LeastLogBulkRatio = 1.5;

    // Limits that keep the quotients of a scale from overflow and underflow.
    private const double MostBulkWidths = 1e100;
    private const double LeastBulk = 1e-300;
    private const double LeastSize = 1e-305;

    private readonly Func<double, double> forward;
    private readonly Func<double, double> inverse;
    private readonly Func<double, double> slope;
    private readonly double start;
    private readonly double length;

    private PlotAxis(
        double low,
        double high,
        Func<double, double> forward,
        Func<double, double> inverse,
        Func<double, double> slope
    )
    {
        this.forward = forward;
        this.inverse = inverse;
        this.slope = slope;
        double span = forward(high) - forward(low);
        (start, length) = (forward(low) - (Margin * span), (1 + (2 * Margin)) * span);
    }

    public string Title { get; private set; } = "";

    /// <summary>What follows the title and is never cut: the origin of the labels, or the kind of scale.</summary>
    public string Suffix { get; private set; } = "";

    public IReadOnlyList<(double Value, string Label)> Ticks { get; private set; } = [];

    public bool IsLinear { get; private init; }

    public static PlotAxis Linear(string title, double low, double high)
    {
        (low, high) = Widen(low, high);
        var axis = new PlotAxis(low, high, x => x, u => u, _ => 1) { Title = title, IsLinear = true };
        double step = RoundStep((high - low) / StepsAcross);
        double origin =
            Math.Max(-low, high) > FarSteps * step ? axis.MeasureFrom(Roundest(low - (high - low), high)) : 0;
        double first = Math.Ceiling((axis.Value(0) - origin) / step);
        bool isScientific = Math.Max(origin - low, high - origin) is >= PlainScaleBelow or < PlainFrom;
        axis.Ticks =
        [
            .. Enumerable
                .Range(0, MostTicks)
                .Select(i => (first + i) * step)
                .OrderBy(tick => Math.Abs(Math.Round(tick / step) % 2))
                .Select(tick => (origin + tick, Label(tick, isScientific))),
        ];
        return axis;
    }

    /// <summary>
    /// A logarithmic scale for positive values, or a linear one if they are too close together for its labels.
    /// </summary>
    public static PlotAxis Log(string title, double low, double high)
    {
        if (!(low > 0 && high > LeastLogRatio * low))
            return Linear(title, low, high);
        (int first, int last) = ((int)Math.Floor(Math.Log10(low)), (int)Math.Ceiling(Math.Log10(high)));
        int[] digits = high < DecadesOnlyFrom * low ? [1, 2, 5] : [1];
        return new(low, Math.Min(high, Largest), Math.Log10, u => Math.Pow(10, u), x => x * Math.Log(10))
        {
            Title = title,
            Suffix = " (log scale)",
            Ticks =
            [
                .. digits
                    .SelectMany(digit => Decades(first, last).Select(power => digit * power))
                    .Select(x => (x, Label(x))),
            ],
        };
    }

    /// <summary>
    /// A scale that is linear within about <paramref name="unit"/> of <paramref name="centre"/>, and logarithmic
    /// beyond.
    /// </summary>
    public static PlotAxis Compressed(string title, double low, double high, double centre, double unit)
    {
        int exponent = (int)Math.Floor(Math.Log10(unit));
        unit = Math.Pow(10, exponent);
        double origin = Math.Abs(centre) > FarUnits * unit ? Roundest(centre - unit, centre + unit) : 0;
        var axis = new PlotAxis(
            low,
            high,
            x => Math.Asinh((x - origin) / unit) / Math.Log(10),
            u => origin + (unit * Math.Sinh(u * Math.Log(10))),
            x => double.Hypot(unit, x - origin) * Math.Log(10)
        )
        {
            Title = title,
        };
        if (origin != 0)
            axis.MeasureFrom(origin);
        axis.Suffix += " (compressed)";
        int last = Math.Max(exponent, (int)Math.Ceiling(Math.Log10(Math.Max(high - origin, origin - low))));
        axis.Ticks =
        [
            (origin, "0"),
            .. Decades(exponent, last).SelectMany(x => new[] { (origin + x, Label(x)), (origin - x, Label(-x)) }),
        ];
        return axis;
    }

    /// <summary>The plainest scale that shows both a range and the bulk within it.</summary>
    public static PlotAxis Spanning(string title, double low, double high, double bulkLow, double bulkHigh)
    {
        (low, high) = (Math.Max(low, -Largest), Math.Min(high, Largest));
        double bulk = bulkHigh - bulkLow;
        if (!(bulk > LeastBulk && bulk > LeastRelativeSpan * Math.Abs(bulkHigh) && high - low > HeavyTail * bulk))
            return Linear(title, low, high);
        return low > 0 && bulkHigh > LeastLogBulkRatio * bulkLow
            ? Log(title, low, high)
            : Compressed(
                title,
                Math.Max(low, bulkLow - (MostBulkWidths * bulk)),
                Math.Min(high, bulkHigh + (MostBulkWidths * bulk)),
                bulkLow + (bulk / 2),
                bulk
            );
    }

    /// <summary>A scale for the finite ones among some values.</summary>
    public static PlotAxis Of(string title, IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(double.IsFinite).Order()];
        return sorted is [var low, .., var high]
            ? Spanning(title, low, high, sorted[sorted.Length / 5], sorted[^(1 + (sorted.Length / 5))])
            : Linear(title, sorted.FirstOrDefault(), sorted.FirstOrDefault());
    }

    /// <summary>Four digits at most, such as 0.25 or 2e−200.</summary>
    public static string Label(double value, bool? isScientific = null)
    {
        string format = isScientific ?? Math.Abs(value) is >= PlainBelow or < PlainFrom ? "0.#####e0" : "0.#########";
        return value == 0 ? "0" : value.ToString(format, CultureInfo.InvariantCulture).Replace('-', '−');
    }

    /// <summary>The same scale under other labels.</summary>
    public PlotAxis Relabel(string title, IEnumerable<(double Value, string Label)> ticks)
    {
        var axis = (PlotAxis)MemberwiseClone();
        axis.Title = title;
        axis.Suffix = "";
        axis.Ticks = [.. ticks];
        return axis;
    }

    public double Position(double value) => (forward(value) - start) / length;

    public double Value(double position) => inverse(start + (position * length));

    /// <summary>The data's units in one unit of the scale, which is a decade unless the scale is linear.</summary>
    public double Stretch(double value) => slope(value);

    /// <summary>The distance between two values in the scale's units.</summary>
    public double Width(double from, double to) => forward(to) - forward(from);

    /// <summary>Evenly spaced values from one to another, the two included.</summary>
    public double[] Between(double from, double to, int count)
    {
        (double first, double last) = (Position(from), Position(to));
        return
        [
            from,
            .. Enumerable.Range(1, count - 2).Select(i => Value(first + ((last - first) * i / (count - 1)))),
            to,
        ];
    }

    private static (double Low, double High) Widen(double low, double high)
    {
        (low, high) = (Math.Clamp(low, -Largest, Largest), Math.Clamp(high, -Largest, Largest));
        double size = Math.Max(Math.Abs(low), Math.Abs(high));
        return !(size > LeastSize) ? (-1, 1)
            : high - low > LeastRelativeSpan * size ? (low, high)
            : (low - (size / 10), high + (size / 10));
    }

    private static double RoundStep(double least)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(least))),
            digits = least / power;
        return power
            * (
                digits <= 1 ? 1
                : digits <= 2 ? 2
                : digits <= 5 ? 5
                : 10
            );
    }

    private static double Roundest(double low, double high) =>
        Enumerable
            .Range(0, 16)
            .Select(digits => Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(high))) - digits))
            .Select(power => Math.Floor(high / power) * power)
            .FirstOrDefault(round => round >= low, high);

    private static IEnumerable<double> Decades(int first, int last)
    {
        int stride = 1 + ((last - first) / MostTicks);
        return Enumerable
            .Range(first, last - first + 1)
            .Where(exponent => exponent % stride == 0)
            .OrderBy(exponent => Math.Abs(exponent / stride % 2))
            .Select(exponent => Math.Pow(10, exponent));
    }

    // Labels far from zero would all look alike, so they count from a round origin that the title gives.
    private double MeasureFrom(double origin)
    {
        string digits = Math.Abs(origin).ToString("g15", CultureInfo.InvariantCulture);
        Suffix = $" {(origin < 0 ? '+' : '−')} {digits}";
        return origin;
    }
}
