namespace Continuation.Likelihood;

/// <summary>An edge of a parent problem's parameter space, with the problem that holds on it.</summary>
internal sealed record EdgeProblem(LikelihoodProblem Problem, Boundary Boundary)
{
    /// <summary>An edge of this edge, as a corner of the parent.</summary>
    public EdgeProblem Corner(EdgeProblem inner) =>
        inner with
        {
            Boundary = inner.Boundary with
            {
                Where = inner.Boundary.IsCorner ? inner.Boundary.Where : $"{Boundary.Where} and {inner.Boundary.Where}",
                IsCorner = true,
                Entry = null,
                ParentParameters =
                    Boundary.ParentParameters is { } outer && inner.Boundary.ParentParameters is { } first
                        ? parameters => outer(first(parameters))
                        : null,
            },
        };

    /// <summary>Whether the parent only tends to it, as some parameter runs to an end of its range.</summary>
    public bool IsLimitOf(LikelihoodProblem parent) =>
        Boundary.ParentParameters is not { } toParent || !parent.Allows(toParent(Problem.TypicalParameters()));
}
