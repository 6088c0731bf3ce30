using Continuation.Likelihood;
using Continuation.Numerics;

namespace Continuation.Models;

/// <summary>A continuous life with this probability, and otherwise +∞.</summary>
internal sealed class LimitedFailureDistribution(double fraction, Distribution life) : Distribution
{
    public override double Minimum => life.Minimum;

    public override double Maximum => double.PositiveInfinity;

    public override double MassAtInfinity => 1 - (fraction * (1 - life.MassAtInfinity));

    public override double Mode => life.Mode;

    protected override (double Center, double Spread) Extent =>
        Quartiles.Of(life) is var own ? (own.Median, own.Range) : default;

    public override double DensityLn(double x) => Math.Log(fraction) + life.DensityLn(x);

    public override double LogSurvival(double x) =>
        double.IsPositiveInfinity(x) ? -x : LogMath.MixProbabilities(fraction, life.LogSurvival(x), 0);

    public override double LogCumulativeDistribution(double x) =>
        double.IsPositiveInfinity(x) ? 0 : Math.Log(fraction) + life.LogCumulativeDistribution(x);

    public override double Quantile(double p) =>
        UnitInterval.Require(p) < fraction ? life.Quantile(p / fraction) : double.PositiveInfinity;

    public override double InverseSurvival(double q) => Quantile(1 - UnitInterval.Require(q));
}
