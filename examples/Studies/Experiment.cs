using System.Collections.Concurrent;
using Continuation.Likelihood;
using Continuation.Models.Simulation;

namespace Studies;

/// <summary>Gives each setting of a study its own seed, and keeps every sample on which the numerics gave up.</summary>
public sealed class Experiment(long seed)
{
    private readonly ConcurrentQueue<string> failures = new();

    public IReadOnlyCollection<string> Failures => failures;

    public T[] Repeat<T>(int replicates, Func<Random, T> replicate) =>
        [.. Replicates.Run(replicates, seed++, replicate)];

    public FitResult Checked(FitResult fit)
    {
        if (fit.Outcome == Outcome.Failed)
            Fail(fit.Sample, fit.Message);
        return fit;
    }

    public void Fail(Sample sample, string? message) =>
        failures.Enqueue(
            string.Join(
                Environment.NewLine,
                sample
                    .GetObservations()
                    .Select(o => $"{Bound(o.Lower)},{Bound(o.Upper)},{o.Count}")
                    .Prepend("lower,upper,count")
                    .Prepend(message)
            )
        );

    private static string Bound(double value) => double.IsFinite(value) ? FormattableString.Invariant($"{value}") : "";
}
