using Continuation.Likelihood;
using Continuation.Numerics;

namespace Continuation.Models.Densities;

/// <summary>log X is Pearson's type III, with this mean, this standard deviation and half this skewness.</summary>
internal sealed class LogPearsonDistribution(double location, double scale, double shape) : Distribution
{
    private readonly Eggm4Distribution log = new(location, scale, shape, shape);

    public override double Minimum => Math.Exp(log.Minimum);

    public override double Maximum => Math.Exp(log.Maximum);

    public override double Mean => Math.Exp(location + Cumulant(1));

    public override double StdDev => 2 * scale * shape < 1 ? Mean * Math.Sqrt(Excess(2)) : double.PositiveInfinity;

    public override double Skewness =>
        2 * scale * shape < 1 ? (Excess(3) - (3 * Excess(2))) / Math.Pow(Excess(2), 1.5) : double.NaN;

    public override double Entropy => log.Entropy + location;

    public override double Mode =>
        shape >= 1 ? Minimum
        : scale * shape <= -1 && shape >= -1 ? 0
        : shape <= -1 ? Maximum
        : Math.Exp(location - (scale * (scale + shape) / (1 + (scale * shape))));

    protected override (double Center, double Spread) Extent => (Median, Median * scale);

    public override double DensityLn(double x) => x <= 0 ? double.NegativeInfinity : log.DensityLn(Log(x)) - Log(x);

    public override double LogSurvival(double x) => log.LogSurvival(Log(x));

    public override double LogCumulativeDistribution(double x) => log.LogCumulativeDistribution(Log(x));

    public override double Hazard(double x) =>
        x <= 0 ? 0
        : double.IsPositiveInfinity(x) ? x
        : log.Hazard(Log(x)) / x;

    public override double Quantile(double p) => Math.Exp(log.Quantile(p));

    public override double InverseSurvival(double q) => Math.Exp(log.InverseSurvival(q));

    public override double Draw(Random random) => Math.Exp(log.Draw(random));

    // An endpoint's exponential is rounded, and its log must lead back to that endpoint.
    private double Log(double x) =>
        x <= 0 ? double.NegativeInfinity
        : x == Minimum ? log.Minimum
        : x == Maximum ? log.Maximum
        : Math.Log(x);

    // log E Xʳ − r·location = (−u − log(1 − u))/shape² with u = r·scale·shape, written to pass through shape 0.
    private double Cumulant(int r)
    {
        double u = r * scale * shape;
        return u < 1
            ? Math.Pow(r * scale * BoxCoxMap.RelativeLog(-u), 2) * Special.ExpRemainder(Special.Log1P(-u))
            : double.PositiveInfinity;
    }

    // The r-th moment relative to the mean, less 1.
    private double Excess(int r) => Special.ExpM1(Cumulant(r) - (r * Cumulant(1)));
}
