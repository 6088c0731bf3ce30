namespace Continuation.Numerics;

/// <summary>Scalar special functions that keep their relative accuracy where the textbook formulas cancel.</summary>
/// <remarks>
/// The first call into Math.NET's special functions measured 10 ms against 1 ms here, its Expm1(0.05) is off by 5e-8,
/// and it has no trigamma or log Φ. So what a likelihood pass needs is written here, and only the normal quantile comes
/// from there.
/// </remarks>
internal static partial class Special
{
    /// <summary>½ log 2π.</summary>
    public const double HalfLogTwoPi = 0.91893853320467274178;

    private const double LogTwo = 0.69314718055994530942;

    /// <summary>
    /// 1/(k + 2)!, the Taylor coefficients of <see cref="ExpRemainder"/>: enough for two derivatives on |v| ≤ 1.1.
    /// </summary>
    public static ReadOnlySpan<double> ExpRemainderSeries =>
        [
            0.5,
            0.16666666666666666,
            0.041666666666666664,
            0.008333333333333333,
            0.001388888888888889,
            0.0001984126984126984,
            2.48015873015873e-05,
            2.7557319223985893e-06,
            2.755731922398589e-07,
            2.505210838544172e-08,
            2.08767569878681e-09,
            1.6059043836821613e-10,
            1.1470745597729725e-11,
            7.647163731819816e-13,
            4.779477332387385e-14,
            2.8114572543455206e-15,
            1.5619206968586225e-16,
            8.22063524662433e-18,
            4.110317623312165e-19,
            1.9572941063391263e-20,
        ];

    /// <summary>log(1 + x).</summary>
    public static double Log1P(double x)
    {
        // The second term restores what rounding 1 + x lost.
        double sum = 1 + x;
        return sum is > 0 and < 1e15 ? Math.Log(sum) + ((x - (sum - 1)) / sum) : Math.Log(sum);
    }

    /// <summary>eˣ − 1.</summary>
    public static double ExpM1(double x) =>
        Math.Abs(x) < 0.35 ? x + (x * x * Polynomial(ExpRemainderSeries[..12], x)) : Math.Exp(x) - 1;

    /// <summary>log(1 − eˣ), for x ≤ 0.</summary>
    public static double Log1MExp(double x) => x > -LogTwo ? Math.Log(-ExpM1(x)) : Log1P(-Math.Exp(x));

    /// <summary>E(v) = (eᵛ − 1 − v)/v², which is ½ at 0.</summary>
    public static double ExpRemainder(double v) =>
        Math.Abs(v) < 1 ? Polynomial(ExpRemainderSeries, v) : (Math.Exp(v) - 1 - v) / v / v;

    /// <summary>The polynomial with these coefficients, constant term first.</summary>
    public static double Polynomial(ReadOnlySpan<double> coefficients, double x)
    {
        // Horner's rule in x² for the even and the odd terms, which need not wait for each other.
        double square = x * x;
        int k = coefficients.Length & ~1;
        double even = k < coefficients.Length ? coefficients[k] : 0;
        double odd = 0;
        for (k -= 2; k >= 0; k -= 2)
        {
            even = (even * square) + coefficients[k];
            odd = (odd * square) + coefficients[k + 1];
        }

        return even + (x * odd);
    }

    /// <summary>The polynomial with these coefficients, constant term first, and its two derivatives.</summary>
    public static (double Value, double First, double Second) PolynomialWithDerivatives(
        ReadOnlySpan<double> coefficients,
        double x
    )
    {
        double value = 0,
            first = 0,
            halfSecond = 0;
        for (int k = coefficients.Length - 1; k >= 0; k--)
        {
            halfSecond = (halfSecond * x) + first;
            first = (first * x) + value;
            value = (value * x) + coefficients[k];
        }

        return (value, first, 2 * halfSecond);
    }
}
