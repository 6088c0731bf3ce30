using Continuation.Differentiation;
using static Continuation.Core.Tests.Differentiation.Evaluation;

namespace Continuation.Core.Tests.Differentiation;

public class SumFormulaTests
{
    private static readonly SumFormula Normal = SumFormula.Record(1, 2, 0, (c, v, _) =>
        -v[1] - (0.5 * Real.Square((c[0] - v[0]) / Real.Exp(v[1])))
    );

    [Fact]
    public void Every_length_matches_the_closed_form()
    {
        var random = new Random(1);
        foreach (int n in Enumerable.Range(0, 40).Concat([127, 128, 129, 1000]))
        {
            double[] x = Draw(random, n),
                w = Draw(random, n);
            double Moment(int power) => x.Zip(w, (xi, wi) => wi * Math.Pow((xi + 1) / 2, power)).Sum();
            (double m0, double m1, double m2) = (Moment(0), Moment(1), Moment(2));
            double[] expected = [(-m0 * Math.Log(2)) - (m2 / 2), m1 / 2, m2 - m0, -m0 / 4, -m1, -m1, -2 * m2];
            AssertClose(expected, Of(Normal, x, [-1, Math.Log(2)], w).All, 1e-13, 1e-13);
        }
    }

    [Theory]
    [InlineData(1e-150)]
    [InlineData(1e150)]
    public void Extreme_units_do_not_overflow(double unit)
    {
        double[] expected = [-Math.Log(unit) - 2, 2 / unit, 3, -1 / unit / unit, -4 / unit, -4 / unit, -8];
        AssertClose(expected, Of(Normal, [3 * unit], [unit, Math.Log(unit)]).All, 1e-12);
    }

    // At ax = 600 each of these is ax − log b, to rounding.
    [Fact]
    public void The_log_of_an_exponential_keeps_its_curvature_where_its_square_is_out_of_range()
    {
        Func<Real, Real, Real>[] forms =
        [
            (z, b) => Real.Log1P(Real.ExpM1(z) / b),
            (z, b) => -Real.Log((b * Real.Exp(-z)) + Real.Exp(-2 * z)),
            (z, b) => -Real.Log1MExp(-b * Real.Exp(-z)),
            (z, b) => Real.Sqrt(Real.Square(Real.Log1MExp(-b * Real.Exp(-z)))),
        ];
        foreach (Func<Real, Real, Real> form in forms)
        {
            SumFormula formula = SumFormula.Record(1, 2, 0, (c, v, _) => form(v[0] * c[0], v[1]));
            AssertClose([600 - Math.Log(2), 3, -0.5, 0, 0, 0, 0.25], Of(formula, [3], [200, 2]).All, 1e-13, 1e-13);
        }
    }

    [Fact]
    public void A_distant_origin_costs_no_digits()
    {
        SumFormula formula = SumFormula.Record(1, 1, 0, (c, v, _) => c[0] - v[0]);
        Assert.Equal([3 * 0.125, -3, 0], Of(formula, [1e15 + 0.125, 1e15 + 0.125, 1e15 + 0.125], [1e15]).All);
    }

    [Fact]
    public void Padding_keeps_minus_infinity_from_becoming_NaN()
    {
        SumFormula formula = SumFormula.Record(1, 0, 0, (c, _, _) => Real.Log(c[0]));
        for (int n = 0; n < 20; n++)
            Assert.Equal(double.NegativeInfinity, Of(formula, [.. Enumerable.Repeat(2.0, n), 0], []).Value);
    }

    [Fact]
    public void Each_row_takes_its_own_branch()
    {
        SumFormula formula = SumFormula.Record(1, 1, 0, (c, v, _) =>
            Real.IfPositive(c[0], Real.Sqrt(c[0] * v[0]), c[0] * v[0] * v[0])
        );
        AssertClose([3 - 5, 1.5 - 10, -0.75 - 10], Of(formula, [4, -5, 0, 1], [1]).All, 1e-15);
    }

    [Fact]
    public void Results_are_added_to_what_is_there()
    {
        SumFormula formula = SumFormula.Record(2, 1, 1, (c, v, k) => (c[0] * v[0] * v[0]) + (c[1] * k[0]));
        double value = 100;
        double[] gradient = [200],
            hessian = [300];
        formula.Accumulate([2], [3], [10], [5], [7], ref value, gradient, hessian);
        Assert.Equal([100 + 710, 200 + 200, 300 + 40], (double[])[value, gradient[0], hessian[0]]);
    }

