using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Models.Plugins;

namespace Examples.Plugins;

// <snippet normal-mixture>
/// <summary>A mixture of two normals, of which the first has this weight.</summary>
public sealed class NormalMixture()
    : DistributionModel(
        "normal-mixture",
        "mixture of two normals",
        new("weight", ParameterKind.Probability),
        new("mean1", ParameterKind.Location),
        new("sd1", ParameterKind.Scale),
        new("mean2", ParameterKind.Location),
        new("sd2", ParameterKind.Scale)
    )
{
    // The start is singular: two equal components are one normal whatever the weight, so every score is 0 there and
    // the Hessian has no inverse. The path starts beside it, with the components pulled apart.
    public override SimplerModel Simpler =>
        new(Distributions.Normal, Freed: "weight", p => [0.5, p[0], p[1], p[0], p[1]])
        {
            Beside = p => [0.5, p[0] - (0.6 * p[1]), 0.8 * p[1], p[0] + (0.6 * p[1]), 0.8 * p[1]],
        };

    public override Real LogDensity(Real x, ReadOnlySpan<Real> p) =>
        Mix(p[0], LogNormalDensity(x, p[1], p[2]), LogNormalDensity(x, p[3], p[4]));

    public override Real? LogSurvival(Real x, ReadOnlySpan<Real> p) =>
        Mix(p[0], Real.LogNormalCdf((p[1] - x) / p[2]), Real.LogNormalCdf((p[3] - x) / p[4]));

    private static Real Mix(Real weight, Real first, Real second) =>
        Real.LogSumExp(Real.Log(weight) + first, Real.Log1P(-weight) + second);

    private static Real LogNormalDensity(Real x, Real mean, Real sd) =>
        (-0.5 * Real.Square((x - mean) / sd)) - Real.Log(sd * Math.Sqrt(2 * Math.PI));
}
// </snippet>
