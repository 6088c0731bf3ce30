namespace Continuation.Numerics;

// The standard normal distribution, through Mills' ratio, which neither underflows nor cancels.
internal static partial class Special
{
    /// <summary>Mills' ratio at 0, ¼, ½, …, 8.</summary>
    private static ReadOnlySpan<double> MillsRatioNodes =>
        [
            1.2533141373155003,
            1.0378245758537268,
            0.8763644564536923,
            0.7525711790634081,
            0.6556795424187984,
            0.5784303460476311,
            0.5158156382179634,
            0.4643069280394422,
            0.4213692292880545,
            0.3851482907984346,
            0.35426511132979366,
            0.32767831469055203,
            0.3045902987101033,
            0.28438214674849294,
            0.26656776896822376,
            0.250761111443965,
            0.23665238291356067,
            0.2239905946538288,
            0.21257058044203178,
            0.20222323663305466,
            0.19280810471531576,
            0.1842076773079702,
            0.1763229857571027,
            0.16907015040769408,
            0.16237766089686745,
            0.15618421503397592,
            0.1504369887362691,
            0.14509024128913092,
            0.14010418345305023,
            0.13544405309676344,
            0.13107935580449176,
            0.12698323748543697,
            0.1231319632579323,
        ];

    /// <summary>log Φ(z), with relative accuracy in both tails.</summary>
    public static double LogNormalCdf(double z)
    {
        double ratio = MillsRatio(Math.Abs(z)).Value,
            logDensity = (-0.5 * z * z) - HalfLogTwoPi;
        return z <= 0 ? logDensity + Math.Log(ratio) : Log1P(-ratio * Math.Exp(logDensity));
    }

    /// <summary>Φ⁻¹(p).</summary>
    public static double NormalQuantile(double p) => -Math.Sqrt(2) * MathNet.Numerics.SpecialFunctions.ErfcInv(2 * p);

    /// <summary>Mills' ratio m(z) = Φ(−z)/φ(z) and its two derivatives, for z ≥ 0.</summary>
    public static (double Value, double First, double Second) MillsRatio(double z)
    {
        if (z < 8)
        {
            // m′ = zm − 1 gives the Taylor series about the nearest node, two terms at a time.
            int index = (int)((4 * z) + 0.5);
            double node = 0.25 * index,
                step = z - node,
                linear = node * step,
                quadratic = step * step;
            double even = MillsRatioNodes[index],
                odd = ((node * even) - 1) * step,
                change = odd;
            for (int k = 2; k < 14; k += 2)
            {
                even = ((linear * odd) + (quadratic * even)) * (1.0 / k);
                odd = ((linear * even) + (quadratic * odd)) * (1.0 / (k + 1));
                change += even + odd;
            }

            double value = MillsRatioNodes[index] + change,
                first = (z * value) - 1;
            return (value, first, value + (z * first));
        }

        // Laplace's continued fraction m = 1/(z + 1/(z + 2/(z + …))), whose tails are the ratios of successive
        // derivatives.
        double second = 0;
        for (int k = z < 20 ? 18 : 9; k >= 2; k--)
            second = k / (z + second);
        double tail = 1 / (z + second),
            ratio = 1 / (z + tail);
        return (ratio, -ratio * tail, ratio * tail * second);
    }
}
