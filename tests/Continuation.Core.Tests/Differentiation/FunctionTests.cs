using Continuation.Differentiation;
using static Continuation.Core.Tests.Differentiation.Evaluation;

namespace Continuation.Core.Tests.Differentiation;

public class FunctionTests
{
    private const double Infinity = double.PositiveInfinity;

    [Theory]
    [MemberData(nameof(ReferenceValues.Unary), MemberType = typeof(ReferenceValues))]
    public void Functions_of_one_argument_match_mpmath(
        string name,
        double x,
        double value,
        double slope,
        double curvature
    )
    {
        Func<Real, Real> f = Find<Func<Real, Real>>(name);
        AssertClose([value], [f(x).Value], 1e-14);
        foreach (Evaluation result in BothWays(v => f(v[0]), x))
        {
            AssertClose([value], [result.Value], 1e-14);
            AssertClose([value, slope, curvature], result.All, 1e-13);
        }
    }

    [Theory]
    [MemberData(nameof(ReferenceValues.Binary), MemberType = typeof(ReferenceValues))]
    public void Functions_of_two_arguments_match_mpmath(string name, double a, double b, double[] jet)
    {
        Func<Real, Real, Real> f = Find<Func<Real, Real, Real>>(name);
        AssertClose([jet[0]], [f(a, b).Value], 1e-13);
        foreach (Evaluation result in BothWays(v => f(v[0], v[1]), a, b))
            AssertClose([.. jet[..5], jet[4], jet[5]], result.All, 1e-12);
    }

    [Theory]
    [InlineData("Log1PRatio", 0, 1, -0.5, 2.0 / 3)]
    [InlineData("ExpM1Ratio", 0, 1, 0.5, 1.0 / 3)]
    [InlineData("Log1MExp", -Infinity, 0, 0, 0)]
    [InlineData("Log1PExp", -Infinity, 0, 0, 0)]
    [InlineData("LogNormalCdf", Infinity, 0, 0, 0)]
    [InlineData("Exp", -Infinity, 0, 0, 0)]
    public void Limits_are_reached(string name, double x, double value, double slope, double curvature)
    {
        foreach (Evaluation result in BothWays(v => Find<Func<Real, Real>>(name)(v[0]), x))
            AssertClose([value, slope, curvature], result.All, 1e-15);
    }

    [Fact]
    public void Lanes_agree_with_plain_numbers_at_every_awkward_argument()
    {
        double[] sizes = [0, 1e-320, 1e-300, 1e-17, 0.6, 1, 2, 707, 708.5, 720, 800, 1e300, Infinity, double.NaN];
        double[] arguments = [.. sizes, .. sizes.Select(x => -x)];
        foreach (string name in ReferenceValues.Unary.Select(row => (string)row[0]).Distinct())
        {
            Func<Real, Real> f = Find<Func<Real, Real>>(name);
            SumFormula formula = SumFormula.Record(1, 1, 0, (c, v, _) => f(c[0] * v[0]));
            foreach (double x in arguments)
                AssertClose([f(x).Value], [Of(formula, [x], [1]).Value], 1e-14, 1e-318);
        }

        foreach (string name in (string[])["Pow", "LogSumExp", "Min", "Max", "LogGammaLower", "LogGammaUpper"])
        {
            Func<Real, Real, Real> f = Find<Func<Real, Real, Real>>(name);
            SumFormula formula = SumFormula.Record(2, 0, 0, (c, _, _) => f(c[0], c[1]));
            foreach ((double a, double b) in arguments.SelectMany(a => arguments.Select(b => (a, b))))
                AssertClose([f(a, b).Value], [Of(formula, [a], [], second: [b]).Value], 1e-14, 1e-318);
        }
    }

    [Theory]
    [InlineData(-3)]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(41)]
    public void Integer_powers_take_negative_bases(int n)
    {
        const double x = -1.25;
        foreach (Evaluation result in BothWays(v => Real.Pow(v[0], n), x))
            AssertClose([Math.Pow(x, n), n * Math.Pow(x, n - 1), n * (n - 1) * Math.Pow(x, n - 2)], result.All, 1e-14);
    }

    [Fact]
    public void A_power_of_zero_has_its_limiting_derivatives()
    {
        foreach (Evaluation result in BothWays(v => Real.Pow(v[0], v[1]), 0, 2))
            Assert.Equal([0, 0, 0, 2, 0, 0, 0], result.All);
    }

    [Fact]
    public void Min_and_max_follow_the_chosen_argument()
    {
        foreach (Evaluation result in BothWays(v => Real.Min(v[0] * v[0], v[1]), 2, 5))
            Assert.Equal([4, 4, 0, 2, 0, 0, 0], result.All);
        foreach (Evaluation result in BothWays(v => Real.Max(v[0] * v[0], v[1]), 2, 5))
            Assert.Equal([5, 0, 1, 0, 0, 0, 0], result.All);
    }

    [Fact]
    public void A_branch_not_taken_leaks_nothing()
    {
        // (x·y)², with a square root and a logarithm of a negative number and a division by zero in the other branch.
        Function f = v =>
            v[0] * v[1] * Real.IfPositive(v[0], Real.Sqrt(v[0]) * Real.Log(v[0] * v[1]) / (v[1] - 3), v[0] * v[1]);
        foreach (Evaluation result in BothWays(f, -2, 3))
            Assert.Equal([36, -36, 24, 18, -24, -24, 8], result.All);
    }

    [Fact]
    public void An_overflow_that_a_function_flattens_leaks_nothing()
    {
        foreach (
            Evaluation result in BothWays(
                v => Real.Log1MExp(-Real.Exp(v[0] * v[0])) + Real.LogSumExp(v[0], -Real.Exp(v[0])),
                800
            )
        )
            Assert.Equal([800, 1, 0], result.All);
    }

    [Fact]
    public void Plain_numbers_are_computed_at_once()
    {
        Assert.True(default(Real).IsConstant);
        Assert.Equal(-2.5, (-((default(Real) + 2) * 4 - 3) / 2).Value);
        Assert.Equal(7, Real.IfPositive(double.NaN, 1, 7).Value);
    }

    [Fact]
    public void A_recorded_number_has_no_value_and_stays_in_its_recording()
    {
        Real leaked = default;
        SumFormula.Record(1, 1, 0, (_, v, _) => leaked = v[0]);
        Assert.False(leaked.IsConstant);
        Assert.Contains("IfPositive", Assert.Throws<InvalidOperationException>(() => leaked.Value).Message);
        Assert.Throws<InvalidOperationException>(() => SumFormula.Record(1, 1, 0, (_, v, _) => v[0] + leaked));
        Assert.Throws<InvalidOperationException>(() => SumFormula.Record(1, 1, 0, (_, _, _) => leaked));
        Assert.Throws<InvalidOperationException>(() => SystemFormula.Record(1, 1, (_, r) => r[0] = leaked));
    }

    private static T Find<T>(string name)
        where T : Delegate => typeof(Real).GetMethod(name).CreateDelegate<T>();
}
