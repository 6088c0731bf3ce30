using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Continuation.Models.Kernels;

/// <summary>
/// The constants of one pass: w = Start + Width·g, with g = 0 at <see cref="First"/> and 1 at <see cref="Last"/>.
/// </summary>
internal readonly struct PassConstants(
    double first,
    double last,
    double start,
    double width,
    double bend,
    double lambda
)
{
    public readonly double First = first;
    public readonly double Last = last;
    public readonly double PerRange = 1 / (last - first);
    public readonly double Start = start;
    public readonly double Width = width;
    public readonly Bend Bend = new(bend);
    public readonly double PerBend = 1 / bend;
    public readonly double Lambda = lambda;

    /// <summary>Loads one vector of a column, or <paramref name="tail"/> in place of an incomplete last one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Load(ReadOnlySpan<double> column, int offset, Vector<double> tail) =>
        offset + Vector<double>.Count <= column.Length
            ? Vector.LoadUnsafe(ref MemoryMarshal.GetReference(column), (nuint)offset)
            : tail;

    /// <summary>The last rows of a column as one vector, filled up with rows before them.</summary>
    public static Vector<double> TailOf(ReadOnlySpan<double> values)
    {
        if (values.Length >= Vector<double>.Count)
            return Vector.Create(values[^Vector<double>.Count..]);
        Vector<double> tail = Vector.Create(values[0]);
        for (int i = 0; i < values.Length; i++)
            tail = tail.WithElement(Vector<double>.Count - values.Length + i, values[i]);
        return tail;
    }

    /// <summary>The counts that go with <see cref="TailOf"/>: zero in the lanes that repeat a row.</summary>
    public static Vector<double> TailOfCounts(ReadOnlySpan<double> counts)
    {
        int repeated = Vector<double>.Count - (counts.Length % Vector<double>.Count);
        return TailOf(counts)
            & Vector.AsVectorDouble(Vector.GreaterThanOrEqual(Vector<long>.Indices, Vector.Create((long)repeated)));
    }
}
