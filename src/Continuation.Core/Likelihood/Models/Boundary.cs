namespace Continuation.Likelihood;

/// <summary>An edge of a model's parameter space, with the model that holds on it.</summary>
/// <param name="Model">The model on the edge.</param>
/// <param name="Where">Where the edge lies, as a clause that can follow "where".</param>
public sealed record Boundary(ILikelihoodModel Model, string Where)
{
    /// <summary>Whether boundaries meet here.</summary>
    public bool IsCorner { get; init; }

    /// <summary>
    /// For a path that arrives at these working coordinates of the larger model, the value of the coordinate that the
    /// edge's model sets free. Null if the edge's model frees none.
    /// </summary>
    public Func<ReadOnlySpan<double>, double>? Entry { get; init; }

    /// <summary>
    /// The larger model's parameters at these of the edge's model. Where the edge is only a limit, each is the value
    /// that it tends to, which may be an end of its range, or NaN. Null if none is known.
    /// </summary>
    public Func<ReadOnlySpan<double>, double[]>? ParentParameters { get; init; }
}
