using Continuation.Likelihood;
using Continuation.Numerics;

namespace Continuation.Models;

/// <summary>0 with this probability, and otherwise a positive value.</summary>
internal sealed class ZeroMassDistribution(double share, Distribution positive) : Distribution
{
    // An estimated share is a ratio of counts to within this, so that the quantile at that very ratio is still 0.
    private const double Rounding = 1e-12;

    public Distribution Positive => positive;

    public override double Minimum => 0;

    public override double Maximum => positive.Maximum;

    public override double MassAtZero => share;

    public override double MassAtInfinity => (1 - share) * positive.MassAtInfinity;

    public override double Mean => (1 - share) * positive.Mean;

    public override double StdDev =>
        Math.Sqrt(1 - share) * double.Hypot(positive.StdDev, Math.Sqrt(share) * positive.Mean);

    // The third central moment is (1 − π)(γσ³ + 3πμσ² + π(2π − 1)μ³).
    public override double Skewness
    {
        get
        {
            (double mu, double sigma) = (positive.Mean / StdDev, positive.StdDev / StdDev);
            double spread = sigma * sigma * ((positive.Skewness * sigma) + (3 * share * mu));
            return (1 - share) * (spread + (share * ((2 * share) - 1) * mu * mu * mu));
        }
    }

    public override double Entropy => double.NaN;

    public override double Mode => 0;

    protected override (double Center, double Spread) Extent =>
        Quartiles.Of(positive) is var own ? (own.Median, own.Range) : default;

    public override double DensityLn(double x) =>
        x < 0 ? double.NegativeInfinity
        : x == 0 ? Math.Log(share)
        : Special.Log1P(-share) + positive.DensityLn(x);

    public override double LogSurvival(double x) => x < 0 ? 0 : Special.Log1P(-share) + positive.LogSurvival(x);

    public override double LogCumulativeDistribution(double x) =>
        x < 0 ? double.NegativeInfinity : LogMath.MixProbabilities(share, 0, positive.LogCumulativeDistribution(x));

    public override double Hazard(double x) =>
        x < 0 ? 0
        : x == 0 ? share
        : positive.Hazard(x);

    public override double Quantile(double p) =>
        UnitInterval.Require(p) <= share * (1 + Rounding)
            ? 0
            : positive.Quantile(Math.Min(1, (p - share) / (1 - share)));

    public override double InverseSurvival(double q) =>
        UnitInterval.Require(q) >= 1 - (share * (1 + Rounding)) ? 0 : positive.InverseSurvival(q / (1 - share));

    public override double Draw(Random random) => UnitInterval.Draw(random) < share ? 0 : positive.Draw(random);
}
