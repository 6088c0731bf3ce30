using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Plugins;
using static Continuation.Models.Families.StandardVariable;

namespace Continuation.Models.Families;

/// <summary>Each built-in family as the transform of a standard variable that docs/models.md gives.</summary>
internal static class SliceFormulas
{
    public static DistributionModel Straight(ILikelihoodModel model, int lambda) =>
        new TransformFormulas(model, p => new(p[0], p[1], 0, LogGamma(lambda)));

    public static DistributionModel Bent(ILikelihoodModel model, LambdaRule lambda) =>
        new TransformFormulas(model, p =>
            new(p[0], p[1], p[2], LogGamma(lambda == LambdaRule.EqualsKappa ? p[2] : (int)lambda))
        );

    public static DistributionModel Eggm4(ILikelihoodModel model) =>
        new TransformFormulas(model, p => new(p[0], p[1], p[2], LogGamma(p[3])));

    public static DistributionModel Weibull3(ILikelihoodModel model) =>
        new TransformFormulas(model, p => new(Real.Log(p[2]), 1 / p[1], 0, LogGamma(1)) { Threshold = p[0] });

    public static DistributionModel Weibull(ILikelihoodModel model) =>
        new TransformFormulas(model, p => new(Real.Log(p[1]), 1 / p[0], 0, LogGamma(1)) { Threshold = 0 });

    public static DistributionModel Gamma(ILikelihoodModel model) => new TransformFormulas(model, p =>
        {
            Real lambda = 1 / Real.Sqrt(p[0]);
            return new(Real.Log(p[0]) + Real.Log(p[1]), lambda, 0, LogGamma(lambda)) { Threshold = 0 };
        });

    public static DistributionModel Lognormal(ILikelihoodModel model) =>
        new TransformFormulas(model, p => new(p[0], p[1], 0, LogGamma(0)) { Threshold = 0 });

    public static DistributionModel GenGamma(ILikelihoodModel model) =>
        new TransformFormulas(model, p => new(p[0], p[1], 0, LogGamma(p[2])) { Threshold = 0 });

    public static DistributionModel LogPearson3(ILikelihoodModel model) =>
        new TransformFormulas(model, p => new(p[0], p[1], p[2], LogGamma(p[2])) { Threshold = 0 });

    public static DistributionModel Logistic(ILikelihoodModel model) =>
        new TransformFormulas(model, p => new(p[0], p[1], 0, StandardVariable.Logistic));

    public static DistributionModel Loglogistic(ILikelihoodModel model) =>
        new TransformFormulas(model, p =>
            new(Real.Log(p[1]), 1 / p[0], 0, StandardVariable.Logistic) { Threshold = 0 }
        );

    public static DistributionModel Glo(ILikelihoodModel model) =>
        new TransformFormulas(model, p => new(p[0], p[1], p[2], StandardVariable.Logistic));

    public static DistributionModel Exponential(ILikelihoodModel model) => new ExponentialFormulas(model);

    // Its density is finite at 0, where a transform of log x has none.
    private sealed class ExponentialFormulas(ILikelihoodModel model)
        : DistributionModel(model.Name, model.Description, [.. model.Parameters])
    {
        public override (Real Lower, Real Upper) Support(ReadOnlySpan<Real> p) => (0, double.PositiveInfinity);

        public override Real LogDensity(Real x, ReadOnlySpan<Real> p) => -Real.Log(p[0]) - (x / p[0]);

        public override Real? LogSurvival(Real x, ReadOnlySpan<Real> p) => -x / p[0];
    }
}
