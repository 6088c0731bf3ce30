using Examples.LimitPlugins;
using static Continuation.Differentiation.Real;
using static Continuation.Models.Tests.Plugins.Terms;
using Real = Continuation.Differentiation.Real;

namespace Continuation.Models.Tests.Plugins;

// Families made by truncating, adding or compounding variables.
internal static partial class HardModels
{
    // A power of the distribution function whose hazard is linear in x.
    private static Formula GeneralizedLinearHazard()
    {
        static Real Survival(Real x, ReadOnlySpan<Real> p) => -(x / p[0]) - (p[1] * Square(x / p[0]) / 2);
        static Real Density(Real x, ReadOnlySpan<Real> p) => Log1P(p[1] * x / p[0]) - Log(p[0]) + Survival(x, p);
        Formula linear = new("linear-hazard", Scale(), Shape("wear"))
        {
            Density = Density,
            Survival = Survival,
            Range = Positive,
            Edges = [new(Distributions.Exponential, "wear", 0)],
            Begin = s => [1.5 * s.Mean, 1],
        };
        return new("generalized-linear-hazard", Scale(), Shape("wear"), Shape("power"))
        {
            Density = (x, p) => Log(p[2]) + Density(x, p) + ((p[2] - 1) * Log1MExp(Survival(x, p))),
            Survival = (x, p) => Log1MExp(p[2] * Log1MExp(Survival(x, p))),
            Range = Positive,
            From = new(linear, "power", p => [p[0], p[1], 1]),
            Begin = s => [1.5 * s.Mean, 1, 1],
        };
    }

    // The positive part of a normal whose mean is shift·scale.
    private static Formula TruncatedNormal() =>
        new("truncated-normal", Scale(), Signed("shift"))
        {
            Density = (x, p) => LogPhi((x / p[0]) - p[1]) - Log(p[0]) - LogNormalCdf(p[1]),
            Survival = (x, p) => LogNormalCdf(p[1] - (x / p[0])) - LogNormalCdf(p[1]),
            Range = Positive,
            Edges = [new(Distributions.Exponential, "shift", -Infinity)],
            Begin = s => [s.StandardDeviation, s.Mean / s.StandardDeviation],
        };

    // The least of a positive Poisson number of Weibull lives, or for a negative lambda the greatest.
    private static Formula WeibullPoisson()
    {
        static Real Tilt(Real x, ReadOnlySpan<Real> p) => p[2] * Exp(-Exp(Power(x, p)));
        return new("weibull-poisson", Shape(), Scale(), Signed("lambda"))
        {
            Density = (x, p) => Log(p[0] / x) + Power(x, p) - Exp(Power(x, p)) + Tilt(x, p) - Log(ExpM1Ratio(p[2])),
            Survival = (x, p) => Log(ExpM1Ratio(Tilt(x, p))) - Log(ExpM1Ratio(p[2])) - Exp(Power(x, p)),
            Range = Positive,
            From = new(Distributions.Weibull, "lambda", p => [p[0], p[1], 0]),
        };
    }

    // A power of the lognormal's survival function.
    private static Formula PowerLognormal()
    {
        static Real Score(Real x, ReadOnlySpan<Real> p) => Log(x / p[0]) / p[1];
        return new("power-lognormal", Scale(), Shape("sigma"), Shape("power"))
        {
            Density = (x, p) =>
                Log(p[2] / (x * p[1])) + LogPhi(Score(x, p)) + ((p[2] - 1) * LogNormalCdf(-Score(x, p))),
            Survival = (x, p) => p[2] * LogNormalCdf(-Score(x, p)),
            Range = Positive,
            From = new(Distributions.Lognormal, "power", p => [Math.Exp(p[0]), p[1], 1]),
            Edges = [new(Distributions.Weibull, "power", Infinity)],
        };
    }

