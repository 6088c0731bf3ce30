using Continuation.Likelihood;
using Continuation.Models;

namespace Continuation.Runner.Commands;

/// <summary>The models of the catalog, each with a mass at zero if that is asked for.</summary>
internal sealed class ModelChoice(ModelCatalog catalog, bool hasZeroMass)
{
    /// <summary>The models of the default comparison.</summary>
    public IReadOnlyList<ILikelihoodModel> Models =>
        hasZeroMass ? [.. catalog.Models.Where(TakesZeroMass).Select(Combinators.WithZeroMass)] : catalog.Models;

    public static bool TakesZeroMass(ILikelihoodModel model) =>
        model is { IsDiscrete: false, SupportMinimum: >= 0 } && model.Parameters.All(p => p.Name != Words.ZeroShare);

    public ILikelihoodModel Require(string name)
    {
        ILikelihoodModel model = catalog.Require(name);
        return !hasZeroMass ? model
            : TakesZeroMass(model) ? Combinators.WithZeroMass(model)
            : throw new UsageException(
                $"--zeros mass needs a continuous model of positive values, unlike {model.Name}."
            );
    }
}
