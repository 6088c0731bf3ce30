namespace Continuation.LinearAlgebra;

/// <summary>
/// Solves with the square matrix that a curve's m × (m + 1) Jacobian makes with one more row, the border.
/// That matrix stays regular at a turning point, where the Jacobian's leading m × m block does not.
/// </summary>
public interface IAugmentedSolver
{
    /// <summary>How many numbers the curve writes for its Jacobian. The solver defines their layout.</summary>
    int JacobianLength { get; }

    /// <summary>The sign, 1 or −1, of the determinant of the last matrix factored.</summary>
    int DeterminantSign { get; }

    /// <summary>The logarithm of the absolute determinant of the last matrix factored.</summary>
    double LogDeterminant { get; }

    /// <summary>Factors the Jacobian with <paramref name="border"/> as its last row.</summary>
    /// <returns>False if the matrix is singular or not finite.</returns>
    bool TryFactor(ReadOnlySpan<double> jacobian, ReadOnlySpan<double> border);

    /// <summary>Replaces a right-hand side of length m + 1 by the solution.</summary>
    void Solve(Span<double> vector);
}
