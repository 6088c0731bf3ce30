using Continuation.Likelihood;
using Continuation.Models.Kernels;
using static Continuation.Models.Families.ParameterFactory;

namespace Continuation.Models.Families;

/// <summary>How the papers, SciPy and R write the models, other than those of the edges.</summary>
internal static class Conventions
{
    public static Parameter[] HiroseParameters { get; } =
    [Signed("lambda"), Signed("k"), Scale("sigma"), Location("mu")];

    public static IReadOnlyList<Convention> Normal() =>
        [
            SciPy("norm", [Location("loc"), Scale()], p => [p[0], p[1]]),
            R("stats", "dnorm", [Location("mean"), Scale("sd")], p => [p[0], p[1]]),
            R("survreg", "gaussian", [Location("intercept"), Scale()], p => [p[0], p[1]]),
        ];

    public static IReadOnlyList<Convention> Gumbel() =>
        [
            .. Hirose(p => (0, -1)),
            SciPy("gumbel_r", [Location("loc"), Scale()], p => [p[0], p[1]]),
            R("evd", "dgumbel", [Location("loc"), Scale()], p => [p[0], p[1]]),
        ];

    public static IReadOnlyList<Convention> GumbelMin() =>
        [
            .. Hirose(p => (0, 1)),
            SciPy("gumbel_l", [Location("loc"), Scale()], p => [p[0], p[1]]),
            R("evd", "dgumbel", [Location("loc"), Scale()], p => [-p[0], p[1]]) with
            {
                Negated = true,
            },
            R("survreg", "extreme", [Location("intercept"), Scale()], p => [p[0], p[1]]),
        ];

    public static IReadOnlyList<Convention> Gev() =>
        [
            .. Hirose(p => (p[2], -1)),
            SciPy("genextreme", [Signed("c"), Location("loc"), Scale()], p => [-p[2], p[0], p[1]]),
            R("evd", "dgev", [Location("loc"), Scale(), Signed("shape")], p => [p[0], p[1], p[2]]),
            Endpoint(),
        ];

    public static IReadOnlyList<Convention> GevMin() =>
        [
            .. Hirose(p => (p[2], 1)),
            SciPy("genextreme", [Signed("c"), Location("loc"), Scale()], p => [p[2], -p[0], p[1]]) with
            {
                Negated = true,
            },
            R("evd", "dgev", [Location("loc"), Scale(), Signed("shape")], p => [-p[0], p[1], -p[2]]) with
            {
                Negated = true,
            },
            Endpoint(),
        ];

    public static IReadOnlyList<Convention> Lognormal3() =>
        [
            new("komori", [Signed("lambda"), Signed("tau")], p => [p[2], p[1] - (p[2] * p[0])]),
            new("threshold", [Location("threshold"), LogScale("mu"), Positive("sigma"), Direction], p =>
                [EndpointOf(p), Math.Log(p[1] / Math.Abs(p[2])), Math.Abs(p[2]), p[2] < 0 ? -1 : 1]
            )
            {
                IsFixable = true,
            },
            .. FromEndpoint("lognorm", [Positive("s")], p => [p[1] / Math.Abs(p[2]), Math.Abs(p[2])]),
        ];

    public static IReadOnlyList<Convention> Gamma3() =>
        [
            .. Hirose(p => (p[2], p[2])),
            SciPy("pearson3", [Signed("skew"), Location("loc"), Scale()], p => [2 * p[2], p[0], p[1]]),
            Endpoint(),
        ];

    public static IReadOnlyList<Convention> Eggm4() =>
        [
            .. Hirose(p => (p[2], p[3])),
            .. FromEndpoint("gengamma", [Positive("a"), Signed("c")], p =>
                [p[1] / Math.Abs(p[2]) * Math.Pow(p[3] * p[3], p[2] / p[3]), 1 / (p[3] * p[3]), p[3] / p[2]]
            ),
            Endpoint(),
        ];

