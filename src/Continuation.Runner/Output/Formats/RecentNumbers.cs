namespace Continuation.Runner.Output;

/// <summary>
/// The texts of the numbers that a thread wrote last. A fit's line repeats each estimate about six times.
/// </summary>
internal sealed class RecentNumbers
{
    private const int SlotBits = 6;

    [ThreadStatic]
    private static RecentNumbers? own;

    private readonly (long Bits, int Start, int Length)[] slots = new (long, int, int)[1 << SlotBits];
    private readonly byte[] texts = new byte[ShortestDecimal.LongestText << SlotBits];

    /// <summary>What <see cref="ShortestDecimal.Write"/> gives, valid until the next call.</summary>
    public static ReadOnlySpan<byte> TextOf(double value) => (own ??= new()).Find(value);

    private ReadOnlySpan<byte> Find(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value);
        int slot = (int)(((ulong)bits * 0x9E3779B97F4A7C15) >> (64 - SlotBits));
        Span<byte> text = texts.AsSpan(slot * ShortestDecimal.LongestText, ShortestDecimal.LongestText);
        if (slots[slot].Bits != bits)
        {
            (int start, int length) = ShortestDecimal.Write(value, text);
            slots[slot] = (bits, start, length);
        }

        return text.Slice(slots[slot].Start, slots[slot].Length);
    }
}
