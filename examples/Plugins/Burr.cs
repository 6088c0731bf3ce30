using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Models.Plugins;

namespace Examples.Plugins;

// <snippet burr>
/// <summary>Burr's type XII, with survival function (1 + (x/scale)^c)^−k.</summary>
public sealed class Burr()
    : DistributionModel(
        "burr",
        "Burr type XII",
        new("c", ParameterKind.Positive),
        new("k", ParameterKind.Positive),
        new("scale", ParameterKind.Scale)
    )
{
    // At k = 1 it is the log-logistic, whose parameters are shape and scale.
    public override SimplerModel Simpler => new(new LogLogistic(), Freed: "k", p => [p[0], 1, p[1]]);

    public override IReadOnlyList<LimitModel> Limits => [new(Distributions.Weibull, "k", double.PositiveInfinity)];

    public override (Real Lower, Real Upper) Support(ReadOnlySpan<Real> p) => (0, double.PositiveInfinity);

    public override Real LogDensity(Real x, ReadOnlySpan<Real> p)
    {
        (Real c, Real k, Real z) = (p[0], p[1], LogPower(x, p));
        return Real.Log(c * k) - Real.Log(x) - Real.Log1PExp(-z) - (k * Real.Log1PExp(z));
    }

    public override Real? LogSurvival(Real x, ReadOnlySpan<Real> p) => -p[1] * Real.Log1PExp(LogPower(x, p));

    private static Real LogPower(Real x, ReadOnlySpan<Real> p) => p[0] * (Real.Log(x) - Real.Log(p[2]));
}
// </snippet>
