namespace Continuation.Likelihood;

/// <summary>A step from a simpler model to a larger one, by setting one parameter free.</summary>
/// <param name="Simpler">The model that the larger one contains.</param>
public sealed record Augmentation(ILikelihoodModel Simpler)
{
    /// <summary>
    /// The quantity that a route sets free, as a function of the larger model's parameters. By default, the working
    /// coordinate that <see cref="LikelihoodSurface.Embed"/> names.
    /// </summary>
    public Func<ReadOnlySpan<double>, double>? Freed { get; init; }

    /// <summary>
    /// Whether only routes take this step, because the larger model has one maximum and a start that leads to it.
    /// </summary>
    public bool RouteOnly { get; init; }

    /// <summary>
    /// Whether the freed quantity can only rise, so that the simpler model is also a boundary of the larger.
    /// </summary>
    public bool OneSided { get; init; }
}
