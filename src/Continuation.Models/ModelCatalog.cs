using Continuation.Likelihood;
using Continuation.Models.Plugins;

namespace Continuation.Models;

/// <summary>The registered models, by name.</summary>
public sealed class ModelCatalog
{
    private readonly Dictionary<string, ILikelihoodModel> byName = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Collects models.</summary>
    /// <exception cref="PluginException">Two models have the same name.</exception>
    public ModelCatalog(IEnumerable<ILikelihoodModel> models)
    {
        ArgumentNullException.ThrowIfNull(models);
        Models = [.. models.Distinct()];
        foreach (ILikelihoodModel model in Models)
        {
            if (!byName.TryAdd(model.Name, model))
                throw new PluginException(
                    $"Two models are named '{model.Name}'. Give {model.GetType().Name} another name."
                );
        }
    }

    /// <summary>The models, in the order of their registration.</summary>
    public IReadOnlyList<ILikelihoodModel> Models { get; }

    /// <summary>The model of that name, in any case; null if there is none.</summary>
    public ILikelihoodModel? Find(string name) => byName.GetValueOrDefault(name);
}
