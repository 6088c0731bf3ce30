using System.Buffers.Text;

namespace Continuation.Runner.Output;

/// <summary>
/// Writes a double of ordinary size as the shortest decimal that reads back as it. The runtime's formatter took half
/// the time of writing a fit as JSON. Here the ends of the rounding interval are exact 128-bit integers, and digits
/// are dropped while the interval still holds a shorter number, as in Adams's Ryū (2018).
/// </summary>
internal static class ShortestDecimal
{
    public const int LongestText = 32;

    // The sizes that are written without an exponent. Within them the power of five fits 64 bits.
    private const double Smallest = 1e-5;
    private const double Largest = 1e15;

    private static readonly ulong[] PowersOfFive = MakePowersOfFive();

    /// <summary>
    /// Returns the part of the buffer that it wrote; nothing for a number that is not from 1e-5 to 1e15 in size.
    /// </summary>
    public static (int Start, int Length) Write(double value, Span<byte> text)
    {
        if (Math.Abs(value) is not (>= Smallest and < Largest))
            return default;
        long bits = BitConverter.DoubleToInt64Bits(value);
        int exponent = (int)((bits >> 52) & 0x7FF) - 1075;
        ulong mantissa = (ulong)(bits & ((1L << 52) - 1)) | (1UL << 52);

        // 78913/2¹⁸ ≈ log₁₀ 2, so value·10^decimals has 17 or 18 digits before the point.
        int decimals = 16 - (((exponent + 52) * 78913) >> 18),
            shift = 2 - exponent - decimals;
        ulong five = PowersOfFive[decimals];
        UInt128 middle = Math.BigMul(4 * mantissa, five);
        ulong low = (ulong)((middle - (mantissa == 1UL << 52 ? five : 2 * five)) >> shift),
            high = (ulong)((middle + (2 * five) - 1) >> shift);
        ulong digits = (ulong)(middle >> shift);
        bool roundsUp = (ulong)(middle >> (shift - 1)) % 2 == 1;
        for (; low / 10 < high / 10 && decimals > 0; decimals--)
        {
            roundsUp = digits % 10 >= 5;
            digits /= 10;
            low /= 10;
            high /= 10;
        }

        digits = Math.Clamp(digits + (roundsUp ? 1UL : 0), low + 1, high);

        // With zeros enough in front for a number below 1, and then the whole part moved left to make room for the
        // point.
        "0000000"u8.CopyTo(text);
        Utf8Formatter.TryFormat(digits, text[7..], out int count);
        int end = 7 + count,
            point = end - decimals,
            start = Math.Min(7, point - 1);
        if (decimals > 0)
        {
            for (int i = --start; i < point - 1; i++)
                text[i] = text[i + 1];
            text[point - 1] = (byte)'.';
        }

        if (value < 0)
            text[--start] = (byte)'-';
        return (start, end - start);
    }

    private static ulong[] MakePowersOfFive()
    {
        ulong[] powers = new ulong[24];
        for (int i = 0; i < powers.Length; i++)
            powers[i] = i == 0 ? 1 : 5 * powers[i - 1];
        return powers;
    }
}
