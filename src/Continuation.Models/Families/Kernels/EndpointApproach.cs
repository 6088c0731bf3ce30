using Continuation.Likelihood;

namespace Continuation.Models.Kernels;

/// <summary>
/// What an endpoint meets as it closes in on one side of a sample. Its distance from its limit is range/(e^|s| − 1), so
/// the places on the way are given as bends |s|.
/// </summary>
internal readonly struct EndpointApproach
{
    // An endpoint is near an observation when it is this many times closer to it than the next observation is.
    private const double Nearness = 4;

    // An interval is narrow if it is at most this share of the mean spacing of the units next to it.
    private const double NarrowShare = 0.5;
    private const int Neighbours = 8;

    // Keeps a ratio that is exactly that share, as rounded values give, from depending on the units.
    private const double ShareMargin = 1e-6;

    // Beyond this bend an endpoint is within 1e-11 ranges of a bound, and no reported parameters could place it.
    private const double LastBendAtBound = 25;
    private const double RemoteBendAtBound = 16;

    /// <param name="sample">The sample.</param>
    /// <param name="extremes">Its extremes.</param>
    /// <param name="side">1 for the lower endpoint, −1 for the upper.</param>
    public EndpointApproach(Sample sample, SampleRange extremes, int side)
    {
        double width = extremes.IsExact(side) ? 0 : NarrowWidth(sample, extremes, side);
        IsSharp = !double.IsNaN(width);
        FirstGap = extremes.FirstGap(side, IsSharp ? width : 0);
        NearBend = Math.Log(1 + (Nearness / FirstGap));
        SpikeBend = width > 0 ? Math.Log(1 + (extremes.Range / width)) : double.PositiveInfinity;
    }

    /// <summary>
    /// Whether the limit is an exact value, or an interval so narrow that it stands for one. An endpoint on it flatters
    /// the likelihood, and the rules for exact values hold. Otherwise the limit is a bound that keeps the endpoint off.
    /// </summary>
    public bool IsSharp { get; }

    /// <summary>The distance from the limit to the nearest other value or bound, as a share of the range.</summary>
    public double FirstGap { get; }

    /// <summary>From here on the first observation acts alone.</summary>
    public double NearBend { get; }

    /// <summary>
    /// From here on the endpoint is inside a narrow interval, where a spike would flatter the likelihood.
    /// </summary>
    public double SpikeBend { get; }

    /// <summary>
    /// Whether a bend is beyond any that a search need reach, given the one at which its formulas overflow.
    /// </summary>
    public bool IsBeyond(double bend, double overflow) => bend > (IsSharp ? overflow : LastBendAtBound);

    /// <summary>Whether an endpoint is within 1e-7 ranges of a bound, where its own digits begin to run out.</summary>
    public bool IsRemote(double bend) => !IsSharp && bend > RemoteBendAtBound;

    // The width of the intervals that end on the limit, if they are narrow and nothing else is censored there; or NaN.
    private static double NarrowWidth(Sample sample, SampleRange extremes, int side)
    {
        double limit = side > 0 ? extremes.Low : extremes.High;
        ObservationGroup intervals = sample.IntervalCensored;
        if (intervals.Length == 0 || (side > 0 ? sample.LeftCensored : sample.RightCensored).Values.Contains(limit))
            return double.NaN;
        ReadOnlySpan<double> inner = side > 0 ? intervals.UpperValues : intervals.Values;
        double width = 0;
        for (int i = 0; i < inner.Length; i++)
            width = Math.Max(width, inner[i] == limit ? intervals.UpperValues[i] - intervals.Values[i] : 0);

        return width > 0 && width <= (NarrowShare + ShareMargin) * Spacing(sample, limit, side) ? width : double.NaN;
    }

    // The mean spacing of the first few units from the limit, or of the first half of a small sample.
    private static double Spacing(Sample sample, double limit, int side)
    {
        List<(double Distance, double Units)> rows = [];
        foreach (ObservationGroup group in (ReadOnlySpan<ObservationGroup>)[sample.Exact, sample.IntervalCensored])
        {
            for (int i = 0; i < group.Length; i++)
                rows.Add((side > 0 ? group.UpperValues[i] - limit : limit - group.Values[i], group.Counts[i]));
        }

        double wanted = Math.Min(Neighbours, rows.Sum(row => row.Units) / 2);
        double passed = 0;
        foreach ((double distance, double units) in rows.Order())
        {
            if (distance > 0 && passed + units > wanted)
                return distance / Math.Max(passed, wanted);
            passed += units;
        }

        return 0;
    }
}
