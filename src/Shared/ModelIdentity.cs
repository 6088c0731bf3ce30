namespace Continuation.Likelihood;

/// <summary>The one rule by which two models are the same model.</summary>
internal static class ModelIdentity
{
    /// <summary>
    /// Whether two instances are one model: they have the same name, type name and parameters. A model with a direction
    /// shares all of those with its mirror image, so it is the same only as itself.
    /// </summary>
    /// <remarks>Types are compared by name, because a plugin that is loaded twice has two of each type.</remarks>
    public static bool IsSameAs(this ILikelihoodModel model, ILikelihoodModel other) =>
        ReferenceEquals(model, other)
        || (
            model.Name == other.Name
            && model.GetType().FullName == other.GetType().FullName
            && AreEqualWithoutDirection(model.Parameters, other.Parameters)
        );

    private static bool AreEqualWithoutDirection(IReadOnlyList<Parameter> first, IReadOnlyList<Parameter> second)
    {
        if (first.Count != second.Count)
            return false;
        for (int i = 0; i < first.Count; i++)
        {
            if (first[i] != second[i] || first[i].Kind == ParameterKind.Direction)
                return false;
        }

        return true;
    }
}
