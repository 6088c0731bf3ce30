namespace Continuation.Likelihood;

/// <summary>The one place where a point is called a maximum, and a search is given its outcome.</summary>
internal static class Verdict
{
    // Below this curvature the likelihood falls by less than 1e-9 over a whole scale, which no data can mean.
    private const double LeastCurvature = 2e-9;

    // A curvature below this share of the terms that cancelled to give it is their rounding.
    private const double LeastCurvatureShare = 1e-12;

    // A level top or a doubt must be this much higher than a candidate to displace it. A plateau towards a limit is
    // never so.
    private const double LeastRise = 1e-6;

    // Two sums over the same observations, by different formulas, differ by up to this much for each.
    private const double NoisePerObservation = 1e-10;

    // A climb meets a constraint far more closely than this, and another parameter has its value only by chance.
    private const double SameHeldValue = 1e-7;

    private const string OutOfOrder =
        "Its components are in the other order, where the fixed values belong to other parameters.";

    /// <summary>
    /// Interior: the gradient is zero and the Hessian negative definite, both beyond rounding; or the same holds along
    /// a kink that falls on every side. An iteration limit or a stall is never a maximum.
    /// </summary>
    public static bool IsMaximum(Climb climb) =>
        climb is { End: ClimbEnd.Converged, Curvature: > LeastCurvature, CurvatureShare: > LeastCurvatureShare };

    /// <summary>
    /// Why a point can be no estimate, however high it is, as a sentence; null if it is sound. It is relabelled first,
    /// unless that would move it off the constraints. What the search fails to settle at such a point hides nothing.
    /// </summary>
    public static string? FindFlaw(Objective objective, Span<double> point)
    {
        Span<double> relabelled = stackalloc double[point.Length];
        point.CopyTo(relabelled);
        if (objective.Surface.Relabel(relabelled))
        {
            foreach ((PointFunction function, double level) in objective.Constraints)
            {
                if (!(Math.Abs(function.At(relabelled) - level) <= SameHeldValue * (1 + Math.Abs(level))))
                    return objective.Surface.WhySpike(point) ?? OutOfOrder;
            }

            relabelled.CopyTo(point);
        }

        return objective.Surface.WhySpike(point);
    }

    /// <summary>
    /// Whether a climb found neither a maximum nor that there is none. Far out, a stall is running off.
    /// </summary>
    public static bool IsInDoubt(Climb climb, Edge where) =>
        climb.End is ClimbEnd.Stalled or ClimbEnd.IterationLimit && !where.IsRemote;

    /// <summary>
    /// Whether a climb ran off, or was still creeping up a ridge at its last iteration. With a quantile held, a gpd of
    /// four failures does that (see SpecialCaseTests).
    /// </summary>
    public static bool HasRunOff(Climb climb, Edge where) =>
        climb.RanOff || (climb.End == ClimbEnd.IterationLimit && where is { Boundary: null, Heading: not 0 });

    /// <summary>Whether a climb that found no maximum ended where the surface is level, and not far out.</summary>
    public static bool IsLevelTop(Climb climb, Edge where) =>
        climb.End is ClimbEnd.LevelledOff or ClimbEnd.Converged && where is { IsReached: false, IsRemote: false };

    /// <summary>
    /// Whether a maximum is only a point of a level top: it is just as high, and elsewhere. Where a ridge runs into a
    /// degenerate distribution, rounding gives it such points. Three bins under gpd do (see ConsistencyTests).
    /// </summary>
    public static bool IsOnLevelTop(Maximum maximum, double top, double scalesAway) =>
        Math.Abs(maximum.LogLikelihood - top) <= Noise(top, maximum.Problem) && scalesAway > ClimbTolerances.RidgeProbe;

    /// <summary>Boundary or corner: the edge's own maximum, from which the likelihood falls inwards.</summary>
    /// <param name="onEdge">The edge's maximum.</param>
    /// <param name="justInside">
    /// The highest value that a profile had just inside that edge; −∞ if none got there.
    /// </param>
    public static bool FallsInwards(Maximum onEdge, double justInside) =>
        justInside <= onEdge.LogLikelihood + Noise(onEdge.LogLikelihood, onEdge.Problem);

