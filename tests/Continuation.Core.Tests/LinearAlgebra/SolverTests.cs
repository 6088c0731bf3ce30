using System.Reflection;
using Continuation.Core.Tests.Paths;
using Continuation.LinearAlgebra;
using Continuation.Paths;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Providers.LinearAlgebra;

namespace Continuation.Core.Tests.LinearAlgebra;

// Math.NET's provider is global, so nothing else may run while it is replaced.
[CollectionDefinition(nameof(SolverTests), DisableParallelization = true)]
[Collection(nameof(SolverTests))]
public class SolverTests
{
    [Theory]
    [InlineData(2, 0, 0)]
    [InlineData(9, 0, 0)]
    [InlineData(12, 1, 1)]
    [InlineData(20, 3, 0)]
    [InlineData(20, 0, 2)]
    [InlineData(7, 6, 6)]
    [InlineData(40, 2, 5)]
    public void Every_solver_has_a_small_residual_and_the_right_sign_also_when_the_band_is_singular(
        int size,
        int lower,
        int upper
    )
    {
        var random = new Random(size);
        var banded = new BandedSolver(size, lower, upper);
        for (int trial = 0; trial < 20; trial++)
        {
            int emptyColumn = trial % 2 == 0 ? random.Next(size - 1) : -1;
            bool IsStored(int i, int j) => i == size - 1 || j == size - 1 || (j >= i - lower && j <= i + upper);
            Matrix<double> matrix = Matrix<double>.Build.Dense(size, size, (i, j) =>
                IsStored(i, j) && (j != emptyColumn || i == size - 1)
                    ? random.NextDouble() - 0.5 + (i == j ? random.Next(2) - 0.5 : 0)
                    : 0
            );
            double[] band = new double[banded.JacobianLength],
                dense = matrix.ToRowMajorArray()[..^size];
            foreach (
                (int i, int j, double value) in matrix
                    .EnumerateIndexed()
                    .Where(e => e.Item1 < size - 1 && IsStored(e.Item1, e.Item2))
            )
                band[banded.IndexOf(i, j)] = value;

            Check(banded, band, matrix);
            Check(new DenseSolver(size), dense, matrix);
            Check(Curve.FromFunction(size, (_, _) => { }).CreateSolver(), dense, matrix);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(double.NaN)]
    public void A_singular_or_undefined_matrix_is_refused(double entry)
    {
        IAugmentedSolver[] solvers =
        [
            new BandedSolver(2, 0, 0),
            new DenseSolver(2),
            Problems.UnitCircle.CreateSolver(),
        ];

        Assert.All(solvers, solver => Assert.False(solver.TryFactor([1, entry], [2, 0])));
        Assert.Throws<ArgumentOutOfRangeException>("column", () => new BandedSolver(9, 1, 1).IndexOf(0, 2));
    }

    [Fact]
    public void Large_dense_solves_go_through_the_active_provider()
    {
        ILinearAlgebraProvider original = LinearAlgebraControl.Provider;
        ILinearAlgebraProvider counting = DispatchProxy.Create<ILinearAlgebraProvider, CountingProvider>();
        Assert.Equal("Managed", DenseSolver.ProviderName);
        LinearAlgebraControl.Provider = counting;
        try
        {
            RootResult result = Homotopy.Solve(Problems.Brown, new double[50], HomotopyKind.FixedPoint);

            Assert.True(result.IsSolved);
            Assert.Equal(result.Path.Statistics.Evaluations, ((CountingProvider)counting).Factorisations);
            Assert.Equal("Counting", DenseSolver.ProviderName);
        }
        finally
        {
            LinearAlgebraControl.Provider = original;
        }
    }

    [Fact]
    public void A_users_solver_defines_the_layout()
    {
        Curve curve = Curve.FromJacobian(
            2,
            (y, h, j) => (h[0], j[1], j[0]) = ((y[0] * y[0]) + (y[1] * y[1]) - 1, 2 * y[0], 2 * y[1]),
            createSolver: () => new Cramer()
        );

        TracedPath path = curve.Trace([1, 0]);

        Assert.Equal(StopReason.Closed, path.Stop);
        Problems.AssertClose([1, -1], path.TurningPoints.Select(fold => fold.Point[1]), 1e-12);
    }

    private static void Check(IAugmentedSolver solver, double[] jacobian, Matrix<double> matrix)
    {
        double[] rightSide = [.. Enumerable.Range(1, matrix.RowCount).Select(i => Math.Sin(i))],
            solution = [.. rightSide];
        Assert.True(solver.TryFactor(jacobian, matrix.Row(matrix.RowCount - 1).ToArray()));
        solver.Solve(solution);
        Vector<double> x = Vector<double>.Build.Dense(solution);
        Problems.AssertClose(rightSide, matrix * x, 1e-14 * matrix.InfinityNorm() * x.InfinityNorm());
        Assert.Equal(Math.Sign(matrix.Determinant()), solver.DeterminantSign);
    }

    public class CountingProvider : DispatchProxy
    {
        public int Factorisations { get; private set; }

        public override string ToString() => "Counting";

        protected override object Invoke(MethodInfo targetMethod, object[] args)
        {
            Factorisations += targetMethod.Name == "LUFactor" ? 1 : 0;
            return targetMethod.Invoke(ManagedLinearAlgebraProvider.Instance, args);
        }
    }

    // It stores the Jacobian's two entries in reverse.
    private sealed class Cramer : IAugmentedSolver
    {
        private double a,
            b,
            c,
            d;

        public int JacobianLength => 2;

        public int DeterminantSign => Math.Sign(Determinant);

        private double Determinant => (a * d) - (b * c);

        public bool TryFactor(ReadOnlySpan<double> jacobian, ReadOnlySpan<double> border)
        {
            (a, b, c, d) = (jacobian[1], jacobian[0], border[0], border[1]);
            return Math.Abs(Determinant) > 0;
        }

        public void Solve(Span<double> vector) =>
            (vector[0], vector[1]) = (
                ((d * vector[0]) - (b * vector[1])) / Determinant,
                ((a * vector[1]) - (c * vector[0])) / Determinant
            );
    }
}
