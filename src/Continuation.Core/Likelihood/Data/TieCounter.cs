using System.Buffers;
using System.Runtime.CompilerServices;

namespace Continuation.Likelihood;

/// <summary>Sorts finite values and collapses their ties into counts.</summary>
internal static class TieCounter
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

    /// <summary>
    /// Tallies a large sample: one distribution into buckets that fit the cache, then each bucket by itself.
    /// </summary>
    public static ObservationGroup Of(Pieces read, int pieces, int length, int threads)
    {
        double[] values = GC.AllocateUninitializedArray<double>(length);
        List<Range> buckets = Distribute(read, pieces, threads, values);
        int distinct = 0;
        Workers.Run(buckets.Count, threads, i =>
            Interlocked.Add(ref distinct, SortAndCount(values.AsSpan(buckets[i])))
        );
        if (distinct == length)
            return new(values, values, null, 0, length, length);
        double[] counts = GC.AllocateUninitializedArray<double>(distinct);
        return new(values, values, counts, 0, Collapse(values, counts), length);
    }

    // Returns the buckets that are not empty, the largest first, so that threads end together.
    private static List<Range> Distribute(Pieces read, int pieces, int threads, double[] target)
    {
        var layout = BucketLayout.Around(read, pieces);
        int readers = Math.Min(Math.Min(threads, pieces), 16);
        int[][] places = new int[readers][];
        Workers.Run(readers, threads, reader =>
        {
            places[reader] = new int[layout.Count];
            for (int piece = reader; piece < pieces; piece += readers)
                Count(read(piece), layout, places[reader]);
        });
        List<Range> buckets = [];
        for (int bucket = 0, end = 0; bucket < layout.Count; bucket++)
        {
            int start = end;
            foreach (int[] own in places)
                (own[bucket], end) = (end, end + own[bucket]);
            if (end > start)
                buckets.Add(start..end);
        }

        Workers.Run(readers, threads, reader =>
        {
            for (int piece = reader; piece < pieces; piece += readers)
                Scatter(read(piece), layout, places[reader], target);
        });
        buckets.Sort(static (a, b) => (b.End.Value - b.Start.Value).CompareTo(a.End.Value - a.Start.Value));
        return buckets;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Count(ReadOnlySpan<double> values, BucketLayout layout, int[] sizes)
    {
        foreach (double value in values)
            sizes[layout.BucketOf(value)]++;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scatter(ReadOnlySpan<double> values, BucketLayout layout, int[] places, double[] target)
    {
        foreach (double value in values)
            target[places[layout.BucketOf(value)]++] = value + 0.0;
    }

    // Returns the number of distinct values.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int SortAndCount(Span<double> bucket)
    {
        double[] scratch = ArrayPool<double>.Shared.Rent(bucket.Length);
        bucket.CopyTo(scratch);
        ValueSort.SortInto(scratch.AsSpan(0, bucket.Length), bucket);
        ArrayPool<double>.Shared.Return(scratch);
        int distinct = 1;
        for (int i = 1; i < bucket.Length; i++)
            distinct += bucket[i] != bucket[i - 1] ? 1 : 0;
        return distinct;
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
