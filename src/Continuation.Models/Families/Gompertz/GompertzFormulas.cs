using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Plugins;

namespace Continuation.Models.Families;

/// <summary>The Gompertz over <see cref="Real"/>, for the combinators.</summary>
internal sealed class GompertzFormulas(ILikelihoodModel model)
    : DistributionModel(model.Name, model.Description, [.. model.Parameters])
{
    public override (Real Lower, Real Upper) Support(ReadOnlySpan<Real> p) => (0, double.PositiveInfinity);

    public override Real LogDensity(Real x, ReadOnlySpan<Real> p) =>
        Real.Log(p[1]) + (p[0] * x) - CumulativeHazard(x, p);

    public override Real? LogSurvival(Real x, ReadOnlySpan<Real> p) => -CumulativeHazard(x, p);

    public override Real MassAtInfinity(ReadOnlySpan<Real> p) => Real.IfPositive(-p[0], Real.Exp(p[1] / p[0]), 0);

    private static Real CumulativeHazard(Real x, ReadOnlySpan<Real> p) => p[1] * x * Real.ExpM1Ratio(p[0] * x);
}
