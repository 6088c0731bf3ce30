using Continuation.Paths;

namespace Continuation.Likelihood;

/// <summary>What a fit found, and how.</summary>
public sealed class FitResult
{
    private readonly Func<FitResult, IReadOnlyList<Stage>> traceStages;
    private IReadOnlyList<Stage>? stages;

    internal FitResult(
        Solution solution,
        Sample sample,
        FitOptions options,
        int evaluations,
        Func<FitResult, IReadOnlyList<Stage>> traceStages
    ) =>
        (Solution, Sample, Options, Evaluations, this.traceStages) = (
            solution,
            sample,
            options,
            evaluations,
            traceStages
        );

    /// <summary>The model that was asked for.</summary>
    public ILikelihoodModel Model => Solution.Model;

    /// <summary>The sample.</summary>
    public Sample Sample { get; }

    /// <summary>The parameters that were held fixed.</summary>
    public IReadOnlyDictionary<string, double> Fixed => Options.Fixed;

    /// <summary>Where the estimate lies, or why there is none.</summary>
    public Outcome Outcome => Solution.Outcome;

    /// <summary>
    /// The maximum-likelihood estimate; null if the outcome is <see cref="Outcome.None"/> or
    /// <see cref="Outcome.Failed"/>.
    /// </summary>
    public Candidate? Estimate => Solution.Estimate;

    /// <summary>Every local maximum found, highest first.</summary>
    public IReadOnlyList<Candidate> Candidates => Solution.Candidates.AsReadOnly();

    /// <summary>The best estimate among the simpler models. A candidate below it is not chosen.</summary>
    public Candidate? Floor => Solution.Floor?.Estimate;

    /// <summary>The number of passes over the data.</summary>
    public int Evaluations { get; }

    /// <summary>What the outcome means for this sample and what to do next, in plain words.</summary>
    public string Message => Verdict.Explain(Solution);

    /// <summary>
    /// The paths that were followed, in order. The default search keeps none, so they are traced again, more finely,
    /// when first asked for.
    /// </summary>
    public IReadOnlyList<Stage> Stages => stages ??= traceStages(this);

    internal Solution Solution { get; }

    internal FitOptions Options { get; }

    /// <summary>The information at an interior estimate, for brief questions. Lock it to use it.</summary>
    internal Summit SharedSummit => field ??= new Summit(this, default);

    /// <inheritdoc/>
    public override string ToString() => Estimate?.ToString() ?? $"{Outcome} {Model.Name}";
}
