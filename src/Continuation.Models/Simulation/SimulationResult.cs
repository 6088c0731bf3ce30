using Continuation.Likelihood;

namespace Continuation.Models.Simulation;

/// <summary>How a model's estimates fell over many samples drawn from it.</summary>
public sealed record SimulationResult
{
    internal SimulationResult(ILikelihoodModel model) => Model = model;

    /// <summary>
    /// The model. <see cref="Mean"/> and <see cref="Covariance"/> are in the order of its parameters.
    /// </summary>
    public ILikelihoodModel Model { get; }

    /// <summary>The number of samples drawn.</summary>
    public int Replicates { get; internal init; }

    /// <summary>The share of each outcome. With <see cref="Unsuited"/> they add up to 1.</summary>
    public IReadOnlyDictionary<Outcome, MonteCarloEstimate> Outcomes { get; internal init; } = null!;

    /// <summary>
    /// The share of samples that the model could not be fitted to, such as those with a value that overflowed.
    /// </summary>
    public MonteCarloEstimate Unsuited { get; internal init; }

    /// <summary>Why the first of those could not be fitted, as a sentence; null if there was none.</summary>
    public string? UnsuitedReason { get; internal init; }

    /// <summary>
    /// The first replicate, from 0, whose outcome was <see cref="Outcome.Failed"/>; null if there was none.
    /// </summary>
    public int? FirstFailure { get; internal init; }

    /// <summary>
    /// The number of interior estimates. The others belong to other models, and are left out of the moments.
    /// </summary>
    public int InteriorCount { get; internal init; }

    /// <summary>The mean of the interior estimates; null if there are fewer than two.</summary>
    public IReadOnlyList<MonteCarloEstimate>? Mean { get; internal init; }

    /// <summary>Their covariance matrix, by rows; null if there are fewer than two.</summary>
    public IReadOnlyList<IReadOnlyList<MonteCarloEstimate>>? Covariance { get; internal init; }
}
