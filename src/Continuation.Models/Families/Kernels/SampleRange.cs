using Continuation.Likelihood;

namespace Continuation.Models.Kernels;

/// <summary>The two observations that limit a distribution's endpoints, by which a sample is standardised.</summary>
internal readonly struct SampleRange
{
    private readonly Sample sample;

    public SampleRange(Sample sample)
    {
        this.sample = sample;
        IsDegenerate = !(sample.LowerEndpointLimit < sample.UpperEndpointLimit);
        (Low, High) = IsDegenerate
            ? (sample.Minimum, sample.Maximum)
            : (sample.LowerEndpointLimit, sample.UpperEndpointLimit);
        if (Low == High)
            High += Low == 0 ? 1 : Math.Abs(Low);
    }

    /// <summary>Whether one value agrees with every observation.</summary>
    public bool IsDegenerate { get; }

    public double Low { get; }

    public double High { get; }

    public double Range => High - Low;

    public string? NoMaximumReason =>
        IsDegenerate
            ? "One value agrees with every observation, "
                + "so the likelihood keeps climbing as the distribution shrinks onto it. "
                + "Fix the scale or shape at a known value, or fit the exponential."
            : null;

    /// <summary>
    /// Whether the limit on the lower (side 1) or upper (side −1) endpoint is an exact value alone, which the endpoint
    /// can touch.
    /// </summary>
    public bool IsExact(int side) =>
        side > 0
            ? sample.Exact.Values.StartsWith(Low)
                && !sample.LeftCensored.Values.StartsWith(Low)
                && !sample.IntervalCensored.UpperValues.Contains(Low)
            : sample.Exact.Values.EndsWith(High)
                && !sample.RightCensored.Values.EndsWith(High)
                && !sample.IntervalCensored.Values.EndsWith(High);

    /// <summary>
    /// The distance from that limit to the nearest other value or bound that an endpoint would feel, as a share of the
    /// range. Bounds within <paramref name="own"/> outside the limit belong to its own observation.
    /// </summary>
    public double FirstGap(int side, double own)
    {
        double gap = Math.Min(
            Inward(sample.Exact.Values, side),
            Inward((side > 0 ? sample.LeftCensored : sample.RightCensored).Values, side)
        );
        foreach (double bound in side > 0 ? sample.IntervalCensored.UpperValues : sample.IntervalCensored.Values)
            gap = Math.Min(gap, Inward([bound], side));
        foreach (
            ObservationGroup passed in (ReadOnlySpan<ObservationGroup>)
                [side > 0 ? sample.RightCensored : sample.LeftCensored, sample.IntervalCensored]
        )
        {
            foreach (double bound in side > 0 ? passed.Values : passed.UpperValues)
            {
                double outward = side > 0 ? Low - bound : bound - High;
                gap = outward > own && outward < gap ? outward : gap;
            }
        }

        return gap / Range;
    }

    private double Inward(ReadOnlySpan<double> sorted, int side)
    {
        for (int i = 0; i < sorted.Length; i++)
        {
            double distance = side > 0 ? sorted[i] - Low : High - sorted[^(i + 1)];
            if (distance > 0)
                return Math.Min(distance, Range);
        }

        return Range;
    }
}
