using Continuation.Likelihood;
using Continuation.Models.Densities;
using static Continuation.Models.Families.ParameterFactory;

namespace Continuation.Models.Families;

/// <summary>The slices of the four-parameter family in x itself.</summary>
internal static class LinearModels
{
    private const string OnSmallest = "the lower endpoint sits on the smallest value";
    private const string OnLargest = "the upper endpoint sits on the largest value";

    public static ILikelihoodModel Normal { get; } = Straight("normal", "normal", LambdaRule.Zero, Conventions.Normal);

    public static ILikelihoodModel Gumbel { get; } =
        Straight("gumbel", "Gumbel, for maxima", LambdaRule.MinusOne, Conventions.Gumbel);

    public static ILikelihoodModel GumbelMin { get; } =
        Straight("gumbel-min", "Gumbel, for minima", LambdaRule.One, Conventions.GumbelMin);

    public static ILikelihoodModel Gev { get; } =
        Bent("gev", "generalized extreme value, for maxima", LambdaRule.MinusOne, Gumbel, Conventions.Gev);

    public static ILikelihoodModel GevMin { get; } =
        Bent("gev-min", "generalized extreme value, for minima", LambdaRule.One, GumbelMin, Conventions.GevMin);

    public static ILikelihoodModel Lognormal3 { get; } =
        Bent("lognormal3", "lognormal with a threshold", LambdaRule.Zero, Normal, Conventions.Lognormal3);

    public static ILikelihoodModel Gamma3 { get; } =
        Bent(
            "gamma3",
            "gamma with a threshold, or Pearson type III",
            LambdaRule.EqualsKappa,
            Normal,
            Conventions.Gamma3
        );

    public static ILikelihoodModel Weibull3 { get; } = MakeWeibull3();

    public static ILikelihoodModel Eggm4 { get; } = MakeEggm4();

    private static BuiltInModel Straight(
        string name,
        string description,
        LambdaRule lambda,
        Func<IReadOnlyList<Convention>> conventions
    )
    {
        var slice = new Slice(lambda, (m, p) => (p[0], p[1]) = (m.Location, m.Scale));
        return new(name, description, Location(), Scale())
        {
            Surface = sample => new SliceSurface(slice, sample),
            Member = p => new Eggm4Distribution(p[0], p[1], 0, (int)lambda),
            FormulaSource = model => SliceFormulas.Straight(model, (int)lambda),
            ConventionSource = conventions,
        };
    }

    private static BuiltInModel Bent(
        string name,
        string description,
        LambdaRule lambda,
        ILikelihoodModel simpler,
        Func<IReadOnlyList<Convention>> conventions
    )
    {
        static Boundary On(EdgeModels edge, string where) =>
            new(edge.Exponential2, where) { ParentParameters = p => [p[0] + (p[2] * p[1]), p[1], p[2]] };
        var slice = new Slice(lambda, (m, p) => (p[0], p[1], p[2]) = (m.Location, m.Scale, m.Kappa))
        {
            Bends = true,
            LowerEndpoint = lambda is LambdaRule.One or LambdaRule.EqualsKappa
                ? On(EdgeModels.Lower, OnSmallest)
                : null,
            UpperEndpoint = lambda is LambdaRule.MinusOne or LambdaRule.EqualsKappa
                ? On(EdgeModels.Upper, OnLargest)
                : null,
        };
        return new(name, description, Location(), Scale(), Signed("shape"))
        {
            GrowsFrom = [new(simpler) { Freed = p => p[2] }],
            WithoutThreshold = () =>
                lambda switch
                {
                    LambdaRule.Zero => LogModels.Lognormal,
                    LambdaRule.One => LogModels.Weibull,
                    LambdaRule.EqualsKappa => LogModels.Gamma,
                    _ => null,
                },
            Boundaries = slice.Boundaries,
            Surface = sample => new SliceSurface(slice, sample),
            Member = p => new Eggm4Distribution(
                p[0],
                p[1],
                p[2],
                lambda == LambdaRule.EqualsKappa ? p[2] : (int)lambda
            ),
            FormulaSource = model => SliceFormulas.Bent(model, lambda),
            ConventionSource = conventions,
        };
    }

