using Continuation.Likelihood;
using Continuation.Numerics;

namespace Continuation.Models.Comparison;

/// <summary>A large-sample test of a simpler model against one that sets more parameters free.</summary>
/// <param name="Simpler">The model under test.</param>
/// <param name="Larger">The model that grows from it.</param>
/// <param name="Statistic">Twice the gain in log-likelihood.</param>
/// <param name="PValue">
/// The chance of so large a gain if the simpler model is true, from χ² with its degrees of freedom.
/// </param>
/// <param name="OneSided">
/// Whether the simpler model is a boundary of the larger. Half of all gains are then 0, which halves p.
/// </param>
public sealed record LikelihoodRatioTest(
    ILikelihoodModel Simpler,
    ILikelihoodModel Larger,
    double Statistic,
    double PValue,
    bool OneSided
)
{
    /// <summary>How many parameters the larger model sets free.</summary>
    public int DegreesOfFreedom { get; init; } = 1;

    /// <summary>Why the χ² law does not hold for this pair, as a sentence; null if it does.</summary>
    internal static string? WhyInvalid(ComparedFit simpler, ComparedFit larger, Augmentation step)
    {
        if (simpler.Fit.Fixed.Count + larger.Fit.Fixed.Count > 0)
            return "With parameters fixed, one model need not contain the other.";

        // Any parameters beyond the freed ones, such as a mixture's weight, mean nothing in the
        // simpler model.
        if (larger.Fit.Model.CountParameters() != simpler.Fit.Model.CountParameters() + step.FreedCount)
            return $"Some parameters of {larger.Fit.Model.Name} are undetermined "
                + $"where it becomes {simpler.Fit.Model.Name}.";
        if (larger.Fit.Model is CompetingRisksModel)
            return "The score of a risk that is absent can have infinite variance, so the statistic has no χ² law.";
        if (step is { OneSided: true, FreedCount: > 1 })
            return "Several parameters are freed from a boundary, where the statistic follows no χ² law.";
        return WhyIrregular(simpler) ?? WhyIrregular(larger);
    }

    internal static LikelihoodRatioTest Of(FitResult simpler, FitResult larger, Augmentation step)
    {
        bool oneSided = step.OneSided || larger.Model.Boundaries.Any(edge => edge.Model.IsSameAs(step.Simpler));
        double statistic = Math.Max(2 * (larger.Estimate!.LogLikelihood - simpler.Estimate!.LogLikelihood), 0);
        double tail =
            step.FreedCount == 1
                ? 2 * Math.Exp(Special.LogNormalCdf(-Math.Sqrt(statistic)))
                : MathNet.Numerics.SpecialFunctions.GammaUpperRegularized(step.FreedCount / 2.0, statistic / 2);
        return new(
            simpler.Model,
            larger.Model,
            statistic,
            statistic == 0 ? 1
                : oneSided ? tail / 2
                : tail,
            oneSided
        )
        {
            DegreesOfFreedom = step.FreedCount,
        };
    }

    private static string? WhyIrregular(ComparedFit entry)
    {
        if (entry.Fit.Estimate is null)
            return $"The {entry.Fit.Model.Name} fit has no estimate.";
        string? reason = entry.Reason
            ?? (entry.Fit.GetUncertainty() is { StandardErrors: null } lacking ? lacking.Reason : null);
        return reason is null ? null : $"{entry.Fit.Model.Name}: {reason}";
    }
}

/// <summary>A pair of nested models for which a likelihood-ratio test would mislead.</summary>
/// <param name="Simpler">The simpler model.</param>
/// <param name="Larger">The model that grows from it.</param>
/// <param name="Reason">Why the test's theory does not hold, as a sentence.</param>
public sealed record OmittedTest(ILikelihoodModel Simpler, ILikelihoodModel Larger, string Reason);
