using Continuation.Likelihood;
using Examples.LimitPlugins;
using static Continuation.Differentiation.Real;
using static Continuation.Models.Tests.Plugins.Terms;
using Real = Continuation.Differentiation.Real;

namespace Continuation.Models.Tests.Plugins;

// Families made by transforming a variable or its distribution function.
internal static partial class HardModels
{
    // The distribution function is (1 + lambda)G − lambda·G², for a Weibull's G. At 1 that is a Weibull again.
    private static Formula TransmutedWeibull() =>
        new("transmuted-weibull", Shape(), Scale(), Parameter.Between("lambda", -1, 1))
        {
            Density = (x, p) =>
                Log(p[0] / x) + Power(x, p) - Exp(Power(x, p)) + Log(1 - p[2] + (2 * p[2] * Exp(-Exp(Power(x, p))))),
            Survival = (x, p) => Log1P(p[2] * ExpM1(-Exp(Power(x, p)))) - Exp(Power(x, p)),
            Range = Positive,
            From = new(Distributions.Weibull, "lambda", p => [p[0], p[1], 0]),
            Edges = [new(Distributions.Weibull, "lambda", 1)],
        };

    // Cumulative hazard lambda·(exp((x/scale)^shape) − 1).
    private static Formula WeibullExtension() =>
        new("weibull-extension", Shape(), Scale(), Shape("lambda"))
        {
            Density = (x, p) =>
                Log(p[0] * p[2] / x) + Power(x, p) + Exp(Power(x, p)) - (p[2] * ExpM1(Exp(Power(x, p)))),
            Survival = (x, p) => -p[2] * ExpM1(Exp(Power(x, p))),
            Range = Positive,
            Edges = [new(Distributions.Weibull, "lambda", Infinity)],
            Begin = s => [1, 2 * s.Mean, 1],
        };

    private static Formula FoldedNormal()
    {
        Formula half = new("half-normal", Scale())
        {
            Density = (x, p) => Log(2 / p[0]) + LogPhi(x / p[0]),
            Survival = (x, p) => Math.Log(2) + LogNormalCdf(-x / p[0]),
            Range = Positive,
            Begin = s => [s.Mean],
        };
        return new("folded-normal", Scale("mu"), Scale())
        {
            Density = (x, p) => LogSumExp(LogPhi(Z(x, p)), LogPhi(Z(-x, p))) - Log(p[1]),
            Survival = (x, p) => LogSumExp(LogNormalCdf(-Z(x, p)), LogNormalCdf(Z(-x, p))),
            Range = Positive,
            Edges = [new(half, "mu", 0)],
            Begin = s => [s.Mean, s.StandardDeviation],
        };
    }

    // Jones and Faddy's, which is Student's where a = b.
    private static Formula SkewT()
    {
        static Real Logit(Real x, ReadOnlySpan<Real> p) => 2 * Asinh(Z(x, p) / Sqrt(p[2] + p[3]));
        return new("skew-t", Location(), Scale(), Shape("a"), Shape("b"))
        {
            Density = (x, p) =>
                Log(4 / (p[1] * Sqrt(p[2] + p[3])))
                - LogBeta(p[2], p[3])
                - ((p[2] + 0.5) * Log1PExp(-Logit(x, p)))
                - ((p[3] + 0.5) * Log1PExp(Logit(x, p))),
            Survival = (x, p) => LogBetaUpper(p[2], p[3], Logit(x, p)),
            From = new(new StudentT(), "a", p => [p[0], p[1], p[2] / 2, p[2] / 2]),
            Begin = s => [s.Median, 0.7 * s.StandardDeviation, 2, 2],
        };
    }

    // Masses in proportion to rate^x/Γ(lambda + x).
    private static Formula HyperPoisson()
    {
        static Real LogSumAbove(Real x, ReadOnlySpan<Real> p) =>
            p[0] + ((1 - p[1]) * Log(p[0])) + LogGammaLower(p[1] + x, Log(p[0]));
        static Real LogTotal(ReadOnlySpan<Real> p) => LogSumExp(-LogGamma(p[1]), LogSumAbove(0, p));
        return new("hyper-poisson", Scale("rate"), Shape("lambda"))
        {
            IsOfCounts = true,
            Density = (x, p) => (x * Log(p[0])) - LogGamma(p[1] + x) - LogTotal(p),
            Survival = (x, p) => LogSumAbove(x, p) - LogTotal(p),
            Range = Positive,
            From = new(new Poisson(), "lambda", p => [p[0], 1]),
        };
    }

