namespace Continuation.LinearAlgebra;

/// <summary>
/// Gaussian elimination with partial pivoting, in place. Math.NET's LU takes about 1 µs and 1 KB at 5 × 5,
/// more than a whole pass over fifty observations.
/// </summary>
internal sealed class SmallSolver(int size) : IAugmentedSolver
{
    // Row-major L and U, with the reciprocals of U's diagonal on the diagonal.
    private readonly double[] factors = new double[size * size];
    private readonly int[] pivotRows = new int[size];

    public int JacobianLength => (size - 1) * size;

    public int DeterminantSign { get; private set; }

    public bool TryFactor(ReadOnlySpan<double> jacobian, ReadOnlySpan<double> border)
    {
        int n = size;
        Span<double> a = factors;
        jacobian.CopyTo(a);
        border.CopyTo(a[jacobian.Length..]);
        int sign = 1;
        for (int k = 0; k < n; k++)
        {
            int best = k;
            double largest = Math.Abs(a[(k * n) + k]);
            for (int i = k + 1; i < n; i++)
            {
                double magnitude = Math.Abs(a[(i * n) + k]);
                if (magnitude > largest)
                    (best, largest) = (i, magnitude);
            }

            if (!(largest > 0 && largest < double.PositiveInfinity))
                return false;
            pivotRows[k] = best;
            Span<double> pivotRow = a.Slice(k * n, n);
            if (best != k)
            {
                Span<double> other = a.Slice(best * n, n);
                for (int j = 0; j < pivotRow.Length; j++)
                    (pivotRow[j], other[j]) = (other[j], pivotRow[j]);
                sign = -sign;
            }

            double reciprocal = pivotRow[k] = 1 / pivotRow[k];
            sign = reciprocal < 0 ? -sign : sign;
            for (int i = k + 1; i < n; i++)
            {
                Span<double> row = a.Slice(i * n, n);
                double multiplier = row[k] *= reciprocal;
                if (n >= Rows.LongRow)
                {
                    Rows.AddMultiple(row[(k + 1)..], pivotRow[(k + 1)..], -multiplier);
                    continue;
                }

                // Slicing so short a row costs more than the arithmetic.
                for (int j = k + 1; j < row.Length; j++)
                    row[j] -= multiplier * pivotRow[j];
            }
        }

        DeterminantSign = sign;
        return true;
    }

    public bool TryScaleRows(Span<double> jacobian, ReadOnlySpan<double> unknownSizes, Span<double> rowSizes) =>
        Rows.ScaleDense(jacobian, unknownSizes, rowSizes);

    /// <summary>Factors a whole square matrix, stored by rows.</summary>
    public bool TryFactor(ReadOnlySpan<double> matrix) =>
        TryFactor(matrix[..JacobianLength], matrix.Slice(JacobianLength, size));

    public void Solve(Span<double> vector)
    {
        int n = size;
        ReadOnlySpan<double> a = factors;
        for (int i = 0; i < n; i++)
        {
            ReadOnlySpan<double> lower = a.Slice(i * n, i);
            int pivot = pivotRows[i];
            double sum = vector[pivot];
            vector[pivot] = vector[i];
            for (int j = 0; j < lower.Length; j++)
                sum -= lower[j] * vector[j];
            vector[i] = sum;
        }

        for (int i = n - 1; i >= 0; i--)
        {
            ReadOnlySpan<double> row = a.Slice(i * n, n);
            double sum = vector[i];
            for (int j = i + 1; j < row.Length; j++)
                sum -= row[j] * vector[j];
            vector[i] = sum * row[i];
        }
    }
}
