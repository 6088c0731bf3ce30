namespace Continuation.Models.Densities;

/// <summary>
/// log X = μ + σW with shape q (Prentice 1974): the lognormal at q = 0, the Weibull at q = 1 and the gamma at q = σ.
/// </summary>
internal sealed class GeneralizedGammaDistribution(double mu, double sigma, double q)
    : LogGammaTransform(mu + Math.Log(sigma), sigma, q)
{
    private readonly (double Location, double Scale) log = (mu, sigma);

    public override double Minimum => 0;

    public override double Maximum => double.PositiveInfinity;

    protected override double ToStandard(double x) =>
        x <= 0 ? double.NegativeInfinity : (Math.Log(x) - log.Location) / log.Scale;

    protected override double FromStandard(double w) => Math.Exp(log.Location + (log.Scale * w));
}
