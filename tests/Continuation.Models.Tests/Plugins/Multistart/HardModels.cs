using Continuation.Likelihood;
using Continuation.Models.Plugins;
using static Continuation.Differentiation.Real;
using static Continuation.Models.Tests.Plugins.Terms;
using K = Continuation.Likelihood.ParameterKind;
using Real = Continuation.Differentiation.Real;

namespace Continuation.Models.Tests.Plugins;

/// <summary>
/// Families with limits, ridges, inflections and moving ends, written plainly, each with a typical member.
/// </summary>
internal static partial class HardModels
{
    public static IReadOnlyList<(DistributionModel Model, double[] Typical)> All { get; } =
    [
        (Dagum(), [3, 10, 0.8]),
        (
            new Formula(
                "exponentiated-weibull",
                new("shape", K.Positive),
                new("scale", K.Scale),
                new("power", K.Positive)
            )
            {
                Density = (x, p) =>
                    Log(p[0] * p[2] / x) + Power(x, p) - Exp(Power(x, p)) + ((p[2] - 1) * Log1MExp(-Exp(Power(x, p)))),
                Survival = (x, p) => Log1MExp(p[2] * Log1MExp(-Exp(Power(x, p)))),
                Range = Positive,
                From = new(Distributions.Weibull, "power", p => [p[0], p[1], 1]),
            },
            [1.5, 10, 2]
        ),
        (Lomax(), [4, 30]),
        (
            new Formula("skew-normal", new("location", K.Location), new("scale", K.Scale), new("alpha", K.Real))
            {
                Density = (x, p) =>
                    Log(Math.Sqrt(2 / Math.PI) / p[1]) - (Square(Z(x, p)) / 2) + LogNormalCdf(p[2] * Z(x, p)),
                Begin = s => [s.Mean, s.StandardDeviation, 0.5],
            },
            [10, 3, 2]
        ),
        (SkewLogistic(), [10, 2, 1.5]),
        (
            new Formula("fatigue3", new("threshold", K.Location), new("scale", K.Scale), new("alpha", K.Positive))
            {
                Density = (x, p) =>
                    Log((Sqrt(Z(x, p)) + (1 / Sqrt(Z(x, p)))) / (2 * p[2] * (x - p[0]) * Math.Sqrt(2 * Math.PI)))
                    - (Square(Fatigue(x, p)) / 2),
                Survival = (x, p) => LogNormalCdf(-Fatigue(x, p)),
                Range = FromThreshold,
                Edges = [new(Distributions.Normal, "alpha", 0)],
                Begin = s => [s.Minimum - s.StandardDeviation, 2 * s.StandardDeviation, 0.5],
            },
            [10, 5, 0.5]
        ),
        (
            new Formula("frechet3", new("threshold", K.Location), new("scale", K.Scale), new("shape", K.Positive))
            {
                Density = (x, p) => Log(p[2] / p[1]) - ((1 + p[2]) * Log(Z(x, p))) - Pow(Z(x, p), -p[2]),
                Survival = (x, p) => Log1MExp(-Pow(Z(x, p), -p[2])),
                Range = FromThreshold,
                Edges = [new(Distributions.Gumbel, "shape", Infinity)],
                Begin = s => [s.Minimum - s.StandardDeviation, 2 * s.StandardDeviation, 4],
            },
            [5, 8, 5]
        ),
        (
            new Formula(
                "shifted-weibull",
                new("threshold", K.Location),
                new("scale", K.Scale),
                new("shape", K.Positive)
            )
            {
                Density = (x, p) => Log(p[2] / p[1]) + ((p[2] - 1) * Log(Z(x, p))) - Pow(Z(x, p), p[2]),
                Survival = (x, p) => -Pow(Z(x, p), p[2]),
                Range = FromThreshold,
                Edges = [new(Distributions.GumbelMin, "shape", Infinity)],
                Begin = s => [s.Minimum - s.StandardDeviation, 2 * s.StandardDeviation, 2],
            },
            [5, 8, 2]
        ),
        (
            new Formula(
                "sinh-arcsinh",
                new("location", K.Location),
                new("scale", K.Scale),
                new("skew", K.Real),
                new("tail", K.Positive)
            )
            {
                Density = (x, p) =>
                    Log(p[3] * Cosh(Warp(x, p)) / (p[1] * Sqrt(2 * Math.PI * (1 + Square(Z(x, p))))))
                    - (Square(Sinh(Warp(x, p))) / 2),
                Survival = (x, p) => LogNormalCdf(-Sinh(Warp(x, p))),
                From = new(Distributions.Normal, "skew", p => [p[0], p[1], 0, 1]) { AlsoFreed = ["tail"] },
            },
            [10, 2, 0.3, 0.8]
        ),
        (
            new Formula("marshall-olkin", new("shape", K.Positive), new("scale", K.Scale), new("tilt", K.Positive))
            {
                Density = (x, p) => Log(p[0] * p[2] / x) + Power(x, p) - Exp(Power(x, p)) - (2 * Tilted(x, p)),
                Survival = (x, p) => Log(p[2]) - Exp(Power(x, p)) - Tilted(x, p),
                Range = Positive,
                From = new(Distributions.Weibull, "tilt", p => [p[0], p[1], 1]),
            },
            [2, 10, 0.5]
        ),
        (ExGaussian(), [10, 2, 3]),
        (InverseGaussian3(), [5, 8, 4]),
        (GammaGompertz(), [4, 0.8, 12]),
        (PowerWeibull(), [2, 8, 0.6]),
        (Rice(), [6, 4]),
        (GeneralizedBeta2(), [5, 10, 0.6, 0.7]),
        (BetaGeometric(), [0.25, 15]),
        (InflatedNegativeBinomial(), [5, 3, 0.2]),
        (GeneralizedExponential3(), [5, 4, 3]),
        (ModifiedWeibull(), [0.8, 10, 0.6]),
        (JohnsonSb(), [2, 20, 0.5, 1.2]),
        (Kumaraswamy3(), [2, 20, 3]),
        (Logistic4(), [10, 1, 0.8, 0.4]),
        (GeneralizedGompertz(), [0.3, 8, 1.5]),
        (OddWeibull(), [2, 10, 0.7]),
        (Hjorth(), [10, 1.5, 0.5]),
        (GeneralizedPoisson(), [4, 0.25]),
        (DiscreteWeibull(), [1.4, 6]),
        (Pearson5(), [3, 40, 7]),
        (SplitNormal(), [10, 2, 1.6]),
        (TransmutedWeibull(), [1.8, 10, 0.5]),
        (WeibullExtension(), [0.8, 10, 0.7]),
        (FoldedNormal(), [5, 3.5]),
        (SkewT(), [10, 2, 2.5, 1.3]),
        (HyperPoisson(), [6, 2.5]),
        (DiscreteBurr(), [2.5, 7, 1.5]),
        (ExponentiatedGumbel(), [10, 3, 1.5]),
        (ShiftedChi(), [5, 4, 3]),
        (BoxCoxNormal(), [10, 0.3, 0.5]),
        (BetaExponential(), [6, 2.5, 1.2]),
        (GeneralizedLinearHazard(), [12, 1.5, 1.3]),
        (TruncatedNormal(), [6, 0.6]),
        (WeibullPoisson(), [2, 10, 1.5]),
        (PowerLognormal(), [10, 0.6, 1.5]),
        (NormalLaplace(), [10, 1.5, 2]),
        (GeneralizedHalfNormal3(), [5, 8, 1.8]),
        (ExponentialPower3(), [5, 10, 1.7]),
        (DiscreteGeneralizedExponential(), [4, 2]),
        (BetaNegativeBinomial(), [3, 6, 9]),
        (TiltedLomax(), [10, 4, 5]),
        (WeibullLogarithmic(), [2, 10, 0.6]),
        (PowerNormal(), [10, 3, 1.5]),
        (ShiftedGompertz(), [4, 3]),
        (HalfLogistic3(), [5, 3, 2.5]),
        (SinhNormal(), [10, 3, 1.5]),
        (Paralogistic3(), [5, 10, 3]),
        (OwenFatigue(), [10, 0.6, 0.5]),
        (Lindley4(), [1.5, 6, 1.5, 0.4]),
        (PoissonLindley(), [3, 0.4]),
        (DiscreteGamma(), [2.5, 3]),
    ];

