namespace Continuation.Likelihood;

/// <summary>A simpler model's maximum, placed in a larger model, with the coordinate that it sets free.</summary>
internal sealed class Seed(Augmentation augmentation, double[] point, int coordinate)
{
    public Augmentation Augmentation => augmentation;

    public double[] Point => point;

    public int Coordinate => coordinate;

    /// <summary>Whether a path has passed through it, so that its own would be the same curve.</summary>
    public bool IsCovered { get; set; }
}
