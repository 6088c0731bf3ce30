using Continuation.Differentiation;

namespace Continuation.Core.Tests.Differentiation;

public class LargeFormulaTests
{
    // Σ w·exp(x·v) has the gradient Σ w·exp(x·v)·x and the Hessian Σ w·exp(x·v)·x·xᵀ.
    [Theory]
    [InlineData(3, 301)]
    [InlineData(1000, 5)]
    public void A_sum_takes_any_number_of_columns(int size, int rows)
    {
        var random = new Random(1);
        double[] Draw(int count) => [.. Enumerable.Range(0, count).Select(_ => random.NextDouble())];
        double[][] columns = [.. Enumerable.Range(0, size).Select(_ => Draw(rows))];
        double[] weights = Draw(rows);
        double[] point = [.. Draw(size).Select(v => v / size)];
        var formula = SumFormula.Record(size, size, 0, (x, v, _) =>
        {
            Real product = 0;
            for (int j = 0; j < size; j++)
                product += x[j] * v[j];
            return Real.Exp(product);
        });

        double value = 0;
        double[] gradient = new double[size];
        double[] hessian = new double[size * size];
        formula.Accumulate([.. columns], weights, point, [], ref value, gradient, hessian);

        double[] terms = [.. weights.Select((w, i) => w * Math.Exp(point.Select((v, j) => v * columns[j][i]).Sum()))];
        Assert.Equal(terms.Sum(), value, 1e-11);
        for (int j = 0; j < size; j++)
        {
            int k = ((7 * j) + 1) % size;
            Assert.Equal(terms.Select((t, i) => t * columns[j][i]).Sum(), gradient[j], 1e-11);
            Assert.Equal(
                terms.Select((t, i) => t * columns[j][i] * columns[k][i]).Sum(),
                hessian[(j * size) + k],
                1e-11
            );
        }
    }

    [Fact]
    public void Columns_must_match_the_formula()
    {
        var formula = SumFormula.Record(3, 0, 0, (x, _, _) => x[2]);
        double[] two = [1, 2];
        double value = 0;
        Assert.Throws<ArgumentException>("columns", () =>
            formula.Accumulate([two, two], two, [], [], ref value, [], [])
        );
        Assert.Throws<ArgumentException>("columns", () =>
            formula.Accumulate([two, two, two], [1], [], [], ref value, [], [])
        );
        Assert.Throws<InvalidOperationException>(() => formula.Accumulate(two, two, two, [], [], ref value, [], []));
    }

    [Fact]
    public void A_plain_function_has_exact_derivatives()
    {
        var formula = ScalarFormula.Record(2, v => v[0] * v[0] * Real.Log(v[1]));
        double[] gradient = [9, 9];
        double[] hessian = [9, 9, 9, 9];
        Assert.Equal(9 * Math.Log(2), formula.Evaluate([3, 2], gradient, hessian), 1e-14);
        Assert.Equal([6 * Math.Log(2), 4.5], gradient, (a, b) => Math.Abs(a - b) < 1e-14);
        Assert.Equal([2 * Math.Log(2), 3, 3, -2.25], hessian, (a, b) => Math.Abs(a - b) < 1e-14);
    }
}
