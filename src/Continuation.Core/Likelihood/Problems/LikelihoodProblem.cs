namespace Continuation.Likelihood;

/// <summary>
/// A log-likelihood over named parameters, with its simpler problems and its edges. It stands between the data and
/// everything that searches, and is immutable.
/// </summary>
internal abstract class LikelihoodProblem
{
    public abstract string Name { get; }

    public abstract IReadOnlyList<Parameter> Parameters { get; }

    public virtual IReadOnlyList<Convention> Conventions => [];

    /// <summary>About how many observations the log-likelihood adds up.</summary>
    public abstract double Observations { get; }

    /// <summary>The distributions that the parameters describe, if they describe one.</summary>
    public virtual DistributionFamily? Family => null;

    /// <summary>Whether an end of its distributions' support depends on the parameters.</summary>
    internal bool HasMovingEndpoint =>
        Family is { } family
        && family.TryCreate(TypicalParameters()) is { } member
        && (member.Minimum > family.Model.SupportMinimum || member.Maximum < family.Model.SupportMaximum);

    /// <summary>The same problem without its constraints; null if it has none.</summary>
    public virtual LikelihoodProblem? Unconstrained => null;

    /// <summary>A new surface of the whole log-likelihood.</summary>
    public abstract Objective CreateObjective(CancellationToken cancellation);

    /// <summary>A cheaper one to trace on, in the same coordinates; null if the whole is cheap enough.</summary>
    public virtual Objective? CreateStandIn(CancellationToken cancellation) => null;

    /// <summary>The simpler problems that this one contains.</summary>
    public virtual IReadOnlyList<SimplerProblem> GetSimpler() => [];

    /// <summary>The edges of the parameter space for these data, and the edges of those.</summary>
    public virtual IReadOnlyList<EdgeProblem> GetEdges(LikelihoodSurface surface) => [];

    /// <summary>Whether another problem of the same data is this one.</summary>
    public virtual bool IsSameAs(LikelihoodProblem other) => this == other;

    /// <summary>Why a search that has found no candidate has none, if the problem knows; as a sentence.</summary>
    public virtual string? ExplainNoMaximum(Solution solution) => null;

    /// <summary>Whether every parameter is within its range.</summary>
    public bool Allows(ReadOnlySpan<double> parameters)
    {
        for (int i = 0; i < parameters.Length; i++)
        {
            if (!Parameters[i].Allows(parameters[i]))
                return false;
        }

        return true;
    }

    /// <summary>
    /// Ordinary parameters, no two alike, at which to try what a problem declares. They rise with the variant.
    /// </summary>
    public double[] TypicalParameters(double variant = 0) =>
        [.. Parameters.Select((p, i) => p.Kind == ParameterKind.Direction ? 1 : (i + 2 + variant) / (i + 5.5))];
}

/// <summary>A simpler problem, and how a larger one grows from it.</summary>
internal sealed record SimplerProblem(LikelihoodProblem Problem, Augmentation Augmentation);
