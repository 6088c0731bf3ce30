using Continuation.Models.Plugins;
using static Continuation.Differentiation.Real;
using static Continuation.Models.Tests.Plugins.Terms;
using Real = Continuation.Differentiation.Real;

namespace Continuation.Models.Tests.Plugins;

/// <summary>Families for which no fix has been made, each with a typical member.</summary>
internal static class HeldOutModels
{
    public static IReadOnlyList<(DistributionModel Model, double[] Typical)> All { get; } =
    [
        (ExponentiatedLomax(), [3, 12, 2]),
        (LogisticExponential(), [12, 1.7]),
        (TiltedGumbel(), [10, 3, 1.5]),
        (ExponentiatedHaghighi(), [10, 1.2, 2]),
        (InverseParalogistic3(), [5, 6, 3]),
        (GeneralizedRayleigh3(), [5, 8, 1.5]),
        (GeneralizedModifiedWeibull(), [1, 10, 0.5, 1.2]),
        (SinhCauchy(), [10, 2, 0.6]),
        (DiscreteGompertz(), [0.4, 8]),
        (InflatedDiscreteWeibull(), [1.6, 7, 0.2]),
    ];

    private static Formula ExponentiatedLomax()
    {
        static Real Above(Real x, ReadOnlySpan<Real> p) => -p[0] * Log1P(x / p[1]);
        return new("exponentiated-lomax", Shape("alpha"), Scale(), Shape("power"))
        {
            Density = (x, p) => Log(p[0] * p[2] / (p[1] + x)) + Above(x, p) + ((p[2] - 1) * Log1MExp(Above(x, p))),
            Survival = (x, p) => Log1MExp(p[2] * Log1MExp(Above(x, p))),
            Range = Positive,
            From = new(HardModels.Named("lomax"), "power", p => [p[0], p[1], 1]),
            Begin = s => [3, s.Median, 2],
        };
    }

    // The odds of failure are a power of an exponential's.
    private static Formula LogisticExponential()
    {
        static Real LogOdds(Real x, ReadOnlySpan<Real> p) => (x / p[0]) + Log1MExp(-x / p[0]);
        return new("logistic-exponential", Scale(), Shape("power"))
        {
            Density = (x, p) =>
                Log(p[1] / p[0]) + (x / p[0]) + ((p[1] - 1) * LogOdds(x, p)) - (2 * Log1PExp(p[1] * LogOdds(x, p))),
            Survival = (x, p) => -Log1PExp(p[1] * LogOdds(x, p)),
            Range = Positive,
            From = new(Distributions.Exponential, "power", p => [p[0], 1]),
        };
    }

    // The odds of survival are a multiple of a Gumbel's.
    private static Formula TiltedGumbel()
    {
        static Real Rate(Real x, ReadOnlySpan<Real> p) => Exp(-Z(x, p));
        static Real LogOdds(Real x, ReadOnlySpan<Real> p) => Log(p[2]) + Rate(x, p) + Log1MExp(-Rate(x, p));
        return new("tilted-gumbel", Location(), Scale(), Shape("tilt"))
        {
            Density = (x, p) => Log(p[2] / p[1]) - Z(x, p) + Rate(x, p) - (2 * Log1PExp(LogOdds(x, p))),
            Survival = (x, p) => -Log1PExp(-LogOdds(x, p)),
            From = new(Distributions.Gumbel, "tilt", p => [p[0], p[1], 1]),
        };
    }

    // A power of the Nadarajah–Haghighi's distribution function.
    private static Formula ExponentiatedHaghighi()
    {
        static Real Above(Real x, ReadOnlySpan<Real> p) => -ExpM1(p[1] * Log1P(x / p[0]));
        return new("exponentiated-haghighi", Scale(), Shape("alpha"), Shape("power"))
        {
            Density = (x, p) =>
                Log(p[1] * p[2] / p[0])
                + ((p[1] - 1) * Log1P(x / p[0]))
                + Above(x, p)
                + ((p[2] - 1) * Log1MExp(Above(x, p))),
            Survival = (x, p) => Log1MExp(p[2] * Log1MExp(Above(x, p))),
            Range = Positive,
            From = new(Distributions.Exponential, "power", p => [p[0], 1, 1]) { AlsoFreed = ["alpha"] },
        };
    }

