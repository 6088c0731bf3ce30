using Continuation.Differentiation;
using Continuation.Likelihood;

namespace Continuation.Models.Families;

/// <summary>A log density or log survival at the distance y ≥ 0 from an endpoint, where the farthest value has y = 1.</summary>
internal delegate Real DistanceTerm(Real y, ReadOnlySpan<Real> coordinates);

/// <summary>A family whose density falls away from an endpoint, in coordinates for the standardised distance from it.</summary>
internal sealed class EndpointShape
{
    private readonly LikelihoodFormula[] formulas;

    private EndpointShape(int dimension, DistanceTerm logDensity, DistanceTerm logSurvival)
    {
        Dimension = dimension;
        formulas = [Record(1, false), Record(1, true), Record(-1, false), Record(-1, true)];

        // The constants are the limit of the endpoint and the signed range. The endpoint lies u² ranges beyond that limit.
        LikelihoodFormula Record(int direction, bool hasGap) => new(
            dimension + (hasGap ? 1 : 0),
            2,
            (x, v, c) => logDensity(Distance(x, v, c), v) - Real.Log(direction * c[1]) - Real.Log1P(Gap(v)),
            (x, v, c) => Real.IfPositive(Distance(x, v, c), logSurvival(Distance(x, v, c), v), 0),
            tailIsLower: direction < 0);
        Real Gap(ReadOnlySpan<Real> v) => v.Length > dimension ? Real.Square(v[dimension]) : 0;
        Real Distance(Real x, ReadOnlySpan<Real> v, ReadOnlySpan<Real> c) => (((x - c[0]) / c[1]) + Gap(v)) / (1 + Gap(v));
    }

    /// <summary>The coordinate is the log of the rate.</summary>
    public static EndpointShape Exponential { get; } = new(1, (y, v) => v[0] - (Real.Exp(v[0]) * y), (y, v) => -Real.Exp(v[0]) * y);

    /// <summary>The coordinates are log d and the bend s: d·log(1 + y(eˢ − 1))/s is a unit exponential, and ξ = s/d.</summary>
    public static EndpointShape Pareto { get; } = new(
        2,
        (y, v) => v[0] + Real.Log(Real.ExpM1Ratio(v[1])) - ((Real.Exp(v[0]) + v[1]) * Share(y, v[1])),
        (y, v) => Real.IfPositive(1 + (y * Real.ExpM1(v[1])), -Real.Exp(v[0]) * Share(y, v[1]), double.NegativeInfinity));

    /// <summary>The coordinates are v and log β: eᵛ·y^β is a gamma variable with shape 1/β.</summary>
    public static EndpointShape HalfPower { get; } = new(
        2,
        (y, v) => (v[0] * Real.Exp(-v[1])) - Real.LogGamma(1 + Real.Exp(-v[1])) - Real.IfPositive(y, Real.Exp(LogPower(y, v)), 0),
        (y, v) => Real.LogGammaUpper(Real.Exp(-v[1]), LogPower(y, v)));

    public int Dimension { get; }

    public LikelihoodFormula Formula(int direction, bool hasGap) => formulas[(direction > 0 ? 0 : 2) + (hasGap ? 1 : 0)];

    private static Real Share(Real y, Real s) => y * Real.ExpM1Ratio(s) * Real.Log1PRatio(y * Real.ExpM1(s));

    private static Real LogPower(Real y, ReadOnlySpan<Real> v) => v[0] + (Real.Exp(v[1]) * Real.Log(y));
}
