using Continuation.Likelihood;
using Continuation.Numerics;

namespace Continuation.Models.Prediction;

/// <summary>
/// log X = μ + σT for Student's T (Yang's equation 7). It has no moments, and its density is unbounded towards 0.
/// </summary>
internal sealed class LogStudentDistribution(double mu, double sigma, StudentVariable variable) : Distribution
{
    public override double Minimum => 0;

    public override double Maximum => double.PositiveInfinity;

    public override double Mean => double.PositiveInfinity;

    public override double StdDev => double.PositiveInfinity;

    public override double Skewness => double.NaN;

    public override double Entropy => variable.Entropy + Math.Log(sigma) + mu;

    public override double Mode => 0;

    protected override (double Center, double Spread) Extent => (Math.Exp(mu), sigma * Math.Exp(mu));

    public override double DensityLn(double x) =>
        x < 0 ? double.NegativeInfinity
        : x == 0 ? double.PositiveInfinity
        : variable.LogDensity(ToStandard(x)) - Math.Log(sigma) - Math.Log(x);

    public override double LogSurvival(double x) => variable.LogSurvival(ToStandard(x));

    public override double LogCumulativeDistribution(double x) => variable.LogSurvival(-ToStandard(x));

    public override double Quantile(double p) =>
        Math.Exp(mu - (sigma * variable.InverseSurvival(UnitInterval.Require(p))));

    public override double InverseSurvival(double q) =>
        Math.Exp(mu + (sigma * variable.InverseSurvival(UnitInterval.Require(q))));

    private double ToStandard(double x) => (Math.Log(Math.Max(x, 0)) - mu) / sigma;
}
