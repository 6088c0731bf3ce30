using System.Runtime.CompilerServices;

namespace Continuation.Likelihood;

/// <summary>Sorts finite values and collapses their ties into counts.</summary>
internal static class Tally
{
    private const int LargestWhole = 1 << 15;

    /// <summary>The values of a large sample, in pieces that several threads can read.</summary>
    public delegate ReadOnlySpan<double> Pieces(int piece);

    public static bool IsLarge(int length) => length > LargestWhole;

    /// <summary>Tallies a small sample. The array becomes the group's own.</summary>
    public static ObservationGroup Of(double[] unsorted)
    {
        double[] values = new double[unsorted.Length];
        ValueSort.SortInto(unsorted, values);
        return new(values, values, unsorted, 0, Collapse(values, unsorted), values.Length);
    }

    /// <summary>Tallies a large sample: one distribution into buckets that fit the cache, then each bucket by itself.</summary>
    public static ObservationGroup Of(Pieces read, int pieces, int length, int threads)
    {
        double[] values = GC.AllocateUninitializedArray<double>(length), counts = GC.AllocateUninitializedArray<double>(length);
        int readers = Math.Min(Math.Min(threads, pieces), 16);
        int[][] places = new int[readers][];
        Workers.Run(readers, threads, reader =>
        {
            places[reader] = new int[ValueSort.Buckets];
            for (int piece = reader; piece < pieces; piece += readers)
                Count(read(piece), places[reader]);
        });
        List<(int Start, int Length)> buckets = [];
        for (int bucket = 0, end = 0; bucket < ValueSort.Buckets; bucket++)
        {
            int start = end;
            foreach (int[] own in places)
                (own[bucket], end) = (end, end + own[bucket]);
            if (end > start)
                buckets.Add((start, end - start));
        }

        Workers.Run(readers, threads, reader =>
        {
            for (int piece = reader; piece < pieces; piece += readers)
                Scatter(read(piece), places[reader], counts);
        });
        int[] distinct = new int[buckets.Count];
        Workers.Run(buckets.Count, threads, i =>
        {
            Span<double> sorted = values.AsSpan(buckets[i].Start, buckets[i].Length),
                scratch = counts.AsSpan(buckets[i].Start, buckets[i].Length);
            ValueSort.SortInto(scratch, sorted);
            distinct[i] = Collapse(sorted, scratch);
        });
        int total = 0;
        for (int i = 0; i < buckets.Count; total += distinct[i++])
        {
            if (total == buckets[i].Start)
                continue;
            Array.Copy(values, buckets[i].Start, values, total, distinct[i]);
            Array.Copy(counts, buckets[i].Start, counts, total, distinct[i]);
        }

        return new(values, values, counts, 0, total, length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Count(ReadOnlySpan<double> values, int[] sizes)
    {
        foreach (double value in values)
            sizes[ValueSort.BucketOf(value)]++;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scatter(ReadOnlySpan<double> values, int[] places, double[] target)
    {
        foreach (double value in values)
            target[places[ValueSort.BucketOf(value)]++] = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Collapse(Span<double> sorted, Span<double> counts)
    {
        int length = 0;
        foreach (double value in sorted)
        {
            if (length > 0 && value == sorted[length - 1])
                counts[length - 1]++;
            else
                (sorted[length], counts[length++]) = (value + 0.0, 1); // + 0.0 turns −0 into 0
        }

        return length;
    }
}
