using Continuation.Likelihood;
using Continuation.Numerics;

namespace Continuation.Models.Densities;

/// <summary>An increasing function X of a <see cref="LogGammaVariable"/> W, with dx/dw = exp(logScale + κw).</summary>
internal abstract class LogGammaTransform(double logScale, double kappa, double lambda) : Distribution
{
    // The rounding of κλ where one factor was computed as the reciprocal of the other.
    private const double ProductRounding = 5e-16;

    private readonly LogGammaVariable variable = new(lambda);

    public override double Mean => FromStandard(Moments.MeanPoint);

    public override double StdDev => Math.Exp(logScale + Moments.LogStdDev);

    public override double Skewness => Moments.Skewness;

    public override double Entropy => variable.Entropy + logScale + (kappa * variable.Mean);

    public override double Mode =>
        EndpointOrder >= 0
            ? (kappa > 0 ? Minimum : Maximum)
            : FromStandard(-kappa * BoxCoxMap.RelativeLog(-kappa * lambda));

    protected override (double Center, double Spread) Extent => (FromStandard(0), Math.Exp(logScale));

    private LogGammaMoments Moments => new(kappa, variable);

    /// <summary>
    /// −1, 0 or 1 as the density at the endpoint is zero, finite or infinite. κλ = 1 may have been rounded.
    /// </summary>
    private int EndpointOrder =>
        Math.Abs((kappa * lambda) - 1) < ProductRounding ? 0
        : kappa * lambda > 1 ? 1
        : -1;

    public override double DensityLn(double x)
    {
        double w = ToStandard(x);
        if (!double.IsInfinity(w))
            return variable.LogDensity(w) - LogSlope(w);
        if (EndpointOrder < 0 || x != (kappa > 0 ? Minimum : Maximum))
            return double.NegativeInfinity;
        return EndpointOrder > 0 ? double.PositiveInfinity : variable.LogPeak + (1 / (lambda * lambda)) - logScale;
    }

    public override double LogSurvival(double x) => LogGammaTail.LogSurvivalValue(ToStandard(x), lambda);

    public override double LogCumulativeDistribution(double x) =>
        LogGammaTail.LogSurvivalValue(-ToStandard(x), -lambda);

    public override double Hazard(double x) =>
        ToStandard(x) switch
        {
            double.NegativeInfinity => Density(x),
            double.PositiveInfinity => double.PositiveInfinity,
            double w => Math.Exp(variable.LogHazard(w) - LogSlope(w)),
        };

    public override double Quantile(double p) => FromStandard(variable.Quantile(UnitInterval.Require(p)));

    public override double InverseSurvival(double q) => FromStandard(variable.InverseSurvival(UnitInterval.Require(q)));

    public override double Draw(Random random) => FromStandard(variable.Draw(random));

    /// <summary>w at x: ±∞ at and beyond the ends of the support.</summary>
    protected abstract double ToStandard(double x);

    /// <summary>x at w, which may be infinite.</summary>
    protected abstract double FromStandard(double w);

    private double LogSlope(double w) => logScale + (kappa * w);
}
