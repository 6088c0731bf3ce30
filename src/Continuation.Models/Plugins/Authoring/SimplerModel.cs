using Continuation.Likelihood;

namespace Continuation.Models.Plugins;

/// <summary>The simpler model that a <see cref="DistributionModel"/> grows from.</summary>
/// <param name="Model">A built-in model or another plugin.</param>
/// <param name="Freed">The name of the larger model's parameter that the path sets free.</param>
/// <param name="Embed">
/// From the simpler model's parameters, those at which the larger model is the same distribution. The freed one may be
/// an end of its range, if the simpler model is a limit. Give NaN for any parameter that has no effect in that limit.
/// </param>
public sealed record SimplerModel(ILikelihoodModel Model, string Freed, Func<ReadOnlySpan<double>, double[]> Embed)
{
    /// <summary>
    /// The names of any further parameters that the same path sets free. Each adds a degree of freedom.
    /// </summary>
    public IReadOnlyList<string> AlsoFreed
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>
    /// For an embedding at which the parameters are not identified, so that no single path leaves it: from the simpler
    /// model's parameters, a point beside it. The other parameters are maximised from there, and the path starts at the
    /// result.
    /// </summary>
    public Func<ReadOnlySpan<double>, double[]>? Beside { get; init; }
}
