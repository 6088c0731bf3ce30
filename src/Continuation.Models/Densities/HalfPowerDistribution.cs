using Continuation.Numerics;

namespace Continuation.Models.Densities;

/// <summary>
/// X = endpoint + direction·Y, where Y ≥ 0 has the density exp(−(y/scale)^power)/(scale·Γ(1 + 1/power)).
/// </summary>
/// <remarks>
/// (Y/scale)^power is gamma with shape 1/power, so Y/scale is a generalized gamma. The direction is ±1.
/// </remarks>
internal sealed class HalfPowerDistribution(double endpoint, double scale, double power, double direction)
    : AffineTransform(Standard(power), endpoint, direction * scale)
{
    private readonly double origin = endpoint;

    public override double DensityLn(double x)
    {
        double y = direction * (x - origin) / scale;
        return y < 0 ? double.NegativeInfinity : -Math.Pow(y, power) - Math.Log(scale) - Special.LogGamma1P(1 / power);
    }

    private static GeneralizedGammaDistribution Standard(double power) =>
        new(-Math.Log(power) / power, 1 / Math.Sqrt(power), Math.Sqrt(power));
}
