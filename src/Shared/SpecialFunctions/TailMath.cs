namespace Continuation.Numerics;

/// <summary>Elementary functions of an <see cref="ITailNumber{T}"/>.</summary>
internal static class TailMath
{
    public static T Exp<T>(this T x)
        where T : struct, ITailNumber<T>
    {
        // Where the value underflows, x's derivatives may be infinite.
        double value = Math.Exp(x.Value);
        return value == 0 ? T.Constant(0) : x.Apply(value, value, value);
    }

    public static T Sqrt<T>(this T x)
        where T : struct, ITailNumber<T>
    {
        double root = Math.Sqrt(x.Value);
        return x.Apply(root, 0.5 / root, -0.25 / root / x.Value);
    }

    public static T Log1P<T>(this T x)
        where T : struct, ITailNumber<T>
    {
        double inverse = 1 / (1 + x.Value);
        return x.Apply(Special.Log1P(x.Value), inverse, -inverse * inverse);
    }

    /// <summary>log(1 − eˣ): the other tail.</summary>
    public static T Log1MExp<T>(this T x)
        where T : struct, ITailNumber<T>
    {
        double odds = T.HasDerivatives ? 1 / Special.ExpM1(-x.Value) : 0,
            value = Special.Log1MExp(x.Value);
        return odds == 0 ? T.Constant(value) : x.Apply(value, -odds, -odds * (1 + odds));
    }

    /// <summary>log(1 + eˣ).</summary>
    public static T Log1PExp<T>(this T x)
        where T : struct, ITailNumber<T> => x.Value > 0 ? x + (-x).Exp().Log1P() : x.Exp().Log1P();

    /// <summary>lnΓ(x).</summary>
    public static T LogGamma<T>(this T x)
        where T : struct, ITailNumber<T> =>
        T.HasDerivatives
            ? x.Apply(Special.LogGamma(x.Value), Special.Digamma(x.Value), Special.Trigamma(x.Value))
            : T.Constant(Special.LogGamma(x.Value));

    /// <summary>lnΓ(1 + x).</summary>
    public static T LogGamma1P<T>(this T x)
        where T : struct, ITailNumber<T> =>
        T.HasDerivatives
            ? x.Apply(Special.LogGamma1P(x.Value), Special.Digamma(1 + x.Value), Special.Trigamma(1 + x.Value))
            : T.Constant(Special.LogGamma1P(x.Value));

    /// <summary>The chain rule, given f, f′ and f″ at x.</summary>
    public static T Apply<T>(this T x, (double Value, double First, double Second) f)
        where T : struct, ITailNumber<T> => x.Apply(f.Value, f.First, f.Second);
}
