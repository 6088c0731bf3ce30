using Continuation.Likelihood;
using Continuation.Numerics;

namespace Continuation.Models.Densities;

/// <summary>X = origin + factor·Y. A negative factor swaps the tails.</summary>
internal abstract class AffineTransform(Distribution inner, double origin, double factor) : Distribution
{
    public override double Minimum => FromInner(factor > 0 ? inner.Minimum : inner.Maximum);

    public override double Maximum => FromInner(factor > 0 ? inner.Maximum : inner.Minimum);

    public override double Mean => FromInner(inner.Mean);

    public override double StdDev => Math.Abs(factor) * inner.StdDev;

    public override double Skewness => Math.Sign(factor) * inner.Skewness;

    public override double Entropy => inner.Entropy + Math.Log(Math.Abs(factor));

    public override double Mode => FromInner(inner.Mode);

    protected override (double Center, double Spread) Extent => (Median, Quantile(0.75) - Quantile(0.25));

    public override double DensityLn(double x) => inner.DensityLn(ToInner(x)) - Math.Log(Math.Abs(factor));

    public override double LogSurvival(double x) =>
        factor > 0 ? inner.LogSurvival(ToInner(x)) : inner.LogCumulativeDistribution(ToInner(x));

    public override double LogCumulativeDistribution(double x) =>
        factor > 0 ? inner.LogCumulativeDistribution(ToInner(x)) : inner.LogSurvival(ToInner(x));

    public override double Hazard(double x) => factor > 0 ? inner.Hazard(ToInner(x)) / factor : base.Hazard(x);

    public override double Quantile(double p) =>
        FromInner(factor > 0 ? inner.Quantile(p) : inner.InverseSurvival(UnitInterval.Require(p)));

    public override double InverseSurvival(double q) =>
        FromInner(factor > 0 ? inner.InverseSurvival(q) : inner.Quantile(UnitInterval.Require(q)));

    public override double Draw(Random random) => FromInner(inner.Draw(random));

    private double ToInner(double x) => (x - origin) / factor;

    private double FromInner(double y) => origin + (factor * y);
}
