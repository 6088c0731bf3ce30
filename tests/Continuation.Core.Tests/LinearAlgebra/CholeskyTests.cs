using Continuation.LinearAlgebra;

namespace Continuation.Core.Tests.LinearAlgebra;

public class CholeskyTests
{
    [Fact]
    public void The_factors_and_the_solution_are_those_that_the_matrix_was_built_from()
    {
        // L has 3, −4 and 5 below its diagonal, and D is 4, 1, 9. The right side is A·(1, 2, 3).
        double[] matrix = [4, 12, -16, 12, 37, -43, -16, -43, 98],
            vector = [-20, -43, 192];

        Assert.True(Cholesky.TryFactor(matrix, 3));
        Cholesky.Solve(matrix, vector);

        Assert.Equal([4, 3, 1, -4, 5, 9], ((int[])[0, 3, 4, 6, 7, 8]).Select(i => matrix[i]));
        Assert.Equal([1, 2, 3], vector);
    }

    [Theory]
    [InlineData(1, 2, 1)]
    [InlineData(1, 1, 1)]
    [InlineData(-1, 0, -1)]
    [InlineData(1, double.NaN, 1)]
    [InlineData(1, 0, double.PositiveInfinity)]
    public void A_matrix_that_is_not_finite_and_positive_definite_is_refused(double a, double b, double c) =>
        Assert.False(Cholesky.TryFactor([a, b, b, c], 2));
}
