using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Models.Plugins;

namespace Examples.LimitPlugins;

// <snippet weibull-cure>
/// <summary>A share that never fails, and Weibull lives for the rest.</summary>
public sealed class WeibullCure()
    : DistributionModel(
        "weibull-cure",
        "Weibull with a cure fraction",
        new("shape", ParameterKind.Positive),
        new("scale", ParameterKind.Scale),
        new("cured", ParameterKind.Probability)
    )
{
    public override IReadOnlyList<LimitModel> Limits => [new(Distributions.Weibull, "cured", 0)];

    public override (Real Lower, Real Upper) Support(ReadOnlySpan<Real> p) => (0, double.PositiveInfinity);

    public override Real MassAtInfinity(ReadOnlySpan<Real> p) => p[2];

    public override Real LogDensity(Real x, ReadOnlySpan<Real> p)
    {
        Real z = p[0] * Real.Log(x / p[1]);
        return Real.Log1P(-p[2]) + Real.Log(p[0] / x) + z - Real.Exp(z);
    }

    public override Real? LogSurvival(Real x, ReadOnlySpan<Real> p) =>
        Real.Log1P((1 - p[2]) * Real.ExpM1(-Real.Pow(x / p[1], p[0])));

    public override Real? QuantileFunction(Real probability, ReadOnlySpan<Real> p) =>
        p[1] * Real.Pow(-Real.Log1P(-probability / (1 - p[2])), 1 / p[0]);

    public override double[] Start(SampleSummary sample) => [1, sample.Median, 0.3];
}
// </snippet>
