using Continuation.Likelihood;
using Continuation.Models;

namespace Continuation.Runner.Commands;

/// <summary>Looks up the models and parameters that the user names, and refuses those that cannot serve.</summary>
internal static class NameLookup
{
    public static ILikelihoodModel Require(this ModelCatalog catalog, string name) =>
        catalog.Find(name)
        ?? throw Suggestion.Unknown(
            "model",
            name,
            catalog.Models.Concat(catalog.Combinations).Select(model => model.Name)
        );

    public static void RequireSuited(this ILikelihoodModel model, Sample sample, FitOptions? options = null)
    {
        if (model.WhyUnsuitedWithCommand(sample, options) is { } reason)
            throw new UsageException(reason);
    }

    public static FitResult FitOrRefuse(this ILikelihoodModel model, Sample sample, FitOptions options)
    {
        model.RequireSuited(sample, options);
        return model.Fit(sample, options);
    }

    /// <summary>Refuses a parameter that none of the models has.</summary>
    public static void RequireParameters(IReadOnlyList<ILikelihoodModel> models, IEnumerable<string> names)
    {
        IEnumerable<string> known = models.SelectMany(Words.FixableNames).Distinct();
        if (names.FirstOrDefault(name => !known.Contains(name)) is { } unknown)
            throw Suggestion.Unknown(models is [var only] ? $"{only.Name} parameter" : "parameter", unknown, known);
    }
}
