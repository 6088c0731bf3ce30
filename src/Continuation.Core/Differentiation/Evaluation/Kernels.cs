using System.Numerics;
using System.Runtime.CompilerServices;
using static Continuation.Numerics.VectorMath;
using Lanes = System.Numerics.Vector<double>;

namespace Continuation.Differentiation;

/// <summary>
/// An operation on vector lanes. Kernels are structs so that each gets a loop of its own with the operation inlined.
/// </summary>
internal interface IKernel
{
    // By reference, so that an operand the kernel ignores is never loaded.
    static abstract Lanes Apply(in Lanes a, in Lanes b, in Lanes c);
}

/// <summary>The kernels that are right for every argument.</summary>
internal static class Kernels
{
    public readonly struct Add : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Apply(in Lanes a, in Lanes b, in Lanes c) => a + b;
    }

    public readonly struct Subtract : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Apply(in Lanes a, in Lanes b, in Lanes c) => a - b;
    }

    public readonly struct Multiply : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Apply(in Lanes a, in Lanes b, in Lanes c) => a * b;
    }

    public readonly struct Divide : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Apply(in Lanes a, in Lanes b, in Lanes c) => a / b;
    }

    public readonly struct Negate : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Apply(in Lanes a, in Lanes b, in Lanes c) => -a;
    }

    public readonly struct MultiplyAdd : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Apply(in Lanes a, in Lanes b, in Lanes c) => MulAdd(a, b, c);
    }

    public readonly struct MultiplySubtract : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Apply(in Lanes a, in Lanes b, in Lanes c) => MulAdd(a, b, -c);
    }

    public readonly struct SubtractProduct : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Apply(in Lanes a, in Lanes b, in Lanes c) => MulAdd(-a, b, c);
    }

    public readonly struct MaskedMultiply : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Apply(in Lanes a, in Lanes b, in Lanes c) =>
            Vector.AndNot(a * b, Vector.Equals<double>(a, Lanes.Zero));
    }

    public readonly struct Select : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Apply(in Lanes a, in Lanes b, in Lanes c) =>
            Vector.ConditionalSelect(Vector.GreaterThan(a, Lanes.Zero), b, c);
    }

    public readonly struct Abs : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Apply(in Lanes a, in Lanes b, in Lanes c) => Vector.Abs(a);
    }

    public readonly struct Min : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Apply(in Lanes a, in Lanes b, in Lanes c) => Vector.Min(a, b);
    }

    public readonly struct Max : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Apply(in Lanes a, in Lanes b, in Lanes c) => Vector.Max(a, b);
    }

    public readonly struct Sqrt : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Apply(in Lanes a, in Lanes b, in Lanes c) => Vector.SquareRoot(a);
    }

    public readonly struct Log1PRatioRemainder : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Apply(in Lanes a, in Lanes b, in Lanes c) => LaneMath.Log1PRatioRemainder(a, b, c);
    }

    public readonly struct ExpM1RatioSlope : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Apply(in Lanes a, in Lanes b, in Lanes c) => LaneMath.ExpM1RatioSlope(a, b, c);
    }

    public readonly struct ExpM1RatioCurvature : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Apply(in Lanes a, in Lanes b, in Lanes c) => LaneMath.ExpM1RatioCurvature(a, b, c);
    }
}
