using Continuation.Differentiation;
using static Continuation.Core.Tests.Differentiation.Evaluation;
using static Continuation.Core.Tests.Differentiation.OwnHelpers;
using static Continuation.Differentiation.Real;

namespace Continuation.Core.Tests.Differentiation;

internal static class OwnHelpers
{
    public static Real Asinh(Real x) => x + 100;

    public static Real LogBeta(Real a, Real b) => a + b;
}

public class SpecialFunctionTests
{
    // a·b²·sin(c)·exp(d).
    private static readonly RealFunction Product = new(4, (x, gradient, hessian) =>
    {
        double[][] factors =
        [
            [x[0], 1, 0],
            [x[1] * x[1], 2 * x[1], 2],
            [Math.Sin(x[2]), Math.Cos(x[2]), -Math.Sin(x[2])],
            [Math.Exp(x[3]), Math.Exp(x[3]), Math.Exp(x[3])],
        ];
        double By(params int[] by) => factors.Select((f, k) => f[by.Count(i => i == k)]).Aggregate((p, q) => p * q);
        for (int i = 0; i < 4; i++)
        {
            gradient[i] = By(i);
            for (int j = i; j < 4; j++)
                hessian[(4 * i) + j] = By(i, j);
        }

        return By();
    });

    [Theory]
    [MemberData(nameof(SpecialFunctionValues.Jets), MemberType = typeof(SpecialFunctionValues))]
    public void Values_and_derivatives_match_mpmath(string name, double[] arguments, double[] jet)
    {
        Function f = v => (Real)typeof(Real).GetMethod(name).Invoke(null, [.. v.ToArray().Cast<object>()]);
        int n = arguments.Length;
        AssertClose([jet[0]], [f([.. arguments.Select(x => (Real)x)]).Value], 1e-13);
        foreach (Evaluation result in BothWays(f, arguments))
        {
            double[] triangle = [.. result.Hessian.Where((_, k) => k / n <= k % n)];
            AssertClose(jet, [result.Value, .. result.Gradient, .. triangle], 1e-11);
        }
    }

    [Fact]
    public void The_incomplete_beta_is_flat_at_its_ends_and_NaN_outside_its_domain()
    {
        foreach (Evaluation result in BothWays(v => LogBetaLower(v[0], 2, -Log(v[1] * v[1])), 3, 0))
            Assert.Equal(new double[7], result.All);
        Assert.Equal(double.NegativeInfinity, LogBetaUpper(3, 2, double.PositiveInfinity).Value);
        Assert.Equal(double.NaN, LogBetaLower(-1, 2, 0).Value);
        Assert.Equal(double.NaN, LogBetaLower(1, 2, double.NaN).Value);
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(1e4)]
    [InlineData(1e11)]
    public void A_symmetric_beta_has_half_its_mass_below_the_middle(double shape) =>
        Assert.Equal(Math.Log(0.5), LogBetaLower(shape, shape, 0).Value, 1e-11);

    // By mpmath.
    [Fact]
    public void The_small_tail_of_a_tiny_shape_keeps_its_digits() =>
        Assert.Equal(-20.87614993459669, LogBetaUpper(1e-9, 3, -2).Value, 1e-13);

    [Fact]
    public void An_added_function_may_evaluate_a_formula_itself()
    {
        SumFormula inner = SumFormula.Record(1, 1, 0, (c, v, _) => Exp(c[0] * v[0]));
        var doubled = new RealFunction(x =>
            Of(inner, [2], [x]) is var y ? (y.Value, y.Gradient[0], y.Hessian[0]) : default
        );
        foreach (Evaluation result in BothWays(v => v[0] * doubled.Of(v[0]), 0.5))
            AssertClose([0.5 * Math.E, 2 * Math.E, 6 * Math.E], result.All, 1e-15);
    }

    [Fact]
    public void The_Bessel_functions_are_smooth_through_zero()
    {
        foreach (Evaluation result in BothWays(v => BesselI0(v[0]) + BesselI1(v[0]), 0))
            Assert.Equal([1, 0.5, 0.5], result.All);
    }

    [Fact]
    public void An_added_function_is_differentiated_like_its_formula()
    {
        // Shared, per-row, constant and repeated arguments, inside and outside further operations.
        static Evaluation Sum(Function product) =>
            Of(
                SumFormula.Record(1, 3, 0, (c, v, _) =>
                    Square(product([v[0] * c[0], v[1], v[1], v[2] - c[0]]) + v[0])
                    * product([v[2], 1.5, v[0] * v[1], v[2]])
                ),
                [.. Enumerable.Range(0, 301).Select(i => (i / 2) * 0.01)],
                [0.7, -1.3, 0.4]
            );
        AssertClose(Sum(x => x[0] * x[1] * x[1] * Sin(x[2]) * Exp(x[3])).All, Sum(Product.Of).All, 1e-13);
        Assert.Equal(18 * Math.Sin(1), Product.Of(2, 3, 1, 0).Value);
        Assert.Throws<ArgumentException>("arguments", () => Product.Of(1, 2));
    }

    [Fact]
    public void An_added_function_serves_a_system_of_equations()
    {
        // <snippet real-function>
        var cubeRoot = new RealFunction(x =>
        {
            double y = Math.Cbrt(x);
            return (y, y / (3 * x), -2 * y / (9 * x * x));
        });
        Real two = cubeRoot.Of(8);
        // </snippet>
        SystemFormula system = SystemFormula.Record(1, 1, (x, residuals) => residuals[0] = cubeRoot.Of(x[0]) - two);
        double[] residual = [0];
        double[] slope = [0];
        system.Evaluate([27], residual, slope, new double[system.WorkspaceLength]);
        AssertClose([1, 1.0 / 27], [residual[0], slope[0]], 1e-15);
    }

    [Fact]
    public void A_programs_own_helper_of_the_same_name_is_the_one_called()
    {
        Real one = 1;
        Func<Real, Real> group = Asinh;
        Assert.Equal([101, 101, 101, 3], [Asinh(one).Value, Asinh(1).Value, group(1).Value, LogBeta(one, 2).Value]);
    }
}
