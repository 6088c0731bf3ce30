using Continuation.Likelihood;
using Continuation.Numerics;

namespace Continuation.Models.Densities;

/// <summary>X = map(W) for a standard logistic W. The moments follow from E e^(κW) = t/sin t, with t = πκ.</summary>
internal sealed class LogisticDistribution(BoxCoxMap map) : Distribution
{
    // Below this t, five terms give log(t/sin t)/t² to rounding, and the quotient itself would lose three digits.
    private const double SeriesLimit = 0.1;

    // Below this t the skewness is linear to eleven digits, and its general formula has no more.
    private const double LinearLimit = 1e-5;

    public override double Minimum => map.Minimum;

    public override double Maximum => map.Maximum;

    public override double Mean =>
        Math.Abs(map.Kappa) < 1
            ? map.Location + (map.Scale * Math.PI * T * Cumulant(1) * BoxCoxMap.RelativeExp(T * T * Cumulant(1)))
            : map.Kappa * double.PositiveInfinity;

    public override double StdDev =>
        Math.Abs(map.Kappa) < 0.5
            ? map.Scale * Math.PI * Math.Exp(T * T * Cumulant(1)) * Math.Sqrt(Excess(2))
            : double.PositiveInfinity;

    public override double Skewness =>
        Math.Abs(T) < LinearLimit ? 1.6 * Math.Sqrt(3) * T
        : 3 * Math.Abs(map.Kappa) < 1 ? (Excess(3) - (3 * Excess(2))) / (T * Math.Pow(Excess(2), 1.5))
        : Math.Abs(map.Kappa) < 0.5 ? map.Kappa * double.PositiveInfinity
        : double.NaN;

    public override double Entropy => Math.Log(map.Scale) + 2;

    public override double Mode =>
        Math.Abs(map.Kappa) < 1 ? map.FromStandard(-2 * Math.Atanh(map.Kappa)) : map.Endpoint;

    protected override (double Center, double Spread) Extent => (map.Location, map.Scale);

    private static ReadOnlySpan<double> CumulantSeries => [1.0 / 6, 1.0 / 180, 1.0 / 2835, 1.0 / 37800, 1.0 / 467775];

    private double T => Math.PI * map.Kappa;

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
    private double Cumulant(int r) =>
        Math.Abs(r * T) < SeriesLimit
            ? r * r * Special.Polynomial(CumulantSeries, r * T * r * T)
            : Math.Log(r * T / Math.Sin(r * T)) / (T * T);

    // The r-th moment of e^(κW) relative to its mean, less 1, over t².
    private double Excess(int r)
    {
        double exponent = Cumulant(r) - (r * Cumulant(1));
        return exponent * BoxCoxMap.RelativeExp(T * T * exponent);
    }
}
