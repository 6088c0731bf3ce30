namespace Continuation.Likelihood;

/// <summary>An edge of a model's parameter space, with the model that holds on it.</summary>
public sealed record Boundary
{
    // The model on the edge or, on an edge of a formula, which no public member hands out, the problem.
    private readonly object form;

    /// <summary>Declares an edge.</summary>
    /// <param name="Model">The model on the edge.</param>
    /// <param name="Where">Where the edge lies, as a clause that can follow "where".</param>
    public Boundary(ILikelihoodModel Model, string Where) => (form, this.Where) = (Model, Where);

    internal Boundary(LikelihoodProblem problem, string where) => (form, Where) = (problem, where);

    /// <summary>The model on the edge.</summary>
    public ILikelihoodModel Model
    {
        get => (ILikelihoodModel)form;
        init => form = value;
    }

    /// <summary>Where the edge lies, as a clause that can follow "where".</summary>
    public string Where { get; init; }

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

    /// <summary>
    /// The names of the larger model's parameters that have no effect here, like those of a component that has
    /// no weight. If the edge fits well enough to be within a confidence region, they have no limits.
    /// </summary>
    public IReadOnlyList<string> Undetermined
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>The name of what holds on the edge.</summary>
    internal string Name => form is LikelihoodProblem problem ? problem.Name : Model.Name;

    /// <summary>Gives the model and the clause.</summary>
    public void Deconstruct(out ILikelihoodModel Model, out string Where) => (Model, Where) = (this.Model, this.Where);

    internal bool HasSameForm(Boundary other) => form == other.form;
}
