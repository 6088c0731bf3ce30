namespace Continuation.Models.Densities;

/// <summary>
/// X = location + scale·(exp(κW) − 1)/κ: Hirose's EGGM4, with the GEV, Pearson III and three-parameter lognormal as
/// slices.
/// </summary>
internal sealed class Eggm4Distribution(double location, double scale, double kappa, double lambda)
    : LogGammaTransform(Math.Log(scale), kappa, lambda)
{
    private readonly BoxCoxMap map = new(location, scale, kappa);

    public override double Minimum => map.Minimum;

    public override double Maximum => map.Maximum;

    protected override double ToStandard(double x) => map.ToStandard(x);

    protected override double FromStandard(double w) => map.FromStandard(w);
}
