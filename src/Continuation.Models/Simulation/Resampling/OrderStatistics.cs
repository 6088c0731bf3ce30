namespace Continuation.Models.Simulation;

/// <summary>Quantiles of replicates.</summary>
internal static class OrderStatistics
{
    /// <summary>A tail such as (1 − 0.95)/2 misses its decimal value by less than this share.</summary>
    public const double Rounding = 1e-9;

    /// <summary>
    /// The value of rank (n + 1)p, which one more draw falls below with chance p exactly. Between ranks it is
    /// interpolated, and beyond the ends it is the extreme.
    /// </summary>
    public static double Quantile(ReadOnlySpan<double> sorted, double p)
    {
        double place = Math.Clamp(((sorted.Length + 1) * p) - 1, 0, sorted.Length - 1);
        (double low, double high) = (sorted[(int)place], sorted[(int)Math.Ceiling(place)]);
        return double.IsInfinity(low) ? low
            : double.IsInfinity(high) ? high
            : low + ((place % 1) * (high - low));
    }
}
