using System.Runtime.CompilerServices;

namespace Continuation.Numerics;

/// <summary>A function of a shape and an argument, with its first and second derivatives in both.</summary>
internal readonly record struct TailJet(
    double Value,
    double ByShape,
    double ByArgument,
    double ByShapeShape,
    double ByShapeArgument,
    double ByArgumentArgument
) : ITailNumber<TailJet>
{
    public static bool HasDerivatives => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TailJet operator +(TailJet a, TailJet b) =>
        new(
            a.Value + b.Value,
            a.ByShape + b.ByShape,
            a.ByArgument + b.ByArgument,
            a.ByShapeShape + b.ByShapeShape,
            a.ByShapeArgument + b.ByShapeArgument,
            a.ByArgumentArgument + b.ByArgumentArgument
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TailJet operator +(TailJet a, double b) => a with { Value = a.Value + b };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TailJet operator -(TailJet a, TailJet b) =>
        new(
            a.Value - b.Value,
            a.ByShape - b.ByShape,
            a.ByArgument - b.ByArgument,
            a.ByShapeShape - b.ByShapeShape,
            a.ByShapeArgument - b.ByShapeArgument,
            a.ByArgumentArgument - b.ByArgumentArgument
        );

    public static TailJet operator -(TailJet a) => -1 * a;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TailJet operator *(double a, TailJet b) =>
        new(
            a * b.Value,
            a * b.ByShape,
            a * b.ByArgument,
            a * b.ByShapeShape,
            a * b.ByShapeArgument,
            a * b.ByArgumentArgument
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TailJet operator *(TailJet a, TailJet b) =>
        new(
            a.Value * b.Value,
            (a.ByShape * b.Value) + (a.Value * b.ByShape),
            (a.ByArgument * b.Value) + (a.Value * b.ByArgument),
            (a.ByShapeShape * b.Value) + (2 * a.ByShape * b.ByShape) + (a.Value * b.ByShapeShape),
            (a.ByShapeArgument * b.Value)
                + (a.ByShape * b.ByArgument)
                + (a.ByArgument * b.ByShape)
                + (a.Value * b.ByShapeArgument),
            (a.ByArgumentArgument * b.Value) + (2 * a.ByArgument * b.ByArgument) + (a.Value * b.ByArgumentArgument)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TailJet operator /(TailJet a, TailJet b)
    {
        double inverse = 1 / b.Value,
            value = a.Value * inverse;
        double byShape = (a.ByShape - (value * b.ByShape)) * inverse,
            byArgument = (a.ByArgument - (value * b.ByArgument)) * inverse;
        return new(
            value,
            byShape,
            byArgument,
            (a.ByShapeShape - (2 * byShape * b.ByShape) - (value * b.ByShapeShape)) * inverse,
            (a.ByShapeArgument - (byShape * b.ByArgument) - (byArgument * b.ByShape) - (value * b.ByShapeArgument))
                * inverse,
            (a.ByArgumentArgument - (2 * byArgument * b.ByArgument) - (value * b.ByArgumentArgument)) * inverse
        );
    }

    public static TailJet Constant(double value) => new(value, 0, 0, 0, 0, 0);

    /// <summary>The shape itself, as a variable.</summary>
    public static TailJet Shape(double value) => new(value, 1, 0, 0, 0, 0);

    /// <summary>The argument itself, as a variable.</summary>
    public static TailJet Argument(double value) => new(value, 0, 1, 0, 0, 0);

    public TailJet Apply(double value, double first, double second) =>
        new(
            value,
            first * ByShape,
            first * ByArgument,
            (first * ByShapeShape) + (second * ByShape * ByShape),
            (first * ByShapeArgument) + (second * ByShape * ByArgument),
            (first * ByArgumentArgument) + (second * ByArgument * ByArgument)
        );

    // Dividing first keeps 1/Value² from overflowing.
    public TailJet Log() => (1 / Value * this).Apply(Math.Log(Value), 1, -1);
}
