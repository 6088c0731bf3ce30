using Continuation.Differentiation;
using Continuation.Numerics;

namespace Continuation.Models;

/// <summary>Sums of probabilities and densities that are kept as logarithms.</summary>
internal static class LogMath
{
    // A term this many e-folds below another is lost in its rounding, with all its derivatives. Those can overflow
    // further out, so such a term is left out.
    private const double Negligible = 200;

    // Up to this probability of failure, the survival is 1 less that probability, which keeps its digits.
    private const double Half = 0.5;

    /// <summary>log(eᵃ + eᵇ).</summary>
    public static Real Sum(Real a, Real b) =>
        Real.IfPositive(b - a + Negligible, Real.IfPositive(a - b + Negligible, Real.LogSumExp(a, b), b), Larger(a, b));

    /// <inheritdoc cref="Sum(Real, Real)"/>
    public static double Sum(double a, double b) =>
        double.IsInfinity(Math.Max(a, b)) ? Math.Max(a, b) : Math.Max(a, b) + Special.Log1P(Math.Exp(-Math.Abs(a - b)));

    /// <summary>log(w·eᵃ + (1 − w)·eᵇ).</summary>
    public static Real Mix(Real w, Real a, Real b) => Sum(Real.Log(w) + a, Real.Log1P(-w) + b);

    /// <inheritdoc cref="Mix(Real, Real, Real)"/>
    public static double Mix(double w, double a, double b) => Sum(Math.Log(w) + a, Special.Log1P(-w) + b);

    /// <summary>The same for two probabilities, with all its digits also where it is close to 0.</summary>
    public static Real MixProbabilities(Real w, Real a, Real b)
    {
        static Real Rest(Real log) => Real.IfPositive(log + Negligible, -Real.ExpM1(log), 1);
        Real rest = (w * Rest(a)) + ((1 - w) * Rest(b));
        return Real.IfPositive(Half - rest, Real.Log1P(-rest), Mix(w, a, b));
    }

    /// <inheritdoc cref="MixProbabilities(Real, Real, Real)"/>
    public static double MixProbabilities(double w, double a, double b) =>
        -((w * Special.ExpM1(a)) + ((1 - w) * Special.ExpM1(b))) is < Half and var rest
            ? Special.Log1P(-rest)
            : Mix(w, a, b);

    // Far out a formula's terms overflow and cancel to NaN, where its density is 0.
    private static Real Larger(Real a, Real b) => Real.IfPositive(a - double.MinValue, a, b);
}
