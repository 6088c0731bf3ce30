using Examples.LimitPlugins;
using Examples.Plugins;
using static Continuation.Differentiation.Real;
using static Continuation.Models.Tests.Plugins.Terms;
using Real = Continuation.Differentiation.Real;

namespace Continuation.Models.Tests.Plugins;

// Families that add one or two parameters to a familiar one.
internal static partial class HardModels
{
    // A normal plus an exponential.
    private static Formula ExGaussian()
    {
        static Real Tail(Real x, ReadOnlySpan<Real> p) =>
            (Square(p[1] / p[2]) / 2) - ((x - p[0]) / p[2]) + LogNormalCdf(Z(x, p) - (p[1] / p[2]));
        return new("ex-gaussian", Location(), Scale(), Scale("tau"))
        {
            Density = (x, p) => Tail(x, p) - Log(p[2]),
            Survival = (x, p) => LogSumExp(LogNormalCdf(-Z(x, p)), Tail(x, p)),
            Edges = [new(Distributions.Normal, "tau", 0)],
            Begin = s => [s.Mean - (0.7 * s.StandardDeviation), 0.7 * s.StandardDeviation, 0.7 * s.StandardDeviation],
        };
    }

    private static Formula InverseGaussian3() =>
        new("inverse-gaussian3", Location("threshold"), Scale(), Shape())
        {
            Density = (x, p) =>
                LogPhi(Sqrt(p[2] / Z(x, p)) * (Z(x, p) - 1)) + (Log(p[2]) / 2) - (1.5 * Log(Z(x, p))) - Log(p[1]),
            Survival = (x, p) =>
            {
                Real root = Sqrt(p[2] / Z(x, p));
                Real first = LogNormalCdf(root * (1 - Z(x, p)));
                return first + Log1MExp((2 * p[2]) + LogNormalCdf(-root * (1 + Z(x, p))) - first);
            },
            Range = FromThreshold,
            Edges = [new(Distributions.Normal, "shape", Infinity)],
            Begin = s => [s.Minimum - s.StandardDeviation, s.Mean - s.Minimum + s.StandardDeviation, 6],
        };

    // A Gompertz with a gamma frailty.
    private static Formula GammaGompertz()
    {
        static Real LogBase(Real x, ReadOnlySpan<Real> p) => Log1PExp((x / p[0]) + Log1MExp(-x / p[0]) - Log(p[2]));
        return new("gamma-gompertz", Scale(), Shape("alpha"), Shape("beta"))
        {
            Density = (x, p) => Log(p[1] / (p[0] * p[2])) + (x / p[0]) - ((p[1] + 1) * LogBase(x, p)),
            Survival = (x, p) => -p[1] * LogBase(x, p),
            Range = Positive,
            Edges = [new(Lomax(), "scale", Infinity)],
            Begin = s => [s.StandardDeviation / 2, 1, 5],
        };
    }

    // The power generalized Weibull, which holds the Weibull and the Nadarajah–Haghighi.
    private static Formula PowerWeibull()
    {
        Formula haghighi = new("nadarajah-haghighi", Scale(), Shape("power"))
        {
            Density = (x, p) => Log(p[1] / p[0]) + ((p[1] - 1) * Log1P(x / p[0])) - ExpM1(p[1] * Log1P(x / p[0])),
            Survival = (x, p) => -ExpM1(p[1] * Log1P(x / p[0])),
            Range = Positive,
            From = new(Distributions.Exponential, "power", p => [p[0], 1]),
        };
        static Real Survival(Real x, ReadOnlySpan<Real> p) => -ExpM1(p[2] * Log1PExp(Power(x, p)));
        return new("power-weibull", Shape(), Scale(), Shape("power"))
        {
            Density = (x, p) =>
                Log(p[0] * p[2] / x) + Power(x, p) + ((p[2] - 1) * Log1PExp(Power(x, p))) + Survival(x, p),
            Survival = Survival,
            Range = Positive,
            From = new(Distributions.Weibull, "power", p => [p[0], p[1], 1]),
            AlsoFrom = [new(haghighi, "shape", p => [1, p[0], p[1]])],
        };
    }

    private static Formula Rice()
    {
        Formula rayleigh = new("rayleigh", Scale())
        {
            Density = (x, p) => Log(x / Square(p[0])) - (Square(x / p[0]) / 2),
            Range = Positive,
            Begin = s => [s.Mean],
        };
        return new("rice", Scale("nu"), Scale())
        {
            Density = (x, p) =>
                Log(x / Square(p[1]))
                - ((Square(x) + Square(p[0])) / (2 * Square(p[1])))
                + LogBesselI0(x * p[0] / Square(p[1])),
            Range = Positive,
            Edges = [new(rayleigh, "nu", 0)],
            Begin = s => [s.Mean, s.StandardDeviation],
        };
    }

