namespace Continuation.LinearAlgebra;

/// <summary>
/// Solves in linear time and memory when the Jacobian is banded but for its last column. Each of the m rows holds the
/// entries of columns i − lower … i + upper, then that of the last column; <see cref="IndexOf"/> gives an entry's
/// place.
/// </summary>
/// <remarks>
/// This is Gaussian elimination in which the border competes for every pivot, so it stays stable at a fold, where the
/// band alone is singular. Right of the band, any row is a multiple of the border, and only that multiple is stored.
/// </remarks>
public sealed class BandedSolver : IAugmentedSolver
{
    private readonly int equations;
    private readonly int lower;
    private readonly int width;

    // Each row: `width` entries from the column being eliminated, the multiple of the border, and the last column.
    private readonly double[] rows;
    private readonly double[] multipliers;
    private readonly int[] pivotRows;

    // The border without its last entry, padded with zeros.
    private readonly double[] tail;

    /// <summary>
    /// Makes a solver for a curve with this many unknowns, and this many diagonals below and above the main one.
    /// </summary>
    public BandedSolver(int unknowns, int lower, int upper)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(unknowns, 2);
        ArgumentOutOfRangeException.ThrowIfNegative(lower);
        ArgumentOutOfRangeException.ThrowIfNegative(upper);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(lower, unknowns);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(upper, unknowns);
        (equations, this.lower, width) = (unknowns - 1, lower, lower + upper + 1);
        rows = new double[checked(unknowns * (width + 2))];
        multipliers = new double[equations * (lower + 1)];
        pivotRows = new int[equations];
        tail = new double[equations + width];
    }

    /// <inheritdoc/>
    public int JacobianLength => equations * (width + 1);

    /// <inheritdoc/>
    public int DeterminantSign { get; private set; }

    /// <summary>The place of ∂H[row]/∂y[column] in the Jacobian.</summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The entry is neither in the band nor in the last column.
    /// </exception>
    public int IndexOf(int row, int column)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(row);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(row, equations);
        (int first, int count) = Band(row);
        if (column != equations && (column < first || column >= first + count))
            throw new ArgumentOutOfRangeException(
                nameof(column),
                column,
                $"The column is outside the band of row {row}."
            );
        return (row * (width + 1)) + (column == equations ? width : column - row + lower);
    }

    /// <inheritdoc/>
    public bool TryScaleRows(Span<double> jacobian, ReadOnlySpan<double> unknownSizes, Span<double> rowSizes)
    {
        for (int i = 0; i < equations; i++)
        {
            Span<double> row = jacobian.Slice(i * (width + 1), width + 1);
            (int first, int count) = Band(i);
            rowSizes[i] =
                Rows.Size(row.Slice(first - i + lower, count), unknownSizes[first..])
                + (Math.Abs(row[width]) * unknownSizes[^1]);
            Rows.Multiply(row, 1 / rowSizes[i]);
        }

        return true;
    }

    /// <inheritdoc/>
    public bool TryFactor(ReadOnlySpan<double> jacobian, ReadOnlySpan<double> border)
    {
        Load(jacobian, border);
        int sign = 1;
        for (int k = 0; k < equations; k++)
        {
            int rivals = Rivals(k),
                best = k;
            for (int r = 0; r < rivals; r++)
                best = Math.Abs(Row(Rival(k, r))[0]) > Math.Abs(Row(best)[0]) ? Rival(k, r) : best;
            Span<double> pivot = Row(k),
                chosen = Row(pivotRows[k] = best);
            for (int j = 0; best != k && j < pivot.Length; j++)
                (pivot[j], chosen[j]) = (chosen[j], pivot[j]);
            if (pivot[0] == 0 || !double.IsFinite(pivot[0]))
                return false;
            sign = (pivot[0] < 0) != (best != k) ? -sign : sign;
            for (int r = 0; r < rivals; r++)
            {
                Span<double> row = Row(Rival(k, r));
                double multiplier = multipliers[(k * (lower + 1)) + r] = row[0] / pivot[0];
                for (int j = 1; j < width; j++)
                    row[j - 1] = row[j] - (multiplier * pivot[j]);
                row[width] -= multiplier * pivot[width];
                row[width + 1] -= multiplier * pivot[width + 1];
                row[width - 1] = row[width] * tail[k + width];
            }
        }

        DeterminantSign = rows[^1] < 0 ? -sign : sign;
        return rows[^1] != 0 && double.IsFinite(rows[^1]);
    }

    /// <inheritdoc/>
    public void Solve(Span<double> vector)
    {
        for (int k = 0; k < equations; k++)
        {
            (vector[k], vector[pivotRows[k]]) = (vector[pivotRows[k]], vector[k]);
            for (int r = Rivals(k) - 1; r >= 0; r--)
                vector[Rival(k, r)] -= multipliers[(k * (lower + 1)) + r] * vector[k];
        }

        double last = vector[equations] /= rows[^1],
            beyondBand = 0;
        for (int k = equations - 1; k >= 0; k--)
        {
            if (k + width < equations)
                beyondBand += tail[k + width] * vector[k + width];
            Span<double> row = Row(k);
            double sum = vector[k] - (row[width] * beyondBand) - (row[width + 1] * last);
            for (int j = Math.Min(width, equations - k) - 1; j > 0; j--)
                sum -= row[j] * vector[k + j];
            vector[k] = sum / row[0];
        }
    }

    private void Load(ReadOnlySpan<double> jacobian, ReadOnlySpan<double> border)
    {
        Array.Clear(rows);
        for (int i = 0; i < equations; i++)
        {
            (int first, int count) = Band(i);
            jacobian.Slice((i * (width + 1)) + first - i + lower, count).CopyTo(Row(i));
            Row(i)[width + 1] = jacobian[(i * (width + 1)) + width];
        }

        border[..equations].CopyTo(tail);
        tail.AsSpan(0, width).CopyTo(Row(equations));
        (rows[^2], rows[^1]) = (1, border[equations]);
    }

    private (int First, int Count) Band(int row)
    {
        int first = Math.Max(0, row - lower);
        return (first, Math.Min(equations, row - lower + width) - first);
    }

    // The other rows with an entry in column k: the last one, then those of the band below k.
    private int Rivals(int k) => 1 + Math.Min(lower, equations - 1 - k);

    private int Rival(int k, int r) => r == 0 ? equations : k + r;

    private Span<double> Row(int i) => rows.AsSpan(i * (width + 2), width + 2);
}
