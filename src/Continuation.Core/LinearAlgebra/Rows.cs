using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Continuation.LinearAlgebra;

/// <summary>Row operations that the solvers share.</summary>
internal static class Rows
{
    /// <summary>A shorter row does not repay the call to a vector loop.</summary>
    public const int LongRow = 16;

    /// <summary>The product of a row with the first entries of another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        if (a.Length >= LongRow)
            return DotOnLanes(a, b);
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    /// <summary>Adds a multiple of the first entries of another row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddMultiple(Span<double> row, ReadOnlySpan<double> other, double factor)
    {
        if (row.Length >= LongRow)
        {
            AddMultipleOnLanes(row, other, factor);
            return;
        }

        for (int i = 0; i < row.Length; i++)
            row[i] += factor * other[i];
    }

    /// <summary>The size of the largest entry.</summary>
    public static double Largest(ReadOnlySpan<double> row)
    {
        double largest = 0;
        foreach (double entry in row)
            largest = Math.Max(largest, Math.Abs(entry));
        return largest;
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

    // Two sums, so that each addition need not wait for the last.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double DotOnLanes(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ReadOnlySpan<Vector<double>> left = MemoryMarshal.Cast<double, Vector<double>>(a);
        ReadOnlySpan<Vector<double>> right = MemoryMarshal.Cast<double, Vector<double>>(b)[..left.Length];
        Vector<double> even = Vector<double>.Zero;
        Vector<double> odd = Vector<double>.Zero;
        int done = 0;
        for (; done < left.Length - 1; done += 2)
        {
            even += left[done] * right[done];
            odd += left[done + 1] * right[done + 1];
        }

        double sum = Vector.Sum(even + odd);
        for (int i = done * Vector<double>.Count; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddMultipleOnLanes(Span<double> row, ReadOnlySpan<double> other, double factor)
    {
        Span<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(row);
        ReadOnlySpan<Vector<double>> terms = MemoryMarshal.Cast<double, Vector<double>>(other)[..sums.Length];
        for (int i = 0; i < sums.Length; i++)
            sums[i] += factor * terms[i];
        for (int i = sums.Length * Vector<double>.Count; i < row.Length; i++)
            row[i] += factor * other[i];
    }
}
