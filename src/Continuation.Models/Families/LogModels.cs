using Continuation.Likelihood;
using Continuation.Models.Densities;
using static Continuation.Models.Families.ParameterFactory;

namespace Continuation.Models.Families;

/// <summary>The lifetime models: the exponential, and the slices of the four-parameter family in log x.</summary>
internal static class LogModels
{
    private static readonly EndpointModel FromZero = new(EndpointShape.Exponential, 1) { StartsAtZero = true };

    public static ILikelihoodModel Exponential { get; } =
        new BuiltInModel("exponential", "exponential", Scale())
        {
            SupportMinimum = 0,
            Surface = sample => new EndpointSurface(FromZero, sample, hasGap: false),
            Member = p => new ParetoDistribution(0, p[0], 0, 1),
            FormulaSource = SliceFormulas.Exponential,
            ConventionSource = Conventions.Exponential,
        };

    public static ILikelihoodModel Weibull { get; } =
        new BuiltInModel("weibull", "Weibull", Positive("shape"), Scale())
        {
            SupportMinimum = double.Epsilon,
            GrowsFrom = [new(Exponential) { Freed = p => p[0], RouteOnly = true }],
            Surface = Surface(new(LambdaRule.One, (m, p) => (p[0], p[1]) = (1 / m.Scale, Math.Exp(m.Location)))),
            Member = p => new GeneralizedGammaDistribution(Math.Log(p[1]), 1 / p[0], 1),
            FormulaSource = SliceFormulas.Weibull,
            ConventionSource = Conventions.Weibull,
        };

    public static ILikelihoodModel Gamma { get; } =
        new BuiltInModel("gamma", "gamma", Positive("shape"), Scale())
        {
            SupportMinimum = double.Epsilon,
            GrowsFrom = [new(Exponential) { Freed = p => p[0], RouteOnly = true }],
            Surface = Surface(
                new(LambdaRule.EqualsScale, (m, p) =>
                    (p[0], p[1]) = (1 / (m.Scale * m.Scale), Math.Exp(m.Location) * m.Scale * m.Scale)
                )
            ),
            Member = p => new GeneralizedGammaDistribution(
                Math.Log(p[0]) + Math.Log(p[1]),
                1 / Math.Sqrt(p[0]),
                1 / Math.Sqrt(p[0])
            ),
            FormulaSource = SliceFormulas.Gamma,
            ConventionSource = Conventions.Gamma,
        };

    public static ILikelihoodModel Lognormal { get; } =
        new BuiltInModel("lognormal", "lognormal", LogScale("mu"), Positive("sigma"))
        {
            SupportMinimum = double.Epsilon,
            Surface = Surface(new(LambdaRule.Zero, (m, p) => (p[0], p[1]) = (m.Location, m.Scale))),
            Member = p => new GeneralizedGammaDistribution(p[0], p[1], 0),
            FormulaSource = SliceFormulas.Lognormal,
            ConventionSource = Conventions.Lognormal,
        };

    public static ILikelihoodModel GenGamma { get; } = MakeGenGamma();

    public static ILikelihoodModel LogPearson3 { get; } = MakeLogPearson3();

    private static BuiltInModel MakeLogPearson3()
    {
        static Boundary On(EdgeModels edge, string where) =>
            new(edge.LogExponential2, where) { ParentParameters = p => [Math.Log(p[0]) + (p[2] * p[1]), p[1], p[2]] };
        var slice = new Slice(LambdaRule.EqualsKappa, (m, p) => (p[0], p[1], p[2]) = (m.Location, m.Scale, m.Kappa))
        {
            Bends = true,
            LowerEndpoint = On(EdgeModels.Lower, "the lower endpoint sits on the smallest value"),
            UpperEndpoint = On(EdgeModels.Upper, "the upper endpoint sits on the largest value"),
        };
        return new(
            "log-pearson3",
            "Pearson type III of log x",
            LogScale("location"),
            Positive("scale"),
            Signed("shape")
        )
        {
            SupportMinimum = double.Epsilon,
            GrowsFrom = [new(Lognormal) { Freed = p => p[2] }],
            Boundaries = slice.Boundaries,
            Surface = Surface(slice),
            Member = p => new LogPearsonDistribution(p[0], p[1], p[2]),
            FormulaSource = SliceFormulas.LogPearson3,
            ConventionSource = Conventions.LogPearson3,
        };
    }

    private static BuiltInModel MakeGenGamma()
    {
        // As |q| grows, σ·|q| tends to the scale of log x, and μ to the log of its threshold.
        static double[] Abrupt(ReadOnlySpan<double> p) => [Math.Log(p[0]), 0, -p[2] * double.PositiveInfinity];

        var slice = new Slice(LambdaRule.Free, (m, p) => (p[0], p[1], p[2]) = (m.Location, m.Scale, m.Lambda))
        {
            LargeLambda = new(
                EdgeModels.Upper.LogExponential2,
                "q is infinite and the distribution is a power law with an upper endpoint"
            )
            {
                ParentParameters = Abrupt,
            },
            LargeNegativeLambda = new(
                EdgeModels.Lower.LogExponential2,
                "q is minus infinity and the distribution is a Pareto law"
            )
            {
                ParentParameters = Abrupt,
            },
        };
        return new("gengamma", "generalized gamma, in Prentice's form", LogScale("mu"), Positive("sigma"), Signed("q"))
        {
            SupportMinimum = double.Epsilon,
            GrowsFrom = [new(Weibull), new(Lognormal)],
            Boundaries = slice.Boundaries,
            Surface = Surface(slice),
            Member = p => new GeneralizedGammaDistribution(p[0], p[1], p[2]),
            FormulaSource = SliceFormulas.GenGamma,
            ConventionSource = Conventions.GenGamma,
        };
    }

    private static Func<Sample, LikelihoodSurface> Surface(Slice slice)
    {
        slice = slice with { OfLogarithms = true };
        return sample => new SliceSurface(slice, sample);
    }
}
