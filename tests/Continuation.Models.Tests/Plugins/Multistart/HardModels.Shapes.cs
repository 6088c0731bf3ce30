using Examples.LimitPlugins;
using static Continuation.Differentiation.Real;
using static Continuation.Models.Tests.Plugins.Terms;
using Real = Continuation.Differentiation.Real;

namespace Continuation.Models.Tests.Plugins;

// Families with bounded supports, skewed peaks and bathtub hazards.
internal static partial class HardModels
{
    private static Formula JohnsonSb()
    {
        static Real Score(Real x, ReadOnlySpan<Real> p) => p[2] + (p[3] * Log(Z(x, p) / (1 - Z(x, p))));
        return new("johnson-sb", Location("threshold"), Scale("width"), Signed("gamma"), Shape("delta"))
        {
            Density = (x, p) => Log(p[3] / (p[1] * Z(x, p) * (1 - Z(x, p)))) + LogPhi(Score(x, p)),
            Survival = (x, p) => LogNormalCdf(-Score(x, p)),
            Range = p => (p[0], p[0] + p[1]),
            Edges = [new(Distributions.Lognormal3, "width", Infinity), new(Distributions.Normal, "delta", Infinity)],
            Begin = s => [s.Minimum - s.StandardDeviation, s.Maximum - s.Minimum + (2 * s.StandardDeviation), 0, 1],
        };
    }

    // Kumaraswamy's, from 0 to an unknown upper end.
    private static Formula Kumaraswamy3() =>
        new("kumaraswamy3", Shape(), Scale("upper"), Shape("b"))
        {
            Density = (x, p) => Log(p[0] * p[2] / x) + Power(x, p) + ((p[2] - 1) * Log1MExp(Power(x, p))),
            Survival = (x, p) => p[2] * Log1MExp(Power(x, p)),
            Range = p => (0, p[1]),
            Edges = [new(Distributions.Weibull, "b", Infinity)],
            Begin = s => [2, 1.3 * s.Maximum, 3],
        };

    // The generalized logistic of type IV: the logit of a beta variable.
    private static Formula Logistic4() =>
        new("logistic4", Location(), Scale(), Shape("a"), Shape("b"))
        {
            Density = (x, p) =>
                (p[2] * Z(x, p)) - ((p[2] + p[3]) * Log1PExp(Z(x, p))) - LogBeta(p[2], p[3]) - Log(p[1]),
            Survival = (x, p) => LogBetaUpper(p[2], p[3], Z(x, p)),
            From = new(SkewLogistic(), "b", p => [p[0], p[1], p[2], 1]),
            Begin = s => [s.Median, 0.55 * s.StandardDeviation, 1, 1],
        };

    // A power of the Gompertz's distribution function.
    private static Formula GeneralizedGompertz()
    {
        static Real Survival(Real x, ReadOnlySpan<Real> p) => -p[0] * ExpM1(x / p[1]);
        static Real Density(Real x, ReadOnlySpan<Real> p) => Log(p[0] / p[1]) + (x / p[1]) + Survival(x, p);
        Formula gompertz = new("gompertz", Shape("eta"), Scale())
        {
            Density = Density,
            Survival = Survival,
            Range = Positive,
            Edges = [new(Distributions.Exponential, "scale", Infinity)],
            Begin = s => [0.3, s.Mean],
        };
        Formula exponentiated = new("exponentiated-exponential", Scale(), Shape("power"))
        {
            Density = (x, p) => Log(p[1] / p[0]) - (x / p[0]) + ((p[1] - 1) * Log1MExp(-x / p[0])),
            Survival = (x, p) => Log1MExp(p[1] * Log1MExp(-x / p[0])),
            Range = Positive,
            From = new(Distributions.Exponential, "power", p => [p[0], 1]),
        };
        return new("generalized-gompertz", Shape("eta"), Scale(), Shape("power"))
        {
            Density = (x, p) => Log(p[2]) + Density(x, p) + ((p[2] - 1) * Log1MExp(Survival(x, p))),
            Survival = (x, p) => Log1MExp(p[2] * Log1MExp(Survival(x, p))),
            Range = Positive,
            From = new(gompertz, "power", p => [p[0], p[1], 1]),
            Edges = [new(exponentiated, "scale", Infinity)],
        };
    }

