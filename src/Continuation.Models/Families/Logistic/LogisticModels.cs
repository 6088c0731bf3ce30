using Continuation.Likelihood;
using Continuation.Models.Densities;
using static Continuation.Models.Families.ParameterFactory;

namespace Continuation.Models.Families;

/// <summary>The models X = location + scale·(exp(κW) − 1)/κ for a standard logistic W.</summary>
internal static class LogisticModels
{
    public static ILikelihoodModel Logistic { get; } =
        new BuiltInModel("logistic", "logistic", Location(), Scale())
        {
            Surface = Surface(new(LambdaRule.Zero, (m, p) => (p[0], p[1]) = (m.Location, m.Scale))),
            Member = p => new LogisticDistribution(new(p[0], p[1], 0)),
            FormulaSource = SliceFormulas.Logistic,
            ConventionSource = Conventions.Logistic,
        };

    public static ILikelihoodModel Loglogistic { get; } =
        new BuiltInModel("loglogistic", "log-logistic, or Fisk", Positive("shape"), Scale())
        {
            SupportMinimum = double.Epsilon,
            Surface = Surface(
                new(LambdaRule.Zero, (m, p) => (p[0], p[1]) = (1 / m.Scale, Math.Exp(m.Location)))
                {
                    OfLogarithms = true,
                }
            ),
            Member = p => new LogisticDistribution(new(p[1], p[1] / p[0], Kappa: 1 / p[0], Endpoint: 0)),
            FormulaSource = SliceFormulas.Loglogistic,
            ConventionSource = Conventions.Loglogistic,
        };

    public static ILikelihoodModel Glo { get; } = MakeGlo();

    private static BuiltInModel MakeGlo()
    {
        var slice = new Slice(LambdaRule.Zero, (m, p) => (p[0], p[1], p[2]) = (m.Location, m.Scale, m.Kappa))
        {
            Bends = true,
            LowerEndpoint = EdgeAt(1, "the shape is 1 and the lower endpoint sits on the smallest value"),
            UpperEndpoint = EdgeAt(-1, "the shape is -1 and the upper endpoint sits on the largest value"),
        };
        return new("glo", "generalized logistic, in Hosking's form", Location(), Scale(), Signed("shape"))
        {
            GrowsFrom = [new(Logistic) { Freed = p => p[2] }],
            WithoutThreshold = () => Loglogistic,
            Boundaries = slice.Boundaries,
            Surface = Surface(slice),
            Member = p => new LogisticDistribution(new(p[0], p[1], p[2])),
            FormulaSource = SliceFormulas.Glo,
            ConventionSource = Conventions.Glo,
        };
    }

    // At |κ| = 1 the density is finite at its endpoint. Beyond that it is infinite, and the likelihood unbounded.
    private static Boundary EdgeAt(int direction, string where)
    {
        var model = new BuiltInModel(
            "glo-boundary",
            "generalized Pareto with shape 1",
            Location("threshold"),
            Scale(),
            Direction
        )
        {
            Surface = sample => new EndpointSurface(new(EndpointShape.UnitPareto, direction), sample, hasGap: true),
            Member = p => new ParetoDistribution(p[0], p[1], 1, p[2]),
            ConventionSource = EdgeConventions.UnitPareto,
        };
        return new(model, where) { ParentParameters = p => [p[0] + (p[2] * p[1]), p[1], p[2]] };
    }

    private static Func<Sample, LikelihoodSurface> Surface(Slice slice) => sample => new LogisticSurface(slice, sample);
}
