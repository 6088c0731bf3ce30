namespace Continuation.Likelihood;

/// <summary>
/// A log-likelihood over named parameters, with its simpler problems and its edges. It stands between the data and
/// everything that searches, and is immutable.
/// </summary>
public abstract partial class LikelihoodProblem
{
    private protected LikelihoodProblem() { }

    /// <summary>The name in results.</summary>
    public abstract string Name { get; }

    /// <summary>The parameters, in order.</summary>
    public abstract IReadOnlyList<Parameter> Parameters { get; }

    internal virtual IReadOnlyList<Convention> Conventions => [];

    /// <summary>About how many observations the log-likelihood adds up.</summary>
    internal abstract double Observations { get; }

    /// <summary>The distributions that the parameters describe, if they describe one.</summary>
    internal virtual DistributionFamily? Family => null;

    /// <summary>Whether an end of its distributions' support depends on the parameters.</summary>
    internal bool HasMovingEndpoint =>
        Family is { } family
        && family.TryCreate(TypicalParameters()) is { } member
        && (member.Minimum > family.Model.SupportMinimum || member.Maximum < family.Model.SupportMaximum);

    /// <summary>The same problem without its constraints; null if it has none.</summary>
    internal virtual LikelihoodProblem? Unconstrained => null;

    /// <summary>The problem as its author holds it, without constraints or threads.</summary>
    internal virtual LikelihoodProblem Declared => Unconstrained?.Declared ?? this;

    /// <summary>Whether the origin of its coordinates will do as a start when no simpler problem gives one.</summary>
    internal virtual bool HasOrdinaryOrigin => false;

    /// <summary>What is maximised, in words: the likelihood, or what an estimator puts in its place.</summary>
    internal virtual string Criterion => "likelihood";

    /// <summary>
    /// Whether its endpoint can run onto an exact value, which the product of spacings would prevent.
    /// </summary>
    internal virtual bool SuitsSpacings => false;

    /// <summary>The data's own log-likelihood at a maximum of that.</summary>
    internal virtual double LogLikelihoodAt(Maximum maximum) => maximum.LogLikelihood;

    /// <summary>The same problem, with so many threads to share its passes.</summary>
    internal virtual LikelihoodProblem OnThreads(int count) => this;

    /// <summary>A new surface of the whole log-likelihood.</summary>
    internal abstract Objective CreateObjective(CancellationToken cancellation);

    /// <summary>A cheaper one to trace on, in the same coordinates; null if the whole is cheap enough.</summary>
    internal virtual Objective? CreateStandIn(CancellationToken cancellation) => null;

    /// <summary>The simpler problems that this one contains.</summary>
    internal virtual IReadOnlyList<SimplerProblem> GetSimpler() => [];

    /// <summary>The edges of the parameter space for these data, and the edges of those.</summary>
    internal virtual IReadOnlyList<EdgeProblem> GetEdges(LikelihoodSurface surface) => [];

    /// <summary>Whether another problem of the same data is this one.</summary>
    internal virtual bool IsSameAs(LikelihoodProblem other) => this == other;

    /// <summary>Why a search that has found no candidate may have missed one, if the problem knows.</summary>
    internal virtual Failure? DoubtNoMaximum() => null;

    /// <summary>Why a search that has found no candidate has none, if the problem knows; as a sentence.</summary>
    internal virtual string? ExplainNoMaximum(Solution solution, CancellationToken cancellation) => null;

    /// <summary>Whether every parameter is within its range.</summary>
    internal bool Allows(ReadOnlySpan<double> parameters)
    {
        for (int i = 0; i < parameters.Length; i++)
        {
            if (!Parameters[i].Allows(parameters[i]))
                return false;
        }

        return true;
    }

    /// <summary>Why these are not parameters of the problem, as a sentence; null if they are.</summary>
    internal string? WhyNotAllowed(ReadOnlySpan<double> parameters) =>
        parameters.Length != Parameters.Count
            ? $"{Name} takes {string.Join(", ", Parameters.Select(parameter => parameter.Name))}."
            : Parameters
                .Zip(parameters.ToArray(), (parameter, value) => parameter.WhyNotAllowed(value, Name))
                .FirstOrDefault(reason => reason is not null);

    /// <summary>
    /// Ordinary parameters, no two alike, at which to try what a problem declares. They rise with the variant.
    /// </summary>
    internal double[] TypicalParameters(double variant = 0) =>
        [.. Parameters.Select((p, i) => Typical(p, (i + 2 + variant) / (i + 5.5)))];

    private static double Typical(Parameter parameter, double share) =>
        parameter.Kind == ParameterKind.Direction ? 1 : parameter.Bounds?.ToValue(share) ?? share;
}