    // The odds of failure are a power of a Weibull's.
    private static Formula OddWeibull()
    {
        static Real LogOdds(Real x, ReadOnlySpan<Real> p) => Exp(Power(x, p)) + Log1MExp(-Exp(Power(x, p)));
        return new("odd-weibull", Shape(), Scale(), Shape("power"))
        {
            Density = (x, p) =>
                Log(p[0] * p[2] / x)
                + Power(x, p)
                + Exp(Power(x, p))
                + ((p[2] - 1) * LogOdds(x, p))
                - (2 * Log1PExp(p[2] * LogOdds(x, p))),
            Survival = (x, p) => -Log1PExp(p[2] * LogOdds(x, p)),
            Range = Positive,
            From = new(Distributions.Weibull, "power", p => [p[0], p[1], 1]),
        };
    }

    // A Lomax's falling hazard plus a Rayleigh's rising one.
    private static Formula Hjorth()
    {
        static Real Survival(Real x, ReadOnlySpan<Real> p) => (-p[1] * Log1P(x / p[0])) - (p[2] * Square(x / p[0]) / 2);
        return new("hjorth", Scale(), Shape("alpha"), Shape("wear"))
        {
            Density = (x, p) => Log((p[1] / (p[0] + x)) + (p[2] * x / Square(p[0]))) + Survival(x, p),
            Survival = Survival,
            Range = Positive,
            Edges = [new(Lomax(), "wear", 0)],
            Begin = s => [s.Mean, 1, 0.5],
        };
    }

    // Consul's, with mean rate/(1 − spread).
    private static Formula GeneralizedPoisson() =>
        new("generalized-poisson", Scale("rate"), Share("spread"))
        {
            IsOfCounts = true,
            Density = (x, p) => Log(p[0]) + ((x - 1) * Log(p[0] + (p[1] * x))) - p[0] - (p[1] * x) - LogGamma(x + 1),
            Range = Positive,
            Edges = [new(new Poisson(), "spread", 0)],
            Begin = s => [(0.8 * s.Mean) + 0.1, 0.2],
        };

    // The whole part of a Weibull variable.
    private static Formula DiscreteWeibull()
    {
        static Real From(Real x, ReadOnlySpan<Real> p) => IfPositive(x, -Pow(x / p[1], p[0]), 0);
        return new("discrete-weibull", Shape(), Scale())
        {
            IsOfCounts = true,
            Density = (x, p) => From(x, p) + Log1MExp(From(x + 1, p) - From(x, p)),
            Survival = (x, p) => From(x + 1, p),
            Range = Positive,
            Begin = s => [1, s.Mean + 0.5],
        };
    }

    // The inverse gamma with a threshold.
    private static Formula Pearson5() =>
        new("pearson5", Location("threshold"), Scale(), Shape())
        {
            Density = (x, p) => (-(p[2] + 1) * Log(Z(x, p))) - (1 / Z(x, p)) - LogGamma(p[2]) - Log(p[1]),
            Survival = (x, p) => LogGammaLower(p[2], -Log(Z(x, p))),
            Range = FromThreshold,
            Edges = [new(Distributions.Normal, "shape", Infinity)],
            Begin = s => [s.Minimum - s.StandardDeviation, 5 * (s.Mean - s.Minimum + s.StandardDeviation), 6],
        };

    // Two half normals that meet at the mode, with deviations scale/skew and scale·skew.
    private static Formula SplitNormal()
    {
        static Real Score(Real x, ReadOnlySpan<Real> p) => IfPositive(Z(x, p), Z(x, p) / p[2], Z(x, p) * p[2]);
        return new("split-normal", Location(), Scale(), Shape("skew"))
        {
            Density = (x, p) => Log(2 / (p[1] * (p[2] + (1 / p[2])))) + LogPhi(Score(x, p)),
            Survival = (x, p) =>
                IfPositive(
                    Z(x, p),
                    Log(2 / (1 + Square(1 / p[2]))) + LogNormalCdf(-Score(x, p)),
                    Log1MExp(Log(2 / (1 + Square(p[2]))) + LogNormalCdf(Score(x, p)))
                ),
            From = new(Distributions.Normal, "skew", p => [p[0], p[1], 1]),
        };
    }
}
