using Continuation.Paths;

namespace Continuation.Likelihood;

/// <summary>What a fit found, and how.</summary>
public sealed class FitResult
{
    private readonly Candidate[] candidates;

    internal FitResult(SolvedProblem solved, Sample sample)
    {
        Solved = solved;
        Sample = sample;
        List<Maximum> maxima = Solution.Maxima;
        candidates = new Candidate[maxima.Count];
        for (int i = 0; i < candidates.Length; i++)
        {
            candidates[i] = new(maxima[i]);
            if (ReferenceEquals(maxima[i], Solution.Estimate))
                Estimate = candidates[i];
        }
    }

    /// <summary>The model that was asked for.</summary>
    public ILikelihoodModel Model => Solution.Problem.Family!.Model;

    /// <summary>The sample.</summary>
    public Sample Sample { get; }

    /// <summary>The parameters that were held fixed.</summary>
    public IReadOnlyDictionary<string, double> Fixed => Solved.Fixed;

    /// <summary>How the parameters were estimated.</summary>
    public Estimator Estimator => Solved.Estimator;

    /// <summary>Where the estimate lies, or why there is none.</summary>
    public Outcome Outcome => Solution.Outcome;

    /// <summary>
    /// The estimate; null if the outcome is <see cref="Outcome.None"/> or
    /// <see cref="Outcome.Failed"/>.
    /// </summary>
    public Candidate? Estimate { get; }

    /// <summary>Every local maximum found, highest first.</summary>
    public IReadOnlyList<Candidate> Candidates => candidates.AsReadOnly();

    /// <summary>The best estimate among the simpler models. A candidate below it is not chosen.</summary>
    public Candidate? Floor => field ??= Solution.Floor?.Estimate is { } floor ? new(floor) : null;

    /// <summary>The number of passes over the data.</summary>
    public int Evaluations => Solved.Evaluations;

    /// <summary>
    /// What the outcome means for this sample and what to do next, in plain words. Without an interior estimate, a few
    /// simple models are fitted when it is first asked for, so that it names only one that fits well.
    /// </summary>
    public string Message =>
        field ??= Solved.IsGiven
            ? Explanation.OfGiven(Solution.Estimate!, Estimator)
            : Explanation.Of(Solution, () => Model.Recommend(this));

    /// <summary>
    /// The paths that were followed, in order. The default search keeps none, so they are traced again, more finely,
    /// when first asked for.
    /// </summary>
    public IReadOnlyList<Stage> Stages => Solved.Stages;

    internal SolvedProblem Solved { get; }

    private Solution Solution => Solved.Solution;

    /// <inheritdoc/>
    public override string ToString() => Estimate?.ToString() ?? $"{Outcome} {Model.Name}";
}
