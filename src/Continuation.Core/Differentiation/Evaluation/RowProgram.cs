using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Continuation.Differentiation;

/// <summary>
/// Where an operand starts among the registers. Its stride is 1, or 0 for a scalar that all rows share.
/// </summary>
internal readonly record struct RowOperand(int Offset, int Stride);

/// <summary>One operation on a block of rows. The result is a register's offset or, for a sum, a scalar slot.</summary>
internal readonly record struct RowInstruction(
    Op Op,
    int Result,
    RowOperand A,
    RowOperand B,
    RowOperand C,
    RowCall? Call = null
);

/// <summary>
/// The per-row part of a sum, run a block of rows at a time so that its registers stay in the first-level cache.
/// </summary>
/// <param name="code">The instructions.</param>
/// <param name="broadcasts">The scalar slots that the instructions read, and where they expect them.</param>
/// <param name="length">The doubles that the registers take.</param>
/// <param name="columnCount">The number of data columns.</param>
internal sealed class RowProgram(
    RowInstruction[] code,
    (int Slot, int Offset)[] broadcasts,
    int length,
    int columnCount
)
{
    public const int BlockRows = 128;

    /// <summary>
    /// The spare cache line keeps registers from lying a multiple of 4 KB apart, which stalls loads behind stores.
    /// </summary>
    public const int RegisterLength = BlockRows + 8;

    /// <summary>The weights come first, then a register for each column.</summary>
    public const int WeightOffset = 0;

    public int Length => length;

    public static int ColumnOffset(int column) => (column + 1) * RegisterLength;

    /// <summary>Adds every row to the sums in <paramref name="scalars"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<TColumns>(
        TColumns columns,
        ReadOnlySpan<double> weights,
        Span<double> scalars,
        Span<double> registers
    )
        where TColumns : IColumns, allows ref struct
    {
        ref double start = ref MemoryMarshal.GetReference(registers[..length]);
        foreach ((int slot, int offset) in broadcasts)
        {
            Vector<double> value = Vector.Create(scalars[slot]);
            value.StoreUnsafe(ref start, (nuint)offset);
            value.StoreUnsafe(ref start, (nuint)(offset + Vector<double>.Count));
        }

        for (int done = 0, rows; done < weights.Length; done += rows)
        {
            rows = Math.Min(BlockRows, weights.Length - done);
            int padded = (rows + RowInterpreter.Turn - 1) & -RowInterpreter.Turn;
            LoadWeights(weights.Slice(done, rows), registers.Slice(WeightOffset, padded));
            for (int column = 0; column < columnCount; column++)
                LoadColumn(columns[column].Slice(done, rows), registers.Slice(ColumnOffset(column), padded));
            RowInterpreter.Run(code, ref start, padded, scalars);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void LoadColumn(ReadOnlySpan<double> values, Span<double> register)
    {
        values.CopyTo(register);
        for (int i = values.Length; i < register.Length; i++)
            register[i] = values[^1];
    }

    // The padding repeats the last row and shares its weight, by exact halving. A weight of 0 would turn −∞ into NaN.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void LoadWeights(ReadOnlySpan<double> weights, Span<double> register)
    {
        weights.CopyTo(register);
        double share = weights[^1];
        for (int i = weights.Length; i < register.Length; i++)
            register[i - 1] = register[i] = share *= 0.5;
    }
}
