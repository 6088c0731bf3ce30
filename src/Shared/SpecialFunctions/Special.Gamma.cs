namespace Continuation.Numerics;

// The gamma function and its relatives, for positive arguments.
internal static partial class Special
{
    /// <summary>From here on the asymptotic series below reach full precision.</summary>
    public const double Asymptotic = 10;

    /// <summary>B₂ₖ/(2k(2k − 1)).</summary>
    public static ReadOnlySpan<double> StirlingSeries =>
        [
            1.0 / 12,
            -1.0 / 360,
            1.0 / 1260,
            -1.0 / 1680,
            1.0 / 1188,
            -691.0 / 360360,
            1.0 / 156,
            -3617.0 / 122400,
            43867.0 / 244188,
        ];

    /// <summary>B₂ₖ/2k.</summary>
    private static ReadOnlySpan<double> DigammaSeries =>
        [1.0 / 12, -1.0 / 120, 1.0 / 252, -1.0 / 240, 1.0 / 132, -691.0 / 32760, 1.0 / 12, -3617.0 / 8160];

    /// <summary>B₂ₖ.</summary>
    private static ReadOnlySpan<double> TrigammaSeries =>
        [1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66, -691.0 / 2730, 7.0 / 6, -3617.0 / 510];

    /// <summary>lnΓ(2 + t)/t = 1 − γ + Σ (−1)ᵏ(ζ(k) − 1)tᵏ⁻¹/k from k = 2: enough for |t| ≤ ½.</summary>
    private static ReadOnlySpan<double> LogGammaSeriesAtTwo =>
        [
            0.42278433509846713,
            0.3224670334241132,
            -0.0673523010531981,
            0.020580808427784546,
            -0.007385551028673986,
            0.0028905103307415234,
            -0.001192753911703261,
            0.0005096695247430425,
            -0.00022315475845357939,
            9.945751278180853e-05,
            -4.492623673813314e-05,
            2.050721277567069e-05,
            -9.439488275268397e-06,
            4.374866789907488e-06,
            -2.039215753801366e-06,
            9.55141213040742e-07,
            -4.492469198764566e-07,
            2.1207184805554665e-07,
            -1.0043224823968099e-07,
            4.7698101693639804e-08,
            -2.2711094608943164e-08,
            1.0838659214896955e-08,
            -5.183475041970047e-09,
            2.4836745438024785e-09,
            -1.1921401405860912e-09,
            5.731367241678862e-10,
            -2.7595228851242334e-10,
        ];

    /// <summary>lnΓ(x), for x ≥ 0.</summary>
    public static double LogGamma(double x)
    {
        if (!(x >= 0 && x < double.PositiveInfinity))
            return x > 0 ? x : double.NaN;
        if (x >= Asymptotic)
            return ((x - 0.5) * Math.Log(x)) - x + HalfLogTwoPi + (Polynomial(StirlingSeries, 1 / (x * x)) / x);
        if (x < 0.5)
            return LogGamma1P(x) - Math.Log(x);
        if (x < 1.5)
            return LogGamma1P(x - 1);
        double product = 1;
        while (x > 2.5)
            product *= --x;
        return ((x - 2) * Polynomial(LogGammaSeriesAtTwo, x - 2)) + Math.Log(product);
    }

    /// <summary>lnΓ(1 + x), for x ≥ −1, with relative accuracy near 0.</summary>
    public static double LogGamma1P(double x) =>
        Math.Abs(x) <= 0.5 ? (x * Polynomial(LogGammaSeriesAtTwo, x)) - Log1P(x) : LogGamma(1 + x);

    /// <summary>ψ(x), for x &gt; 0.</summary>
    public static double Digamma(double x)
    {
        if (!(x > 0))
            return double.NaN;
        double sum = 0;
        for (; x < Asymptotic; x++)
            sum += 1 / x;
        double inverse = 1 / x,
            square = inverse * inverse;
        return Math.Log(x) - (0.5 * inverse) - (square * Polynomial(DigammaSeries, square)) - sum;
    }

    /// <summary>ψ′(x), for x &gt; 0.</summary>
    public static double Trigamma(double x)
    {
        if (!(x > 0))
            return double.NaN;
        double sum = 0;
        for (; x < Asymptotic; x++)
            sum += 1 / (x * x);
        double inverse = 1 / x,
            square = inverse * inverse;
        return sum + inverse + (square * (0.5 + (inverse * Polynomial(TrigammaSeries, square))));
    }

    /// <summary>δ(1/λ²) ≈ λ²/12 and its derivatives in λ, where δ(b) = lnΓ(b) − (b − ½) log b + b − ½ log 2π.</summary>
    public static (double Value, double First, double Second) StirlingRemainder(double lambda)
    {
        // The extreme-value models all have λ = ±1, where ψ(2) = 1 − γ and ψ′(2) = π²/6 − 1.
        const double Gamma = 0.57721566490153286;
        double square = lambda * lambda;
        if (square == 1)
            return (1 - HalfLogTwoPi, lambda * ((2 * Gamma) - 1), (2 * Math.PI * Math.PI / 3) - 3 - (6 * Gamma));
        if (square <= 1 / Asymptotic)
        {
            // δ = λ² p(λ⁴).
            double fourth = square * square;
            (double p, double slope, double curvature) = PolynomialWithDerivatives(StirlingSeries, fourth);
            return (
                square * p,
                lambda * ((2 * p) + (4 * fourth * slope)),
                (2 * p) + (fourth * ((28 * slope) + (16 * fourth * curvature)))
            );
        }

        // first = b δ′(b) and second = b² δ″(b), through Γ(1 + b), so that the poles at b = 0 cancel exactly.
        double b = 1 / square,
            logB = Math.Log(b);
        double value = LogGamma1P(b) - ((b + 0.5) * logB) + b - HalfLogTwoPi;
        double first = (b * (Digamma(1 + b) - logB)) - 0.5;
        double second = (b * ((b * Trigamma(1 + b)) - 1)) + 0.5;
        return (value, -2 * first / lambda, ((4 * second) + (6 * first)) * b);
    }
}
