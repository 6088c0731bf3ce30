using Continuation.Likelihood;
using Continuation.Numerics;

namespace Continuation.Models.Estimation;

/// <summary>
/// A family's L-moments at location 0 and scale 1, as functions of a shape that the L-skewness rises with. The formulas
/// are Hosking and Wallis's (1997, appendix), rewritten to keep their digits at shape 0.
/// </summary>
/// <param name="Model">The model.</param>
/// <param name="Standard">The L-moments, given the shape.</param>
internal sealed record LMomentFamily(ILikelihoodModel Model, Func<double, LMoments> Standard)
{
    // Below this, two terms of the gamma's L-skewness are exact to 1e-11, and the incomplete beta is no better.
    private const double SmallGammaShape = 3e-3;

    // The lognormal's L-skewness is 1 to rounding by here, and e^(shape²/2) is still finite.
    private const double LargestLognormalShape = 12;

    // The same for the other families, whose gamma functions are still finite.
    private const double LargestShape = 100;

    // A smaller power changes no digit of a Box–Cox transform, and may be too small to divide by.
    private const double NegligiblePower = 1e-20;

    private const double IntegralTolerance = 1e-14;

    public static IReadOnlyList<LMomentFamily> All { get; } =
    [
        new(Distributions.Gev, Gev) { GreatestShape = 1 },
        new(Distributions.Gumbel, Gev) { OnlyShape = 0, ToParameters = (location, scale, _) => [location, scale] },
        new(Distributions.Gamma3, Gamma),
        new(Distributions.Lognormal3, Lognormal)
        {
            LeastShape = -LargestLognormalShape,
            GreatestShape = LargestLognormalShape,
        },
        new(Distributions.LogPearson3, Gamma) { OfLogarithms = true },
        new(Distributions.Glo, Logistic) { LeastShape = -1, GreatestShape = 1 },
        new(Distributions.Gpd, Pareto)
        {
            GreatestShape = 1,
            StartsAtLocation = true,
            ToParameters = (location, scale, shape) => [location, scale, shape, 1],
        },
        new(Distributions.Weibull3, Weibull)
        {
            LeastShape = 0,
            StartsAtLocation = true,
            FromOwnShape = shape => 1 / shape,
            ToParameters = (location, scale, shape) => [location, 1 / shape, scale],
        },
    ];

    /// <summary>Shapes lie strictly between this and <see cref="GreatestShape"/>.</summary>
    public double LeastShape { get; init; } = -LargestShape;

    public double GreatestShape { get; init; } = LargestShape;

    /// <summary>The shape of a family that has no such parameter.</summary>
    public double? OnlyShape { get; init; }

    /// <summary>Whether the threshold is the location. Otherwise it is −1/shape.</summary>
    public bool StartsAtLocation { get; init; }

    /// <summary>Whether these are the L-moments of log x.</summary>
    public bool OfLogarithms { get; init; }

    /// <summary>The shape, given the model's parameter of that name.</summary>
    public Func<double, double> FromOwnShape { get; init; } = shape => shape;

    /// <summary>The model's parameters, given location, scale and shape.</summary>
    public Func<double, double, double, double[]> ToParameters { get; init; } =
        (location, scale, shape) => [location, scale, shape];

    public double ThresholdAt(double shape) => StartsAtLocation ? 0 : -1 / shape;

    private static LMoments Gev(double shape)
    {
        double logGamma = Special.LogGamma1P(-shape);
        double mean = shape == 0 ? -Special.Digamma(1) : Special.ExpM1(logGamma) / shape;
        return new(mean, Math.Exp(logGamma) * BoxCox(2, shape), (2 * BoxCox(3, shape) / BoxCox(2, shape)) - 3);
    }

    // Here the shape is that of x = E^shape, for a unit exponential E.
    private static LMoments Weibull(double shape)
    {
        double mean = Math.Exp(Special.LogGamma1P(shape));
        return new(mean, mean * shape * BoxCox(2, -shape), 3 - (2 * BoxCox(3, -shape) / BoxCox(2, -shape)));
    }

    private static LMoments Pareto(double shape) =>
        new(1 / (1 - shape), 1 / ((1 - shape) * (2 - shape)), (1 + shape) / (3 - shape));

    // The spread is Γ(1 + ξ)Γ(1 − ξ) = πξ/sin πξ.
    private static LMoments Logistic(double shape)
    {
        double logSpread = Special.LogGamma1P(shape) + Special.LogGamma1P(-shape);
        return new(shape == 0 ? 0 : Special.ExpM1(logSpread) / shape, Math.Exp(logSpread), shape);
    }

    // The location is the mean and the scale the standard deviation, of a gamma with α = 1/shape².
    private static LMoments Gamma(double shape)
    {
        double square = shape * shape;
        if (Math.Abs(shape) < SmallGammaShape)
            return new(
                0,
                (1 - (square / 8) + (square * square / 128)) / Math.Sqrt(Math.PI),
                shape * (1 + (11 * square / 216)) / Math.Sqrt(3 * Math.PI)
            );
        double alpha = 1 / square;
        double logRatio = BetaFunction.LogGammaRatio(new TailValue(alpha), new TailValue(0.5)).Value;
        double third = Math.Exp(IncompleteBeta.LogLowerValue(alpha, 2 * alpha, -Math.Log(2)));
        return new(0, Math.Exp(logRatio) / Math.Sqrt(Math.PI * alpha), Math.CopySign((6 * third) - 3, shape));
    }

    // τ₃ = 6/√π · ∫ erf(x/√3)·e^(−x²) dx / erf(shape/2), from 0 to shape/2.
    private static LMoments Lognormal(double shape)
    {
        if (shape == 0)
            return new(0, 1 / Math.Sqrt(Math.PI), 0);
        static double Erf(double x) => MathNet.Numerics.SpecialFunctions.Erf(x);
        double half = Math.Abs(shape) / 2;
        double integral = GaussLegendre.IntegrateAdaptively(
            x => Erf(x / Math.Sqrt(3)) * Math.Exp(-x * x),
            0,
            half,
            IntegralTolerance,
            0
        );
        return new(
            Special.ExpM1(shape * shape / 2) / shape,
            Math.Exp(shape * shape / 2) * Erf(half) / Math.Abs(shape),
            Math.CopySign(6 / Math.Sqrt(Math.PI) * integral / Erf(half), shape)
        );
    }

    // (x^power − 1)/power.
    private static double BoxCox(double x, double power) =>
        Math.Abs(power) < NegligiblePower ? Math.Log(x) : Special.ExpM1(power * Math.Log(x)) / power;
}
