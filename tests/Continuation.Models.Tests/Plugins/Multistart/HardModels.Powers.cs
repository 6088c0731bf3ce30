using static Continuation.Differentiation.Real;
using static Continuation.Models.Tests.Plugins.Terms;
using Real = Continuation.Differentiation.Real;

namespace Continuation.Models.Tests.Plugins;

// Families made from powers and mixtures of simpler ones.
internal static partial class HardModels
{
    // The least of a logarithmic number of Weibull lives.
    private static Formula WeibullLogarithmic()
    {
        static Real Tilt(Real x, ReadOnlySpan<Real> p) => -p[2] * Exp(-Exp(Power(x, p)));
        return new("weibull-logarithmic", Shape(), Scale(), Share("theta"))
        {
            Density = (x, p) =>
                Log(p[0] / (x * Log1PRatio(-p[2]))) + Power(x, p) - Exp(Power(x, p)) - Log1P(Tilt(x, p)),
            Survival = (x, p) => Log(Log1PRatio(Tilt(x, p)) / Log1PRatio(-p[2])) - Exp(Power(x, p)),
            Range = Positive,
            Edges = [new(Distributions.Weibull, "theta", 0)],
            Begin = s => [s.Mean / s.StandardDeviation, s.Mean, 0.5],
        };
    }

    // A power of the normal's distribution function.
    private static Formula PowerNormal() =>
        new("power-normal", Location(), Scale(), Shape("power"))
        {
            Density = (x, p) => Log(p[2] / p[1]) + LogPhi(Z(x, p)) + ((p[2] - 1) * LogNormalCdf(Z(x, p))),
            Survival = (x, p) => Log1MExp(p[2] * LogNormalCdf(Z(x, p))),
            From = new(Distributions.Normal, "power", p => [p[0], p[1], 1]),
            Edges = [new(Distributions.Gumbel, "power", Infinity)],
        };

    // The greater of an exponential and a Gumbel variable.
    private static Formula ShiftedGompertz() =>
        new("shifted-gompertz", Scale(), Shape("eta"))
        {
            Density = (x, p) => Log1P(-p[1] * ExpM1(-x / p[0])) - Log(p[0]) - (x / p[0]) - (p[1] * Exp(-x / p[0])),
            Survival = (x, p) => Log1MExp(Log1MExp(-x / p[0]) - (p[1] * Exp(-x / p[0]))),
            Range = Positive,
            Edges = [new(Distributions.Exponential, "eta", 0)],
            Begin = s => [s.StandardDeviation, 1],
        };

    // A power of the half logistic's distribution function, with a threshold.
    private static Formula HalfLogistic3()
    {
        static Real Below(Real x, ReadOnlySpan<Real> p) => Log1MExp(-Z(x, p)) - Log1PExp(-Z(x, p));
        return new("half-logistic3", Location("threshold"), Scale(), Shape())
        {
            Density = (x, p) => Log(2 * p[2] / p[1]) - Z(x, p) - (2 * Log1PExp(-Z(x, p))) + ((p[2] - 1) * Below(x, p)),
            Survival = (x, p) => Log1MExp(p[2] * Below(x, p)),
            Range = FromThreshold,
            Edges = [new(Distributions.Gumbel, "shape", Infinity)],
            Begin = s => [s.Minimum - (s.StandardDeviation / 2), 0.8 * s.StandardDeviation, 2],
        };
    }

    // The log of a fatigue life, which has two modes from alpha = 2.
    private static Formula SinhNormal() =>
        new("sinh-normal", Location(), Scale(), Shape("alpha"))
        {
            Density = (x, p) => Log(2 * Cosh(Z(x, p)) / (p[1] * p[2])) + LogPhi(2 * Sinh(Z(x, p)) / p[2]),
            Survival = (x, p) => LogNormalCdf(-2 * Sinh(Z(x, p)) / p[2]),
            Edges = [new(Distributions.Normal, "alpha", 0)],
            Begin = s => [s.Mean, 2 * s.StandardDeviation, 1],
        };

