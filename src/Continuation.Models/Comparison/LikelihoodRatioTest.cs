using Continuation.Likelihood;
using Continuation.Numerics;

namespace Continuation.Models.Comparison;

/// <summary>A large-sample test of a simpler model against one that sets one more parameter free.</summary>
/// <param name="Simpler">The model under test.</param>
/// <param name="Larger">The model that grows from it.</param>
/// <param name="Statistic">Twice the gain in log-likelihood.</param>
/// <param name="PValue">
/// The chance of so large a gain if the simpler model is true, from χ² with one degree of freedom.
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
    /// <summary>Why the χ² law does not hold for this pair, as a sentence; null if it does.</summary>
    internal static string? WhyInvalid(ComparedFit simpler, ComparedFit larger)
    {
        if (simpler.Fit.Fixed.Count + larger.Fit.Fixed.Count > 0)
            return "With parameters fixed, one model need not contain the other.";

        // An augmentation frees one parameter. Any further ones, such as a mixture's weight, mean nothing in the
        // simpler model.
        if (larger.Fit.Model.CountParameters() != simpler.Fit.Model.CountParameters() + 1)
            return $"Some parameters of {larger.Fit.Model.Name} are undetermined "
                + $"where it becomes {simpler.Fit.Model.Name}.";
        return WhyIrregular(simpler) ?? WhyIrregular(larger);
    }

    internal static LikelihoodRatioTest Of(FitResult simpler, FitResult larger, bool oneSided)
    {
        double statistic = Math.Max(2 * (larger.Estimate!.LogLikelihood - simpler.Estimate!.LogLikelihood), 0);
        double tail = Math.Exp(Special.LogNormalCdf(-Math.Sqrt(statistic)));
        return new(
            simpler.Model,
            larger.Model,
            statistic,
            statistic == 0 ? 1
                : oneSided ? tail
                : 2 * tail,
            oneSided
        );
    }

    private static string? WhyIrregular(ComparedFit entry)
    {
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
