using Continuation.Likelihood;

namespace Continuation.Models.Tests.Combinations;

internal static class Lives
{
    public static readonly double[] Early = [0.8, 1.1, 1.3, 1.5, 1.6, 1.8, 1.9, 2.1, 2.3, 2.6, 2.9, 3.6];
    public static readonly double[] Late = [5.2, 6.4, 7.1, 7.7, 8.2, 8.6, 9, 9.5, 9.9, 10.4, 11, 11.7];

    public static Sample TwoGroups(double unit = 1) => Of([.. Early, .. Late], [12, 12, 12, 4], unit);

    public static Sample Of(double[] failed, double[] running, double unit = 1) =>
        Sample.FromObservations([
            .. failed.Select(x => Observation.Exact(unit * x)),
            .. running.Select(x => Observation.RightCensored(unit * x)),
        ]);

    /// <summary>A sample with no noise in it.</summary>
    public static double[] Quantiles(Distribution distribution, int count) =>
        [.. Enumerable.Range(0, count).Select(i => distribution.Quantile((i + 0.5) / count))];

    public static FitOptions Fixing(params (string Name, double Value)[] held) =>
        new() { Fixed = held.ToDictionary(pair => pair.Name, pair => pair.Value) };
}
