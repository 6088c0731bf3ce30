using System.Collections.ObjectModel;
using Continuation.Likelihood;
using static System.FormattableString;

namespace Continuation.Models.Simulation;

/// <summary>How to censor and fit each simulated sample, and how to run the replicates.</summary>
public sealed record SimulationOptions : ReplicateOptions
{
    /// <summary>
    /// The share of each sample, rounded to whole units, that is known only to lie below the least value left.
    /// </summary>
    public double CensorBelow { get; init; }

    /// <summary>
    /// The share of each sample, rounded to whole units, that is known only to lie above the greatest value left.
    /// </summary>
    public double CensorAbove { get; init; }

    /// <summary>Parameters that each fit holds fixed, as in <see cref="FitOptions.Fixed"/>.</summary>
    public IReadOnlyDictionary<string, double> Fixed { get; init; } = ReadOnlyDictionary<string, double>.Empty;
}

/// <summary>Measures how a model's estimates behave, by fitting it to samples drawn from itself.</summary>
public static class Simulator
{
    /// <summary>The largest sample that is drawn. Each thread holds one.</summary>
    public const int MaximumSampleSize = 100_000_000;

    /// <summary>
    /// Draws and fits the samples. A seed gives the same result to the last bit on any number of threads.
    /// </summary>
    /// <param name="model">The model to draw from and to fit.</param>
    /// <param name="parameters">Its true parameters, in order.</param>
    /// <param name="n">The size of each sample.</param>
    /// <param name="replicates">The number of samples.</param>
    /// <param name="seed">Any number.</param>
    /// <param name="options">Censoring, fixed parameters, threads, progress and cancellation.</param>
    /// <exception cref="ArgumentException">
    /// An argument is out of range, or no sample of this size could be fitted.
    /// </exception>
    public static SimulationResult Run(
        ILikelihoodModel model,
        ReadOnlySpan<double> parameters,
        int n,
        int replicates,
        long seed,
        SimulationOptions? options = null
    )
    {
        Distribution truth = model.Create(parameters);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(replicates);
        options ??= new();
        (int below, int above) = CountCensored(n, options.CensorBelow, options.CensorAbove);
        var fitOptions = new FitOptions { Fixed = options.Fixed, Cancellation = options.Cancellation };
        RequireFittable(model, n, below, above, fitOptions);

        (Outcome? Outcome, double[]? Estimate, string? Unsuited) Replicate(Random random)
        {
            if (TryDraw(truth, n, below, above, random, options.Cancellation) is not { } sample)
                return (null, null, WhyNotFinite(truth));
            if (model.WhyUnsuited(sample, fitOptions) is { } reason)
                return (null, null, reason);
            FitResult fit = model.Fit(sample, fitOptions);
            return (
                fit.Outcome,
                fit.Outcome == Outcome.Interior ? fit.Estimate!.Parameters.AsSpan().ToArray() : null,
                null
            );
        }

        return Summarize(model, Replicates.Run(replicates, seed, Replicate, options));
    }

    /// <summary>
    /// Draws one sample as <see cref="Run"/> does, with its extreme shares censored at the nearest value left.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The shares leave no value, or the distribution gave one that is not finite.
    /// </exception>
    public static Sample Draw(
        Distribution distribution,
        int n,
        Random random,
        double censorBelow = 0,
        double censorAbove = 0
    )
    {
        ArgumentNullException.ThrowIfNull(distribution);
        ArgumentNullException.ThrowIfNull(random);
        (int below, int above) = CountCensored(n, censorBelow, censorAbove);
        return TryDraw(distribution, n, below, above, random, default)
            ?? throw new ArgumentException(WhyNotFinite(distribution), nameof(distribution));
    }

    private static string WhyNotFinite(Distribution distribution) =>
        distribution.MassAtInfinity > 0
            ? "A unit that never fails was drawn and not censored. Censor a larger share above."
            : "A value drawn was too large for a double.";

