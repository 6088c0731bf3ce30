using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Models.Plugins;

namespace Examples.Plugins;

// <snippet plugin-gev>
/// <summary>The generalized extreme-value distribution, whose support ends at location − scale/shape.</summary>
public sealed class PluginGev()
    : DistributionModel(
        "plugin-gev",
        "generalized extreme value, as a plugin",
        new("location", ParameterKind.Location),
        new("scale", ParameterKind.Scale),
        new("shape", ParameterKind.Real)
    )
{
    public override SimplerModel Simpler => new(Distributions.Gumbel, Freed: "shape", p => [p[0], p[1], 0]);

    public override (Real Lower, Real Upper) Support(ReadOnlySpan<Real> p)
    {
        Real end = p[0] - (p[1] / p[2]);
        return (
            Real.IfPositive(p[2], end, double.NegativeInfinity),
            Real.IfPositive(-p[2], end, double.PositiveInfinity)
        );
    }

    public override Real LogDensity(Real x, ReadOnlySpan<Real> p)
    {
        Real y = Reduced(x, p);
        return -Real.Log(p[1]) - ((1 + p[2]) * y) - Real.Exp(-y);
    }

    public override Real? LogSurvival(Real x, ReadOnlySpan<Real> p) => Real.Log1MExp(-Real.Exp(-Reduced(x, p)));

    // log(1 + shape·z)/shape, in a form that is smooth through shape = 0, where the path starts.
    private static Real Reduced(Real x, ReadOnlySpan<Real> p)
    {
        Real z = (x - p[0]) / p[1];
        return z * Real.Log1PRatio(p[2] * z);
    }
}
// </snippet>
