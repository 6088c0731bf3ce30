using System.Numerics;

namespace Continuation.Models.Simulation;

/// <summary>
/// The random numbers of one replicate: Blackman and Vigna's xoshiro256**, seeded through SplitMix64. Unlike those of
/// <see cref="Random"/> itself, they are the same in every version of .NET, and neighbouring seeds give unrelated
/// streams.
/// </summary>
public sealed class ReplicateRandom : Random
{
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;

    // Each try is rejected with a chance below one half, so this many never all fail.
    private const int MostTries = 128;

    private ulong s0,
        s1,
        s2,
        s3;

    /// <summary>
    /// The stream that <see cref="Replicates.Run"/> gives to this replicate, counted from 0, under this seed.
    /// </summary>
    public ReplicateRandom(long seed, int replicate)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(replicate);
        ulong state = Mix((ulong)seed) + (4 * (ulong)replicate * GoldenGamma);
        (s0, s1, s2, s3) = (
            Mix(state += GoldenGamma),
            Mix(state += GoldenGamma),
            Mix(state += GoldenGamma),
            Mix(state + GoldenGamma)
        );
    }

    /// <inheritdoc/>
    public override int Next() => (int)Below(int.MaxValue);

    /// <inheritdoc/>
    public override int Next(int maxValue) => (int)NextInt64(maxValue);

    /// <inheritdoc/>
    public override int Next(int minValue, int maxValue) => (int)NextInt64(minValue, maxValue);

    /// <inheritdoc/>
    public override long NextInt64() => (long)Below(long.MaxValue);

    /// <inheritdoc/>
    public override long NextInt64(long maxValue)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(maxValue);
        return (long)Below((ulong)maxValue);
    }

    /// <inheritdoc/>
    public override long NextInt64(long minValue, long maxValue)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(minValue, maxValue);
        return minValue + (long)Below((ulong)(maxValue - minValue));
    }

    /// <inheritdoc/>
    public override double NextDouble() => (NextBits() >> 11) * (1.0 / (1L << 53));

    /// <inheritdoc/>
    public override float NextSingle() => (NextBits() >> 40) * (1f / (1 << 24));

    /// <inheritdoc/>
    public override void NextBytes(byte[] buffer)
    {
        ArgumentNullException.ThrowIfNull(buffer);
        NextBytes(buffer.AsSpan());
    }

    /// <inheritdoc/>
    public override void NextBytes(Span<byte> buffer)
    {
        foreach (ref byte value in buffer)
            value = (byte)(NextBits() >> 56);
    }

    /// <inheritdoc/>
    protected override double Sample() => NextDouble();

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    // Lemire's unbiased multiplication.
    private ulong Below(ulong bound)
    {
        ulong high = Math.BigMul(NextBits(), bound, out ulong low);
        for (int tries = 0; tries < MostTries && low < bound && low < (0 - bound) % bound; tries++)
            high = Math.BigMul(NextBits(), bound, out low);
        return high;
    }

    private ulong NextBits()
    {
        ulong result = BitOperations.RotateLeft(s1 * 5, 7) * 9,
            shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }
}
