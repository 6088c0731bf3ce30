namespace Continuation.LinearAlgebra;

/// <summary>
/// Cholesky's factorisation of a small row-major matrix, in place; it doubles as the test for definiteness.
/// </summary>
internal static class Cholesky
{
    /// <summary>
    /// Overwrites the lower triangle with L and D of A = L·D·Lᵀ. False unless A is positive definite.
    /// </summary>
    public static bool TryFactor(Span<double> matrix, int size)
    {
        for (int j = 0; j < size; j++)
        {
            for (int i = j; i < size; i++)
            {
                double sum = matrix[(i * size) + j];
                for (int k = 0; k < j; k++)
                    sum -= matrix[(i * size) + k] * matrix[(j * size) + k] * matrix[(k * size) + k];
                if (i == j && !(sum > 0 && double.IsFinite(sum)))
                    return false;
                matrix[(i * size) + j] = i == j ? sum : sum / matrix[(j * size) + j];
            }
        }

        return true;
    }

    /// <summary>Replaces <paramref name="vector"/> by A⁻¹ times it.</summary>
    public static void Solve(ReadOnlySpan<double> factors, Span<double> vector)
    {
        int size = vector.Length;
        for (int i = 0; i < size; i++)
        {
            for (int k = 0; k < i; k++)
                vector[i] -= factors[(i * size) + k] * vector[k];
        }

        for (int i = size - 1; i >= 0; i--)
        {
            vector[i] /= factors[(i * size) + i];
            for (int k = i + 1; k < size; k++)
                vector[i] -= factors[(k * size) + i] * vector[k];
        }
    }
}
