namespace Continuation.Likelihood;

/// <summary>
/// An interval's probability is a difference, which loses the digits by which it is narrower than the sample. Where
/// that is many, the density at its middle times its width is the better value.
/// </summary>
internal static class NegligibleIntervals
{
    // Below this share of the range, second derivatives of the difference have too few digits to steer a climb.
    private const double OfRange = 3e-6;

    // The midpoint rule errs by (width/length)²/24, where the density changes over that length: about the distance
    // across the neighbours, or to 0, where a fixed support ends.
    private const double OfLength = 1e-3;
    private const int Neighbours = 2;

    /// <summary>The sample with such intervals as exact values, and the sum of their log widths.</summary>
    public static (Sample Sample, double LogWidths) AsExact(Sample sample)
    {
        ObservationGroup intervals = sample.IntervalCensored;
        HashSet<(double, double)>? negligible = null;
        double logWidths = 0;
        for (int i = 0; i < intervals.Length; i++)
        {
            (double lower, double upper) = (intervals.Values[i], intervals.UpperValues[i]);
            double across =
                intervals.Values[Math.Min(i + Neighbours, intervals.Length - 1)]
                - intervals.Values[Math.Max(i - Neighbours, 0)];
            double width = upper - lower;
            if (
                width > OfRange * (sample.Maximum - sample.Minimum)
                || width > OfLength * Math.Min(across, Math.Abs(lower))
            )
                continue;
            (negligible ??= []).Add((lower, upper));
            logWidths += intervals.Counts[i] * Math.Log(width);
        }

        return negligible is null ? (sample, 0) : (Replace(sample, negligible), logWidths);
    }

    private static Sample Replace(Sample sample, HashSet<(double, double)> negligible) =>
        Sample.FromObservations(
            sample
                .GetObservations()
                .Select(row =>
                    negligible.Contains((row.Lower, row.Upper))
                        ? Observation.Exact(row.Lower + ((row.Upper - row.Lower) / 2), row.Count)
                        : row
                )
        );
}
