using Continuation.Likelihood;

namespace Continuation.Models.Estimation;

/// <summary>The first three L-moments: the mean, half the mean difference, and the L-skewness τ₃ = λ₃/λ₂.</summary>
internal readonly record struct LMoments(double Mean, double Spread, double Skewness)
{
    /// <summary>The unbiased estimates (Hosking, 1990, section 3). The skewness needs three values.</summary>
    /// <param name="values">The distinct values, ascending, with their counts.</param>
    /// <param name="transform">An increasing function that is applied to each.</param>
    public static LMoments Of(ObservationGroup values, Func<double, double> transform)
    {
        // As sums over the gaps between neighbours, which no origin can cancel. With j values below a gap, it has the
        // weight j(n − j)/(n(n − 1)) in λ₂, and that times (2j − n)/(n − 2) in λ₃.
        double n = values.Units;
        double previous = transform(values.Values[0]);
        double mean = previous;
        double above = 0;
        double second = 0;
        double third = 0;
        double below = 0;
        for (int i = 1; i < values.Length; i++)
        {
            double value = transform(values.Values[i]);
            below += values.Counts[i - 1];
            double share = (value - previous) * ((n - below) / n);
            double term = share * (below / (n - 1));
            above += share;
            second += term;
            third += term * (((2 * below) - n) / (n - 2));
            previous = value;
        }

        return new(mean + above, second, third / second);
    }
}
