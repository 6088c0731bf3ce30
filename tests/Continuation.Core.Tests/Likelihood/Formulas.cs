using Continuation.Differentiation;
using Continuation.Likelihood;

namespace Continuation.Core.Tests.Likelihood;

/// <summary>Data and problems that the tests of formulas share.</summary>
internal static class Formulas
{
    public static readonly double[] Load = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];
    public static readonly double[] Broke = [0, 0, 0, 1, 0, 0, 1, 0, 1, 1, 1, 1];
    public static readonly double[] Lives = [9.1, 14.2, 6.3, 11.8, 7.7, 4.9, 8.8, 3.1, 5.6, 6.0, 2.2, 3.9];

    public static Parameter Any(string name) => new(name, ParameterKind.Real);

    public static Parameter Positive(string name) => new(name, ParameterKind.Positive);

    public static double[] Map(double[] values, Func<double, double> function) => [.. values.Select(function)];

    public static FitOptions Fix(string name, double value) =>
        new() { Fixed = new Dictionary<string, double> { [name] = value } };

    public static void Close(double expected, double? actual) =>
        Assert.Equal(expected, actual.Value, 1e-6 * Math.Abs(expected));

    public static Real Normal(Real x, Real mean, Real sd) => -Real.Log(sd) - (Real.Square((x - mean) / sd) / 2);

    public static FormulaProblem Intercept(double[] y) =>
        LikelihoodProblem.FromRows("intercept", [y], [Any("a")], (row, p) => (row[0] * p[0]) - Real.Log1PExp(p[0]));

    public static FormulaProblem Logistic(double[] y, FormulaProblem intercept, params double[][] columns)
    {
        string[] slopes = [.. columns.Select((_, j) => $"b{j}")];
        var problem = LikelihoodProblem.FromRows(
            "logistic",
            [y, .. columns],
            [Any("a"), .. slopes.Select(Any)],
            (row, p) =>
            {
                Real logOdds = p[0];
                for (int j = 1; j < p.Length; j++)
                    logOdds += p[j] * row[j];
                return (row[0] * logOdds) - Real.Log1PExp(logOdds);
            }
        );
        return intercept is null
            ? problem
            : problem.GrownFrom(intercept, p => [p[0], .. new double[slopes.Length]], slopes);
    }

    public static (FormulaProblem Poisson, FormulaProblem Larger) Counts(double[] counts)
    {
        var poisson = LikelihoodProblem.FromRows("poisson", [counts], [Positive("mean")], (row, p) =>
            (row[0] * Real.Log(p[0])) - p[0] - Real.LogGamma(row[0] + 1)
        );
        var larger = LikelihoodProblem.FromRows("negbin", [counts], [Positive("mean"), Positive("size")], (row, p) =>
        {
            (Real y, Real size) = (row[0], p[1]);
            Real ways = Real.LogGamma(y + size) - Real.LogGamma(size) - Real.LogGamma(y + 1);
            return ways + (y * Real.Log(p[0] / size)) - ((y + size) * Real.Log1P(p[0] / size));
        });
        return (poisson, larger.GrownFrom(poisson, p => [p[0], double.PositiveInfinity], "size"));
    }
}
