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

    /// <summary>w at the two ends of the axis.</summary>
    public static (double Low, double High) For(LambdaRule rule, Sample sample, SampleRange axis)
    {
        (double mean, double deviation) = MeanAndDeviation(sample, axis);
        double lambda =
            rule == LambdaRule.EqualsScale
                ? Math.Min(deviation * axis.Range, Math.Sqrt(deviation * axis.Range))
                : (int)rule;
        double width = rule switch
        {
            LambdaRule.Zero => 1 / deviation,
            LambdaRule.EqualsScale => axis.Range / lambda,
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

    /// <summary>As shares of the axis, with each censoring bound taken as a value and held to the axis.</summary>
    public static (double Mean, double Deviation) MeanAndDeviation(Sample sample, SampleRange axis)
    {
        double units = 0,
            sum = 0,
            squares = 0,
            origin = axis.Low,
            perRange = 1 / axis.Range;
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
                (sum, squares) = (sum + weighted, squares + (weighted * share));
            }
        }

        double mean = sum / units,
            variance = (squares / units) - (mean * mean);
        return (mean, Math.Sqrt(Math.Max(variance, sample.IsCensored || axis.IsDegenerate ? 0.04 : 0.1 / units)));
    }
}