    // A normal plus a Laplace variable.
    private static Formula NormalLaplace()
    {
        static Real Half(Real z, ReadOnlySpan<Real> p) =>
            (Square(p[1] / p[2]) / 2) - (z * p[1] / p[2]) + LogNormalCdf(z - (p[1] / p[2])) - Math.Log(2);
        return new("normal-laplace", Location(), Scale(), Scale("tau"))
        {
            Density = (x, p) => LogSumExp(Half(Z(x, p), p), Half(-Z(x, p), p)) - Log(p[2]),
            Survival = (x, p) =>
            {
                Real normal = LogNormalCdf(-Z(x, p));
                return LogSumExp(Half(Z(x, p), p), normal + Log1MExp(Half(-Z(x, p), p) - normal));
            },
            Edges = [new(Distributions.Normal, "tau", 0)],
            Begin = s => [s.Median, 0.7 * s.StandardDeviation, 0.5 * s.StandardDeviation],
        };
    }

    // A power of the distance from the threshold is half normal.
    private static Formula GeneralizedHalfNormal3() =>
        new("generalized-half-normal3", Location("threshold"), Scale(), Shape())
        {
            Density = (x, p) => Log(2 * p[2] / p[1]) + ((p[2] - 1) * Log(Z(x, p))) + LogPhi(Pow(Z(x, p), p[2])),
            Survival = (x, p) => Math.Log(2) + LogNormalCdf(-Pow(Z(x, p), p[2])),
            Range = FromThreshold,
            Begin = s => [s.Minimum - (s.StandardDeviation / 2), s.Mean - s.Minimum + s.StandardDeviation, 2],
        };

    // Smith and Bain's, with cumulative hazard exp(z^shape) − 1, and a threshold.
    private static Formula ExponentialPower3() =>
        new("exponential-power3", Location("threshold"), Scale(), Shape())
        {
            Density = (x, p) =>
                Log(p[2] / p[1]) + ((p[2] - 1) * Log(Z(x, p))) + Pow(Z(x, p), p[2]) - ExpM1(Pow(Z(x, p), p[2])),
            Survival = (x, p) => -ExpM1(Pow(Z(x, p), p[2])),
            Range = FromThreshold,
            Begin = s => [s.Minimum - (s.StandardDeviation / 2), s.Maximum - s.Minimum, 1.5],
        };

    // A power of the geometric's distribution function.
    private static Formula DiscreteGeneralizedExponential()
    {
        static Real UpTo(Real x, ReadOnlySpan<Real> p) => p[1] * Log1MExp(-(x + 1) / p[0]);
        return new("discrete-generalized-exponential", Scale(), Shape("power"))
        {
            IsOfCounts = true,
            Density = (x, p) => UpTo(x, p) + IfPositive(x, Log1MExp(UpTo(x - 1, p) - UpTo(x, p)), 0),
            Survival = (x, p) => Log1MExp(UpTo(x, p)),
            Range = Positive,
            Begin = s => [s.Mean + 0.5, 1],
        };
    }

    // The generalized Waring, which is symmetric in size and b.
    private static Formula BetaNegativeBinomial() =>
        new("beta-negative-binomial", Shape("size"), Shape("a"), Shape("b"))
        {
            IsOfCounts = true,
            Density = (x, p) =>
                LogBeta(p[1] + p[0], p[2] + x) - LogBeta(p[1], p[2]) - LogBeta(p[0], x + 1) - Log(p[0] + x),
            Range = Positive,
            Edges = [new(new NegativeBinomial(), "a", Infinity)],
            Begin = s => [2, 5, (2 * s.Mean) + 0.2],
        };

    // The odds of survival are a multiple of a Lomax's.
    private static Formula TiltedLomax()
    {
        static Real Sum(Real x, ReadOnlySpan<Real> p) => p[1] * Log1P(x / p[0]);
        static Real Survival(Real x, ReadOnlySpan<Real> p) => -Log1PExp(Sum(x, p) + Log1MExp(-Sum(x, p)) - Log(p[2]));
        return new("tilted-lomax", Scale(), Shape("alpha"), Shape("tilt"))
        {
            Density = (x, p) => Log(p[1] / (p[2] * (p[0] + x))) + Sum(x, p) + (2 * Survival(x, p)),
            Survival = Survival,
            Range = Positive,
            From = new(Lomax(), "tilt", p => [p[1], p[0], 1]),
            Begin = s => [s.Median, 3, 5],
        };
    }
}
