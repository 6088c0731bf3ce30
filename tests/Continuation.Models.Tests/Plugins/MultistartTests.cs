using System.Globalization;
using Continuation.Likelihood;
using Continuation.Models.Plugins;

namespace Continuation.Models.Tests.Plugins;

/// <summary>Compares verdicts with an independent search. MULTISTART_SEEDS=first,count gives a longer run.</summary>
public class MultistartTests
{
    private static readonly int[] Seeds =
    [
        .. (Environment.GetEnvironmentVariable("MULTISTART_SEEDS") ?? "0,5")
            .Split(',')
            .Select(n => int.Parse(n, CultureInfo.InvariantCulture)),
    ];

    public static TheoryData<string> Names => [.. HardModels.All.Select(entry => entry.Model.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void No_verdict_is_wrong(string name)
    {
        (DistributionModel model, double[] typical) = HardModels.All.Single(entry => entry.Model.Name == name);
        List<string> faults = [];
        int compared = 0;
        for (int seed = Seeds[0]; seed < Seeds[0] + Seeds[1]; seed++)
        {
            var random = new Random(seed);
            Sample sample = Draw(model, typical, seed, random);
            FitResult fit = model.Fit(sample);
            var search = new Multistart(model, sample);
            var maxima = search.FindMaxima(typical, 10, random);
            compared += maxima.Count > 0 ? 1 : 0;
            if (FindFault(fit, search, maxima) is { } fault)
                faults.Add($"{name}, seed {seed}: {fault}, but the fit is {fit}");
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.True(compared >= Seeds[1] / 5, $"The independent search found a maximum in only {compared} samples.");
    }

    // From the family itself or from outside it, and a third of them right-censored.
    internal static Sample Draw(DistributionModel model, double[] typical, int seed, Random random)
    {
        Distribution source = (seed % 5) switch
        {
            3 => Distributions.Weibull3.Create(2, 1 + (3 * random.NextDouble()), 10),
            4 => Distributions.Lognormal.Create(2, 0.2 + random.NextDouble()),
            _ => model.Create([.. typical.Select(p => p * Math.Exp(random.NextDouble() - 0.5))]),
        };
        int count = new[] { 12, 20, 30, 50, 100 }[random.Next(5)];
        double[] values = source.Draw(count, seed);
        double[] ends =
            seed % 3 == 2 && model.LogSurvival(1, [.. typical]) is not null ? source.Draw(2 * count, -1 - seed) : null;
        double End(int i) => ends is null ? double.PositiveInfinity : Math.Max(ends[i], ends[count + i]);
        return Sample.FromObservations(
            values.Select((x, i) => x <= End(i) ? Observation.Exact(x) : Observation.RightCensored(End(i)))
        );
    }

    private static string FindFault(FitResult fit, Multistart search, List<(double Value, string Place)> maxima)
    {
        if (fit.Outcome == Outcome.Failed)
            return fit.Message;
        double reached =
            fit.Outcome == Outcome.Interior
                ? fit.Estimate.LogLikelihood
                : fit.Floor?.LogLikelihood ?? double.NegativeInfinity;
        if (maxima.Exists(maximum => maximum.Value > reached + 1e-4))
            return $"there is a maximum of {maxima.Max()}";
        if (fit.Outcome != Outcome.Interior)
            return null;
        (double value, double gain) = search.Polish([.. fit.Estimate.Parameters.Values]);
        return Math.Abs(value - reached) > 1e-6 || gain > 1e-6
            ? $"the estimate has {value}, and a local search gains {gain}"
            : null;
    }
}
