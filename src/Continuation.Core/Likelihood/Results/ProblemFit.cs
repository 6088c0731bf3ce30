using Continuation.Paths;

namespace Continuation.Likelihood;

/// <summary>What the fit of a <see cref="LikelihoodProblem"/> found. Any number of threads may use it.</summary>
public sealed class ProblemFit
{
    private readonly SolvedProblem solved;

    internal ProblemFit(SolvedProblem solved)
    {
        this.solved = solved;
        Candidates = [.. Solution.Candidates.Select(maximum => new ProblemCandidate(maximum))];
        int chosen = Solution.Candidates.FindIndex(maximum => ReferenceEquals(maximum, Solution.Estimate));
        Estimate = chosen < 0 ? null : Candidates[chosen];
    }

    /// <summary>The problem that was fitted.</summary>
    public LikelihoodProblem Problem => Solution.Problem.Declared;

    /// <inheritdoc cref="FitResult.Fixed"/>
    public IReadOnlyDictionary<string, double> Fixed => solved.Fixed;

    /// <inheritdoc cref="FitResult.Estimator"/>
    public Estimator Estimator => solved.Estimator;

    /// <inheritdoc cref="FitResult.Outcome"/>
    public Outcome Outcome => Solution.Outcome;

    /// <inheritdoc cref="FitResult.Estimate"/>
    public ProblemCandidate? Estimate { get; }

    /// <inheritdoc cref="FitResult.Candidates"/>
    public IReadOnlyList<ProblemCandidate> Candidates { get; }

    /// <summary>The best estimate among the simpler problems. A candidate below it is not chosen.</summary>
    public ProblemCandidate? Floor => field ??= Solution.Floor?.Estimate is { } floor ? new(floor) : null;

    /// <summary>The number of passes over the data in the search.</summary>
    public int Evaluations => solved.Evaluations;

    /// <summary>What the outcome means and what to do next, in plain words.</summary>
    public string Message => Explanation.Of(Solution, () => null);

    /// <inheritdoc cref="FitResult.Stages"/>
    public IReadOnlyList<Stage> Stages => solved.Stages;

    private Solution Solution => solved.Solution;

    /// <inheritdoc cref="Inference.GetUncertainty"/>
    public Uncertainty GetUncertainty() => ParameterCovariance.Of(solved);

    /// <inheritdoc cref="Inference.Measure"/>
    public Measurement Measure(Quantity quantity) => new QuantityEstimate(solved, quantity).Measure();

    /// <summary>
    /// The interval of so many standard errors about the estimate. For a parameter with a bound it is symmetric in the
    /// log or the logit, so that it stays within the range.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The problem has no such quantity, or the level is not strictly between 0 and 1.
    /// </exception>
    public ConfidenceInterval WaldInterval(
        Quantity quantity,
        double level = 0.95,
        IntervalSide side = IntervalSide.Both
    ) => new QuantityEstimate(solved, quantity).WaldInterval(new(level, side));

    /// <inheritdoc cref="Inference.ProfileInterval(FitResult, Quantity, double, CancellationToken)"/>
    public ConfidenceInterval ProfileInterval(
        Quantity quantity,
        double level = 0.95,
        IntervalSide side = IntervalSide.Both,
        CancellationToken cancellation = default
    ) => new QuantityEstimate(solved, quantity).ProfileInterval(new(level, side), cancellation);

    /// <inheritdoc cref="Inference.Profile"/>
    public IReadOnlyList<Stage> Profile(
        Quantity quantity,
        double level = 0.999,
        CancellationToken cancellation = default
    ) => new QuantityEstimate(solved, quantity).Profile(level, cancellation);

    /// <summary>The likelihood-ratio test of a simpler fit against this one.</summary>
    /// <param name="simpler">
    /// The fit of a problem that this one grows from, in any number of steps; or of this problem with more parameters
    /// fixed.
    /// </param>
    /// <exception cref="ArgumentException">It is neither, or one of the fits is penalized.</exception>
    public NestedTest TestAgainst(ProblemFit simpler)
    {
        ArgumentNullException.ThrowIfNull(simpler);
        return Nesting.Test(simpler.solved, solved);
    }

    /// <inheritdoc/>
    public override string ToString() => Estimate?.ToString() ?? $"{Outcome} {Problem.Name}";
}
