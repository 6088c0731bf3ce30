using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Plugins;

namespace Examples.PackagedPlugin;

/// <summary>The Rayleigh, with survival function exp(−x²/(2·scale²)).</summary>
public sealed class Rayleigh() : DistributionModel("rayleigh", "Rayleigh", new Parameter("scale", ParameterKind.Scale))
{
    public override (Real Lower, Real Upper) Support(ReadOnlySpan<Real> p) => (0, double.PositiveInfinity);

    public override Real LogDensity(Real x, ReadOnlySpan<Real> p) =>
        Real.Log(x / Real.Square(p[0])) - (0.5 * Real.Square(x / p[0]));

    public override Real? LogSurvival(Real x, ReadOnlySpan<Real> p) => -0.5 * Real.Square(x / p[0]);

    public override Real? QuantileFunction(Real probability, ReadOnlySpan<Real> p) =>
        p[0] * Real.Sqrt(-2 * Real.Log1P(-probability));

    public override double[] Start(SampleSummary sample) => [sample.Mean];
}
