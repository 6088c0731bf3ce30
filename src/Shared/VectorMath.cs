using System.Numerics;
using System.Runtime.CompilerServices;

namespace Continuation.Numerics;

/// <summary>
/// Logarithm and exponential for the inner loops. <see cref="Vector.Log(Vector{double})"/> and
/// <see cref="Vector.Exp(Vector{double})"/> are calls that spill every accumulator; these inline. In the kernel
/// benchmark those two calls alone take three quarters as long as a whole GEV pass does with these.
/// </summary>
internal static class VectorMath
{
    private const double Ln2High = 6.93147180369123816490e-01;
    private const double Ln2Low = 1.90821492927058770002e-10;

    // Adding 1.5·2⁵² rounds to an integer and leaves it in the low bits.
    private const double RoundingShift = 6755399441055744.0;

    /// <summary>a·b + c, fused where the hardware can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> MulAdd(Vector<double> a, Vector<double> b, Vector<double> c) =>
        Vector.MultiplyAddEstimate(a, b, c);

    /// <inheritdoc cref="MulAdd(Vector{double}, Vector{double}, Vector{double})"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> MulAdd(Vector<double> a, Vector<double> b, double c) => MulAdd(a, b, Vector.Create(c));

    /// <inheritdoc cref="MulAdd(Vector{double}, Vector{double}, Vector{double})"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> MulAdd(Vector<double> a, double b, double c) =>
        MulAdd(a, Vector.Create(b), Vector.Create(c));

    /// <summary>log x for positive, finite, normal x. Other arguments give meaningless values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> LogOfPositive(Vector<double> x)
    {
        // x = 2ᵏ·m with m in [√½, √2), and log m = 2·atanh f with f = (m − 1)/(m + 1).
        const long sqrtHalfBits = 0x3FE6A09E667F3BCD;
        const long oneBits = 0x3FF0000000000000;
        Vector<long> shifted = Vector.AsVectorInt64(x) + Vector.Create(oneBits - sqrtHalfBits);
        Vector<long> biasedExponent = (shifted >>> 52) | Vector.AsVectorInt64(Vector.Create(RoundingShift));
        Vector<double> k = Vector.AsVectorDouble(biasedExponent) - Vector.Create(RoundingShift + 1023);
        Vector<double> m = Vector.AsVectorDouble(
            (shifted & Vector.Create(0x000FFFFFFFFFFFFF)) + Vector.Create(sqrtHalfBits)
        );
        Vector<double> f = (m - Vector<double>.One) / (m + Vector<double>.One);
        Vector<double> f2 = f * f;
        Vector<double> f4 = f2 * f2;
        Vector<double> f8 = f4 * f4;
        Vector<double> low = MulAdd(f4, MulAdd(f2, 2.0 / 9, 2.0 / 7), MulAdd(f2, 2.0 / 5, 2.0 / 3));
        Vector<double> high = MulAdd(f4, MulAdd(f2, 2.0 / 17, 2.0 / 15), MulAdd(f2, 2.0 / 13, 2.0 / 11));
        Vector<double> series = MulAdd(f8, MulAdd(f8, Vector.Create(2.0 / 19), high), low);
        return MulAdd(f * f2, series, MulAdd(k, Vector.Create(Ln2High + Ln2Low), f + f));
    }

    /// <summary>eˣ with x held to [−708, 709], so that the result is always a normal number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> ExpClamped(Vector<double> x)
    {
        // x = k·log 2 + r with |r| ≤ ½·log 2; Taylor's series to r¹³ in Estrin's order.
        x = Vector.MinNative(Vector.Create(709.0), Vector.MaxNative(Vector.Create(-708.0), x));
        Vector<double> shifted = MulAdd(x, 1.4426950408889634, RoundingShift);
        Vector<double> k = shifted - Vector.Create(RoundingShift);
        Vector<double> r = MulAdd(k, Vector.Create(-Ln2Low), MulAdd(k, Vector.Create(-Ln2High), x));
        Vector<double> r2 = r * r;
        Vector<double> r4 = r2 * r2;
        Vector<double> low = MulAdd(r2, MulAdd(r, 1.0 / 120, 1.0 / 24), MulAdd(r, 1.0 / 6, 0.5));
        Vector<double> middle = MulAdd(r2, MulAdd(r, 1.0 / 362880, 1.0 / 40320), MulAdd(r, 1.0 / 5040, 1.0 / 720));
        Vector<double> high = MulAdd(
            r2,
            MulAdd(r, 1.0 / 6227020800, 1.0 / 479001600),
            MulAdd(r, 1.0 / 39916800, 1.0 / 3628800)
        );
        Vector<double> series = MulAdd(r2, MulAdd(r4, MulAdd(r4, high, middle), low), r) + Vector<double>.One;
        return Vector.AsVectorDouble(Vector.AsVectorInt64(series) + (Vector.AsVectorInt64(shifted) << 52));
    }

    public static bool AreFinite(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (!double.IsFinite(value))
                return false;
        }

        return true;
    }
}
