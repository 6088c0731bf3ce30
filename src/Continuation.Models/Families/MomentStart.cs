using Continuation.Likelihood;
using Continuation.Models.Kernels;

namespace Continuation.Models.Families;

/// <summary>
/// A start for the two-parameter slices. Each has one maximum, so the start only decides how soon it is found.
/// </summary>
internal static class MomentStart
{
    private const double EulerGamma = 0.5772156649015329;
    private const double GumbelDeviation = 1.2825498301618641;

    // Bounds taken as values understate the spread, so it is at least a fifth of the range.
    private const double LeastCensoredVariance = 0.04;

    // The two extremes alone give a sum of squares of 1/2, so this replaces only a variance that has cancelled.
    private const double LeastSumOfSquares = 0.1;

    /// <summary>w at the two ends of the sample's range.</summary>
    public static (double Low, double High) For(LambdaRule rule, Sample sample, SampleRange extremes)
    {
        (double mean, double deviation) = MeanAndDeviation(sample, extremes);
        double lambda =
            rule == LambdaRule.EqualsScale
                ? Math.Min(deviation * extremes.Range, Math.Sqrt(deviation * extremes.Range))
                : (int)rule;
        double width = rule switch
        {
            LambdaRule.Zero => 1 / deviation,
            LambdaRule.EqualsScale => extremes.Range / lambda,
            _ => GumbelDeviation / deviation,
        };
        double low = -(mean * width) - (EulerGamma * lambda),
            high = low + width;

        // At the maximum Σe^(λw) = n, so no term exceeds n; from above, Newton's method would gain only a factor e a
        // step.
        double excess = Math.Max(lambda * low, lambda * high) - Math.Log(sample.Count + 1);
        double shift = excess > 0 ? excess / lambda : 0;
        return (low - shift, high - shift);
    }

    /// <summary>As shares of the range, with each censoring bound taken as a value and held to the range.</summary>
    public static (double Mean, double Deviation) MeanAndDeviation(Sample sample, SampleRange extremes)
    {
        double units = 0,
            sum = 0,
            squares = 0,
            origin = extremes.Low,
            perRange = 1 / extremes.Range;
        foreach (
            ObservationGroup group in (ReadOnlySpan<ObservationGroup>)
                [sample.Exact, sample.RightCensored, sample.LeftCensored, sample.IntervalCensored]
        )
        {
            ReadOnlySpan<double> lows = group.Values,
                highs = group.UpperValues,
                counts = group.Counts;
            units += group.Units;
            for (int i = 0; i < lows.Length; i++)
            {
                double share = double.ClampNative((lows[i] - origin + (highs[i] - origin)) * 0.5 * perRange, 0, 1),
                    weighted = counts[i] * share;
                sum += weighted;
                squares += weighted * share;
            }
        }

        double mean = sum / units,
            variance = (squares / units) - (mean * mean);
        return (
            mean,
            Math.Sqrt(
                Math.Max(
                    variance,
                    sample.IsCensored || extremes.IsDegenerate ? LeastCensoredVariance : LeastSumOfSquares / units
                )
            )
        );
    }
}
