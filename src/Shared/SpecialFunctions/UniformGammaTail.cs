namespace Continuation.Numerics;

/// <summary>
/// Temme's uniform expansion of the gamma tail for a large shape 1/λ², written so that nothing divides by λ.
/// </summary>
/// <remarks>
/// With v = λw, η²/2 = eᵛ − 1 − v and z = η/λ, the density of W is exp(−δ)φ(z)h(η) dz, where h = dv/dη. Integrating by
/// parts gives P(W &gt; w) = φ(z)(m(z) + exp(−δ)λT(η)), with m Mills' ratio and Tₖ = hₖ₊₁ + (k + 2)λ²Tₖ₊₂.
/// </remarks>
internal static class UniformGammaTail
{
    /// <summary>h₁, h₂, …: the Taylor coefficients of h(η) = η/(eᵛ − 1), whose radius of convergence is 2√π.</summary>
    private static ReadOnlySpan<double> Jacobian =>
        [
            -0.3333333333333333,
            0.08333333333333333,
            -0.014814814814814815,
            0.0011574074074074073,
            0.0003527336860670194,
            -0.0001787551440329218,
            3.919263178522438e-05,
            -2.185448510679992e-06,
            -1.85406221071516e-06,
            8.296711340953087e-07,
            -1.7665952736826078e-07,
            6.707853543401498e-09,
            1.0261809784240309e-08,
            -4.382036018453353e-09,
            9.14769958223679e-10,
            -2.5514193994946248e-11,
            -5.830772132550426e-11,
            2.4361948020667415e-11,
            -5.0276692801141755e-12,
            1.1004392031956135e-13,
            3.371763262400985e-13,
            -1.392388722418162e-13,
            2.8534893807047445e-14,
            -5.139111834242572e-16,
            -1.9752288294349442e-15,
            8.099521156704561e-16,
            -1.6522531216398162e-16,
            2.5305430097478883e-18,
            1.1686939738559576e-17,
            -4.770037049820485e-18,
            9.699126059056237e-19,
            -1.2932565538038175e-20,
            -6.969230253185693e-20,
            2.835145432176937e-20,
            -5.7509821590070474e-21,
            6.792953783488915e-23,
            4.182125426111336e-22,
            -1.6971539620047604e-22,
        ];

    /// <summary>Whether the expansion has full precision: for |λ| ≤ 0.3 and |η| below 0.94.</summary>
    public static bool Covers(double lambdaSquared, double v) => lambdaSquared <= 0.09 && v is >= -1.1 and <= 0.8;

    /// <summary>log P(W &gt; w), given also v = λw.</summary>
    public static T LogSurvival<T>(T w, T lambda, T v)
        where T : struct, ITailNumber<T> =>
        w.Value >= 0 ? LogSmallerTail(w, lambda, v) : LogSmallerTail(-w, -lambda, v).Log1MExp();

    private static T LogSmallerTail<T>(T w, T lambda, T v)
        where T : struct, ITailNumber<T>
    {
        T stretch = (2 * v.Apply(Special.PolynomialWithDerivatives(Special.ExpRemainderSeries, v.Value))).Sqrt();
        T z = w * stretch,
            eta = v * stretch,
            lambdaSquared = lambda * lambda;
        if (double.IsInfinity(z.Value * z.Value))
            return T.Constant(double.NegativeInfinity);

        double size = Math.Max(Math.Abs(eta.Value), 3 * Math.Abs(lambda.Value));
        int terms =
            size == 0 ? 2
            : size < 0.1 ? 14
            : size < 0.5 ? 26
            : Jacobian.Length;
        T sum = T.Constant(0),
            next = sum,
            afterNext = sum;
        for (int k = terms - 1; k >= 0; k--)
        {
            (next, afterNext) = (((k + 2) * lambdaSquared * afterNext) + Jacobian[k], next);
            sum = (sum * eta) + next;
        }

        T correction = (-lambda.Apply(Special.StirlingRemainder(lambda.Value))).Exp() * lambda * sum;
        return (z.Apply(Special.MillsRatio(z.Value)) + correction).Log() - (0.5 * z * z) + -Special.HalfLogTwoPi;
    }
}
