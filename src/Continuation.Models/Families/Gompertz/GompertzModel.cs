using Continuation.Likelihood;
using Continuation.Models.Densities;
using static Continuation.Models.Families.ParameterFactory;

namespace Continuation.Models.Families;

/// <summary>The Gompertz model, whose hazard is rate·exp(shape·x).</summary>
internal static class GompertzModel
{
    /// <summary>
    /// With a positive shape it is the Gumbel for minima, cut off at 0. Far from 0 the cut removes nothing, and the
    /// rate underflows.
    /// </summary>
    public static Boundary Uncut { get; } =
        new(LinearModels.GumbelMin, "the values lie so far from 0 that the rate vanishes")
        {
            ParentParameters = p => [1 / p[1], Math.Exp(-p[0] / p[1]) / p[1]],
        };

    public static ILikelihoodModel Instance { get; } =
        new BuiltInModel("gompertz", "Gompertz, with an exponential hazard", Signed("shape"), Positive("rate"))
        {
            SupportMinimum = 0,
            GrowsFrom = [new(LogModels.Exponential)],
            Boundaries = [Uncut],
            Surface = sample => new GompertzSurface(sample),
            Member = p => new GompertzDistribution(p[0], p[1]),
            FormulaSource = model => new GompertzFormulas(model),
            ConventionSource = Conventions.Gompertz,
        };
}
