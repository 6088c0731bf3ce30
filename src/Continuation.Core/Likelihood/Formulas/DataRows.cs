using static System.FormattableString;

namespace Continuation.Likelihood;

/// <summary>Columns of data with a positive weight for each row, in the order given.</summary>
internal sealed class DataRows
{
    // A Hessian holds the squares of a column, so a spread below this share of its size leaves four digits or fewer.
    private const double LeastSpread = 1e-6;

    private readonly double[][] columns;
    private readonly double[] weights;

    private DataRows(double[][] columns, double[] weights)
    {
        this.columns = columns;
        this.weights = weights;
        TotalWeight = weights.Sum();
    }

    /// <summary>What a formula with no data is summed over.</summary>
    public static DataRows OneEmptyRow { get; } = new([], [1]);

    public int Count => weights.Length;

    public int ColumnCount => columns.Length;

    public double TotalWeight { get; }

    public static DataRows Copy(IReadOnlyList<IReadOnlyList<double>> columns, IReadOnlyList<double>? weights)
    {
        ArgumentNullException.ThrowIfNull(columns);
        if (columns.Count == 0 || columns.Any(column => column is null))
            throw new ArgumentException("There must be one column or more, and no null.", nameof(columns));
        int count = columns[0].Count;
        if (count == 0)
            throw new ArgumentException("Column 0 has no rows.", nameof(columns));
        int[] kept = weights is null ? [.. Enumerable.Range(0, count)] : RowsWithWeight(weights, count);
        double[][] copies = new double[columns.Count][];
        for (int j = 0; j < copies.Length; j++)
        {
            IReadOnlyList<double> column = columns[j];
            if (column.Count != count)
            {
                throw new ArgumentException(
                    $"Column {j} has {column.Count} rows, but column 0 has {count}.",
                    nameof(columns)
                );
            }

            copies[j] = Array.ConvertAll(kept, row => column[row]);
            if (Array.FindIndex(copies[j], double.IsNaN) is >= 0 and int place)
            {
                throw new ArgumentException(
                    $"Column {j} is NaN in row {kept[place]}, counting both from 0. Remove the row, or weight it by 0.",
                    nameof(columns)
                );
            }
        }

        return new(copies, Array.ConvertAll(kept, row => weights?[row] ?? 1));
    }

    /// <summary>The first column that varies, but by so little that rounding could hide it; −1 if none.</summary>
    public int FindNarrowColumn() =>
        Array.FindIndex(columns, column =>
            column.Max() - column.Min() is > 0 and double spread && spread < LeastSpread * Math.Abs(column[0])
        );

    /// <summary>One of several runs of rows of about equal length.</summary>
    public Block GetPart(int part, int parts)
    {
        Range rows = Workers.StartOf(part, parts, Count)..Workers.StartOf(part + 1, parts, Count);
        return new([.. columns.Select(column => column.AsMemory(rows))], weights.AsMemory(rows));
    }

    private static int[] RowsWithWeight(IReadOnlyList<double> weights, int count)
    {
        if (weights.Count != count)
            throw new ArgumentException($"There are {weights.Count} weights for {count} rows.", nameof(weights));
        for (int row = 0; row < count; row++)
        {
            if (!(weights[row] >= 0 && double.IsFinite(weights[row])))
            {
                throw new ArgumentException(
                    Invariant($"The weight of row {row} is {weights[row]}. It must be finite and not negative."),
                    nameof(weights)
                );
            }
        }

        int[] kept = [.. Enumerable.Range(0, count).Where(row => weights[row] > 0)];
        return kept.Length > 0 ? kept : throw new ArgumentException("Every weight is 0.", nameof(weights));
    }

    internal sealed record Block(ReadOnlyMemory<double>[] Columns, ReadOnlyMemory<double> Weights);
}
