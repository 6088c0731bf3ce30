using Continuation.Differentiation;
using static Continuation.Core.Tests.Differentiation.Evaluation;

namespace Continuation.Core.Tests.Differentiation;

public class SystemFormulaTests
{
    [Fact]
    public void A_large_Bratu_system_with_an_integral_constraint_stays_sparse()
    {
        const int n = 100_000;
        SystemFormula formula = SystemFormula.Record(n + 1, n + 1, (u, r) =>
        {
            for (int i = 0; i < n; i++)
            {
                r[i] = (i > 0 ? u[i - 1] : 0) - (2 * u[i]) + (i < n - 1 ? u[i + 1] : 0) + (u[n] * Real.Exp(u[i]));
                r[n] += u[i] * u[i];
            }
        });
        double[] x = [.. Enumerable.Range(0, n).Select(i => Math.Sin(i)), 0.5];
        (double[] residuals, double[] nonZeros) = Evaluate(formula, x);

        Assert.Equal((5 * n) - 2, nonZeros.Length);
        AssertClose(
            [x[6] - (2 * x[7]) + x[8] + (0.5 * Math.Exp(x[7])), x[..n].Sum(v => v * v)],
            [residuals[7], residuals[n]],
            1e-14
        );
        double[] expected =
        [
            .. formula
                .Rows.ToArray()
                .Zip(formula.Columns.ToArray(), (i, j) => i == n ? 2 * x[j]
                    : j == n ? Math.Exp(x[i])
                    : i == j ? (0.5 * Math.Exp(x[i])) - 2
                    : Math.Abs(i - j) == 1 ? 1
                    : double.NaN),
        ];
        Assert.True(expected.SequenceEqual(nonZeros));
    }

    [Fact]
    public void A_dense_system_matches_its_closed_form()
    {
        const int n = 50;
        SystemFormula formula = SystemFormula.Record(n, n, (u, r) =>
        {
            Real sum = u.ToArray().Aggregate((a, b) => a + b);
            for (int i = 0; i < n; i++)
                r[i] = u[i] - Real.Cos((i + 1) * sum);
        });
        double[] x = [.. Enumerable.Range(0, n).Select(i => 0.001 * i)];
        double Entry(int i, int j) => (i == j ? 1 : 0) + ((i + 1) * Math.Sin((i + 1) * x.Sum()));
        AssertClose(
            [.. Enumerable.Range(0, n * n).Select(k => Entry(k / n, k % n))],
            Evaluate(formula, x).NonZeros,
            1e-14
        );
    }

    [Fact]
    public void Known_zeros_are_left_out_and_untaken_branches_are_harmless()
    {
        SystemFormula formula = SystemFormula.Record(3, 4, (u, r) =>
        {
            r[0] = u[2] + (0 * u[1]);
            r[1] = 4;
            r[2] = Real.IfPositive(u[1], Real.Sqrt(u[0]), 3 * u[0]);
        });
        (double[] residuals, double[] nonZeros) = Evaluate(formula, [-1, -1, 9]);
        Assert.Equal((3, 4), (formula.Unknowns, formula.EquationCount));
        Assert.Equal([0, 2], formula.Rows.ToArray());
        Assert.Equal([2, 0], formula.Columns.ToArray());
        Assert.Equal([9, 4, -3, 0], residuals);
        Assert.Equal([1, 3], nonZeros);
    }

    [Fact]
    public void Evaluation_allocates_nothing_and_checks_its_workspace()
    {
        SystemFormula formula = SystemFormula.Record(1, 1, (u, r) =>
            r[0] = Real.Log1PRatio(u[0]) * Real.LogGamma(u[0])
        );
        double[] point = [2.5],
            residuals = [0],
            nonZeros = [0],
            workspace = new double[formula.WorkspaceLength];
        formula.Evaluate(point, residuals, nonZeros, workspace);
        long before = GC.GetAllocatedBytesForCurrentThread();
        formula.Evaluate(point, residuals, nonZeros, workspace);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Throws<ArgumentException>("workspace", () =>
            formula.Evaluate(point, residuals, nonZeros, workspace.AsSpan(1))
        );
    }

    private static (double[] Residuals, double[] NonZeros) Evaluate(SystemFormula formula, double[] point)
    {
        double[] residuals = new double[formula.EquationCount],
            nonZeros = new double[formula.Rows.Length];
        formula.Evaluate(point, residuals, nonZeros, Enumerable.Repeat(double.NaN, formula.WorkspaceLength).ToArray());
        return (residuals, nonZeros);
    }
}
