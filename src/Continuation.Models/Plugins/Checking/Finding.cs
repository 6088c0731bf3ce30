namespace Continuation.Models.Plugins;

/// <summary>The kinds of mistake that <see cref="ModelChecker"/> looks for.</summary>
public enum FindingKind
{
    /// <summary>A member throws, names something that does not exist, or gives NaN inside the support.</summary>
    Definition,

    /// <summary>
    /// A formula's exact derivatives differ from its differences, as where it branches on a special value.
    /// </summary>
    Derivatives,

    /// <summary>The density does not integrate or sum to 1, less any mass at infinity.</summary>
    TotalMass,

    /// <summary>The survival function is not the integral of the density.</summary>
    Survival,

    /// <summary>The map from the simpler model does not give the same distribution.</summary>
    Embedding,

    /// <summary>The parameters do not change with the data's units and origin as their kinds say.</summary>
    Kinds,

    /// <summary>The quantile function does not invert the density's integral.</summary>
    Quantile,
}

/// <summary>A mistake in a model.</summary>
/// <param name="Kind">What kind of mistake it is.</param>
/// <param name="Message">Where it shows, with the numbers that disagree.</param>
public sealed record Finding(FindingKind Kind, string Message);
