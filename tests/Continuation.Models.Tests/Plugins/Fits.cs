using System.Globalization;
using Continuation.Likelihood;

namespace Continuation.Models.Tests.Plugins;

internal static class Fits
{
    public static double[] Read(string name) =>
        [
            .. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "data", $"{name}.csv"))
                .Skip(1)
                .Select(line => double.Parse(line, CultureInfo.InvariantCulture)),
        ];

    /// <summary>Censors the tails at two quantiles, and rounds every third value between them to an interval.</summary>
    public static Sample Censor(double[] values)
    {
        double[] sorted = [.. values.Order()];
        double low = sorted[sorted.Length / 8],
            high = sorted[^(sorted.Length / 5)],
            half = (high - low) / 10;
        return Sample.FromObservations(
            values.Select(
                (x, i) =>
                    x < low ? Observation.LeftCensored(low)
                    : x > high ? Observation.RightCensored(high)
                    : i % 3 == 0 ? Observation.Between(x - half, x + half)
                    : Observation.Exact(x)
            )
        );
    }

    public static void Near(double expected, double actual, double tolerance) =>
        Assert.Equal(expected, actual, tolerance * Math.Abs(expected));

    public static void HasEstimate(FitResult fit, double[] expected, double tolerance)
    {
        Assert.True(fit.Outcome == Outcome.Interior, fit.Message);
        for (int i = 0; i < expected.Length; i++)
            Near(expected[i], fit.Estimate.Parameters.AsSpan()[i], tolerance);
    }

    public static void Agree(FitResult expected, FitResult actual)
    {
        Assert.Equal(Outcome.Interior, expected.Outcome);
        HasEstimate(actual, [.. expected.Estimate.Parameters.Values], 1e-6);
        Near(expected.Estimate.LogLikelihood, actual.Estimate.LogLikelihood, 1e-10);
    }
}
