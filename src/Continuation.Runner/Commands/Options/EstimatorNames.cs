using Continuation.Likelihood;
using Continuation.Models;

namespace Continuation.Runner.Commands;

/// <summary>The estimators that <c>--method</c> can name.</summary>
internal static class EstimatorNames
{
    public const string Usage = "lmoments|spacings|penalized";

    public const string Help =
        "lmoments matches L-moments; spacings maximises their product, and works where the likelihood has no maximum; "
        + "penalized holds a gev's shape to likely values.";

    public static string[] All => Usage.Split('|');

    /// <summary>The estimator of that name; maximum likelihood for any other method.</summary>
    public static Estimator Find(string? method) =>
        method switch
        {
            "lmoments" => Estimators.LMoments,
            "spacings" => Estimator.Spacings,
            "penalized" => Estimators.PenalizedGev,
            _ => Estimator.MaximumLikelihood,
        };
}
