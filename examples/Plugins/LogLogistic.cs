using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Plugins;

namespace Examples.Plugins;

// <snippet log-logistic>
/// <summary>The log-logistic, with survival function 1/(1 + (x/scale)^shape).</summary>
public sealed class LogLogistic()
    : DistributionModel(
        "log-logistic",
        "log-logistic, or Fisk",
        new("shape", ParameterKind.Positive),
        new("scale", ParameterKind.Scale)
    )
{
    public override (Real Lower, Real Upper) Support(ReadOnlySpan<Real> p) => (0, double.PositiveInfinity);

    public override Real LogDensity(Real x, ReadOnlySpan<Real> p)
    {
        Real z = p[0] * (Real.Log(x) - Real.Log(p[1]));
        return Real.Log(p[0]) - Real.Log(x) + z - (2 * Real.Log1PExp(z));
    }

    public override Real? LogSurvival(Real x, ReadOnlySpan<Real> p) =>
        -Real.Log1PExp(p[0] * (Real.Log(x) - Real.Log(p[1])));

    public override double[] Start(SampleSummary sample) => [1.8 * sample.Mean / sample.StandardDeviation, sample.Mean];
}
// </snippet>
