using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Tests.Intervals;
using static Continuation.Models.Distributions;

namespace Continuation.Models.Tests.OtherEstimators;

public class PenaltyTests
{
    private static readonly double[] Values = [0.3, 1.1, 1.4, 2.2, 5];

    // One unit-variance mean: the log-likelihood is −5(μ − 2)²/2 and a constant.
    private static readonly FormulaProblem Mean = LikelihoodProblem.FromRows(
        "mean",
        [Values],
        [new("mu", ParameterKind.Real)],
        (row, p) => -Real.Square(row[0] - p[0]) / 2
    );

    [Fact]
    public void A_normal_prior_gives_the_posterior_mean_error_and_limits()
    {
        ProblemFit fit = Mean.Fit(new() { Estimator = Estimator.Penalized(p => -1.5 * Real.Square(p[0])) });

        Checks.Near(10.0 / 8, fit.Estimate.Parameters["mu"]);
        Checks.Near(-Values.Sum(x => (x - 1.25) * (x - 1.25)) / 2, fit.Estimate.LogLikelihood);
        Checks.Near(1 / Math.Sqrt(8), fit.GetUncertainty().StandardErrors["mu"]);
        Checks.Near(1.25 + Math.Sqrt(2 * Checks.Drop / 8), fit.ProfileInterval(Quantity.Parameter("mu")).Upper);
    }

    [Theory]
    [InlineData(4, 1.2)]
    [InlineData(12, 0)]
    public void An_absolute_penalty_shrinks_the_mean_as_far_as_zero(double weight, double expected)
    {
        ProblemFit fit = Mean.Fit(new() { Estimator = Estimator.Penalized(p => -weight * Real.Abs(p[0])) });

        Assert.Equal(expected, fit.Estimate.Parameters["mu"], 1e-9);
    }

    // With the prior 1/σᵏ, σ² is the sum of squares over n + k.
    [Theory]
    [InlineData(1)]
    [InlineData(1e-30)]
    public void A_penalty_on_a_models_scale_is_in_the_datas_units(double unit)
    {
        Sample sample = Sample.FromValues([.. Values.Select(x => x * unit)]);

        FitResult fit = Normal.Fit(sample, new() { Estimator = Estimator.Penalized(p => -3 * Real.Log(p[1])) });

        Checks.Near(Math.Sqrt(Values.Sum(x => (x - 2) * (x - 2)) / 8), fit.Estimate.Parameters["scale"] / unit);
    }

    [Fact]
    public void A_ridge_penalty_gives_separated_data_an_estimate()
    {
        FormulaProblem logistic = LikelihoodProblem.FromRows(
            "logistic",
            [
                [1.0, 2.0],
            ],
            [new("slope", ParameterKind.Real)],
            (row, p) => -Real.Log1P(Real.Exp(-p[0] * row[0]))
        );

        // <snippet penalty>
        Estimator ridge = Estimator.Penalized(p => -0.5 * Real.Square(p[0]));
        ProblemFit fit = logistic.Fit(new() { Estimator = ridge });
        // </snippet>

        double slope = fit.Estimate.Parameters["slope"];
        Assert.Equal(Outcome.None, logistic.Fit().Outcome);
        Checks.Near(slope, (1 / (1 + Math.Exp(slope))) + (2 / (1 + Math.Exp(2 * slope))));
    }

    // The first sample's likelihood has no maximum, and the second's lies on the edge at shape −1.
    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void The_gev_prior_gives_the_best_penalized_profile(int sign)
    {
        double[] x = [10.001, 10.003, 10.02, 10.2, 10.9, 13, 25, 80];
        Sample sample = Sample.FromValues([.. x.Select(value => sign * value)]);

        // <snippet estimators>
        FitResult penalized = Distributions.Gev.Fit(sample, new() { Estimator = Estimators.PenalizedGev });
        FitResult spacings = Distributions.Gev.Fit(sample, new() { Estimator = Estimator.Spacings });
        FitResult moments = Distributions.Gev.Fit(sample, new() { Estimator = Estimators.LMoments });
        // </snippet>

        static double Prior(double shape) => MathNet.Numerics.Distributions.Beta.PDFLn(6, 9, 0.5 - shape);
        double At(double shape) => Gev.Holding(sample, ("shape", shape)).Estimate.LogLikelihood + Prior(shape);
        Assert.Equal(
            ["penalized", "spacings", "lmoments"],
            new[] { penalized, spacings, moments }.Select(fit => fit.Estimator.Name)
        );
        Checks.Near(
            Checks.Maximize(At, -0.49, 0.49),
            penalized.Estimate.LogLikelihood + Prior(penalized.Estimate.Parameters["shape"])
        );
        double upper = penalized.ProfileInterval(Quantity.Parameter("shape")).Upper.Value;
        Checks.Near(Checks.Drop, Checks.Maximize(At, -0.49, 0.49) - At(upper), 1e-6);
    }

    [Fact]
    public void A_penalized_fit_is_not_tested_against_a_plain_one()
    {
        ProblemFit penalized = Mean.Fit(new() { Estimator = Estimator.Penalized(p => -Real.Square(p[0])) });
        ProblemFit held = Mean.Fit(new() { Fixed = new Dictionary<string, double> { ["mu"] = 0 } });

        Assert.Throws<ArgumentException>("simpler", () => penalized.TestAgainst(held));
    }

    [Fact]
    public void An_estimator_that_does_not_apply_is_refused()
    {
        Assert.Equal(
            "The penalty is for gev, not for gumbel.",
            Gumbel.WhyUnsuited(Sample.FromValues(Values), new() { Estimator = Estimators.PenalizedGev })
        );
        Assert.Throws<ArgumentException>("options", () => Mean.Fit(new() { Estimator = Estimator.Spacings }));
        Assert.Throws<ArgumentException>("options", () => Mean.Fit(new() { Estimator = Estimators.PenalizedGev }));
    }
}
