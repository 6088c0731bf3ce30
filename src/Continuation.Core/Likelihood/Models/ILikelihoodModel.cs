namespace Continuation.Likelihood;

/// <summary>A family of distributions that can be fitted. Implementations are immutable and thread-safe.</summary>
public interface ILikelihoodModel
{
    /// <summary>The name in results and on the command line.</summary>
    string Name { get; }

    /// <summary>What the model is, in a few words.</summary>
    string Description { get; }

    /// <summary>The parameters, in order.</summary>
    IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>The simpler models that this one contains.</summary>
    IReadOnlyList<Augmentation> GrowsFrom { get; }

    /// <summary>The edges of the parameter space on which an estimate can lie.</summary>
    IReadOnlyList<Boundary> Boundaries { get; }

    /// <summary>Other ways to write the parameters.</summary>
    IReadOnlyList<Convention> Conventions { get; }

    /// <summary>
    /// The least value that the model can describe: −∞, 0, or <see cref="double.Epsilon"/> if values must be positive.
    /// </summary>
    double SupportMinimum { get; }

    /// <summary>The greatest value that the model can describe, whatever its parameters. By default +∞.</summary>
    double SupportMaximum => double.PositiveInfinity;

    /// <summary>
    /// Whether the values are whole numbers, each with a probability in place of a density. By default false.
    /// </summary>
    bool IsDiscrete => false;

    /// <summary>
    /// Whether its surface is nothing but a sum over the sample's observations, in working coordinates that depend on
    /// the sample only through its extremes. Only then is a large sample searched in a thinned copy, and split into
    /// parts for threads. A model with a prior, or with rows of its own, leaves this false.
    /// </summary>
    bool IsSumOverSample => false;

    /// <summary>
    /// The log-likelihood of one sample. Each call gives a new surface, which one thread uses at a time.
    /// </summary>
    LikelihoodSurface Bind(Sample sample);

    /// <summary>The member of the family with these parameters, which lie in their ranges.</summary>
    Distribution CreateDistribution(ReadOnlySpan<double> parameters);

    /// <summary>
    /// What to use for a fit of this model that has no estimate or has it on an edge, as a sentence; null if the model
    /// cannot tell. It becomes part of <see cref="FitResult.Message"/>, so it must not read that.
    /// </summary>
    string? Recommend(FitResult fit) => null;
}
