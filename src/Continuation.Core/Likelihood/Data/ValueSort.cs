using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Continuation.Likelihood;

/// <summary>
/// Sorts finite doubles by distributing them on their leading bits. <see cref="Array.Sort(Array)"/> on a million values
/// takes longer than the whole of the fit that follows; the large-sample benchmark has it as a row.
/// </summary>
internal static class ValueSort
{
    private const int BucketBits = 16;
    private const int InsertionLimit = 24;

    // Up to here, comparing every pair on vector lanes costs less than the branches that any other sort mispredicts.
    private const int RankingLimit = 64;

    /// <summary>A number in the order of the doubles, the same for 0 and −0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Key(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value + 0.0);
        return (ulong)(bits ^ ((bits >> 63) | long.MinValue));
    }

    /// <summary>
    /// Writes <paramref name="source"/> in order into <paramref name="sorted"/>, and spoils the source.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SortInto(Span<double> source, Span<double> sorted)
    {
        if (source.Length <= RankingLimit)
        {
            PlaceByRank(source, sorted);
            return;
        }

        Distribute(source, sorted);
        for (int i = 1; i < sorted.Length; i++)
        {
            double value = sorted[i];
            int place = i;
            for (; place > 0 && sorted[place - 1] > value; place--)
                sorted[place] = sorted[place - 1];
            sorted[place] = value;
        }
    }

    // A value's place is the number of values below it. Ties share one, and leave gaps that they then fill.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PlaceByRank(ReadOnlySpan<double> source, Span<double> sorted)
    {
        Span<double> padded = stackalloc double[RankingLimit];
        padded.Fill(double.PositiveInfinity);
        source.CopyTo(padded);
        int vectors = (source.Length + Vector<double>.Count - 1) / Vector<double>.Count;
        ReadOnlySpan<Vector<double>> all = MemoryMarshal.Cast<double, Vector<double>>(padded)[..vectors];
        sorted.Fill(double.NegativeInfinity);
        foreach (double value in source)
        {
            Vector<double> own = Vector.Create(value);
            Vector<long> below = Vector<long>.Zero;
            foreach (Vector<double> others in all)
                below -= Vector.LessThan(others, own);
            sorted[(int)Vector.Sum(below)] = value;
        }

        for (int i = 1; i < sorted.Length; i++)
            sorted[i] = sorted[i] < sorted[i - 1] ? sorted[i - 1] : sorted[i];
    }

    // Leaves every value within a short run of its place. Each level settles at least five more bits of the key.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Distribute(Span<double> source, Span<double> sorted)
    {
        (ulong least, ulong greatest) = (ulong.MaxValue, 0);
        foreach (double value in source)
            (least, greatest) = (Math.Min(least, Key(value)), Math.Max(greatest, Key(value)));
        int bits = Math.Min(BucketBits, BitOperations.Log2((uint)source.Length) + 2);
        int shift = Math.Max(0, 64 - BitOperations.LeadingZeroCount(greatest - least) - bits);
        int count = (int)((greatest - least) >> shift) + 1;
        int[] rented = ArrayPool<int>.Shared.Rent(count);
        Span<int> ends = rented.AsSpan(0, count);
        ends.Clear();
        foreach (double value in source)
            ends[(int)((Key(value) - least) >> shift)]++;
        int largest = 0;
        for (int bucket = 0, start = 0; bucket < ends.Length; bucket++)
            (largest, ends[bucket], start) = (Math.Max(largest, ends[bucket]), start, start + ends[bucket]);
        foreach (double value in source)
            sorted[ends[(int)((Key(value) - least) >> shift)]++] = value;
        for (
            int bucket = 0, start = 0;
            largest > InsertionLimit && shift > 0 && bucket < ends.Length;
            start = ends[bucket++]
        )
        {
            if (ends[bucket] - start <= InsertionLimit)
                continue;
            sorted[start..ends[bucket]].CopyTo(source[start..]);
            Distribute(source[start..ends[bucket]], sorted[start..ends[bucket]]);
        }

        ArrayPool<int>.Shared.Return(rented);
    }
}
