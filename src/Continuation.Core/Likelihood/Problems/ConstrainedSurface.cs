namespace Continuation.Likelihood;

/// <summary>
/// A surface with the edges that remain when parameters are fixed. Its rules for ending a path early were proved for
/// the free likelihood, and are dropped. A known endpoint cannot run onto an observation, so the edges and the
/// irregularity that come of that are gone too: a Weibull with a known threshold is regular at any shape.
/// </summary>
internal sealed class ConstrainedSurface(FixedProblem problem, LikelihoodSurface surface) : LikelihoodSurface
{
    // An endpoint is a held one if it is as close to it as restoration leaves a constraint.
    private const double SamePlace = 1e-7;

    private readonly bool holdsAll = problem.HoldsAll;
    private readonly bool holdsShapes = problem.HoldsShapes;
    private readonly FixedParameter? sign = problem.Sign;

    public override int Dimension => surface.Dimension;

    public override Frame Frame => surface.Frame;

    public override TailFunction? Tail => surface.Tail;

    private bool HasLocation => problem.Parameters.Any(parameter => parameter.Kind == ParameterKind.Location);

    private IReadOnlyList<EdgeProblem> Limits =>
        field ??= [.. problem.Unconstrained.GetEdges(surface).Where(edge => edge.IsLimitOf(problem))];

    public override bool TryEvaluate(
        ReadOnlySpan<double> point,
        out double value,
        Span<double> gradient,
        Span<double> hessian
    )
    {
        bool isDefined = surface.TryEvaluate(point, out value, gradient, hessian);
        Cancelled = surface.Cancelled;
        return isDefined;
    }

    public override void GetParameters(ReadOnlySpan<double> point, Frame frame, Span<double> parameters) =>
        surface.GetParameters(point, frame, parameters);

    public override void GetScales(ReadOnlySpan<double> point, Span<double> scales) => surface.GetScales(point, scales);

    public override bool HasBoundary(Boundary boundary) => surface.HasBoundary(boundary);

    public override IReadOnlyList<double[]> GetFurtherStarts() => holdsAll ? [] : surface.GetFurtherStarts();

    public override bool Relabel(Span<double> point) => !holdsAll && surface.Relabel(point);

    // Without a location, only a shape can narrow a density.
    public override string? WhySpike(ReadOnlySpan<double> point) =>
        holdsAll || (holdsShapes && !HasLocation) ? null : surface.WhySpike(point);

    public override Edge Locate(ReadOnlySpan<double> point)
    {
        Span<double> parameters = stackalloc double[problem.Parameters.Count];
        surface.GetParameters(point, Frame, parameters);
        if (sign is not null && sign.Named.From(parameters) != sign.Value)
            return Edge.Reached(null);
        Edge edge = holdsAll ? default : surface.Locate(point);

        // A rounded sample under gamma3 with a known shape needs this (see SpecialCaseTests).
        if (edge.IsSpike && holdsShapes)
            return default;
        if (edge.Heading != 0)
            return HoldsEndpoints(parameters) ? default : Edge.Remote(edge.Boundary);

        // A parameter that is held beside its limit stays there, however close that is.
        if (
            edge is { IsRemote: true, IsReached: true }
            && (edge.Boundary is { } near ? !CanMeet(near) : HoldsEndpoints(parameters))
        )
            return Edge.Remote(null);
        if (edge.IsRemote || !edge.IsReached)
            return edge;
        if (Limits.Any(limit => ReferenceEquals(limit.Boundary, edge.Boundary)))
            return problem.Allows(parameters) ? Edge.Remote(edge.Boundary) : edge;
        return edge.Boundary is { IsCorner: true } || !HoldsEndpoints(parameters) ? edge : default;
    }

    public override string? GetIrregularity(ReadOnlySpan<double> point)
    {
        Span<double> parameters = stackalloc double[problem.Parameters.Count];
        surface.GetParameters(point, Frame, parameters);
        return holdsAll || HoldsEndpoints(parameters) ? null : surface.GetIrregularity(point);
    }

    private bool CanMeet(Boundary boundary) =>
        Limits.Any(limit => ReferenceEquals(limit.Boundary, boundary) && problem.CanMeet(limit));

    private bool HoldsEndpoints(ReadOnlySpan<double> parameters)
    {
        if (problem.Held.All(held => held.EndpointSide == 0) || problem.Family!.TryCreate(parameters) is not { } member)
            return false;
        return IsHeld(member.Minimum)
            ? double.IsInfinity(member.Maximum) || IsHeld(member.Maximum)
            : IsHeld(member.Maximum) && double.IsInfinity(member.Minimum);
    }

    private bool IsHeld(double endpoint) =>
        problem
            .Held.Where(held => held.EndpointSide != 0)
            .Select(held => Frame.FromData(held.Value, ParameterKind.Location))
            .Any(place => Math.Abs(endpoint - place) <= SamePlace * (1 + Math.Abs(place)));
}
