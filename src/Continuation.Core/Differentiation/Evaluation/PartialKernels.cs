using System.Numerics;
using System.Runtime.CompilerServices;
using static Continuation.Numerics.VectorMath;
using Lanes = System.Numerics.Vector<double>;

namespace Continuation.Differentiation;

/// <summary>
/// An operation on vector lanes that is right only for ordinary arguments. <see cref="ScalarOps"/> does the rest.
/// </summary>
internal interface IPartialKernel
{
    static abstract Lanes Apply(in Lanes a, in Lanes b);

    /// <summary>The lanes in which <see cref="Apply"/> is right.</summary>
    static abstract Vector<long> Covers(in Lanes a, in Lanes b);
}

/// <summary>The kernels built on the inlined logarithm and exponential.</summary>
internal static class PartialKernels
{
    private const double SmallestNormal = 2.2250738585072014e-308;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> IsPositiveNormal(Lanes x) =>
        Vector.GreaterThanOrEqual(x, Vector.Create(SmallestNormal))
        & Vector.LessThanOrEqual(x, Vector.Create(double.MaxValue));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> IsModerate(Lanes x) => Vector.LessThanOrEqual(Vector.Abs(x), Vector.Create(708.0));

    public readonly struct Log : IPartialKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Apply(in Lanes a, in Lanes b) => LogOfPositive(a);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector<long> Covers(in Lanes a, in Lanes b) => IsPositiveNormal(a);
    }

    public readonly struct Exp : IPartialKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Apply(in Lanes a, in Lanes b) => ExpClamped(a);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector<long> Covers(in Lanes a, in Lanes b) => IsModerate(a);
    }

    public readonly struct Log1P : IPartialKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Apply(in Lanes a, in Lanes b) => a * LaneMath.Log1PRatio(a);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector<long> Covers(in Lanes a, in Lanes b) => IsPositiveNormal(Lanes.One + a);
    }

    public readonly struct Log1PRatio : IPartialKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Apply(in Lanes a, in Lanes b) => LaneMath.Log1PRatio(a);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector<long> Covers(in Lanes a, in Lanes b) => IsPositiveNormal(Lanes.One + a);
    }

    public readonly struct ExpM1 : IPartialKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Apply(in Lanes a, in Lanes b) => LaneMath.ExpM1(a);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector<long> Covers(in Lanes a, in Lanes b) => IsModerate(a);
    }

    public readonly struct ExpM1Ratio : IPartialKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Apply(in Lanes a, in Lanes b) => LaneMath.ExpM1Ratio(a);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector<long> Covers(in Lanes a, in Lanes b) => IsModerate(a);
    }

    public readonly struct Log1PExp : IPartialKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Apply(in Lanes a, in Lanes b) => LaneMath.Log1PExp(a);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector<long> Covers(in Lanes a, in Lanes b) => IsModerate(a);
    }

    public readonly struct Log1MExp : IPartialKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Apply(in Lanes a, in Lanes b) => LaneMath.Log1MExp(a);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector<long> Covers(in Lanes a, in Lanes b) => IsModerate(a) & IsPositiveNormal(-a);
    }

    public readonly struct LogSumExp : IPartialKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Apply(in Lanes a, in Lanes b) =>
            Vector.MaxNative(a, b) + LaneMath.Log1PExp(-Vector.Abs(a - b));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector<long> Covers(in Lanes a, in Lanes b) => IsModerate(a - b);
    }

    public readonly struct Logistic : IPartialKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Apply(in Lanes a, in Lanes b) => Lanes.One / (Lanes.One + ExpClamped(-a));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector<long> Covers(in Lanes a, in Lanes b) => IsModerate(a);
    }

    public readonly struct Pow : IPartialKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Apply(in Lanes a, in Lanes b) => ExpClamped(b * LogOfPositive(a));

        // The result is off by about |b·log a| units in the last place.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector<long> Covers(in Lanes a, in Lanes b) =>
            IsPositiveNormal(a) & Vector.LessThanOrEqual(Vector.Abs(b * LogOfPositive(a)), Vector.Create(32.0));
    }
}
