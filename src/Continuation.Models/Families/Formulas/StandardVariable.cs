using Continuation.Differentiation;
using Continuation.Numerics;

namespace Continuation.Models.Families;

/// <summary>The variable W of which a built-in family is a transform, written over <see cref="Real"/>.</summary>
internal sealed record StandardVariable(Func<Real, Real> LogDensity, Func<Real, Real> LogSurvival)
{
    // Beyond this w, 1 − exp(−e⁻ʷ) is e⁻ʷ to rounding, and in the end would underflow.
    private const double FarTail = 40;

    private static readonly RealFunction Stirling = new(Special.StirlingRemainder);
    private static readonly RealFunction Remainder = new(ExpRemainder);
    private static readonly RealFunction Tail = new(2, LogGammaSurvival);

    public static StandardVariable Logistic { get; } = new(w => w - (2 * Real.Log1PExp(w)), w => -Real.Log1PExp(w));

    /// <summary>W = log(λ²G)/λ, where G is gamma with shape 1/λ². The constants 0 and ±1 have closed forms.</summary>
    public static StandardVariable LogGamma(Real lambda) =>
        (lambda.IsConstant ? lambda.Value : double.NaN) switch
        {
            0 => new(w => (-0.5 * w * w) - Special.HalfLogTwoPi, w => Real.LogNormalCdf(-w)),
            1 => new(w => w - Real.Exp(w), w => -Real.Exp(w)),
            -1 => new(w => -w - Real.Exp(-w), w => Real.IfPositive(w - FarTail, -w, Real.Log1MExp(-Real.Exp(-w)))),
            _ => new(
                w => -(w * w * Remainder.Of(lambda * w)) - Special.HalfLogTwoPi - Stirling.Of(lambda),
                w => Tail.Of(w, lambda)
            ),
        };

    // E(v) = (eᵛ − 1 − v)/v². Differentiating v²E = eᵛ − 1 − v twice gives the rest.
    private static (double Value, double First, double Second) ExpRemainder(double v)
    {
        if (Math.Abs(v) < 1)
            return Special.PolynomialWithDerivatives(Special.ExpRemainderSeries, v);
        double value = Special.ExpRemainder(v);
        double first = (Math.Exp(v) - 1 - (2 * v * value)) / v / v;
        return (value, first, (Math.Exp(v) - (2 * value) - (4 * v * first)) / v / v);
    }

    private static double LogGammaSurvival(ReadOnlySpan<double> at, Span<double> gradient, Span<double> hessian)
    {
        if (double.IsNaN(at[0]) || !double.IsFinite(at[1]))
            return double.NaN;
        TailJet tail = LogGammaTail.LogSurvival(at[0], at[1]);
        (gradient[0], gradient[1]) = (tail.ByArgument, tail.ByShape);
        (hessian[0], hessian[1], hessian[3]) = (tail.ByArgumentArgument, tail.ByShapeArgument, tail.ByShapeShape);
        return tail.Value;
    }
}