    private static BuiltInModel MakeWeibull3()
    {
        var slice = new Slice(LambdaRule.One, (m, p) =>
            (p[0], p[1], p[2]) = (m.LowerEndpoint, 1 / m.Kappa, m.Scale / m.Kappa)
        )
        {
            Bends = true,
            LowerEndpoint = new(
                EdgeModels.Lower.Exponential2,
                "the shape is 1 and the threshold sits on the smallest value"
            )
            {
                ParentParameters = p => [p[0], 1, p[1]],
            },
            Straight = new(GumbelMin, "the shape is infinite and there is no threshold")
            {
                ParentParameters = _ => [double.NegativeInfinity, double.PositiveInfinity, double.PositiveInfinity],
            },
        };
        return new("weibull3", "Weibull with a threshold", Location("threshold"), Positive("shape"), Scale())
        {
            GrowsFrom = [new(GumbelMin) { Freed = p => 1 / p[1], OneSided = true }],
            WithoutThreshold = () => LogModels.Weibull,
            Boundaries = slice.Boundaries,
            Surface = sample => new SliceSurface(slice, sample),
            Member = p => new ThresholdDistribution(LogModels.Weibull.CreateDistribution(p[1..]), p[0]),
            FormulaSource = SliceFormulas.Weibull3,
            ConventionSource = Conventions.Weibull3,
        };
    }

    private static BuiltInModel MakeEggm4()
    {
        // On λκ = 1 the power is λ², and the half-power scale is scale·|λ|·(λ²)^(1/λ²).
        static Boundary Steep(EdgeModels edge, string where) =>
            new(edge.HalfPower, $"lambda*kappa = 1 and {where}")
            {
                Entry = point => Math.Log(point[3] * point[3]),
                ParentParameters = p =>
                {
                    double lambda = p[3] * Math.Sqrt(p[2]),
                        scale = p[1] / Math.Pow(p[2], 0.5 + (1 / p[2]));
                    return [p[0] + (scale * lambda), scale, 1 / lambda, lambda];
                },
            };
        // As |λ| grows, scale·|λ| and −κλ tend to the Pareto scale and shape, and the location to its threshold.
        static double[] Abrupt(ReadOnlySpan<double> p) => [p[0], 0, 0, -p[3] * double.PositiveInfinity];

        var slice = new Slice(LambdaRule.Free, (m, p) =>
            (p[0], p[1], p[2], p[3]) = (m.Location, m.Scale, m.Kappa, m.Lambda)
        )
        {
            Bends = true,
            LowerEndpoint = Steep(EdgeModels.Lower, OnSmallest),
            UpperEndpoint = Steep(EdgeModels.Upper, OnLargest),
            LargeLambda = new(EdgeModels.Upper.Gpd, "lambda is infinite and the density ends abruptly at the top")
            {
                Entry = point => -point[2],
                ParentParameters = Abrupt,
            },
            LargeNegativeLambda = new(EdgeModels.Lower.Gpd, "lambda is minus infinity and the density starts abruptly")
            {
                Entry = point => point[2],
                ParentParameters = Abrupt,
            },
        };
        return new("eggm4", "four-parameter generalized gamma", Location(), Scale(), Signed("kappa"), Signed("lambda"))
        {
            GrowsFrom = [new(GevMin), new(Gev), new(Lognormal3), new(Gamma3) { Freed = p => p[3] - p[2] }],
            Boundaries = [.. slice.Boundaries, EdgeModels.Corner],
            Surface = sample => new SliceSurface(slice, sample),
            Member = p => new Eggm4Distribution(p[0], p[1], p[2], p[3]),
            FormulaSource = SliceFormulas.Eggm4,
            ConventionSource = Conventions.Eggm4,
        };
    }
}
