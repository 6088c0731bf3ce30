using Continuation.Likelihood;
using static System.FormattableString;

namespace Continuation.Models.Simulation;

/// <summary>Draws samples like a fit's own, and fits each as that one was fitted.</summary>
internal sealed class Refits(FitResult fit, BootstrapOptions options)
{
    // An edge's parameter is the model's of the same name if they agree to this share, which is rounding.
    private const double SameValue = 1e-12;

    private readonly FitOptions fitOptions = new()
    {
        Estimator = fit.Estimator,
        Fixed = fit.Fixed,
        Cancellation = options.Cancellation,
    };
    private int runs;

    private SamplingScheme Scheme => field ??= SamplingScheme.Of(fit.Sample, fit.Model.IsDiscrete);

    private long Finished => (long)runs * options.Replicates;

    /// <summary>Why replicates can say nothing of a quantity with this estimate, as a sentence; or null.</summary>
    public string? WhyNot(Quantity quantity, double estimate) =>
        !fit.Model.IsDiscrete && fit.Sample.Exact.Units > Simulator.MaximumSampleSize
            ? Invariant($"A sample of more than {Simulator.MaximumSampleSize} exact values is too large to simulate.")
        : Math.Abs(fit.ComparableValue(quantity, estimate) - estimate) <= SameValue * Math.Abs(estimate) ? null
        : $"Here {quantity} belongs to the edge that the estimate lies on, so other samples have no estimate of it.";

    /// <summary>One run of replicates. Every run has the same random numbers, so none depends on another.</summary>
    /// <param name="member">The distribution to draw from.</param>
    /// <param name="read">What to keep of a replicate that has an estimate.</param>
    public IEnumerable<(ReplicateFate Fate, T? Reading)> Run<T>(Distribution member, Func<FitResult, T> read)
    {
        Func<Random, Sample?> draw = Scheme.For(member, options.Cancellation);
        (ReplicateFate, T?) Replicate(Random random)
        {
            Sample? sample = draw(random);
            if (sample is not null && sample.RightCensored.Units == sample.Count)
                return (ReplicateFate.WithoutFailure, default);
            return sample is null || TryFit(sample) is not { } refit
                ? (ReplicateFate.LeftOut, default)
                : (refit.Outcome == Outcome.Interior ? ReplicateFate.Interior : ReplicateFate.OnEdge, read(refit));
        }

        IProgress<int>? progress = options.Progress is { } outer ? new Later(outer, Finished) : null;
        return Replicates.Run(options.Replicates, options.Seed, Replicate, options with { Progress = progress });
    }

    /// <summary>The fit of another sample; null if it has no estimate.</summary>
    public FitResult? TryFit(Sample sample) =>
        fit.Model.WhyUnsuited(sample, fitOptions) is null
        && fit.Model.Fit(sample, fitOptions) is { Estimate: not null } refit
            ? refit
            : null;

    /// <summary>Counts one run as done, whether or not it was needed.</summary>
    public void Advance()
    {
        runs++;
        options.Progress?.Report((int)Math.Min(int.MaxValue, Finished));
    }

    private sealed class Later(IProgress<int> outer, long before) : IProgress<int>
    {
        public void Report(int value) => outer.Report((int)Math.Min(int.MaxValue, before + value));
    }
}
