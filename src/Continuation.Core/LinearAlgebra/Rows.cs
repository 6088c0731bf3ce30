using System.Numerics;
using System.Runtime.CompilerServices;

namespace Continuation.LinearAlgebra;

/// <summary>Row operations that the solvers share.</summary>
internal static class Rows
{
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    /// <summary>Adds a multiple of the first entries of another row.</summary>
    public static void AddMultiple(Span<double> row, ReadOnlySpan<double> other, double factor)
    {
        for (int i = 0; i < row.Length; i++)
            row[i] += factor * other[i];
    }

    public static bool ScaleDense(Span<double> jacobian, ReadOnlySpan<double> unknownSizes, Span<double> rowSizes)
    {
        for (int i = 0; i < rowSizes.Length; i++)
        {
            Span<double> row = jacobian.Slice(i * unknownSizes.Length, unknownSizes.Length);
            rowSizes[i] = Size(row, unknownSizes);
            Multiply(row, 1 / rowSizes[i]);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Size(ReadOnlySpan<double> row, ReadOnlySpan<double> unknownSizes)
    {
        double sum = 0;
        for (int j = 0; j < row.Length; j++)
            sum += Math.Abs(row[j]) * unknownSizes[j];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Multiply(Span<double> row, double factor)
    {
        int j = 0;
        for (; j <= row.Length - Vector<double>.Count; j += Vector<double>.Count)
            (new Vector<double>(row[j..]) * factor).CopyTo(row[j..]);
        for (; j < row.Length; j++)
            row[j] *= factor;
    }
}
