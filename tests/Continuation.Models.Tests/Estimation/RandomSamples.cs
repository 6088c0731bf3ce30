using Continuation.Likelihood;

namespace Continuation.Models.Tests.Estimation;

/// <summary>Seeded samples of many shapes.</summary>
internal static class RandomSamples
{
    public static double[] Smooth(int seed, int least, int most)
    {
        var random = new Random(seed);
        int n = (int)Math.Round(least * Math.Pow((double)most / least, random.NextDouble()));
        return Distributions
            .Eggm4.Create(0, 1, 1.2 * (random.NextDouble() - 0.5), 4 * (random.NextDouble() - 0.5))
            .Draw(n, seed);
    }

    /// <summary>
    /// By turns: smooth, tied, in two clusters, with an outlier, and with two values all but tied at the end.
    /// </summary>
    public static double[] Awkward(int seed, int least, int most)
    {
        var random = new Random(-seed);
        double[] x = Smooth(seed, least, most);
        double far = Math.Pow(10, 1 + (7 * random.NextDouble()));
        return (seed % 5) switch
        {
            1 => [.. x.Select(v => Math.Round(2 * v))],
            2 => [.. x.Select(v => random.Next(3) == 0 ? v + Math.Sqrt(far) : v)],
            3 => [.. x.Skip(1), random.Next(2) == 0 ? far : -far],
            4 => [.. x.Skip(1), x.Skip(1).Min() + (1e-3 / far)],
            _ => x,
        };
    }

    public static double[] SuitedTo(ILikelihoodModel model, double[] x)
    {
        double least = x.Min();
        return model.SupportMinimum >= 0 ? [.. x.Select(v => v - least + 0.5)] : x;
    }

    /// <summary>By turns: stopped early, censored at random times, doubly censored, and in bins.</summary>
    public static Sample Censored(double[] x, int seed)
    {
        var random = new Random(seed);
        double[] sorted = [.. x.Order()];
        double low = sorted[x.Length / 6],
            high = sorted[3 * x.Length / 4],
            bin = (high - low) / 4;
        return Sample.FromObservations([
            .. x.Select(v =>
                (seed % 4) switch
                {
                    0 or 2 when v > high => Observation.RightCensored(high),
                    1 when x[random.Next(x.Length)] + bin is var time && time < v => Observation.RightCensored(time),
                    2 when v < low => Observation.LeftCensored(low),
                    3 => Observation.Between(Math.Floor(v / bin) * bin, (Math.Floor(v / bin) + 1) * bin),
                    _ => Observation.Exact(v),
                }
            ),
        ]);
    }
}