    public static DistributionModel Named(string name) => All.Single(entry => entry.Model.Name == name).Model;

    private static Formula Dagum() =>
        new("dagum", new("a", K.Positive), new("scale", K.Scale), new("p", K.Positive))
        {
            Density = (x, p) => Log(p[0] * p[2] / x) + (p[2] * Power(x, p)) - ((p[2] + 1) * Log1PExp(Power(x, p))),
            Survival = (x, p) => Log1MExp(-p[2] * Log1PExp(-Power(x, p))),
            Range = Positive,
            Begin = s => [2, s.Median, 1],
        };

    private static Formula Lomax() =>
        new("lomax", new("alpha", K.Positive), new("scale", K.Scale))
        {
            Density = (x, p) => Log(p[0] / p[1]) - ((p[0] + 1) * Log1P(x / p[1])),
            Survival = (x, p) => -p[0] * Log1P(x / p[1]),
            Range = Positive,
            Edges = [new(Distributions.Exponential, "alpha", Infinity)],
            Begin = s => [3, 2 * s.Mean],
        };

    private static Formula SkewLogistic() =>
        new("skew-logistic", new("location", K.Location), new("scale", K.Scale), new("b", K.Positive))
        {
            Density = (x, p) => Log(p[2] / p[1]) - Z(x, p) - ((p[2] + 1) * Log1PExp(-Z(x, p))),
            Survival = (x, p) => Log1MExp(-p[2] * Log1PExp(-Z(x, p))),
            Edges = [new(Distributions.Gumbel, "b", Infinity)],
            Begin = s => [s.Median, 0.5 * s.StandardDeviation, 1],
        };

    private static Real Fatigue(Real x, ReadOnlySpan<Real> p) => (Sqrt(Z(x, p)) - (1 / Sqrt(Z(x, p)))) / p[2];

    private static Real Tilted(Real x, ReadOnlySpan<Real> p) =>
        Log((p[2] * Exp(-Exp(Power(x, p)))) - ExpM1(-Exp(Power(x, p))));

    private static Real Warp(Real x, ReadOnlySpan<Real> p) =>
        (
            p[3]
            * IfPositive(Z(x, p), Log(Z(x, p) + Sqrt(1 + Square(Z(x, p)))), -Log(Sqrt(1 + Square(Z(x, p))) - Z(x, p)))
        ) - p[2];
}
