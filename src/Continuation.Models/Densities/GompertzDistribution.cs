using Continuation.Likelihood;
using Continuation.Numerics;

namespace Continuation.Models.Densities;

/// <summary>The hazard is rate·exp(shape·x). With a negative shape it dies out, and a share never fails.</summary>
internal sealed class GompertzDistribution(double shape, double rate) : Distribution
{
    // Beyond this exponent eˣ − 1 is eˣ to the last digit, and may overflow before a small rate offsets it.
    private const double LargeExponent = 40;

    public override double Minimum => 0;

    public override double Maximum => double.PositiveInfinity;

    public override double MassAtInfinity => shape < 0 ? Math.Exp(rate / shape) : 0;

    public override double Mode => shape > rate ? (Math.Log(shape) - Math.Log(rate)) / shape : 0;

    // The median and the interquartile range of those that fail.
    protected override (double Center, double Spread) Extent => (OfFailures(0.5), OfFailures(0.75) - OfFailures(0.25));

    public override double DensityLn(double x) =>
        x < 0 || double.IsPositiveInfinity(x) ? double.NegativeInfinity : Math.Log(rate) + (shape * x) + LogSurvival(x);

    public override double LogSurvival(double x) =>
        x <= 0 ? 0
        : double.IsPositiveInfinity(x) ? double.NegativeInfinity
        : shape * x > LargeExponent ? -Math.Exp(Math.Log(rate) - Math.Log(shape) + (shape * x))
        : -rate * (x * BoxCoxMap.RelativeExp(shape * x));

    public override double LogCumulativeDistribution(double x) => Special.Log1MExp(LogSurvival(x));

    public override double Hazard(double x) =>
        x < 0 ? 0
        : double.IsPositiveInfinity(x) ? x
        : Math.Exp(Math.Log(rate) + (shape * x));

    public override double Quantile(double p) => AtCumulativeHazard(-Special.Log1P(-UnitInterval.Require(p)));

    public override double InverseSurvival(double q) => AtCumulativeHazard(-Math.Log(UnitInterval.Require(q)));

    private double OfFailures(double share) => Quantile(share * (shape < 0 ? -Special.ExpM1(rate / shape) : 1));

    private double AtCumulativeHazard(double hazard)
    {
        double growth = shape * hazard / rate;
        return growth <= -1 || double.IsPositiveInfinity(hazard) ? double.PositiveInfinity
            : growth > Math.Exp(LargeExponent) ? (Math.Log(shape) + Math.Log(hazard) - Math.Log(rate)) / shape
            : hazard / rate * BoxCoxMap.RelativeLog(growth);
    }
}
