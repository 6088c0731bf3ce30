using Continuation.Likelihood;
using Continuation.Models.Plugins;
using Examples.Plugins;
using static Continuation.Likelihood.ParameterKind;
using static Continuation.Models.Tests.Plugins.Fits;
using Real = Continuation.Differentiation.Real;

namespace Continuation.Models.Tests.Plugins;

public class AuthorSlipTests
{
    private static readonly double[] Lives = [410, 760, 980, 1150, 1330, 1490, 1720, 1980, 2400, 2850, 3900];

    // The survival function passes through exp(−u), so it underflows beyond u = 745.
    private static readonly Formula Weibull = new("w", new("shape", Positive), new("scale", Scale))
    {
        Density = (x, p) => Real.Log(p[0] / x) + (p[0] * Real.Log(x / p[1])) - Real.Pow(x / p[1], p[0]),
        Survival = (x, p) => Real.Log1MExp(Real.Log1MExp(-Real.Pow(x / p[1], p[0]))),
        Range = _ => (0, double.PositiveInfinity),
        Begin = sample => [1, sample.Mean],
    };

    [Fact]
    public void The_first_fit_names_a_gross_mistake()
    {
        var right = new LogLogistic();
        (Formula Model, string Finding)[] slips =
        [
            (new(right) { Survival = (x, p) => Real.Log1MExp(right.LogSurvival(x, p).Value) }, "(Survival)"),
            (new(right) { Density = (x, p) => Real.Exp(right.LogDensity(x, p)), Survival = null }, "(TotalMass)"),
            (new(right) { Density = (x, p) => -right.LogDensity(x, p), Survival = null }, "(TotalMass)"),
            (new(right) { Density = (x, p) => right.LogDensity(x, p) - 0.5 }, "(TotalMass)"),
        ];
        Assert.All(slips, slip =>
            Assert.EndsWith(slip.Finding, Assert.Throws<PluginException>(() => slip.Model.Fit(Lives)).Message)
        );
    }

    [Fact]
    public void A_correct_model_that_is_hard_to_integrate_is_fitted()
    {
        var logCauchy = new Formula("log-cauchy", new Parameter("median", Scale))
        {
            Density = (x, p) => -Real.Log(Math.PI * x) - Real.Log1P(Real.Square(Real.Log(x / p[0]))),
            Range = _ => (0, double.PositiveInfinity),
            Begin = sample => [sample.Mean],
        };
        HasEstimate(logCauchy.Fit([2, 4, 8]), [4], 1e-9);
    }

    // The estimate is the root of the profile score in the rate, by mpmath.
    [Theory]
    [InlineData(1, 0.1)]
    [InlineData(1, 1)]
    [InlineData(1e6, 50)]
    [InlineData(1, 1e-15)]
    [InlineData(1e6, 1e-9)]
    [InlineData(1e-200, 0.1)]
    public void A_poor_start_still_reaches_the_maximum(double eta, double rate) =>
        HasEstimate(Gompertz(eta, rate).Fit(Lives), [0.418617114887, 0.000597125681519], 1e-7);

    [Fact]
    public void A_hopeless_start_is_a_failure_and_no_proof_that_there_is_no_maximum()
    {
        // The likelihood overflows at the start and at every ordinary point.
        var far = new Formula("far", new Parameter("mean", ParameterKind.Real))
        {
            Density = (x, p) => x - p[0] - Real.Exp(x - p[0]),
            Begin = _ => [0],
        };
        Assert.Equal(Outcome.Failed, far.Fit([1e5, 1e5 + 1, 1e5 + 3]).Outcome);

        // Plain Newton's method needs 450 steps. The constant is 2·K₀(1).
        var walled = new Formula(far)
        {
            Density = (x, p) => -Real.Cosh(x - (1000 * p[0])) - Math.Log(0.8420488764814166),
            Survival = null,
        };
        HasEstimate(walled.Fit([449, 450, 451]), [0.45], 1e-9);
        HasEstimate(walled.Fit([49, 50, 51]), [0.05], 1e-9);
    }

    [Theory]
    [InlineData(27.2)]
    [InlineData(40)]
    [InlineData(300)]
    public void A_survival_function_that_underflows_gives_way_to_quadrature(double x)
    {
        Distribution member = Weibull.Create(2, 1);
        Near(-x * x, member.LogSurvival(x), 1e-12);
        Near(2 * x, member.Hazard(x), 1e-8);
    }

    [Fact]
    public void So_does_the_likelihood_of_a_censored_value()
    {
        var sample = Sample.FromObservations([
            Observation.Exact(0.5),
            Observation.Exact(0.7),
            Observation.RightCensored(1),
        ]);
        Assert.True(
            Weibull.Bind(sample).TryEvaluate([0, Math.Log(1e-3)], out double value, new double[2], new double[4])
        );
        Near((2 * Math.Log(1e3)) - 2200, value, 1e-11);
    }

    private static Formula Gompertz(double eta, double rate) =>
        new("gompertz", new("eta", Positive), new("rate", Positive))
        {
            Density = (x, p) => Real.Log(p[0] * p[1]) + (p[1] * x) - (p[0] * (Real.Exp(p[1] * x) - 1)),
            Range = _ => (0, double.PositiveInfinity),
            Begin = _ => [eta, rate],
        };
}
