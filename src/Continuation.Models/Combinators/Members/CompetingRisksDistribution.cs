using Continuation.Likelihood;

namespace Continuation.Models;

/// <summary>The smaller of two independent values.</summary>
internal sealed class CompetingRisksDistribution(Distribution first, Distribution second) : Distribution
{
    public override double Minimum => Math.Min(first.Minimum, second.Minimum);

    public override double Maximum => Math.Min(first.Maximum, second.Maximum);

    public override double MassAtInfinity => first.MassAtInfinity * second.MassAtInfinity;

    protected override (double Center, double Spread) Extent
    {
        get
        {
            (Quartiles one, Quartiles other) = (Quartiles.Of(first), Quartiles.Of(second));
            return one.Median < other.Median ? (one.Median, one.Range) : (other.Median, other.Range);
        }
    }

    public override double DensityLn(double x) =>
        LogMath.Sum(first.DensityLn(x) + second.LogSurvival(x), second.DensityLn(x) + first.LogSurvival(x));

    public override double LogSurvival(double x) => first.LogSurvival(x) + second.LogSurvival(x);

    // F = F₁ + S₁F₂, which has no difference to lose digits in.
    public override double LogCumulativeDistribution(double x) =>
        Math.Min(
            0,
            LogMath.Sum(first.LogCumulativeDistribution(x), first.LogSurvival(x) + second.LogCumulativeDistribution(x))
        );

    public override double Hazard(double x) => first.Hazard(x) + second.Hazard(x);

    public override double Draw(Random random) => Math.Min(first.Draw(random), second.Draw(random));
}
