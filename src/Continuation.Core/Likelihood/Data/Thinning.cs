namespace Continuation.Likelihood;

/// <summary>
/// Stands a few hundred weighted values in for a large sample. The extremes, which decide the edges, are kept. Between
/// them each run of neighbours becomes the two-point Gauss rule with its count, mean, variance and skewness.
/// </summary>
internal static class Thinning
{
    private const int LargestUnthinned = 2000;
    private const int KeptAtEachEnd = 32;

    // A run is at most this share of its distance, in ranks, from the nearer end.
    private const double RunShare = 0.125;

    // Rounding can leave a run's variance, in its own width, at 0 or below. This keeps the rule's two values apart.
    private const double LeastVariance = 1e-30;

    public static Sample Thin(Sample sample, int threads) =>
        Math.Max(sample.Exact.Length, Math.Max(sample.RightCensored.Length, sample.LeftCensored.Length))
        <= LargestUnthinned
            ? sample
            : new(
                Thin(sample.Exact, threads),
                Thin(sample.RightCensored, threads),
                Thin(sample.LeftCensored, threads),
                sample.IntervalCensored
            );

    private static ObservationGroup Thin(ObservationGroup group, int threads)
    {
        if (group.Length <= LargestUnthinned)
            return group;
        List<Range> runs = [];
        for (int start = 0; start < group.Length; start = runs[^1].End.Value)
        {
            int fromEnd = Math.Min(start, group.Length - 1 - start);
            runs.Add(start..(start + (fromEnd < KeptAtEachEnd ? 1 : (int)(RunShare * fromEnd))));
        }

        var rows = new (double Value, double Upper, double Count)[2 * runs.Count];
        Workers.Run(runs.Count, threads, i => WriteGaussRule(group, runs[i], rows.AsSpan(2 * i, 2)));
        return ObservationGroup.OfCounted([.. rows.Where(row => row.Count > 0)]);
    }

    private static void WriteGaussRule(ObservationGroup group, Range run, Span<(double, double, double)> rows)
    {
        ReadOnlySpan<double> values = group.Values[run],
            counts = group.StoredCounts.IsEmpty ? [] : group.StoredCounts[run];
        rows[0] = (values[0], values[0], counts.IsEmpty ? 1 : counts[0]);
        if (values.Length == 1)
            return;
        double first = values[0],
            width = values[^1] - first,
            total = 0,
            sum = 0,
            squares = 0,
            cubes = 0;
        double perWidth = 1 / width;
        for (int i = 0; i < values.Length; i++)
        {
            double count = counts.IsEmpty ? 1 : counts[i],
                u = (values[i] - first) * perWidth,
                weighted = count * u;
            (total, sum, squares, cubes) = (
                total + count,
                sum + weighted,
                squares + (weighted * u),
                cubes + (weighted * u * u)
            );
        }

        double mean = sum / total,
            variance = Math.Max((squares / total) - (mean * mean), LeastVariance);
        double lean = ((cubes / total) - (mean * ((3 * variance) + (mean * mean)))) / (2 * variance);
        double radius = Math.Sqrt((lean * lean) + variance);
        foreach (int side in (ReadOnlySpan<int>)[-1, 1])
        {
            double node = Math.Clamp(first + (width * (mean + lean + (side * radius))), first, values[^1]);
            rows[(side + 1) / 2] = (node, node, total * (radius - (side * lean)) / (2 * radius));
        }
    }
}
