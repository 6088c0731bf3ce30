using Continuation.Likelihood;
using Continuation.Numerics;

namespace Continuation.Models.Densities;

/// <summary>
/// X = map(direction·E) for a standard exponential E: a generalized Pareto that runs up or down from the map's
/// location.
/// </summary>
internal abstract class ExponentialTransform(BoxCoxMap map, double direction) : Distribution
{
    // One unit in the last place of a sum, rounded up.
    private const double SumRounding = 2.3e-16;

    public override double Minimum => direction > 0 ? map.Location : map.Minimum;

    public override double Maximum => direction > 0 ? map.Maximum : map.Location;

    public override double Mean =>
        Shape < 1 ? map.Location + (direction * map.Scale / (1 - Shape)) : direction * double.PositiveInfinity;

    public override double StdDev =>
        Shape < 0.5 ? map.Scale / (1 - Shape) / Math.Sqrt(1 - (2 * Shape)) : double.PositiveInfinity;

    public override double Skewness =>
        3 * Shape < 1 ? direction * 2 * (1 + Shape) * Math.Sqrt(1 - (2 * Shape)) / (1 - (3 * Shape))
        : Shape < 0.5 ? direction * double.PositiveInfinity
        : double.NaN;

    public override double Entropy => Math.Log(map.Scale) + Shape + 1;

    public override double Mode => Shape >= -1 ? map.Location : map.Endpoint;

    protected override (double Center, double Spread) Extent => (Median, map.Scale);

    private double Shape => direction * map.Kappa;

    public override double DensityLn(double x)
    {
        double e = direction * map.ToStandard(x);
        if (!double.IsPositiveInfinity(e))
            return e < 0 ? double.NegativeInfinity : -Math.Log(map.Scale) - ((1 + Shape) * e);

        // A uniform's far end is a rounded sum, and must not lose the observation that it was placed on.
        if (Shape == -1 && Math.Abs(x - map.Endpoint) <= SumRounding * Math.Max(Math.Abs(map.Endpoint), map.Scale))
            return -Math.Log(map.Scale);
        return Shape < -1 && x == map.Endpoint ? double.PositiveInfinity : double.NegativeInfinity;
    }

    public override double LogSurvival(double x) => LogTail(x, outward: direction > 0);

    public override double LogCumulativeDistribution(double x) => LogTail(x, outward: direction < 0);

    public override double Hazard(double x) =>
        direction < 0 || x < Minimum || x >= Maximum ? base.Hazard(x)
        : Shape == 0 ? 1 / map.Scale
        : Math.Exp(-Math.Log(map.Scale) - (Shape * map.ToStandard(x)));

    public override double Quantile(double p) => InvertTail(UnitInterval.Require(p), outward: direction < 0);

    public override double InverseSurvival(double q) => InvertTail(UnitInterval.Require(q), outward: direction > 0);

    private double LogTail(double x, bool outward)
    {
        double e = Math.Max(0, direction * map.ToStandard(x));
        return outward ? -e : Special.Log1MExp(-e);
    }

    private double InvertTail(double probability, bool outward) =>
        map.FromStandard(-direction * (outward ? Math.Log(probability) : Special.Log1P(-probability)));
}
