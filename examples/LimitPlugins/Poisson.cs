using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Plugins;

namespace Examples.LimitPlugins;

// <snippet poisson>
/// <summary>The Poisson distribution of counts.</summary>
public sealed class Poisson() : DistributionModel("poisson", "Poisson", new Parameter("mean", ParameterKind.Scale))
{
    public override bool IsDiscrete => true;

    public override (Real Lower, Real Upper) Support(ReadOnlySpan<Real> p) => (0, double.PositiveInfinity);

    public override Real LogDensity(Real x, ReadOnlySpan<Real> p) => (x * Real.Log(p[0])) - p[0] - Real.LogGamma(x + 1);

    public override Real? LogSurvival(Real x, ReadOnlySpan<Real> p) => Real.LogGammaLower(x + 1, Real.Log(p[0]));

    public override double[] Start(SampleSummary sample) => [sample.Mean + 0.1];
}
// </snippet>
