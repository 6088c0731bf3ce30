using Continuation.Likelihood;

namespace Continuation.Models.Plugins;

/// <summary>The rules for what any model declares.</summary>
internal static class Declarations
{
    // Search keeps its matrices on the stack.
    private const int MostParameters = 32;

    // No real family is nested this deep, so a longer chain is a cycle.
    private const int LongestChain = 16;

    public static PluginException Fault(ILikelihoodModel model, string cause, Exception? thrown = null) =>
        new($"The model '{model.Name}' ({model.GetType().Name}) cannot be used: {cause}", thrown);

    /// <summary>Names appear in comma-separated lists, in name=value pairs and as columns of a path.</summary>
    public static void CheckNames(ILikelihoodModel model)
    {
        const string Rule = "must start with a letter and have only letters, digits, '-' and '_'.";
        if (!IsName(model.Name))
            throw Fault(model, $"its name {Rule}");
        if (model.Parameters.Count is 0 or > MostParameters)
            throw Fault(model, $"it must have from 1 to {MostParameters} parameters.");
        HashSet<string> names = [];
        foreach (Parameter? parameter in model.Parameters)
        {
            if (parameter is null || !IsName(parameter.Name))
                throw Fault(model, $"the parameter name '{parameter?.Name}' {Rule}");
            if (parameter.Name is "t" or "logLikelihood")
                throw Fault(model, $"the parameter name '{parameter.Name}' is taken by a column of every path.");
            if (!names.Add(parameter.Name))
                throw Fault(model, $"two parameters are named '{parameter.Name}'.");
        }
    }

    /// <summary>Checks a model and all that it leans on, which also records their formulas.</summary>
    public static void CheckFamily(ILikelihoodModel model, int depth = 0)
    {
        CheckNames(model);
        if (depth > LongestChain)
            throw Fault(model, "its simpler and limit models lead back to itself.");
        foreach (
            ILikelihoodModel relative in model
                .GrowsFrom.Select(a => a.Simpler)
                .Concat(model.Boundaries.Select(b => b.Model))
        )
        {
            if (relative.GetType().Assembly != typeof(Declarations).Assembly)
                CheckFamily(relative, depth + 1);
        }
    }

    /// <summary>A probability cannot be compared with a density, as a simpler or limit model's must be.</summary>
    public static void CheckRelatives(ILikelihoodModel model, RelatedModels related)
    {
        ILikelihoodModel? other = related
            .GrowsFrom.Select(step => step.Simpler)
            .Concat(related.Boundaries.Select(boundary => boundary.Model))
            .FirstOrDefault(relative => relative.IsDiscrete != model.IsDiscrete);
        if (other is not null)
            throw Fault(model, $"it leans on '{other.Name}', but only one of the two is discrete.");
    }

    private static bool IsName(string? name) =>
        name is [var first, ..] && char.IsLetter(first) && name.All(c => char.IsLetterOrDigit(c) || c is '-' or '_');
}