    [Fact]
    public void Random_formulas_match_finite_differences()
    {
        for (int seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            double[] x = Draw(random, 5),
                y = Draw(random, 5),
                w = Draw(random, 5),
                point = Draw(random, 3);
            SumFormula formula = SumFormula.Record(2, 3, 1, (c, v, k) => RandomFormula(seed, [.. c, .. v, .. k]));
            Evaluation At(double[] p) => Of(formula, x, p, w, y, [0.7]);
            double Plain(double[] p) =>
                Enumerable.Range(0, 5).Sum(i => w[i] * RandomFormula(seed, [x[i], y[i], p[0], p[1], p[2], 0.7]).Value);

            Evaluation exact = At(point);
            double size = 1 + exact.All.Max(Math.Abs);
            AssertClose([Plain(point)], [exact.Value], 0, 1e-13 * size);
            for (int j = 0; j < 3; j++)
            {
                const double step = 1e-6;
                double[] up = [.. point],
                    down = [.. point];
                (up[j], down[j]) = (point[j] + step, point[j] - step);
                double[] row = [.. At(up).Gradient.Zip(At(down).Gradient, (a, b) => (a - b) / (2 * step))];
                AssertClose([(Plain(up) - Plain(down)) / (2 * step)], [exact.Gradient[j]], 0, 1e-7 * size);
                AssertClose(row, exact.Hessian[(3 * j)..][..3], 0, 1e-7 * size);
            }
        }
    }

    [Fact]
    public void Evaluation_allocates_nothing()
    {
        SumFormula formula = SumFormula.Record(1, 2, 0, (c, v, _) =>
            Real.Log1PRatio(c[0] * v[0])
            + Real.ExpM1Ratio(v[1])
            + Real.LogNormalCdf(c[0] - v[1])
            + Real.LogGammaUpper(v[0], c[0])
        );
        double[] x = Draw(new Random(2), 300),
            variables = [1.5, 0.2],
            gradient = new double[2],
            hessian = new double[4];
        double value = 0;
        formula.Accumulate(x, [], x, variables, [], ref value, gradient, hessian);
        long before = GC.GetAllocatedBytesForCurrentThread();
        formula.Accumulate(x, [], x, variables, [], ref value, gradient, hessian);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    [Fact]
    public void Threads_share_a_formula()
    {
        double[] x = Draw(new Random(3), 5000);
        double[][] expected = [.. Enumerable.Range(0, 200).Select(i => Of(Normal, x, [i, 0]).All)];
        Parallel.For(0, expected.Length, i => Assert.Equal(expected[i], Of(Normal, x, [i, 0]).All));
    }

    [Fact]
    public void A_deep_term_needs_no_recursion()
    {
        const int depth = 100_000;
        SumFormula formula = SumFormula.Record(1, 1, 0, (c, v, _) =>
        {
            Real sum = c[0];
            for (int i = 0; i < depth; i++)
                sum += v[0] * v[0];
            return sum;
        });
        Assert.Equal([1 + (9 * depth), 6 * depth, 2 * depth], Of(formula, [1], [3]).All);
    }

    [Fact]
    public void Misuse_names_the_argument()
    {
        Assert.Throws<ArgumentOutOfRangeException>("columns", () => SumFormula.Record(0, 1, 0, (c, _, _) => c[0]));
        Assert.Throws<ArgumentException>("weights", () => Of(Normal, [1, 2], [0, 0], [1]));
        Assert.Throws<ArgumentException>("variables", () => Of(Normal, [1], [0]));
        Assert.Throws<ArgumentException>("secondColumn", () =>
            Of(SumFormula.Record(2, 0, 0, (c, _, _) => c[1]), [1], [])
        );
    }

    private static double[] Draw(Random random, int n) =>
        [.. Enumerable.Range(0, n).Select(_ => 0.1 + random.NextDouble())];

    private static Real RandomFormula(int seed, List<Real> made)
    {
        var random = new Random(seed);
        made.Add(-1.5);
        for (int i = 0; i < 14; i++)
        {
            Real Pick() => made[random.Next(made.Count)];
            (Real a, Real b, Real c) = (Pick(), Pick(), Pick());
            made.Add(
                random.Next(13) switch
                {
                    0 => a + b,
                    1 => a - b,
                    2 => a * b,
                    3 => -a,
                    4 => a / (1 + (b * b)),
                    5 => a / Real.Exp(Real.Sin(b)),
                    6 => Real.Exp(Real.Atan(a)) * b,
                    7 => (a * b) - c,
                    8 => Real.IfPositive(a - 0.6, b * Real.Log(a), c),
                    9 => Real.LogSumExp(a, b),
                    10 => Real.Pow(1 + (a * a), Real.Tanh(b)),
                    11 => Real.LogGammaLower(2 + Real.Cos(a), Real.Sin(b)),
                    _ => Real.Log1PRatio(a * a),
                }
            );
        }

        return (made[^1] * made[^2]) + made[^3] - made[^4];
    }
}
