namespace Continuation.Models.Densities;

/// <summary>
/// X = endpoint + direction·Y for a generalized Pareto Y: exponential at shape 0 and uniform at −1. The direction is
/// ±1.
/// </summary>
internal sealed class ParetoDistribution(double endpoint, double scale, double shape, double direction)
    : ExponentialTransform(new BoxCoxMap(endpoint, scale, direction * shape), direction);
