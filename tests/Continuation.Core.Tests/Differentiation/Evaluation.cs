using Continuation.Differentiation;

namespace Continuation.Core.Tests.Differentiation;

internal delegate Real Function(ReadOnlySpan<Real> x);

/// <summary>A value with its gradient and row-major Hessian.</summary>
internal sealed record Evaluation(double Value, double[] Gradient, double[] Hessian)
{
    public double[] All => [Value, .. Gradient, .. Hessian];

    public static Evaluation Of(
        SumFormula formula,
        double[] first,
        double[] variables,
        double[] weights = null,
        double[] second = null,
        double[] constants = null
    )
    {
        double value = 0;
        double[] gradient = new double[variables.Length],
            hessian = new double[variables.Length * variables.Length];
        formula.Accumulate(
            first,
            second,
            weights ?? [.. first.Select(_ => 1.0)],
            variables,
            constants,
            ref value,
            gradient,
            hessian
        );
        return new Evaluation(value, gradient, hessian);
    }

    /// <summary>
    /// Evaluates as a term that all rows share, and again on vector lanes by adding a zero column to each variable.
    /// </summary>
    public static Evaluation[] BothWays(Function f, params double[] point) =>
        [
            Of(SumFormula.Record(1, point.Length, 0, (_, v, _) => f(v)), [0], point),
            Of(SumFormula.Record(1, point.Length, 0, (c, v, _) => f(Shift(v, c[0]))), [0], point),
        ];

    public static void AssertClose(double[] expected, double[] actual, double relative, double absolute = 0)
    {
        Assert.Equal(expected.Length, actual.Length);
        for (int i = 0; i < expected.Length; i++)
        {
            double error = Math.Abs(expected[i] - actual[i]);
            bool close = double.IsFinite(expected[i]) && error <= absolute + (relative * Math.Abs(expected[i]));
            Assert.True(
                close || expected[i].Equals(actual[i]),
                $"Entry {i}: expected {expected[i]:R} but got {actual[i]:R}."
            );
        }
    }

    private static Real[] Shift(ReadOnlySpan<Real> values, Real by) =>
        [.. values.ToArray().Select(value => value + by)];
}