    public static IReadOnlyList<Convention> Exponential() =>
        [
            SciPy("expon", [Scale()], p => [p[0]]),
            R("stats", "dexp", [Positive("rate")], p => [1 / p[0]]),
            R("survreg", "exponential", [LogScale("intercept"), Positive("scale")], p => [Math.Log(p[0]), 1]),
        ];

    public static IReadOnlyList<Convention> Weibull() =>
        [
            SciPy("weibull_min", [Positive("c"), Scale()], p => [p[0], p[1]]),
            R("stats", "dweibull", [Positive("shape"), Scale()], p => [p[0], p[1]]),
            R("survreg", "weibull", [LogScale("intercept"), Positive("scale")], p => [Math.Log(p[1]), 1 / p[0]]),
            Flexsurv(p => [Math.Log(p[1]), 1 / p[0], 1]),
        ];

    public static IReadOnlyList<Convention> Gamma() =>
        [
            SciPy("gamma", [Positive("a"), Scale()], p => [p[0], p[1]]),
            R("stats", "dgamma", [Positive("shape"), Scale()], p => [p[0], p[1]]),
            Flexsurv(p => [Math.Log(p[0]) + Math.Log(p[1]), 1 / Math.Sqrt(p[0]), 1 / Math.Sqrt(p[0])]),
        ];

    public static IReadOnlyList<Convention> Lognormal() =>
        [
            SciPy("lognorm", [Positive("s"), Scale()], p => [p[1], Math.Exp(p[0])]),
            R("stats", "dlnorm", [LogScale("meanlog"), Positive("sdlog")], p => [p[0], p[1]]),
            R("survreg", "lognormal", [LogScale("intercept"), Positive("scale")], p => [p[0], p[1]]),
            Flexsurv(p => [p[0], p[1], 0]),
        ];

    public static IReadOnlyList<Convention> Weibull3() =>
        [
            new("hirose", HiroseParameters, p => [1, 1 / p[1], p[2] / p[1], p[0] + p[2]]),
            SciPy("weibull_min", [Positive("c"), Location("loc"), Scale()], p => [p[1], p[0], p[2]]),
            R("evd", "drweibull", [Location("loc"), Scale(), Positive("shape")], p => [-p[0], p[2], p[1]]) with
            {
                Negated = true,
            },
        ];

    // Stacy's form, which is Hirose's GGM3: (x/a)ᵖ is a gamma variable with shape b.
    public static IReadOnlyList<Convention> GenGamma() =>
        [
            new("stacy", [Scale("a"), Positive("b"), Signed("p")], p => Stacy(p)),
            SciPy("gengamma", [Scale(), Positive("a"), Signed("c")], p => Stacy(p)),
            Flexsurv(p => [p[0], p[1], p[2]]),
        ];

    // Hydrologists give floods by the mean, deviation and skewness of their common logarithms.
    public static IReadOnlyList<Convention> LogPearson3() =>
        [
            new("log10", [Signed("mean"), Positive("sd"), Signed("skew")], p =>
                [p[0] / Math.Log(10), p[1] / Math.Log(10), 2 * p[2]]
            ),
            SciPy("pearson3", [Signed("skew"), LogScale("loc"), Positive("scale")], p => [2 * p[2], p[0], p[1]]) with
            {
                OfLogarithm = true,
            },
            R("lmom", "cdfpe3", [LogScale("mu"), Positive("sigma"), Signed("gamma")], p => [p[0], p[1], 2 * p[2]]) with
            {
                OfLogarithm = true,
            },
        ];

    public static IReadOnlyList<Convention> Logistic() =>
        [
            SciPy("logistic", [Location("loc"), Scale()], p => [p[0], p[1]]),
            R("stats", "dlogis", [Location(), Scale()], p => [p[0], p[1]]),
            R("survreg", "logistic", [Location("intercept"), Scale()], p => [p[0], p[1]]),
        ];

    public static IReadOnlyList<Convention> Loglogistic() =>
        [
            SciPy("fisk", [Positive("c"), Scale()], p => [p[0], p[1]]),
            R("survreg", "loglogistic", [LogScale("intercept"), Positive("scale")], p => [Math.Log(p[1]), 1 / p[0]]),
            R("flexsurv", "dllogis", [Positive("shape"), Scale()], p => [p[0], p[1]]),
        ];

