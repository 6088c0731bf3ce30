using System.Numerics;
using System.Runtime.CompilerServices;
using static Continuation.Numerics.VectorMath;
using Lanes = System.Numerics.Vector<double>;

namespace Continuation.Differentiation;

/// <summary>
/// Functions whose plain formulas cancel near 0, on vector lanes. <see cref="PartialKernels"/> gives their ranges.
/// </summary>
internal static class LaneMath
{
    // Fourteen terms of the exponential series reach full precision within this distance of 0.
    private const double SeriesRadius = 0.5;

    /// <summary>log(1 + u)/u. Dividing by the rounded (1 + u) − 1 cancels the rounding (Kahan's device).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log1PRatio(Lanes u)
    {
        Lanes sum = Lanes.One + u;
        Lanes reciprocal = Lanes.One / (sum - Lanes.One);
        return Vector.ConditionalSelect(Vector.Equals(sum, Lanes.One), Lanes.One, reciprocal * LogOfPositive(sum));
    }

    /// <summary>
    /// R = ((2 + u)·g − 2)/u², given g = log(1 + u)/u and t = 1/(2 + u). With s = u·t, log(1 + u) = 2·atanh s, so near
    /// 0 R = t²·(2/3 + 2s²/5 + 2s⁴/7 + …).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log1PRatioRemainder(Lanes u, Lanes g, Lanes t)
    {
        Lanes s = u * t;
        Lanes s2 = s * s;
        Lanes s4 = s2 * s2;
        Lanes s8 = s4 * s4;
        Lanes low = MulAdd(s4, MulAdd(s2, 2.0 / 9, 2.0 / 7), MulAdd(s2, 2.0 / 5, 2.0 / 3));
        Lanes high = MulAdd(s4, MulAdd(s2, 2.0 / 17, 2.0 / 15), MulAdd(s2, 2.0 / 13, 2.0 / 11));
        Lanes near = t * t * MulAdd(s8, MulAdd(s8, MulAdd(s2, 2.0 / 21, 2.0 / 19), high), low);
        Lanes far = MulAdd(u + Vector.Create(2.0), g, -2.0) / (u * u);
        return Vector.ConditionalSelect(Vector.LessThan(s2, Vector.Create(0.03)), near, far);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes ExpM1(Lanes v) =>
        Vector.ConditionalSelect(IsNearZero(v), v * Series(v, 1), ExpClamped(v) - Lanes.One);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes ExpM1Ratio(Lanes v) =>
        Vector.ConditionalSelect(IsNearZero(v), Series(v, 1), (ExpClamped(v) - Lanes.One) / v);

    /// <summary>h′, given eᵛ and h = (eᵛ − 1)/v.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes ExpM1RatioSlope(Lanes v, Lanes exp, Lanes ratio) =>
        Vector.ConditionalSelect(IsNearZero(v), Series(v, 2), (exp - ratio) / v);

    /// <summary>h″, given eᵛ and h′.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes ExpM1RatioCurvature(Lanes v, Lanes exp, Lanes slope) =>
        Vector.ConditionalSelect(IsNearZero(v), Series(v, 3), (exp - slope - slope) / v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log1PExp(Lanes x)
    {
        Lanes small = ExpClamped(-Vector.Abs(x));
        return MulAdd(small, Log1PRatio(small), Vector.MaxNative(x, Lanes.Zero));
    }

    /// <summary>log(−expm1 x) near 0 and log1p(−eˣ) elsewhere, through one logarithm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log1MExp(Lanes x)
    {
        Vector<long> near = IsNearZero(x);
        Lanes exp = ExpClamped(x);
        Lanes rest = Vector.ConditionalSelect(near, -x * Series(x, 1), Lanes.One - exp);
        Lanes log = LogOfPositive(rest);
        Lanes far =
            exp * Vector.ConditionalSelect(Vector.Equals(rest, Lanes.One), -Lanes.One, log / (Lanes.One - rest));
        return Vector.ConditionalSelect(near, log, far);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> IsNearZero(Lanes v) => Vector.LessThan(Vector.Abs(v), Vector.Create(SeriesRadius));

    /// <summary>
    /// Σ vⁿ/(n!·(n + k)), the derivative of order k − 1 of (eᵛ − 1)/v. The coefficients fold when this is inlined.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Series(Lanes v, double k)
    {
        Lanes v2 = v * v;
        Lanes sum = MulAdd(v, 1 / (6227020800 * (13 + k)), 1 / (479001600 * (12 + k)));
        sum = MulAdd(v2, sum, MulAdd(v, 1 / (39916800 * (11 + k)), 1 / (3628800 * (10 + k))));
        sum = MulAdd(v2, sum, MulAdd(v, 1 / (362880 * (9 + k)), 1 / (40320 * (8 + k))));
        sum = MulAdd(v2, sum, MulAdd(v, 1 / (5040 * (7 + k)), 1 / (720 * (6 + k))));
        sum = MulAdd(v2, sum, MulAdd(v, 1 / (120 * (5 + k)), 1 / (24 * (4 + k))));
        sum = MulAdd(v2, sum, MulAdd(v, 1 / (6 * (3 + k)), 1 / (2 * (2 + k))));
        return MulAdd(v2, sum, MulAdd(v, 1 / (1 + k), 1 / k));
    }
}
