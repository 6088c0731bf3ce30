namespace Continuation.Numerics;

/// <summary>The log of the beta function, without the cancellation of three log gammas.</summary>
internal static class BetaFunction
{
    /// <summary>log B(a, b).</summary>
    public static T Log<T>(T a, T b)
        where T : struct, ITailNumber<T>
    {
        if (!(a.Value > 0 && b.Value > 0))
            return T.Constant(double.NaN);
        if (a.Value > b.Value)
            (a, b) = (b, a);
        return double.IsInfinity(b.Value) ? T.Constant(double.NegativeInfinity) : a.LogGamma() - LogGammaRatio(b, a);
    }

    /// <summary>lnΓ(b + a) − lnΓ(b), with relative accuracy however small a is beside b.</summary>
    public static T LogGammaRatio<T>(T b, T a)
        where T : struct, ITailNumber<T>
    {
        // The product of 1 + a/b over the steps, less 1.
        T excess = T.Constant(0);
        for (; b.Value < Special.Asymptotic; b += 1)
            excess += a / b * (excess + 1);
        return ((b + -0.5) * (a / b).Log1P()) + (a * ((a + b).Log() + -1)) + StirlingChange(b, a) - excess.Log1P();
    }

    /// <summary>δ(b + a) − δ(b) for a large b, where δ is the remainder of Stirling's formula.</summary>
    public static T StirlingChange<T>(T b, T a)
        where T : struct, ITailNumber<T>
    {
        // With r = b/(a + b), each power changes by b⁻ⁿ(rⁿ − 1) = −b⁻ⁿ(1 − r)(1 + r + … + rⁿ⁻¹).
        T share = a / (a + b);
        T r = -share + 1;
        T power = T.Constant(1) / b;
        T square = power * power;
        T geometric = T.Constant(1);
        T sum = T.Constant(0);
        foreach (double coefficient in Special.StirlingSeries)
        {
            sum += coefficient * (power * geometric);
            power *= square;
            geometric = (r * ((r * geometric) + 1)) + 1;
        }

        return -(share * sum);
    }
}
