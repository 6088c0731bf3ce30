using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Plugins;

namespace Examples.LimitPlugins;

// <snippet negative-binomial>
/// <summary>The negative binomial, with variance mean + mean²/size.</summary>
public sealed class NegativeBinomial()
    : DistributionModel(
        "negative-binomial",
        "negative binomial",
        new("mean", ParameterKind.Scale),
        new("size", ParameterKind.Positive)
    )
{
    public override bool IsDiscrete => true;

    public override IReadOnlyList<LimitModel> Limits => [new(new Poisson(), "size", double.PositiveInfinity)];

    public override (Real Lower, Real Upper) Support(ReadOnlySpan<Real> p) => (0, double.PositiveInfinity);

    public override Real LogDensity(Real x, ReadOnlySpan<Real> p)
    {
        (Real mean, Real size) = (p[0], p[1]);
        Real logWays = -Real.LogBeta(size, x + 1) - Real.Log(size + x);
        return logWays - (size * Real.Log1P(mean / size)) - (x * Real.Log1P(size / mean));
    }

    public override Real? LogSurvival(Real x, ReadOnlySpan<Real> p) =>
        Real.LogBetaLower(x + 1, p[1], Real.Log(p[0] / p[1]));

    public override double[] Start(SampleSummary sample) => [sample.Mean + 0.1, 2];
}
// </snippet>
