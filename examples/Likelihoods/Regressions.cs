using Continuation.Differentiation;
using Continuation.Likelihood;

namespace Continuation.Examples.Likelihoods;

/// <summary>The examples of docs/likelihoods.md, on invented data.</summary>
public static class Regressions
{
    /// <summary>A logistic regression, grown from its intercept.</summary>
    public static void Logistic(TextWriter output)
    {
        ArgumentNullException.ThrowIfNull(output);

        // <snippet likelihood-logistic>
        double[] load = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];
        double[] broke = [0, 0, 0, 1, 0, 0, 1, 0, 1, 1, 1, 1];
        Parameter a = new("a", ParameterKind.Real);
        Parameter b = new("b", ParameterKind.Real);
        static Real Bernoulli(Real y, Real logOdds) => (y * logOdds) - Real.Log1PExp(logOdds);

        var intercept = LikelihoodProblem.FromRows("intercept", [broke], [a], (row, p) => Bernoulli(row[0], p[0]));
        var logistic = LikelihoodProblem
            .FromRows("logistic", [broke, load], [a, b], (row, p) => Bernoulli(row[0], p[0] + (p[1] * row[1])))
            .GrownFrom(intercept, p => [p[0], 0], "b");

        ProblemFit fit = logistic.Fit();
        output.WriteLine(fit);
        output.WriteLine(fit.GetUncertainty());
        output.WriteLine(fit.ProfileInterval(Quantity.Function("oddsRatio", p => Math.Exp(p[1]))));
        output.WriteLine(fit.TestAgainst(intercept.Fit()));
        // </snippet>
    }

    /// <summary>A negative binomial regression, grown from the Poisson that it tends to.</summary>
    public static void NegativeBinomial(TextWriter output)
    {
        ArgumentNullException.ThrowIfNull(output);
        double[] year = [2011, 2012, 2013, 2014, 2015, 2016, 2017, 2018, 2019, 2020, 2021, 2022];
        double[] faults = [2, 0, 7, 3, 1, 12, 4, 9, 2, 21, 8, 17];
        Parameter a = new("a", ParameterKind.Real);
        Parameter b = new("b", ParameterKind.Real);

        // <snippet likelihood-limit>
        var poisson = LikelihoodProblem.FromRows("poisson", [faults, year], [a, b], (row, p) =>
        {
            Real logMean = p[0] + (p[1] * row[1]);
            return (row[0] * logMean) - Real.Exp(logMean) - Real.LogGamma(row[0] + 1);
        });
        var negativeBinomial = LikelihoodProblem
            .FromRows("negbin", [faults, year], [a, b, new("size", ParameterKind.Positive)], (row, p) =>
            {
                (Real y, Real size) = (row[0], p[2]);
                Real logOdds = p[0] + (p[1] * row[1]) - Real.Log(size);
                Real ways = Real.LogGamma(y + size) - Real.LogGamma(size) - Real.LogGamma(y + 1);
                return ways + (y * logOdds) - ((y + size) * Real.Log1PExp(logOdds));
            })
            .GrownFrom(poisson, p => [p[0], p[1], double.PositiveInfinity], "size");

        ProblemFit fit = negativeBinomial.Fit();
        output.WriteLine(fit);
        output.WriteLine(fit.ProfileInterval(Quantity.Parameter("size")));
        output.WriteLine(fit.TestAgainst(poisson.Fit()));
        // </snippet>
    }
}
