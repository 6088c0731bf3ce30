namespace Continuation.Numerics;

/// <summary>
/// The upper tail of W = log(λ²G)/λ, where G is gamma with shape 1/λ²; W is standard normal at λ = 0.
/// </summary>
/// <remarks>
/// The log of the CDF is the same function at (−w, −λ). Where the result is −∞ or exactly 0, its derivatives are 0.
/// </remarks>
internal static class LogGammaTail
{
    /// <summary>log P(W &gt; w), with derivatives in λ (the shape) and w (the argument).</summary>
    public static TailJet LogSurvival(double w, double lambda) =>
        LogSurvival(TailJet.Argument(w), TailJet.Shape(lambda));

    /// <summary>log P(W &gt; w) alone.</summary>
    public static double LogSurvivalValue(double w, double lambda) =>
        lambda switch
        {
            0 => Special.LogNormalCdf(-w),
            1 => -Math.Exp(w),

            // Beyond 40, 1 − exp(−e⁻ʷ) is e⁻ʷ to rounding, and in the end would underflow.
            -1 => w > 40 ? -w : Special.Log1MExp(-Math.Exp(-w)),
            _ => LogSurvival(new TailValue(w), new TailValue(lambda)).Value,
        };

    private static T LogSurvival<T>(T w, T lambda)
        where T : struct, ITailNumber<T>
    {
        if (double.IsInfinity(w.Value))
            return T.Constant(w.Value > 0 ? double.NegativeInfinity : 0);
        T v = lambda * w,
            square = lambda * lambda;
        if (UniformGammaTail.Covers(square.Value, v.Value))
            return UniformGammaTail.LogSurvival(w, lambda, v);
        return IncompleteGamma.LogTailBySeries(T.Constant(1) / square, v - square.Log(), upper: lambda.Value > 0);
    }
}
