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

    /// <summary>Factors the Jacobian with <paramref name="border"/> as its last row.</summary>
    /// <returns>False if the matrix is singular or not finite.</returns>
    bool TryFactor(ReadOnlySpan<double> jacobian, ReadOnlySpan<double> border);

    /// <summary>Replaces a right-hand side of length m + 1 by the solution.</summary>
    void Solve(Span<double> vector);

    /// <summary>
    /// Divides each row i of the Jacobian by its size Σⱼ |Jᵢⱼ|·sizeⱼ, so that pivoting does not depend on units.
    /// </summary>
    /// <param name="jacobian">The Jacobian, changed in place.</param>
    /// <param name="unknownSizes">The typical size of each unknown.</param>
    /// <param name="rowSizes">Receives the m divisors.</param>
    /// <returns>False, changing nothing, if the solver leaves rows as they are.</returns>
    bool TryScaleRows(Span<double> jacobian, ReadOnlySpan<double> unknownSizes, Span<double> rowSizes) => false;
}
