namespace Continuation.Likelihood;

/// <summary>A step from a simpler model to a larger one, by setting parameters free.</summary>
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

    /// <summary>
    /// How many parameters it sets free, which is the degrees of freedom of its test. Several are freed together, along
    /// Hirose's curve ∇l = (1 − t)∇l(θ₀), and <see cref="LikelihoodSurface.Embed"/> may name any one of them.
    /// </summary>
    public int FreedCount
    {
        get;
        init =>
            field =
                value >= 1
                    ? value
                    : throw new ArgumentOutOfRangeException(
                        nameof(FreedCount),
                        value,
                        "An augmentation frees at least one parameter."
                    );
    } = 1;
}
