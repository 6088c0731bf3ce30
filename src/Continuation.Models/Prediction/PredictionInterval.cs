namespace Continuation.Models.Prediction;

/// <summary>A range in which a future observation is expected to fall.</summary>
/// <param name="Lower">The lower end, which may be 0.</param>
/// <param name="Upper">The upper end.</param>
public readonly record struct PredictionInterval(double Lower, double Upper)
{
    /// <summary>The distance between the ends.</summary>
    public double Length => Upper - Lower;
}
