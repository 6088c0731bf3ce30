using Continuation.Likelihood;

namespace Continuation.Models.Plugins;

/// <summary>
/// A model that has its own surface, and can also be a component of <see cref="Combinators"/>. A
/// <see cref="DistributionModel"/> is one as it stands.
/// </summary>
public interface IFormulaModel : ILikelihoodModel
{
    /// <summary>
    /// The same family with the same parameters, of which only the formulas are read; null if it has none.
    /// </summary>
    DistributionModel? Formulas { get; }
}