    // A Dagum with equal shapes, and a threshold.
    private static Formula InverseParalogistic3() =>
        new("inverse-paralogistic3", Location("threshold"), Scale(), Shape())
        {
            Density = (x, p) =>
                Log(Square(p[2]) / p[1]) - ((p[2] + 1) * (Log(Z(x, p)) + Log1PExp(-p[2] * Log(Z(x, p))))),
            Survival = (x, p) => Log1MExp(-p[2] * Log1PExp(-p[2] * Log(Z(x, p)))),
            Range = FromThreshold,
            Edges = [new(Distributions.Gumbel, "shape", Infinity)],
            Begin = s => [s.Minimum - s.StandardDeviation, 1.5 * s.StandardDeviation, 3],
        };

    // Burr's type X, with a threshold.
    private static Formula GeneralizedRayleigh3() =>
        new("generalized-rayleigh3", Location("threshold"), Scale(), Shape())
        {
            Density = (x, p) =>
                Log(2 * p[2] * Z(x, p) / p[1]) - Square(Z(x, p)) + ((p[2] - 1) * Log1MExp(-Square(Z(x, p)))),
            Survival = (x, p) => Log1MExp(p[2] * Log1MExp(-Square(Z(x, p)))),
            Range = FromThreshold,
            Edges = [new(Distributions.Gumbel, "shape", Infinity)],
            Begin = s => [s.Minimum - (s.StandardDeviation / 2), 2.2 * s.StandardDeviation, 1.5],
        };

    // A power of the modified Weibull's distribution function.
    private static Formula GeneralizedModifiedWeibull()
    {
        static Real LogSum(Real x, ReadOnlySpan<Real> p) => Power(x, p) + (p[2] * x / p[1]);

        // The second branch keeps the exponential from the subnormal numbers, where it would have false maxima.
        static Real Below(Real x, ReadOnlySpan<Real> p) =>
            IfPositive(LogSum(x, p) + 40, Log1MExp(-Exp(LogSum(x, p))), LogSum(x, p));
        return new("generalized-modified-weibull", Shape(), Scale(), Shape("growth"), Shape("power"))
        {
            Density = (x, p) =>
                Log(p[3] * ((p[0] / x) + (p[2] / p[1])))
                + LogSum(x, p)
                - Exp(LogSum(x, p))
                + ((p[3] - 1) * Below(x, p)),
            Survival = (x, p) => Log1MExp(p[3] * Below(x, p)),
            Range = Positive,
            From = new(HardModels.Named("modified-weibull"), "power", p => [p[0], p[1], p[2], 1]),
            Edges = [new(HardModels.Named("exponentiated-weibull"), "growth", 0)],
            Begin = s => [1, s.Mean, 0.2, 1],
        };
    }

    // lambda·sinh z is a Cauchy variable. A small lambda gives two modes.
    private static Formula SinhCauchy() =>
        new("sinh-cauchy", Location(), Scale(), Shape("lambda"))
        {
            Density = (x, p) =>
                Log(p[2] / (2 * Math.PI * p[1])) + LogSumExp(Z(x, p), -Z(x, p)) - Log1P(Square(p[2] * Sinh(Z(x, p)))),
            Begin = s => [s.Median, 0.6 * s.StandardDeviation, 1],
        };

    // The whole part of a Gompertz variable.
    private static Formula DiscreteGompertz()
    {
        Formula geometric = new("geometric", Scale("mean"))
        {
            IsOfCounts = true,
            Density = (x, p) => (-x * Log1P(1 / p[0])) - Log1P(p[0]),
            Survival = (x, p) => -(x + 1) * Log1P(1 / p[0]),
            Range = Positive,
            Begin = s => [s.Mean + 0.1],
        };
        return new("discrete-gompertz", Shape("eta"), Scale())
        {
            IsOfCounts = true,
            Density = (x, p) => (-p[0] * ExpM1(x / p[1])) + Log1MExp(-p[0] * Exp(x / p[1]) * ExpM1(1 / p[1])),
            Survival = (x, p) => -p[0] * ExpM1((x + 1) / p[1]),
            Range = Positive,
            Edges = [new(geometric, "scale", Infinity)],
            Begin = s => [0.5, s.Mean + 0.5],
        };
    }

    private static Formula InflatedDiscreteWeibull()
    {
        DistributionModel plain = HardModels.Named("discrete-weibull");
        return new("inflated-discrete-weibull", Shape(), Scale(), Share("zeros"))
        {
            IsOfCounts = true,
            Density = (x, p) =>
            {
                Real rest = Log1P(-p[2]) + plain.LogDensity(x, p);
                return IfPositive(x, rest, LogSumExp(Log(p[2]), rest));
            },
            Survival = (x, p) => Log1P(-p[2]) + plain.LogSurvival(x, p).Value,
            Range = Positive,
            Edges = [new(plain, "zeros", 0)],
            Begin = s => [1.2, s.Mean + 0.5, 0.2],
        };
    }
}