    // The whole part of a Burr variable.
    private static Formula DiscreteBurr()
    {
        static Real From(Real x, ReadOnlySpan<Real> p) => IfPositive(x, -p[2] * Log1PExp(Power(x, p)), 0);
        return new("discrete-burr", Shape(), Scale(), Shape("k"))
        {
            IsOfCounts = true,
            Density = (x, p) => From(x, p) + Log1MExp(From(x + 1, p) - From(x, p)),
            Survival = (x, p) => From(x + 1, p),
            Range = Positive,
            Edges = [new(DiscreteWeibull(), "k", Infinity)],
            Begin = s => [2, s.Median + 0.5, 1],
        };
    }

    // A power of the Gumbel's survival function.
    private static Formula ExponentiatedGumbel()
    {
        // Written as Log1MExp(-Exp(-z)), it has false maxima where that exponential is subnormal.
        static Real Survival(Real x, ReadOnlySpan<Real> p) => Log(ExpM1Ratio(-Exp(-Z(x, p)))) - Z(x, p);
        return new("exponentiated-gumbel", Location(), Scale(), Shape("power"))
        {
            Density = (x, p) => Log(p[2] / p[1]) - Z(x, p) - Exp(-Z(x, p)) + ((p[2] - 1) * Survival(x, p)),
            Survival = (x, p) => p[2] * Survival(x, p),
            From = new(Distributions.Gumbel, "power", p => [p[0], p[1], 1]),
        };
    }

    // The chi distribution with a threshold, which ends abruptly at one degree of freedom.
    private static Formula ShiftedChi() =>
        new("shifted-chi", Location("threshold"), Scale(), Shape("nu"))
        {
            Density = (x, p) =>
                ((p[2] - 1) * Log(Z(x, p)))
                - (Square(Z(x, p)) / 2)
                - (((p[2] / 2) - 1) * Math.Log(2))
                - LogGamma(p[2] / 2)
                - Log(p[1]),
            Survival = (x, p) => LogGammaUpper(p[2] / 2, Log(Square(Z(x, p)) / 2)),
            Range = FromThreshold,
            Edges = [new(Distributions.Normal, "nu", Infinity)],
            Begin = s => [s.Minimum - (s.StandardDeviation / 2), 1.4 * s.StandardDeviation, 4],
        };

    // A Box–Cox transform of x is normal, as far as it reaches.
    private static Formula BoxCoxNormal()
    {
        static Real Score(Real x, ReadOnlySpan<Real> p) => Log(x / p[0]) * ExpM1Ratio(p[2] * Log(x / p[0])) / p[1];
        return new("box-cox-normal", Scale(), Shape("sigma"), Signed("power"))
        {
            Density = (x, p) =>
                (p[2] * Log(x / p[0])) - Log(x * p[1]) + LogPhi(Score(x, p)) - LogNormalCdf(1 / (p[1] * Abs(p[2]))),
            Range = Positive,
            From = new(Distributions.Lognormal, "power", p => [Math.Exp(p[0]), p[1], 0]),
        };
    }

    // An exponential's distribution function, put through a beta's.
    private static Formula BetaExponential() =>
        new("beta-exponential", Scale(), Shape("a"), Shape("b"))
        {
            Density = (x, p) =>
                ((p[1] - 1) * Log1MExp(-x / p[0])) - (p[2] * x / p[0]) - LogBeta(p[1], p[2]) - Log(p[0]),
            Survival = (x, p) => LogBetaUpper(p[1], p[2], (x / p[0]) + Log1MExp(-x / p[0])),
            Range = Positive,
            Edges = [new(Distributions.Gamma, "b", Infinity)],
            Begin = s => [s.StandardDeviation, 2, 1],
        };
}