    public static IReadOnlyList<Convention> Glo() =>
        [
            .. FromEndpoint("fisk", [Positive("c")], p => [p[1] / Math.Abs(p[2]), 1 / Math.Abs(p[2])]),
            R("lmom", "cdfglo", [Location("xi"), Scale("alpha"), Signed("k")], p => [p[0], p[1], -p[2]]),
            Endpoint(),
        ];

    // SciPy has no member with a negative shape.
    public static IReadOnlyList<Convention> Gompertz() =>
        [
            SciPy("gompertz", [Positive("c"), Scale()], p => p[0] > 0 ? [p[1] / p[0], 1 / p[0]] : null),
            R("flexsurv", "dgompertz", [Signed("shape"), Positive("rate")], p => [p[0], p[1]]),
        ];

    private static double[]? Stacy(ReadOnlySpan<double> p) =>
        Math.Exp(p[0] + (p[1] / p[2] * Math.Log(p[2] * p[2]))) is > 0 and double scale
            ? [scale, 1 / (p[2] * p[2]), p[2] / p[1]]
            : null;

    private static Convention SciPy(
        string function,
        Parameter[] parameters,
        Func<ReadOnlySpan<double>, double[]?> convert
    ) => new("scipy", parameters, convert) { Function = function };

    private static Convention R(
        string package,
        string function,
        Parameter[] parameters,
        Func<ReadOnlySpan<double>, double[]?> convert
    ) => new("r", parameters, convert) { Package = package, Function = function };

    private static Convention Flexsurv(Func<ReadOnlySpan<double>, double[]?> convert) =>
        R("flexsurv", "dgengamma", [LogScale("mu"), Positive("sigma"), Signed("Q")], convert);

    // The functions below take parameters that begin with location, scale and κ.
    private static double EndpointOf(ReadOnlySpan<double> p) => p[0] - (p[1] / p[2]);

    private static Convention Endpoint() =>
        new("threshold", [Location("threshold"), Direction], p => [EndpointOf(p), p[2] < 0 ? -1 : 1])
        {
            IsFixable = true,
        };

    // A SciPy family that starts at `loc`; with an upper endpoint it describes −x. `rest` gives its scale and shapes.
    private static Convention[] FromEndpoint(
        string function,
        Parameter[] shapes,
        Func<ReadOnlySpan<double>, double[]> rest
    ) =>
        [
            SciPy(function, [Location("loc"), Scale(), .. shapes], p =>
                p[2] > 0 && rest(p) is [> 0, ..] all ? [EndpointOf(p), .. all] : null
            ),
            SciPy(function, [Location("loc"), Scale(), .. shapes], p =>
                p[2] < 0 && rest(p) is [> 0, ..] all ? [-EndpointOf(p), .. all] : null
            ) with
            {
                Negated = true,
            },
        ];

    private static Convention[] Hirose(Func<ReadOnlySpan<double>, (double Kappa, double Lambda)> shape) =>
        [
            // Equation 13: k = κ/λ, σ = scale·|λ|^(2k) and μ = endpoint + σ/κ, written so that it passes through κ = 0.
            new("hirose", HiroseParameters, p =>
            {
                (double kappa, double lambda) = shape(p);
                double rate = Math.Log(lambda * lambda) / lambda;
                var bend = new Bend(kappa * rate);
                return bend.Exp > 0
                    ? [lambda, kappa / lambda, p[1] * bend.Exp, p[0] + (p[1] * rate * bend.Ratio)]
                    : null;
            }),
            // Equation 19: σ′ = σ/λ² and μ′ = endpoint + σ′/κ.
            new("hirose19", HiroseParameters, p =>
            {
                (double kappa, double lambda) = shape(p);
                double factor = Math.Pow(lambda * lambda, (kappa / lambda) - 1);
                return factor > 0
                    ? [lambda, kappa / lambda, p[1] * factor, factor == 1 ? p[0] : p[0] + (p[1] * (factor - 1) / kappa)]
                    : null;
            }),
        ];
}