    private static (int Below, int Above) CountCensored(int n, double censorBelow, double censorAbove)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(n);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(n, MaximumSampleSize);
        int Count(double share, string name) =>
            share is >= 0 and < 1
                ? (int)Math.Round(share * n, MidpointRounding.AwayFromZero)
                : throw new ArgumentOutOfRangeException(
                    name,
                    share,
                    "A censored share must be at least 0 and below 1."
                );
        (int below, int above) = (Count(censorBelow, nameof(censorBelow)), Count(censorAbove, nameof(censorAbove)));
        return below + above < n
            ? (below, above)
            : throw new ArgumentException(
                Invariant($"Censoring {below} below and {above} above leaves none of {n} values."),
                nameof(n)
            );
    }

    // What would refuse every sample is the caller's mistake. A stand-in with the same pattern of censoring finds it.
    private static void RequireFittable(ILikelihoodModel model, int n, int below, int above, FitOptions options)
    {
        int exact = Math.Min(n - below - above, model.Parameters.Count + 1);
        double first = model.IsDiscrete ? model.SupportMinimum : Math.Max(model.SupportMinimum, 0) + 1;
        Sample standIn = Sample.FromObservations([
            .. Enumerable.Range(0, exact).Select(i => Observation.Exact(first + i)),
            Observation.LeftCensored(first, below),
            Observation.RightCensored(first + exact - 1, above),
        ]);
        if (model.WhyUnsuited(standIn, options) is { } reason)
            throw new ArgumentException(reason, exact > model.Parameters.Count ? nameof(options) : nameof(n));
    }

    private static Sample? TryDraw(
        Distribution distribution,
        int n,
        int below,
        int above,
        Random random,
        CancellationToken cancellation
    )
    {
        double[] values = new double[n];
        for (int i = 0; i < n; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (double.IsNaN(values[i] = distribution.Draw(random)))
                return null;
        }

        if (below + above == 0)
            return Array.TrueForAll(values, double.IsFinite) ? Sample.FromValues(values) : null;
        Array.Sort(values);
        ReadOnlySpan<double> seen = values.AsSpan(below, n - below - above);
        if (!double.IsFinite(seen[0]) || !double.IsFinite(seen[^1]))
            return null;

        // A count that ties with the last one seen is seen too, since "above x" does not include x.
        if (distribution.IsDiscrete)
        {
            below = Array.IndexOf(values, seen[0]);
            above = n - 1 - Array.LastIndexOf(values, seen[^1]);
            seen = values.AsSpan(below, n - below - above);
        }

        var builder = new SampleBuilder();
        foreach (double value in seen)
            builder.Add(value);
        builder.Add(Observation.LeftCensored(distribution.IsDiscrete ? seen[0] - 1 : seen[0], below));
        builder.Add(Observation.RightCensored(seen[^1], above));
        return builder.Build();
    }

    private static SimulationResult Summarize(
        ILikelihoodModel model,
        IEnumerable<(Outcome?, double[]?, string?)> replicates
    )
    {
        Dictionary<Outcome, int> counts = Enum.GetValues<Outcome>().ToDictionary(outcome => outcome, _ => 0);
        var moments = new RunningMoments(model.Parameters.Count);
        int total = 0;
        int? firstFailure = null;
        string? firstReason = null;
        foreach ((Outcome? outcome, double[]? estimate, string? reason) in replicates)
        {
            if (outcome is { } known)
                counts[known]++;
            if (estimate is not null)
                moments.Add(estimate);
            firstFailure ??= outcome == Outcome.Failed ? total : null;
            firstReason ??= reason;
            total++;
        }

        IEnumerable<int> indices = Enumerable.Range(0, model.Parameters.Count);
        IReadOnlyList<MonteCarloEstimate> Row(int i) => [.. indices.Select(j => moments.Covariance(i, j))];
        return new(model)
        {
            Replicates = total,
            Outcomes = counts
                .ToDictionary(pair => pair.Key, pair => MonteCarloEstimate.Share(pair.Value, total))
                .AsReadOnly(),
            Unsuited = MonteCarloEstimate.Share(total - counts.Values.Sum(), total),
            UnsuitedReason = firstReason,
            FirstFailure = firstFailure,
            InteriorCount = moments.Count,
            Mean = moments.Count < 2 ? null : [.. indices.Select(moments.Mean)],
            Covariance = moments.Count < 2 ? null : [.. indices.Select(Row)],
        };
    }
}
