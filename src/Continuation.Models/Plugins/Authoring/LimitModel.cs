using Continuation.Likelihood;

namespace Continuation.Models.Plugins;

/// <summary>
/// The model that a <see cref="DistributionModel"/> tends to as one parameter runs to an end of its range.
/// </summary>
/// <param name="Model">A built-in model or another plugin.</param>
/// <param name="Parameter">The name of the parameter.</param>
/// <param name="TendsTo">The end of its range, which may be infinite.</param>
public sealed record LimitModel(ILikelihoodModel Model, string Parameter, double TendsTo);
