using Continuation.Differentiation;

namespace Continuation.Likelihood;

/// <summary>Computes a model's parameters from a sample, with no search.</summary>
/// <param name="model">The model.</param>
/// <param name="sample">The sample.</param>
/// <param name="known">The parameters that are fixed.</param>
/// <param name="reason">Why there is no estimate, as a sentence; null if there is one.</param>
/// <returns>The model's parameters, in order; or null.</returns>
public delegate double[]? ExplicitSolver(
    ILikelihoodModel model,
    Sample sample,
    IReadOnlyDictionary<string, double> known,
    out string? reason
);

/// <summary>A way to estimate parameters. Choose one by <see cref="FitOptions.Estimator"/>.</summary>
public abstract class Estimator
{
    private protected Estimator(string name, string description) => (Name, Description) = (name, description);

    /// <summary>Maximum likelihood, the default.</summary>
    public static Estimator MaximumLikelihood { get; } = new LikelihoodEstimator();

    /// <summary>
    /// The maximum product of spacings, for any continuous model. It exists for threshold models whose likelihood has
    /// no maximum. A zero spacing is replaced by the density, and a censored value counts by its probability.
    /// </summary>
    public static Estimator Spacings { get; } = new SpacingsEstimator();

    /// <summary>The name in results.</summary>
    public string Name { get; }

    /// <summary>What it is, in words that can follow "by".</summary>
    public string Description { get; }

    /// <summary>
    /// Whether it maximises a likelihood, penalized or not, which gives standard errors and profile limits.
    /// </summary>
    public virtual bool HasLikelihood => false;

    /// <summary>The maximum of the log-likelihood plus a penalty, for any model or problem.</summary>
    /// <param name="logPenalty">
    /// What is added, such as the log of a prior density, from the parameters in their order and in the data's units.
    /// Where it is not finite there is no estimate.
    /// </param>
    /// <param name="model">The only model that the penalty is meant for; null if it suits any.</param>
    public static Estimator Penalized(ScalarFunction logPenalty, ILikelihoodModel? model = null)
    {
        ArgumentNullException.ThrowIfNull(logPenalty);
        return new PenalizedEstimator(logPenalty, model);
    }

    /// <summary>An estimator that is a formula in the sample, such as a method of moments.</summary>
    /// <param name="name">Its name in results.</param>
    /// <param name="description">What it is, in words that can follow "by".</param>
    /// <param name="solver">The formula. Any number of threads may call it at once.</param>
    public static Estimator Explicit(string name, string description, ExplicitSolver solver)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(description);
        ArgumentNullException.ThrowIfNull(solver);
        return new ExplicitEstimator(name, description, solver);
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>Why it cannot take a sample that suits the model, as a sentence; null if it can.</summary>
    internal virtual string? WhyUnsuited(ILikelihoodModel model, Sample sample, FitOptions options) => null;

    internal virtual SolvedProblem Solve(ILikelihoodModel model, Sample sample, FitOptions options) =>
        SolvedProblem.Search(Apply(new SampleProblem(model, sample, options.Threads))!, options);

    /// <summary>What it maximises in place of a likelihood; null if it needs a sample for that.</summary>
    internal virtual LikelihoodProblem? Apply(LikelihoodProblem problem) => null;

    private sealed class LikelihoodEstimator() : Estimator("likelihood", "maximum likelihood")
    {
        public override bool HasLikelihood => true;

        internal override LikelihoodProblem Apply(LikelihoodProblem problem) => problem;
    }

    private sealed class PenalizedEstimator(ScalarFunction logPenalty, ILikelihoodModel? only)
        : Estimator("penalized", "penalized likelihood")
    {
        // By the number of parameters. Recording a formula costs more than a small fit.
        private readonly System.Collections.Concurrent.ConcurrentDictionary<int, ScalarFormula> recorded = new();

        public override bool HasLikelihood => true;

        internal override string? WhyUnsuited(ILikelihoodModel model, Sample sample, FitOptions options) =>
            only is null || only.IsSameAs(model) ? null : $"The penalty is for {only.Name}, not for {model.Name}.";

        internal override LikelihoodProblem? Apply(LikelihoodProblem problem) =>
            only is not null && problem.Family is null
                ? null
                : new PenalizedProblem(
                    problem,
                    recorded.GetOrAdd(problem.Parameters.Count, count => ScalarFormula.Record(count, logPenalty))
                );
    }
}
