using Continuation.Numerics;

namespace Continuation.Likelihood;

/// <summary>
/// A rising transform of a quantity. A profile is the same curve in any, but is traced best in the straightest.
/// </summary>
/// <param name="Forward">The transform.</param>
/// <param name="Inverse">Its inverse.</param>
/// <param name="Slope">The derivative of the inverse, as a function of the quantity.</param>
/// <param name="SlopeChange">The derivative of that slope by the quantity.</param>
/// <param name="EndsAtZero">Whether the quantity's range ends where the transform passes smoothly through 0.</param>
internal sealed record Transform(
    Func<double, double> Forward,
    Func<double, double> Inverse,
    Func<double, double> Slope,
    Func<double, double> SlopeChange,
    bool EndsAtZero = false
)
{
    public static Transform Identity { get; } = new(v => v, t => t, _ => 1, _ => 0);

    public static Transform Asinh { get; } =
        new(Math.Asinh, Math.Sinh, v => double.Hypot(1, v), v => v / double.Hypot(1, v));

    public static Transform Log { get; } = new(Math.Log, Math.Exp, v => v, _ => 1);

    public static Transform Logit { get; } =
        new(v => Math.Log(v / (1 - v)), t => 1 / (1 + Math.Exp(-t)), v => v * (1 - v), v => 1 - (2 * v));

    /// <summary>For a positive quantity that can pass through 0.</summary>
    public static Transform Positive { get; } = Identity with { EndsAtZero = true };

    /// <summary>For a positive quantity that can pass through infinity.</summary>
    public static Transform Reciprocal { get; } =
        new(v => -1 / v, t => -1 / t, v => v * v, v => 2 * v, EndsAtZero: true);

    /// <summary>
    /// log((high − v)/(low − v)), for an endpoint v: it stretches the gap to the sample, and is smooth through
    /// infinity.
    /// </summary>
    public static Transform Outside(double low, double high) =>
        new(
            v =>
                v < low
                    ? Special.Log1P((high - low) / (low - v))
                    : -Special.Log1P((high - low) / (v > high ? v - high : double.NaN)),
            t => t > 0 ? low - ((high - low) / Special.ExpM1(t)) : high + ((high - low) / Special.ExpM1(-t)),
            v => (high - v) * (low - v) / (high - low),
            v => ((2 * v) - high - low) / (high - low),
            EndsAtZero: true
        );

    /// <summary>The same transform, of the quantity's logarithm.</summary>
    public Transform OfLogarithm() =>
        new(
            v => Forward(Math.Log(v)),
            t => Math.Exp(Inverse(t)),
            v => v * Slope(Math.Log(v)),
            v => Slope(Math.Log(v)) + SlopeChange(Math.Log(v)),
            EndsAtZero
        );
}
