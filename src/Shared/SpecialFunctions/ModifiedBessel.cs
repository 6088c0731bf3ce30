namespace Continuation.Numerics;

/// <summary>Logs of the modified Bessel functions I₀ and I₁. Math.NET's overflow, and have no derivatives.</summary>
internal static class ModifiedBessel
{
    /// <summary>From here on the least term of the asymptotic series, about e⁻²ˣ, is negligible.</summary>
    private const double Asymptotic = 25;

    /// <summary>Either series needs fewer terms than this on its side.</summary>
    private const int MostTerms = 50;

    /// <summary>Below rounding, since the derivatives' terms lag behind the value's.</summary>
    private const double Negligible = 1e-19;

    /// <summary>log(Iₙ(x)/(x/2)ⁿ) for the order n = 0 or 1, which is even and 0 at 0, and its derivatives.</summary>
    public static (double Value, double First, double Second) LogReduced(int order, double x)
    {
        if (double.IsInfinity(x))
            return (double.PositiveInfinity, Math.Sign(x), 0);
        TailJet size = x < 0 ? -TailJet.Argument(x) : TailJet.Argument(x);
        TailJet log = size.Value < Asymptotic ? ByPowerSeries(order, size) : ByAsymptoticSeries(order, size);
        return (log.Value, log.ByArgument, log.ByArgumentArgument);
    }

    // Σ (x²/4)ᵏ/(k!(k + n)!), DLMF 10.25.2.
    private static TailJet ByPowerSeries(int order, TailJet x)
    {
        TailJet quarterSquare = 0.25 * (x * x);
        return LogOfSeries(k => 1.0 / (k * (k + order)) * quarterSquare);
    }

    // Iₙ(x) = eˣ(1 + (1 − 4n²)/8x + (1 − 4n²)(9 − 4n²)/(2!(8x)²) + …)/√(2πx), DLMF 10.40.1.
    private static TailJet ByAsymptoticSeries(int order, TailJet x)
    {
        TailJet inverse = TailJet.Constant(0.125) / x;
        TailJet series = LogOfSeries(k => (Math.Pow((2 * k) - 1, 2) - (4 * order * order)) / k * inverse);
        return x - ((order + 0.5) * x.Log()) + series + ((order * Math.Log(2)) - Special.HalfLogTwoPi);
    }

    // log(1 + r₁ + r₁r₂ + …).
    private static TailJet LogOfSeries(Func<int, TailJet> ratio)
    {
        TailJet term = ratio(1);
        TailJet sum = term;
        for (int k = 2; k < MostTerms && Math.Abs(term.Value) > Negligible * Math.Abs(sum.Value); k++)
        {
            term *= ratio(k);
            sum += term;
        }

        return sum.Log1P();
    }
}
