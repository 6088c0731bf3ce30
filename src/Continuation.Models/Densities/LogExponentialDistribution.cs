namespace Continuation.Models.Densities;

/// <summary>
/// log X = log endpoint + direction·scale·E for a standard exponential E: Pareto's law upward (1), a power law downward
/// (−1).
/// </summary>
internal sealed class LogExponentialDistribution(double endpoint, double scale, double direction)
    : ExponentialTransform(new BoxCoxMap(endpoint, endpoint * scale, Kappa: scale, Endpoint: 0), direction);
