using Continuation.Likelihood;

namespace Continuation.Models.Families;

/// <summary>
/// Where the search ends as λ² grows, for models in which each observation is a gamma variable G with shape 1/λ².
/// </summary>
internal static class LargeShape
{
    // e^γ, rounded up, and the margin for a censored sample, for which there is no proof.
    private const double CompleteLimitPerUnit = 1.8;
    private const double CensoredLimitPerUnit = 10;

    // With every G below e⁻¹⁸, about the square root of the rounding, the model cannot be told from its limit.
    private const double LogOfVanishedG = -18;

    // With every G below e⁻¹¹, a few failures tell the model from its limit by about 1e-4 in log-likelihood.
    private const double LogOfSmallG = -11;

    // That test applies only well beyond the simpler models at λ² = 1, from which the search starts.
    private const double LeastLambdaSquared = 1.5;

    /// <summary>
    /// The scores of location and scale make ΣG = n/λ², and the G-weighted mean of log G equal ψ(1 + 1/λ²) &gt; −γ. So
    /// no stationary point of a complete sample has λ² &gt; e^γ·n = 1.78n; a censored one gets a wide margin. If the
    /// last observation is censored its G can vanish instead, and the model then equals its limit to within that G.
    /// </summary>
    public static bool IsBeyond(double lambdaSquared, double logOfLargestG, Sample sample) =>
        lambdaSquared > (sample.IsCensored ? CensoredLimitPerUnit : CompleteLimitPerUnit) * sample.Count
        || (IsRemote(lambdaSquared, logOfLargestG, sample) && logOfLargestG < LogOfVanishedG);

    /// <summary>Whether every G is so small that the likelihood is all but level on its way to the limit.</summary>
    public static bool IsRemote(double lambdaSquared, double logOfLargestG, Sample sample) =>
        sample.IsCensored && logOfLargestG < LogOfSmallG && lambdaSquared > LeastLambdaSquared;
}
