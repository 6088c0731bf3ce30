using Continuation.Likelihood;

namespace Continuation.Models.Families;

/// <summary>
/// Where the search ends as λ² grows, for models in which each observation is a gamma variable G with shape 1/λ².
/// </summary>
internal static class LargeShape
{
    /// <summary>
    /// The scores of location and scale make ΣG = n/λ², and the G-weighted mean of log G equal ψ(1 + 1/λ²) &gt; −γ. So
    /// no stationary point of a complete sample has λ² &gt; e^γ·n = 1.78n; a censored one gets a wide margin. If the
    /// last observation is censored its G can vanish instead, and the model then equals its limit to within that G.
    /// </summary>
    public static bool IsBeyond(double lambdaSquared, double logOfLargestG, Sample sample) =>
        lambdaSquared > (sample.IsCensored ? 10 : 1.8) * sample.Count
        || (sample.IsCensored && logOfLargestG < -18 && lambdaSquared > 1.5);
}