    /// <summary>
    /// Whether a simpler problem's estimate must be reached. One that is only an edge, with an endpoint that the data
    /// place, is like any other such edge: a candidate, to which an interior maximum is preferred.
    /// </summary>
    public static bool SetsFloor(LikelihoodProblem simpler, IReadOnlyList<EdgeProblem> edges)
    {
        for (int i = 0; i < edges.Count; i++)
        {
            if (edges[i].Problem.IsSameAs(simpler))
                return !simpler.HasMovingEndpoint;
        }

        return true;
    }

    /// <summary>
    /// Whether an edge's estimate must be reached under constraints, as without them: it is a simpler problem's,
    /// and no endpoint flatters either.
    /// </summary>
    public static bool SetsFloor(LikelihoodProblem constrained, EdgeProblem edge) =>
        constrained.Unconstrained is { } free
        && edge.Problem.Unconstrained is { } simpler
        && IsSimpler(simpler, free)
        && !free.HasMovingEndpoint
        && !simpler.HasMovingEndpoint;

    /// <summary>
    /// Whether an edge is a simpler problem with an interior estimate. That was preferred to the edges of its own, and
    /// still is where they are the corners of a larger problem.
    /// </summary>
    public static bool HidesCorners(LikelihoodProblem larger, Solution edge) =>
        edge.Estimate is { Edge: null } && IsSimpler(edge.Problem, larger);

    /// <summary>Whether a profile was followed to its end, which `none` and the edges need of every one.</summary>
    public static bool IsComplete(ProfileEnd end) =>
        end is not (ProfileEnd.InDoubt or ProfileEnd.Stalled or ProfileEnd.StepLimit);

    /// <summary>
    /// Of the sound candidates that reach the floor, the estimate is the highest interior one, or else the highest on
    /// an edge. Otherwise there is none. But a doubt that could change that makes it a failure.
    /// </summary>
    public static Solution Decide(Solution solution)
    {
        double floor = solution.Floor?.Estimate!.LogLikelihood ?? double.NegativeInfinity;
        floor -= Noise(floor, solution.Problem);
        Maximum? best = null;
        foreach (Maximum candidate in solution.Candidates)
        {
            if (candidate.LogLikelihood >= floor && (best is null || (best.Edge is not null && candidate.Edge is null)))
                best = candidate;
        }

        solution.Failure ??= FindDoubt(solution, best, floor);
        double highest = solution.Candidates is [var first, ..] ? Math.Max(floor, first.LogLikelihood) : floor;
        if (best is not { Edge: null })
            solution.LevelTop = Math.Max(solution.LevelTop, solution.LevelTopOnEdge);
        solution.IsUnidentified = solution.LevelTop > highest + LeastRise;
        solution.Estimate = solution.Failure is null && !solution.IsUnidentified ? best : null;
        return solution;
    }

    // An unconfirmed interior maximum would beat a lower one, or any edge. One on an edge would only beat a lower edge.
    private static Failure? FindDoubt(Solution solution, Maximum? best, double floor)
    {
        double toBeat = best is null ? floor : best.LogLikelihood + LeastRise;
        bool isInterior = best is { Edge: null };
        if (solution.Unconfirmed > (isInterior ? toBeat : floor))
            return new(FailureKind.Unconfirmed);
        for (int i = 0; !isInterior && i < solution.FailedEdges?.Count; i++)
        {
            Solution edge = solution.FailedEdges[i];
            if (edge.Failure!.Kind != FailureKind.Unconfirmed || edge.Unconfirmed > toBeat)
                return edge.Failure;
        }

        return null;
    }

    private static bool IsSimpler(LikelihoodProblem problem, LikelihoodProblem larger) =>
        larger.GetSimpler().Any(step => step.Problem.IsSameAs(problem));

    private static double Noise(double value, LikelihoodProblem problem) =>
        Objective.NoiseOf(value) + (NoisePerObservation * problem.Observations);
}
