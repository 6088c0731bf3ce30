using Continuation.Likelihood;
using Continuation.Numerics;

namespace Continuation.Models.Densities;

/// <summary>X = map(W) for a standard logistic W. The moments follow from E e^(κW) = t/sin t, with t = πκ.</summary>
internal sealed class LogisticDistribution(BoxCoxMap map) : Distribution
{
    // Below this angle the series of the remainder is exact to rounding, and the difference would lose four digits.
    private const double SeriesLimit = 0.5;

    public override double Minimum => map.Minimum;

    public override double Maximum => map.Maximum;

    public override double Mean =>
        Math.Abs(map.Kappa) < 1
            ? map.Location + (map.Scale * Math.PI * T * Cumulant(1) * BoxCoxMap.RelativeExp(T * T * Cumulant(1)))
            : map.Kappa * double.PositiveInfinity;

    public override double StdDev =>
        Math.Abs(map.Kappa) < 0.5
            ? map.Scale * Math.PI * Math.Exp(T * T * Cumulant(1)) * Math.Sqrt(Variation)
            : double.PositiveInfinity;

    public override double Skewness =>
        3 * Math.Abs(map.Kappa) < 1 ? T * ThirdMoment() / Math.Pow(Variation, 1.5)
        : Math.Abs(map.Kappa) < 0.5 ? map.Kappa * double.PositiveInfinity
        : double.NaN;

    public override double Entropy => Math.Log(map.Scale) + 2;

    public override double Mode =>
        Math.Abs(map.Kappa) < 1 ? map.FromStandard(-2 * Math.Atanh(map.Kappa)) : map.Endpoint;

    protected override (double Center, double Spread) Extent => (map.Location, map.Scale);

    // ζ(2k)/(k·π²ᵏ) from k = 2.
    private static ReadOnlySpan<double> RemainderSeries =>
        [
            1.0 / 180,
            1.0 / 2835,
            1.0 / 37800,
            1.0 / 467775,
            691.0 / 3831077250,
            2.0 / 127702575,
            3617.0 / 2605132530000,
            43867.0 / 350813659321125,
            174611.0 / 15313294652906250,
        ];

    private double T => Math.PI * map.Kappa;

    // The variance of e^(κW) relative to its mean, over t².
    private double Variation => Excess(2) * BoxCoxMap.RelativeExp(T * T * Excess(2));

    public override double DensityLn(double x)
    {
        double w = map.ToStandard(x);
        if (!double.IsInfinity(w))
            return -Log1PExp(w) - Log1PExp(-w) - LogSlope(w);
        if (x != map.Endpoint || Math.Abs(map.Kappa) < 1)
            return double.NegativeInfinity;
        return Math.Abs(map.Kappa) > 1 ? double.PositiveInfinity : -Math.Log(map.Scale);
    }

    public override double LogSurvival(double x) => -Log1PExp(map.ToStandard(x));

    public override double LogCumulativeDistribution(double x) => -Log1PExp(-map.ToStandard(x));

    public override double Hazard(double x) =>
        map.ToStandard(x) switch
        {
            double.NegativeInfinity => Density(x),
            double.PositiveInfinity => double.PositiveInfinity,
            double w => Math.Exp(-Log1PExp(-w) - LogSlope(w)),
        };

    public override double Quantile(double p) => map.FromStandard(Logit(UnitInterval.Require(p)));

    public override double InverseSurvival(double q) => map.FromStandard(-Logit(UnitInterval.Require(q)));

    private static double Logit(double p) => Math.Log(p / (1 - p));

    private static double Log1PExp(double w) => Math.Max(w, 0) + Special.Log1P(Math.Exp(-Math.Abs(w)));

    private double LogSlope(double w) => Math.Log(map.Scale) + (map.Kappa * w);

    // log E e^(rκW), over t².
    private double Cumulant(int r) => (r * r / 6.0) + (T * T * Remainder(r));

    // The same less its first term, over t⁴.
    private double Remainder(int r)
    {
        double angle = r * T;
        return Math.Abs(angle) < SeriesLimit
            ? Math.Pow(r, 4) * Special.Polynomial(RemainderSeries, angle * angle)
            : (Math.Log(angle / Math.Sin(angle)) - (angle * angle / 6)) / Math.Pow(T, 4);
    }

    // The log of the r-th moment of e^(κW) relative to its mean, over t².
    private double Excess(int r) => Cumulant(r) - (r * Cumulant(1));

    // The third central moment relative to the mean, over t⁴. Its terms in t² cancel, and are left out.
    private double ThirdMoment()
    {
        double Curved(int r) => Excess(r) * Excess(r) * Special.ExpRemainder(T * T * Excess(r));
        return Remainder(3) - (3 * Remainder(2)) + (3 * Remainder(1)) + Curved(3) - (3 * Curved(2));
    }
}
