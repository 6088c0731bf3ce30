using Continuation.Likelihood;

namespace Continuation.Models.Tests.Intervals;

internal static class Checks
{
    /// <summary>Half the 95% point of χ²₁.</summary>
    public const double Drop = 1.920729410347062;

    public static void Near(double expected, double? actual, double tolerance = 1e-7) =>
        Assert.True(
            Math.Abs(expected - actual.GetValueOrDefault(double.NaN)) <= tolerance * Math.Abs(expected),
            $"Expected {expected}, got {actual}."
        );

    public static FitResult Holding(
        this ILikelihoodModel model,
        Sample sample,
        params (string Name, double Value)[] held
    ) => model.Fit(sample, new FitOptions { Fixed = held.ToDictionary() });

    public static Sample StopAfter(double[] sorted, int failures) =>
        Sample.FromObservations(
            sorted.Select(
                (x, i) => i < failures ? Observation.Exact(x) : Observation.RightCensored(sorted[failures - 1])
            )
        );

    /// <summary>The greatest value of a unimodal function, by ternary search.</summary>
    public static double Maximize(Func<double, double> f, double low, double high)
    {
        for (int i = 0; i < 70; i++)
        {
            double left = low + ((high - low) / 3),
                right = high - ((high - low) / 3);
            (low, high) = f(left) > f(right) ? (low, right) : (left, high);
        }

        return f(low);
    }

    public static double LogLikelihood(Distribution distribution, Sample sample) =>
        sample
            .GetObservations()
            .Sum(o =>
                o.Count
                * (
                    o.Lower == o.Upper ? distribution.DensityLn(o.Lower)
                    : double.IsInfinity(o.Upper) ? distribution.LogSurvival(o.Lower)
                    : distribution.LogCumulativeDistribution(o.Upper)
                )
            );
}
