namespace Continuation.LinearAlgebra;

/// <summary>
/// Cholesky's factorisation of a row-major matrix, in place; it doubles as the test for definiteness. Every inner loop
/// runs along a row.
/// </summary>
internal static class Cholesky
{
    /// <summary>
    /// Overwrites the lower triangle with L and D of A = L·D·Lᵀ. False unless A is positive definite.
    /// </summary>
    public static bool TryFactor(Span<double> matrix, int size)
    {
        for (int i = 0; i < size; i++)
        {
            // The row first becomes that of L·D, and then that of L.
            Span<double> row = matrix.Slice(i * size, i);
            for (int j = 1; j < row.Length; j++)
                row[j] -= Rows.Dot(row[..j], matrix.Slice(j * size, j));
            double pivot = matrix[(i * size) + i];
            for (int j = 0; j < row.Length; j++)
            {
                double scaled = row[j];
                row[j] = scaled / matrix[(j * size) + j];
                pivot -= scaled * row[j];
            }

            if (!(pivot > 0 && double.IsFinite(pivot)))
                return false;
            matrix[(i * size) + i] = pivot;
        }

        return true;
    }

    /// <summary>Replaces <paramref name="vector"/> by A⁻¹ times it.</summary>
    public static void Solve(ReadOnlySpan<double> factors, Span<double> vector)
    {
        int size = vector.Length;
        for (int i = 1; i < size; i++)
            vector[i] -= Rows.Dot(vector[..i], factors.Slice(i * size, i));
        for (int i = 0; i < size; i++)
            vector[i] /= factors[(i * size) + i];
        for (int i = size - 1; i > 0; i--)
            Rows.AddMultiple(vector[..i], factors.Slice(i * size, i), -vector[i]);
    }
}
