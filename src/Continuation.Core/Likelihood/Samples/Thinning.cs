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

    public static Sample Thin(Sample sample) => Math.Max(sample.Exact.Length, Math.Max(sample.RightCensored.Length, sample.LeftCensored.Length)) <= LargestUnthinned
        ? sample
        : new(Thin(sample.Exact), Thin(sample.RightCensored), Thin(sample.LeftCensored), sample.IntervalCensored);

    private static ObservationGroup Thin(ObservationGroup group)
    {
        if (group.Length <= LargestUnthinned)
            return group;
        ReadOnlySpan<double> values = group.Values, counts = group.Counts;
        List<(double Value, double Upper, double Count)> rows = [];
        for (int start = 0, length; start < values.Length; start += length)
        {
            int fromEnd = Math.Min(start, values.Length - 1 - start);
            length = fromEnd < KeptAtEachEnd ? 1 : (int)(RunShare * fromEnd);
            if (length == 1)
                rows.Add((values[start], values[start], counts[start]));
            else
                AddGaussRule(values.Slice(start, length), counts.Slice(start, length), rows);
        }

        return ObservationGroup.OfCounted(rows);
    }

    private static void AddGaussRule(ReadOnlySpan<double> values, ReadOnlySpan<double> counts, List<(double, double, double)> rows)
    {
        double first = values[0], width = values[^1] - first, total = 0, sum = 0, squares = 0, cubes = 0;
        double perWidth = 1 / width;
        for (int i = 0; i < values.Length; i++)
        {
            double u = (values[i] - first) * perWidth, weighted = counts[i] * u;
            (total, sum, squares, cubes) = (total + counts[i], sum + weighted, squares + (weighted * u), cubes + (weighted * u * u));
        }

        double mean = sum / total, variance = Math.Max((squares / total) - (mean * mean), 1e-30);
        double lean = ((cubes / total) - (mean * ((3 * variance) + (mean * mean)))) / (2 * variance);
        double radius = Math.Sqrt((lean * lean) + variance);
        foreach (int side in (ReadOnlySpan<int>)[-1, 1])
        {
            double node = Math.Clamp(first + (width * (mean + lean + (side * radius))), first, values[^1]);
            rows.Add((node, node, total * (radius - (side * lean)) / (2 * radius)));
        }
    }
}
