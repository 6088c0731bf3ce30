using Continuation.Likelihood;

namespace Continuation.Models.Plugins;

internal static class CensoredRanges
{
    /// <summary>Each censored row as the range (from, to] in which its units lie.</summary>
    public static IEnumerable<(double From, double To, double Count)> CensoredRows(this Sample sample)
    {
        (ObservationGroup right, ObservationGroup left) = (sample.RightCensored, sample.LeftCensored);
        ObservationGroup interval = sample.IntervalCensored;
        for (int row = 0; row < right.Length; row++)
            yield return (right.Values[row], double.PositiveInfinity, right.Counts[row]);
        for (int row = 0; row < left.Length; row++)
            yield return (double.NegativeInfinity, left.UpperValues[row], left.Counts[row]);
        for (int row = 0; row < interval.Length; row++)
            yield return (interval.Values[row], interval.UpperValues[row], interval.Counts[row]);
    }
}
