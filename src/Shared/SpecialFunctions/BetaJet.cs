using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Continuation.Numerics;

/// <summary>A function of two shapes a and b and an argument x, with its first and second derivatives.</summary>
/// <remarks>
/// Each kind of derivative fills three lanes of a vector, so that a series keeps its numbers in registers.
/// </remarks>
/// <param name="Value">The function.</param>
/// <param name="First">Its derivatives by a, b and x.</param>
/// <param name="Pure">Those by aa, bb and xx.</param>
/// <param name="Mixed">Those by ab, bx and xa.</param>
internal readonly record struct BetaJet(
    double Value,
    Vector256<double> First,
    Vector256<double> Pure,
    Vector256<double> Mixed
) : ITailNumber<BetaJet>
{
    public static bool HasDerivatives => true;

    public double A => First[0];

    public double B => First[1];

    public double X => First[2];

    public double AA => Pure[0];

    public double BB => Pure[1];

    public double XX => Pure[2];

    public double AB => Mixed[0];

    public double BX => Mixed[1];

    public double AX => Mixed[2];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BetaJet operator +(BetaJet u, BetaJet v) =>
        new(u.Value + v.Value, u.First + v.First, u.Pure + v.Pure, u.Mixed + v.Mixed);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BetaJet operator +(BetaJet u, double v) => new(u.Value + v, u.First, u.Pure, u.Mixed);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BetaJet operator -(BetaJet u, BetaJet v) =>
        new(u.Value - v.Value, u.First - v.First, u.Pure - v.Pure, u.Mixed - v.Mixed);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BetaJet operator -(BetaJet u) => new(-u.Value, -u.First, -u.Pure, -u.Mixed);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BetaJet operator *(double c, BetaJet v) => new(c * v.Value, c * v.First, c * v.Pure, c * v.Mixed);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BetaJet operator *(BetaJet u, BetaJet v) =>
        new(
            u.Value * v.Value,
            (u.Value * v.First) + (v.Value * u.First),
            (u.Value * v.Pure) + (v.Value * u.Pure) + (2 * u.First * v.First),
            (u.Value * v.Mixed) + (v.Value * u.Mixed) + Cross(u.First, v.First)
        );

    // From u = qv, one order at a time, so that v is never squared.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BetaJet operator /(BetaJet u, BetaJet v)
    {
        double inverse = 1 / v.Value;
        double quotient = u.Value * inverse;
        Vector256<double> first = inverse * (u.First - (quotient * v.First));
        return new(
            quotient,
            first,
            inverse * (u.Pure - (quotient * v.Pure) - (2 * first * v.First)),
            inverse * (u.Mixed - (quotient * v.Mixed) - Cross(first, v.First))
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BetaJet Constant(double value) => new(value, default, default, default);

    /// <summary>The variable a (0), b (1) or x (2) itself.</summary>
    public static BetaJet Variable(int index, double value) =>
        new(value, Vector256<double>.Zero.WithElement(index, 1), default, default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public BetaJet Apply(double value, double first, double second) =>
        new(
            value,
            first * First,
            (first * Pure) + (second * First * First),
            (first * Mixed) + (second * First * Next(First))
        );

    // Dividing first keeps 1/Value² from overflowing.
    public BetaJet Log() => (1 / Value * this).Apply(Math.Log(Value), 1, -1);

    // The part of a product's mixed derivatives that comes from its factors' first ones.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Cross(Vector256<double> u, Vector256<double> v) => (u * Next(v)) + (Next(u) * v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Next(Vector256<double> lanes) =>
        Vector256.Shuffle(lanes, Vector256.Create(1, 2, 0, 3));
}
