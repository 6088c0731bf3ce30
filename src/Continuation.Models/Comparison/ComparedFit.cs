using Continuation.Likelihood;

namespace Continuation.Models.Comparison;

/// <summary>One model's place in a <see cref="ModelComparison"/>.</summary>
public sealed record ComparedFit
{
    internal ComparedFit(FitResult fit) => Fit = fit;

    /// <summary>The fit.</summary>
    public FitResult Fit { get; }

    /// <summary>
    /// The number k of parameters that were estimated: for an edge solution, those of the model that holds there.
    /// </summary>
    public int ParameterCount { get; internal init; }

    /// <summary>
    /// −2 log L + 2kn/(n − k − 1) for n units; null without an estimate, if n ≤ k + 1, or for counts beside densities.
    /// </summary>
    public double? Aicc { get; internal init; }

    /// <summary>−2 log L + k log n; null without an estimate, or for counts beside densities.</summary>
    public double? Bic { get; internal init; }

    /// <summary>The distances to the sample; null without an estimate.</summary>
    public GoodnessOfFit? Goodness { get; internal init; }

    /// <summary>The place by AICc, from 1; null outside the ranking.</summary>
    public int? Rank { get; internal init; }

    /// <summary>The AICc less the lowest in the ranking; null outside the ranking.</summary>
    public double? DeltaAicc { get; internal init; }

    /// <summary>Akaike's weight, exp(−Δ/2) as a share of the ranking's total; null outside the ranking.</summary>
    public double? Weight { get; internal init; }

    /// <summary>Why the fit is outside the ranking, as a sentence; null inside it.</summary>
    public string? Reason
    {
        get => Fit.Estimate is null ? Fit.Message : field;
        internal init;
    }

    internal bool IsOnEdge { get; init; }

    internal bool IsRankable => Fit.Estimate is not null && Reason is null;

    internal static double? AiccOf(double logLikelihood, int k, double n) =>
        n > k + 1 ? (-2 * logLikelihood) + (2 * k * n / (n - k - 1)) : null;
}

/// <summary>A model that cannot be fitted to the sample.</summary>
/// <param name="Model">The model.</param>
/// <param name="Reason">Why not, as a sentence.</param>
public sealed record SkippedModel(ILikelihoodModel Model, string Reason);
