namespace Continuation.Likelihood;

/// <summary>An edge of a parent problem's parameter space, with the problem that holds on it.</summary>
internal sealed record EdgeProblem(LikelihoodProblem Problem, Boundary Boundary)
{
    /// <summary>For a corner, the problem whose edge it is; otherwise null.</summary>
    public LikelihoodProblem? Within { get; private init; }

    /// <summary>An edge of this edge, as a corner of the parent.</summary>
    public EdgeProblem Corner(EdgeProblem inner) =>
        inner with
        {
            Within = Problem,
            Boundary = inner.Boundary with
            {
                Where = inner.Boundary.IsCorner ? inner.Boundary.Where : $"{Boundary.Where} and {inner.Boundary.Where}",
                IsCorner = true,
                Entry = null,
                Undetermined = Boundary.Undetermined,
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
