using Continuation.Likelihood;

namespace Continuation.Models.Densities;

/// <summary>X = threshold + Y, where Y has the inner distribution.</summary>
internal sealed class ThresholdDistribution(Distribution inner, double threshold)
    : AffineTransform(inner, threshold, 1);