    // The generalized beta of the second kind.
    private static Formula GeneralizedBeta2() =>
        new("gb2", Shape("a"), Scale(), Shape("p"), Shape("q"))
        {
            Density = (x, p) =>
                Log(p[0] / x) + (p[2] * Power(x, p)) - ((p[2] + p[3]) * Log1PExp(Power(x, p))) - LogBeta(p[2], p[3]),
            Survival = (x, p) => LogBetaUpper(p[2], p[3], Power(x, p)),
            Range = Positive,
            From = new(new Burr(), "p", p => [p[0], p[2], 1, p[1]]),
            AlsoFrom = [new(Dagum(), "q", p => [p[0], p[1], p[2], 1])],
            Edges = [new(Distributions.GenGamma, "q", Infinity)],
        };

    private static Formula BetaGeometric()
    {
        Formula geometric = new("geometric", Share("chance"))
        {
            IsOfCounts = true,
            Density = (x, p) => Log(p[0]) + (x * Log1P(-p[0])),
            Survival = (x, p) => (x + 1) * Log1P(-p[0]),
            Range = Positive,
            Begin = s => [1 / (1.1 + s.Mean)],
        };
        static Real Moment(Real hits, Real misses, ReadOnlySpan<Real> p) =>
            LogBeta((p[0] * p[1]) + hits, ((1 - p[0]) * p[1]) + misses) - LogBeta(p[0] * p[1], (1 - p[0]) * p[1]);
        return new("beta-geometric", Share("chance"), Shape("size"))
        {
            IsOfCounts = true,
            Density = (x, p) => Moment(1, x, p),
            Survival = (x, p) => Moment(0, x + 1, p),
            Range = Positive,
            Edges = [new(geometric, "size", Infinity)],
            Begin = s => [1 / (1.1 + s.Mean), 5],
        };
    }

    private static Formula InflatedNegativeBinomial()
    {
        (Poisson poisson, NegativeBinomial binomial) = (new(), new());
        static Real Inflate(Real x, Real logMass, Real zeros) =>
            IfPositive(x, Log1P(-zeros) + logMass, LogSumExp(Log(zeros), Log1P(-zeros) + logMass));
        Formula inflatedPoisson = new("inflated-poisson", Scale("mean"), Share("zeros"))
        {
            IsOfCounts = true,
            Density = (x, p) => Inflate(x, poisson.LogDensity(x, p), p[1]),
            Survival = (x, p) => Log1P(-p[1]) + poisson.LogSurvival(x, p).Value,
            Range = Positive,
            Edges = [new(poisson, "zeros", 0)],
            Begin = s => [s.Mean + 0.1, 0.2],
        };
        return new("inflated-negative-binomial", Scale("mean"), Shape("size"), Share("zeros"))
        {
            IsOfCounts = true,
            Density = (x, p) => Inflate(x, binomial.LogDensity(x, p), p[2]),
            Survival = (x, p) => Log1P(-p[2]) + binomial.LogSurvival(x, p).Value,
            Range = Positive,
            Edges = [new(binomial, "zeros", 0), new(inflatedPoisson, "size", Infinity)],
            Begin = s => [s.Mean + 0.1, 2, 0.2],
        };
    }

    // The exponentiated exponential with a threshold.
    private static Formula GeneralizedExponential3() =>
        new("generalized-exponential3", Location("threshold"), Scale(), Shape())
        {
            Density = (x, p) => Log(p[2] / p[1]) - Z(x, p) + ((p[2] - 1) * Log1MExp(-Z(x, p))),
            Survival = (x, p) => Log1MExp(p[2] * Log1MExp(-Z(x, p))),
            Range = FromThreshold,
            Edges = [new(Distributions.Gumbel, "shape", Infinity)],
            Begin = s => [s.Minimum - (s.StandardDeviation / 2), s.StandardDeviation, 3],
        };

    // Cumulative hazard (x/scale)^shape·exp(growth·x/scale).
    private static Formula ModifiedWeibull()
    {
        static Real LogHazardSum(Real x, ReadOnlySpan<Real> p) => Power(x, p) + (p[2] * x / p[1]);
        return new("modified-weibull", Shape(), Scale(), Shape("growth"))
        {
            Density = (x, p) => Log((p[0] / x) + (p[2] / p[1])) + LogHazardSum(x, p) - Exp(LogHazardSum(x, p)),
            Survival = (x, p) => -Exp(LogHazardSum(x, p)),
            Range = Positive,
            Edges = [new(Distributions.Weibull, "growth", 0)],
            Begin = s => [1, s.Mean, 0.2],
        };
    }
}
