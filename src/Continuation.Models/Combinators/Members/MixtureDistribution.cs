using Continuation.Likelihood;
using Continuation.Numerics;

namespace Continuation.Models;

/// <summary>The first distribution with this probability, and otherwise the second. Both are continuous.</summary>
internal sealed class MixtureDistribution(double weight, Distribution first, Distribution second) : Distribution
{
    public override double Minimum => Math.Min(first.Minimum, second.Minimum);

    public override double Maximum => Math.Max(first.Maximum, second.Maximum);

    public override double MassAtInfinity => Average(part => part.MassAtInfinity);

    public override double Mean => Average(part => part.Mean);

    public override double StdDev =>
        Mean is var mean && double.IsFinite(mean)
            ? double.Hypot(
                Math.Sqrt(weight) * double.Hypot(first.StdDev, first.Mean - mean),
                Math.Sqrt(1 - weight) * double.Hypot(second.StdDev, second.Mean - mean)
            )
            : double.PositiveInfinity;

    // About a point d below a component's mean, its third moment is γσ³ + 3dσ² + d³.
    public override double Skewness
    {
        get
        {
            (double mean, double deviation) = (Mean, StdDev);
            double Third(Distribution part)
            {
                (double d, double sigma) = ((part.Mean - mean) / deviation, part.StdDev / deviation);
                return (sigma * sigma * ((part.Skewness * sigma) + (3 * d))) + (d * d * d);
            }

            return double.IsFinite(deviation) ? Average(Third) : double.NaN;
        }
    }

    protected override (double Center, double Spread) Extent =>
        Quartiles.Of(weight > 0.5 ? first : second) is var heavier ? (heavier.Median, heavier.Range) : default;

    public override double DensityLn(double x) => LogMath.Mix(weight, first.DensityLn(x), second.DensityLn(x));

    public override double LogSurvival(double x) =>
        LogMath.MixProbabilities(weight, first.LogSurvival(x), second.LogSurvival(x));

    public override double LogCumulativeDistribution(double x) =>
        LogMath.MixProbabilities(weight, first.LogCumulativeDistribution(x), second.LogCumulativeDistribution(x));

    public override double Draw(Random random) => (UnitInterval.Draw(random) < weight ? first : second).Draw(random);

    private double Average(Func<Distribution, double> of) => (weight * of(first)) + ((1 - weight) * of(second));
}
