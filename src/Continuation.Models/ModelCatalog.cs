using Continuation.Likelihood;
using Continuation.Models.Plugins;

namespace Continuation.Models;

/// <summary>The registered models, by name.</summary>
public sealed class ModelCatalog
{
    private readonly Dictionary<string, ILikelihoodModel> byName = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// Collects models. A built-in model that is newer than the first release gives way to another of its name.
    /// </summary>
    /// <exception cref="PluginException">Two models have the same name, and neither gives way.</exception>
    public ModelCatalog(IEnumerable<ILikelihoodModel> models)
    {
        ArgumentNullException.ThrowIfNull(models);
        ILikelihoodModel[] all = [.. models.Distinct()];
        List<ILikelihoodModel> replaced = [];
        foreach (ILikelihoodModel model in all)
        {
            if (byName.TryAdd(model.Name, model))
                continue;
            (byName[model.Name], ILikelihoodModel loser) = Choose(byName[model.Name], model);
            replaced.Add(loser);
        }

        Models = [.. Array.FindAll(all, model => !replaced.Contains(model))];
        foreach ((string name, Lazy<ILikelihoodModel> combination) in WeibullCombinations.All)
        {
            if (byName.TryGetValue(name, out ILikelihoodModel? own) && own != combination.Value)
                replaced.Add(combination.Value);
        }

        Replaced = [.. replaced];
    }

    /// <summary>The models, in the order of their registration.</summary>
    public IReadOnlyList<ILikelihoodModel> Models { get; }

    /// <summary>
    /// The built-in combinations that <see cref="Find"/> also knows. They are not among <see cref="Models"/>, and so in
    /// no default comparison.
    /// </summary>
    public IReadOnlyList<ILikelihoodModel> Combinations =>
        field ??= [.. WeibullCombinations.All.Where(c => !byName.ContainsKey(c.Name)).Select(c => c.Model.Value)];

    /// <summary>The built-in models that gave way to others of their names, and are not in the catalog.</summary>
    public IReadOnlyList<ILikelihoodModel> Replaced { get; }

    /// <summary>The model of that name, in any case; null if there is none.</summary>
    public ILikelihoodModel? Find(string name) =>
        byName.GetValueOrDefault(name)
        ?? Combinations.FirstOrDefault(model => byName.Comparer.Equals(model.Name, name));

    private static (ILikelihoodModel Kept, ILikelihoodModel Lost) Choose(
        ILikelihoodModel first,
        ILikelihoodModel second
    ) =>
        Distributions.Replaceable.Contains(first) ? (second, first)
        : Distributions.Replaceable.Contains(second) ? (first, second)
        : throw new PluginException(
            $"Two models are named '{second.Name}'. Give {second.GetType().Name} another name."
        );
}
