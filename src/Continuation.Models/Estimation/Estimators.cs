using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Estimation;

namespace Continuation.Models;

/// <summary>
/// The estimators that belong to particular families. <see cref="Estimator"/> has those for any model.
/// </summary>
public static class Estimators
{
    // 1/B(6, 9) = 14!/(5!·8!).
    private const double BetaConstant = 18018;

    /// <summary>
    /// Matches the unbiased sample L-moments exactly (Hosking, 1990). It takes exact values, under gev, gumbel, gamma3,
    /// lognormal3, log-pearson3, glo, gpd and weibull3, with the shape or the threshold fixed if wanted.
    /// </summary>
    public static Estimator LMoments { get; } = Estimator.Explicit("lmoments", "L-moments", LMomentSolver.Solve);

    /// <summary>
    /// For gev: adds the log of the Beta(6, 9) density of ½ − shape (Martins and Stedinger, 2000), which keeps the
    /// shape between −½ and ½, about a mean of 0.1.
    /// </summary>
    public static Estimator PenalizedGev { get; } =
        Estimator.Penalized(
            p => Math.Log(BetaConstant) + (5 * Real.Log(0.5 - p[2])) + (8 * Real.Log(0.5 + p[2])),
            Distributions.Gev
        );
}
