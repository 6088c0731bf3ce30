using Continuation.Differentiation;
using Continuation.Likelihood;

namespace Continuation.Models.Families;

/// <summary>
/// A log density or log survival at the distance y ≥ 0 from an endpoint, where the farthest value has y = 1.
/// </summary>
/// <param name="y">The distance.</param>
/// <param name="rest">1 − y, with all its digits.</param>
/// <param name="coordinates">The family's working coordinates.</param>
internal delegate Real DistanceTerm(Real y, Real rest, ReadOnlySpan<Real> coordinates);

/// <summary>
/// A family whose density falls away from an endpoint, in coordinates for the standardised distance from it.
/// </summary>
internal sealed class EndpointShape
{
    private readonly LikelihoodFormula[] formulas;

    private EndpointShape(int dimension, DistanceTerm logDensity, DistanceTerm logSurvival)
    {
        Dimension = dimension;
        formulas = [Record(1, false), Record(1, true), Record(-1, false), Record(-1, true)];

        // The constants are the endpoint's limit, the signed range and the farthest value. The endpoint is u² ranges
        // beyond its limit.
        LikelihoodFormula Record(int direction, bool hasGap) =>
            new(
                dimension + (hasGap ? 1 : 0),
                3,
                (x, v, c) =>
                    logDensity(Distance(x, v, c), Rest(x, v, c), v) - Real.Log(direction * c[1]) - Real.Log1P(Gap(v)),
                (x, v, c) => Real.IfPositive(Distance(x, v, c), logSurvival(Distance(x, v, c), Rest(x, v, c), v), 0),
                tailIsLower: direction < 0
            );
        Real Gap(ReadOnlySpan<Real> v) => v.Length > dimension ? Real.Square(v[dimension]) : 0;
        Real Distance(Real x, ReadOnlySpan<Real> v, ReadOnlySpan<Real> c) =>
            (((x - c[0]) / c[1]) + Gap(v)) / (1 + Gap(v));
        Real Rest(Real x, ReadOnlySpan<Real> v, ReadOnlySpan<Real> c) => (c[2] - x) / c[1] / (1 + Gap(v));
    }

    /// <summary>The coordinate is the log of the rate.</summary>
    public static EndpointShape Exponential { get; } =
        new(1, (y, rest, v) => v[0] - (Real.Exp(v[0]) * y), (y, rest, v) => -Real.Exp(v[0]) * y);

    /// <summary>
    /// The coordinates are log d and the bend s: d·log(1 + y(eˢ − 1))/s is a unit exponential, and ξ = s/d.
    /// </summary>
    public static EndpointShape Pareto { get; } =
        new(
            2,
            (y, rest, v) => v[0] + Real.Log(Real.ExpM1Ratio(v[1])) - ((Real.Exp(v[0]) + v[1]) * Share(y, rest, v[1])),
            (y, rest, v) =>
                Real.IfPositive(
                    rest + (y * Real.Exp(v[1])),
                    -Real.Exp(v[0]) * Share(y, rest, v[1]),
                    double.NegativeInfinity
                )
        );

    /// <summary>The Pareto with ξ = 1. The coordinate is the log of the density at the endpoint.</summary>
    public static EndpointShape UnitPareto { get; } =
        new(
            1,
            (y, rest, v) => v[0] - (2 * Real.Log1P(Real.Exp(v[0]) * y)),
            (y, rest, v) => -Real.Log1P(Real.Exp(v[0]) * y)
        );

    /// <summary>The coordinates are v and log β: eᵛ·y^β is a gamma variable with shape 1/β.</summary>
    public static EndpointShape HalfPower { get; } =
        new(
            2,
            (y, rest, v) =>
                (v[0] * Real.Exp(-v[1]))
                - Real.LogGamma(1 + Real.Exp(-v[1]))
                - Real.IfPositive(y, Real.Exp(LogPower(y, v)), 0),
            (y, rest, v) => Real.LogGammaUpper(Real.Exp(-v[1]), LogPower(y, v))
        );

    public int Dimension { get; }

    public LikelihoodFormula Formula(int direction, bool hasGap) =>
        formulas[(direction > 0 ? 0 : 2) + (hasGap ? 1 : 0)];

    private static Real Share(Real y, Real rest, Real s) =>
        Real.IfPositive(
            1 - Real.Abs(s),
            y * Real.ExpM1Ratio(s) * Real.Log1PRatio(y * Real.ExpM1(s)),
            Real.Log(rest + (y * Real.Exp(s))) / s
        );

    private static Real LogPower(Real y, ReadOnlySpan<Real> v) => v[0] + (Real.Exp(v[1]) * Real.Log(y));
}
