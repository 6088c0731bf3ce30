using Continuation.Likelihood;
using Continuation.Models.Families;

namespace Continuation.Models;

/// <summary>The built-in models.</summary>
public static class Distributions
{
    /// <summary><c>normal</c>: location, scale.</summary>
    public static ILikelihoodModel Normal => LinearModels.Normal;

    /// <summary><c>gumbel</c>, for maxima: location, scale.</summary>
    public static ILikelihoodModel Gumbel => LinearModels.Gumbel;

    /// <summary><c>gumbel-min</c>, for minima: location, scale.</summary>
    public static ILikelihoodModel GumbelMin => LinearModels.GumbelMin;

    /// <summary><c>exponential</c>: scale.</summary>
    public static ILikelihoodModel Exponential => LogModels.Exponential;

    /// <summary><c>weibull</c>: shape, scale.</summary>
    public static ILikelihoodModel Weibull => LogModels.Weibull;

    /// <summary><c>gamma</c>: shape, scale.</summary>
    public static ILikelihoodModel Gamma => LogModels.Gamma;

    /// <summary><c>lognormal</c>: mu, sigma.</summary>
    public static ILikelihoodModel Lognormal => LogModels.Lognormal;

    /// <summary><c>gev</c>, for maxima: location, scale, shape ξ. A positive shape gives a heavy upper tail.</summary>
    public static ILikelihoodModel Gev => LinearModels.Gev;

    /// <summary><c>gev-min</c>, for minima: location, scale, shape. A positive shape gives a lower endpoint.</summary>
    public static ILikelihoodModel GevMin => LinearModels.GevMin;

    /// <summary><c>weibull3</c>: threshold, shape, scale.</summary>
    public static ILikelihoodModel Weibull3 => LinearModels.Weibull3;

    /// <summary>
    /// <c>lognormal3</c>, in Munro and Wixley's form: location, scale, shape. It is the normal at shape 0.
    /// </summary>
    public static ILikelihoodModel Lognormal3 => LinearModels.Lognormal3;

    /// <summary>
    /// <c>gamma3</c>, or Pearson type III: location (the mean), scale (the standard deviation), shape (half the
    /// skewness).
    /// </summary>
    public static ILikelihoodModel Gamma3 => LinearModels.Gamma3;

    /// <summary><c>gengamma</c>, in Prentice's form: mu, sigma, q.</summary>
    public static ILikelihoodModel GenGamma => LogModels.GenGamma;

    /// <summary><c>eggm4</c>, the four-parameter generalized gamma: location, scale, kappa, lambda.</summary>
    public static ILikelihoodModel Eggm4 => LinearModels.Eggm4;

    /// <summary><c>exponential2</c>: threshold, scale, direction. A direction of −1 is the mirror image.</summary>
    public static ILikelihoodModel Exponential2 => EdgeModels.Lower.Exponential2;

    /// <summary>
    /// <c>log-exponential2</c>, the Pareto law or, mirrored in log x, the power law: threshold, scale, direction.
    /// </summary>
    public static ILikelihoodModel LogExponential2 => EdgeModels.Lower.LogExponential2;

    /// <summary><c>gpd</c>, the generalized Pareto: threshold, scale, shape, direction.</summary>
    public static ILikelihoodModel Gpd => EdgeModels.Lower.Gpd;

    /// <summary>
    /// <c>eggm4-boundary</c>, with density ∝ exp(−(distance/scale)^power): threshold, scale, power, direction.
    /// </summary>
    public static ILikelihoodModel Eggm4Boundary => EdgeModels.Lower.HalfPower;

    /// <summary><c>uniform</c>: lower, upper.</summary>
    public static ILikelihoodModel Uniform => EdgeModels.Uniform;

    /// <summary><c>logistic</c>: location, scale.</summary>
    public static ILikelihoodModel Logistic => LogisticModels.Logistic;

    /// <summary><c>loglogistic</c>, with survival function 1/(1 + (x/scale)^shape): shape, scale.</summary>
    public static ILikelihoodModel Loglogistic => LogisticModels.Loglogistic;

    /// <summary>
    /// <c>glo</c>, Hosking's generalized logistic: location, scale, shape (minus his k). A positive shape gives a lower
    /// endpoint and a heavy upper tail.
    /// </summary>
    public static ILikelihoodModel Glo => LogisticModels.Glo;

    /// <summary><c>log-pearson3</c>: the location, scale and shape of <see cref="Gamma3"/>, for log x.</summary>
    public static ILikelihoodModel LogPearson3 => LogModels.LogPearson3;

    /// <summary>
    /// <c>gompertz</c>, with hazard rate·exp(shape·x): shape, rate. With a negative shape, the share exp(rate/shape)
    /// never fails.
    /// </summary>
    public static ILikelihoodModel Gompertz => GompertzModel.Instance;

    /// <summary><c>weibull-cure</c>, in which only a fraction can fail: fraction, shape, scale.</summary>
    public static ILikelihoodModel WeibullCure => WeibullCombinations.Cure.Value;

    /// <summary>
    /// <c>weibull-mixture</c>: weight, shape1, scale1, shape2, scale2. The first has the weight, and the smaller scale.
    /// </summary>
    public static ILikelihoodModel WeibullMixture => WeibullCombinations.Mixture.Value;

    /// <summary>
    /// <c>weibull-competing</c>, the earlier of two lives: shape1, scale1, shape2, scale2. The first has the smaller
    /// shape.
    /// </summary>
    public static ILikelihoodModel WeibullCompeting => WeibullCombinations.Competing.Value;

    /// <summary>Every built-in model but the combinations of Weibulls, which are fitted when named.</summary>
    public static IReadOnlyList<ILikelihoodModel> All =>
        [
            Normal,
            Gumbel,
            GumbelMin,
            Exponential,
            Weibull,
            Gamma,
            Lognormal,
            Gev,
            GevMin,
            Weibull3,
            Lognormal3,
            Gamma3,
            GenGamma,
            Eggm4,
            Exponential2,
            LogExponential2,
            Gpd,
            Eggm4Boundary,
            Uniform,
            Logistic,
            Loglogistic,
            Glo,
            LogPearson3,
            Gompertz,
        ];

    /// <summary>
    /// Those of <see cref="All"/> whose names were free in the first release. Plugins may have taken those, so in a
    /// <see cref="ModelCatalog"/> they give way.
    /// </summary>
    internal static IReadOnlyList<ILikelihoodModel> Replaceable => [Logistic, Loglogistic, Glo, LogPearson3, Gompertz];
}
