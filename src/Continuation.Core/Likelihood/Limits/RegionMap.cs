namespace Continuation.Likelihood;

/// <summary>A problem, or one of its edges, with the places from which to explore it.</summary>
/// <param name="Edge">The edge; null for the problem itself.</param>
/// <param name="Solution">Its own solution.</param>
/// <param name="Passed">The points of its free profiles.</param>
internal sealed record Form(EdgeProblem? Edge, Solution Solution, IReadOnlyList<PassedPoint> Passed)
{
    public LikelihoodProblem Problem => Solution.Problem;

    /// <summary>The coordinates that those profiles set free.</summary>
    public IReadOnlyList<int> Freed { get; init; } = [];

    /// <summary>Whether it is this problem, with or without constraints.</summary>
    public bool Is(LikelihoodProblem other) =>
        (Problem.Unconstrained ?? Problem).IsSameAs(other.Unconstrained ?? other);
}

/// <summary>
/// What the search finds of a problem and of each edge, which is the same for every quantity and level.
/// </summary>
internal sealed class RegionMap
{
    public RegionMap(LikelihoodProblem problem, CancellationToken cancellation)
    {
        var search = new Search(cancellation) { KeepsPoints = true };
        Form Map(EdgeProblem? edge, LikelihoodProblem form) =>
            new(edge, search.Solve(form), search.Solve(form.Unconstrained ?? form).Passed!)
            {
                Freed =
                [
                    .. ConstrainedScan
                        .SeedsOf(form.Unconstrained ?? form, search)
                        .Select(seed => seed.Coordinate)
                        .Distinct(),
                ],
            };
        Forms = [Map(null, problem), .. search.Solve(problem).Edges.Select(edge => Map(edge, edge.Problem))];
    }

    /// <summary>The problem itself, and then its edges.</summary>
    public IReadOnlyList<Form> Forms { get; }
}