    // A Burr with equal shapes, and a threshold.
    private static Formula Paralogistic3() =>
        new("paralogistic3", Location("threshold"), Scale(), Shape())
        {
            Density = (x, p) =>
                Log(Square(p[2]) / p[1]) + ((p[2] - 1) * Log(Z(x, p))) - ((p[2] + 1) * Log1PExp(p[2] * Log(Z(x, p)))),
            Survival = (x, p) => -p[2] * Log1PExp(p[2] * Log(Z(x, p))),
            Range = FromThreshold,
            Edges = [new(Distributions.GumbelMin, "shape", Infinity)],
            Begin = s => [s.Minimum - (s.StandardDeviation / 2), 3 * s.StandardDeviation, 3],
        };

    // Owen's fatigue life with memory, which is Birnbaum and Saunders's at kappa = 1/2.
    private static Formula OwenFatigue()
    {
        static Real Score(Real x, ReadOnlySpan<Real> p) => ((x / p[0]) - 1) / (p[1] * Pow(x / p[0], p[2]));
        return new("owen-fatigue", Scale(), Shape("alpha"), Share("kappa"))
        {
            Density = (x, p) =>
                Log((1 - p[2] + (p[2] * p[0] / x)) / (p[0] * p[1])) - (p[2] * Log(x / p[0])) + LogPhi(Score(x, p)),
            Survival = (x, p) => LogNormalCdf(-Score(x, p)),
            Range = Positive,
            Begin = s => [s.Median, s.StandardDeviation / s.Mean, 0.5],
        };
    }

    // The generalized power Lindley: (x/scale)^shape is a gamma variable of shape k, or else of k + 1.
    private static Formula Lindley4()
    {
        static Real Mix(Real share, Real first, Real second) => LogSumExp(Log(share) + first, Log1P(-share) + second);
        return new("lindley4", Shape(), Scale(), Shape("k"), Share("share"))
        {
            Density = (x, p) =>
                Log(p[0] / x)
                + (p[2] * Power(x, p))
                - Exp(Power(x, p))
                - LogGamma(p[2])
                + Mix(p[3], 0, Power(x, p) - Log(p[2])),
            Survival = (x, p) => Mix(p[3], LogGammaUpper(p[2], Power(x, p)), LogGammaUpper(p[2] + 1, Power(x, p))),
            Range = Positive,
            Edges = [new(Distributions.GenGamma, "share", 1)],
            Begin = s => [1, s.Mean / 2, 1.5, 0.5],
        };
    }

    // A Poisson whose mean is an exponential variable, or else the sum of two.
    private static Formula PoissonLindley()
    {
        static Real Geometric(Real x, ReadOnlySpan<Real> p) => (-x * Log1P(1 / p[0])) - Log1P(p[0]);
        static Real Density(Real x, Real share, ReadOnlySpan<Real> p) =>
            Geometric(x, p) + Log(share + ((1 - share) * (x + 1) / (1 + p[0])));
        Formula Pure(string name, double share) =>
            new(name, Scale())
            {
                IsOfCounts = true,
                Density = (x, p) => Density(x, share, p),
                Range = Positive,
                Begin = s => [s.Mean + 0.1],
            };
        return new("poisson-lindley", Scale(), Share("share"))
        {
            IsOfCounts = true,
            Density = (x, p) => Density(x, p[1], p),
            Range = Positive,
            Edges = [new(Pure("geometric", 1), "share", 1), new(Pure("two-geometrics", 0), "share", 0)],
            Begin = s => [(s.Mean / 1.5) + 0.1, 0.5],
        };
    }

    // The whole part of a gamma variable.
    private static Formula DiscreteGamma()
    {
        static Real From(Real x, ReadOnlySpan<Real> p) => IfPositive(x, LogGammaUpper(p[0], Log(x / p[1])), 0);
        return new("discrete-gamma", Shape(), Scale())
        {
            IsOfCounts = true,
            Density = (x, p) => From(x, p) + Log1MExp(From(x + 1, p) - From(x, p)),
            Survival = (x, p) => From(x + 1, p),
            Range = Positive,
            Begin = s => [2, (s.Mean / 2) + 0.25],
        };
    }
}
