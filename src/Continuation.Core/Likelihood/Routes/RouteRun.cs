using Continuation.Paths;

namespace Continuation.Likelihood;

/// <summary>
/// Follows a route through some problems, and switches to an edge's problem whenever a path runs into one.
/// </summary>
internal sealed class RouteRun(RouteOptions options)
{
    // Each switch leads to a smaller problem, unless a plugin's edges lead back to it.
    private const int MostSwitches = 8;

    private readonly Search search = new(options.Cancellation);
    private readonly List<Stage> stages = [];
    private int switches;

    public IReadOnlyList<Stage> Stages => stages.AsReadOnly();

    public int Passes => search.Passes;

    public Solution Follow(IReadOnlyList<LikelihoodProblem> problems)
    {
        Solution solution = search.Solve(problems[0]);
        if (solution.Estimate is { } first)
            stages.Add(StageRecorder.OfMaximum(first.Problem.Name, first, search.Passes));
        foreach (LikelihoodProblem problem in problems.Skip(1))
        {
            var next = new Solution(problem)
            {
                IsRoute = true,
                Failure = solution.Failure,
                NoMaximumReason = solution.NoMaximumReason,
            };
            if (solution.Estimate is { } estimate)
                Grow(next, estimate);
            solution = Verdict.Decide(next);
        }

        return solution;
    }

    private static SimplerProblem? StepFrom(LikelihoodProblem simpler, LikelihoodProblem larger) =>
        larger.GetSimpler().FirstOrDefault(step => step.Problem.IsSameAs(simpler));

    private IReadOnlyList<EdgeProblem> EdgesOf(LikelihoodProblem problem) =>
        problem.GetEdges(problem.CreateObjective(options.Cancellation).Surface);

    // An estimate on an edge grows along the larger problem's edge that contains that one.
    private void Grow(Solution solution, Maximum from)
    {
        EdgeProblem? edge = from.Edge is null
            ? null
            : EdgesOf(solution.Problem).FirstOrDefault(e => StepFrom(from.Problem, e.Problem) is not null);
        if (StepFrom(from.Problem, edge?.Problem ?? solution.Problem) is { } step)
            Climb(new(solution, edge, options.Cancellation), step, from, from.Problem.Name, null);
        else
            solution.Failure = new(FailureKind.DeadEnd, from.Problem.Name);
    }

    private void Climb(Leg leg, SimplerProblem step, Maximum from, string origin, double? entry)
    {
        Objective objective = leg.Objective;
        double[] point = new double[objective.Dimension];
        int coordinate = step.Embed(objective.Surface, from, point);
        if (entry is { } value)
            point[coordinate] = value;
        ProfileCurve curve =
            step.Freed is { } freed && entry is null
                ? new(objective, PointFunction.OfParameters(leg.Problem, objective.Surface, freed))
                : ProfileCurve.OfAugmentation(objective, step, coordinate, point);
        var scan = new ProfileScan(curve, leg) { IsRoute = true, Observations = leg.Problem.Observations };
        if (!scan.TryPlace(point, out double score, out _))
        {
            leg.Solution.Failure = new(FailureKind.NoPath, origin);
            return;
        }

        var recorder = new StageRecorder($"{leg.Problem.Name} from {origin}", leg.Problem, objective);
        if (step.OneSided && score < 0)
        {
            recorder.Add(point, score);
            recorder.Mark(PathEventKind.Boundary, step.Problem.Name);
            Record(leg, recorder.Finish(StopReason.Boundary, default));
            Switch(leg, EdgesOf(leg.Problem).First(edge => edge.Problem.IsSameAs(step.Problem)), point);
        }
        else if (options.Method == RouteMethod.Arclength)
        {
            ProfileEnd end = scan.Run(point, score < 0 ? -1 : 1, recorder);
            Record(leg, recorder.Finish(end.ToStopReason(), scan.Statistics));
            if (end == ProfileEnd.Boundary)
                Switch(leg, EdgesOf(leg.Problem).First(edge => edge.Boundary == scan.Edge.Boundary), scan.Arrival);
            else if (!Verdict.IsComplete(end))
                leg.Solution.Failure = new(FailureKind.PathLost, origin) { Stop = end.ToStopReason() };
        }
        else
        {
            var baseline = new Baseline(curve, recorder, leg);
            StopReason stop = baseline.Run(leg.Problem, options, point);
            Record(leg, recorder.Finish(stop, baseline.Statistics));
            if (stop != StopReason.Event || baseline.Failure is not null)
            {
                FailureKind kind = baseline.Failure ?? FailureKind.PathLost;
                leg.Solution.Failure = new(kind, origin) { Stop = stop, Method = options.Method };
            }
        }
    }

    private void Record(Leg leg, Stage stage)
    {
        stages.Add(stage);
        search.Passes += leg.Objective.Passes;
    }

    private void Switch(Leg from, EdgeProblem edge, double[] point)
    {
        SimplerProblem? step =
            edge.Boundary.Entry is not null && edge.Problem.GetSimpler() is [var first, ..] ? first : null;
        if (++switches > MostSwitches || search.Solve(step?.Problem ?? edge.Problem).Estimate is not { } estimate)
        {
            from.Solution.Failure = new(FailureKind.EmptyEdge, edge.Problem.Name);
        }
        else if (step is not null)
        {
            Climb(
                new(from.Solution, edge, options.Cancellation),
                step,
                estimate,
                from.Problem.Name,
                edge.Boundary.Entry!(point)
            );
        }
        else
        {
            stages.Add(StageRecorder.OfMaximum($"{edge.Problem.Name} from {from.Problem.Name}", estimate, 0));
            from.Solution.Add(estimate with { Edge = edge });
        }
    }

    /// <summary>One path of a route, in the problem that it grows or on an edge of that.</summary>
    private sealed class Leg : IScanListener
    {
        private readonly EdgeProblem? edge;
        private readonly Objective whole;

        public Leg(Solution solution, EdgeProblem? edge, CancellationToken cancellation)
        {
            Solution = solution;
            this.edge = edge;
            whole = Problem.CreateObjective(cancellation);

            // An edge's model keeps its endpoint on the observation, which its concentrated surface does by
            // construction.
            Objective = edge is null ? whole : whole.Concentrate();
        }

        public Solution Solution { get; }

        public LikelihoodProblem Problem => edge?.Problem ?? Solution.Problem;

        public Objective Objective { get; }

        public void OnClimb(ReadOnlySpan<double> point, Climb climb)
        {
            if (!Verdict.IsMaximum(climb))
                return;
            double[] expanded = new double[whole.Dimension];
            if (Objective == whole)
                point.CopyTo(expanded);
            else
                whole.Surface.Expand(point, expanded);
            string? flaw = Verdict.FindFlaw(whole, expanded);
            Solution.Add(new(Problem, whole.Surface, expanded, Objective.Value) { Edge = edge, Flaw = flaw });
        }
    }
}
