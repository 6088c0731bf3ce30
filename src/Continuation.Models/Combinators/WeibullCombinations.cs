using Continuation.Likelihood;

namespace Continuation.Models;

/// <summary>The built-in combinations. Each is made on first use, which most runs never come to.</summary>
internal static class WeibullCombinations
{
    private static ILikelihoodModel Weibull => Distributions.Weibull;

    public static Lazy<ILikelihoodModel> Cure { get; } = new(() => Combinators.LimitedFailure(Weibull));

    public static Lazy<ILikelihoodModel> Mixture { get; } = new(() => Combinators.Mixture(Weibull, Weibull));

    public static Lazy<ILikelihoodModel> Competing { get; } = new(() => Combinators.CompetingRisks(Weibull, Weibull));

    public static IReadOnlyList<(string Name, Lazy<ILikelihoodModel> Model)> All { get; } =
    [("weibull-cure", Cure), ("weibull-mixture", Mixture), ("weibull-competing", Competing)];
}
