using MathNet.Numerics.Providers.LinearAlgebra;

namespace Continuation.LinearAlgebra;

/// <summary>LU factorisation by Math.NET's active provider. The Jacobian is m rows of m + 1 entries.</summary>
public sealed class DenseSolver : IAugmentedSolver
{
    private readonly int size;
    private readonly double[] factorsByColumn;
    private readonly int[] pivotRows;
    private readonly double[] rightSide;

    /// <summary>Makes a solver for a curve with this many unknowns.</summary>
    public DenseSolver(int unknowns)
    {
        const int LargestArraySide = 46_340;
        ArgumentOutOfRangeException.ThrowIfLessThan(unknowns, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(unknowns, LargestArraySide);
        size = unknowns;
        (factorsByColumn, pivotRows, rightSide) = (new double[size * size], new int[size], new double[size]);
    }

    /// <summary>The name of Math.NET's active provider: "Managed", unless the application adds a native one.</summary>
    public static string ProviderName => LinearAlgebraControl.Provider.ToString() ?? "";

    /// <inheritdoc/>
    public int JacobianLength => (size - 1) * size;

    /// <inheritdoc/>
    public int DeterminantSign { get; private set; }

    /// <inheritdoc/>
    public bool TryScaleRows(Span<double> jacobian, ReadOnlySpan<double> unknownSizes, Span<double> rowSizes) =>
        Rows.ScaleDense(jacobian, unknownSizes, rowSizes);

    /// <inheritdoc/>
    public bool TryFactor(ReadOnlySpan<double> jacobian, ReadOnlySpan<double> border)
    {
        for (int i = 0; i < size; i++)
        {
            ReadOnlySpan<double> row = i < size - 1 ? jacobian.Slice(i * size, size) : border;
            for (int j = 0; j < size; j++)
                factorsByColumn[(j * size) + i] = row[j];
        }

        LinearAlgebraControl.Provider.LUFactor(factorsByColumn, size, pivotRows);
        int sign = 1;
        for (int k = 0; k < size; k++)
        {
            // Math.NET does not report a singular matrix.
            double pivot = factorsByColumn[(k * size) + k];
            if (pivot == 0 || !double.IsFinite(pivot))
                return false;
            sign = (pivot < 0) != (pivotRows[k] != k) ? -sign : sign;
        }

        DeterminantSign = sign;
        return true;
    }

    /// <inheritdoc/>
    public void Solve(Span<double> vector)
    {
        vector.CopyTo(rightSide);
        LinearAlgebraControl.Provider.LUSolveFactored(1, factorsByColumn, size, pivotRows, rightSide);
        rightSide.CopyTo(vector);
    }
}
