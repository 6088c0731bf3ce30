using System.Numerics;
using System.Runtime.CompilerServices;

namespace Continuation.Likelihood;

/// <summary>
/// Equal ranges of <see cref="ValueSort.Key"/>, in order. The first and last also take whatever lies beyond them.
/// </summary>
internal readonly record struct BucketLayout(long First, int Shift, int Count)
{
    private const int Probes = 64;
    private const int LeastBits = 8;

    // Sixteen buckets to each power of two.
    private const int GreatestShift = 48;

    /// <summary>
    /// At least 128 buckets over the bulk of the values, however narrow that is, judged from a few in each piece.
    /// </summary>
    public static BucketLayout Around(TieCounter.Pieces read, int pieces)
    {
        (ulong least, ulong greatest) = (ulong.MaxValue, 0);
        for (int piece = 0; piece < pieces; piece++)
        {
            ReadOnlySpan<double> values = read(piece);
            for (int i = 0; i < values.Length; i += 1 + (values.Length / Probes))
                (least, greatest) = (
                    Math.Min(least, ValueSort.Key(values[i])),
                    Math.Max(greatest, ValueSort.Key(values[i]))
                );
        }

        int shift = Math.Clamp(64 - BitOperations.LeadingZeroCount(greatest - least) - LeastBits, 1, GreatestShift);
        return new((long)(least >> shift), shift, (int)((greatest >> shift) - (least >> shift)) + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int BucketOf(double value) =>
        (int)Math.Min(Math.Max((long)(ValueSort.Key(value) >> Shift) - First, 0), Count - 1);
}
