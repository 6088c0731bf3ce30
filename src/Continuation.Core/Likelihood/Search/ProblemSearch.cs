namespace Continuation.Likelihood;

/// <summary>Finds every candidate of one problem: from its start, along its profiles, and on its edges.</summary>
internal sealed partial class ProblemSearch : IScanListener
{
    // Maxima closer together than this many scales are one.
    private const double SamePoint = 1e-4;

    private readonly Search search;
    private readonly LikelihoodProblem problem;
    private readonly Solution solution;

    // The stand-in if the problem has one, or else its whole likelihood.
    private readonly Objective coarse;
    private readonly bool isCoarseExact;
    private readonly List<Seed> seeds = [];

    private double[]? levelTopAt;
    private Objective? exact;
    private Objective? traced;

    // The highest of the seeds and maxima so far.
    private double Highest =>
        Math.Max(
            solution.Floor?.Estimate!.LogLikelihood ?? double.NegativeInfinity,
            solution.Candidates is [var first, ..] ? first.LogLikelihood : double.NegativeInfinity
        );

    public ProblemSearch(Search search, LikelihoodProblem problem)
    {
        this.search = search;
        this.problem = problem;
        solution = new Solution(problem) { Passed = search.KeepsPoints ? [] : null };
        Objective? standIn = problem.CreateStandIn(search.Cancellation);
        isCoarseExact = standIn is null;
        coarse = standIn ?? problem.CreateObjective(search.Cancellation);
    }

    // What profiles run on: the coarse surface, or its concentrated form.
    private Objective Traced => traced ??= coarse.Concentrate();

    public Solution Run()
    {
        solution.NoMaximumReason = coarse.Surface.NoMaximumReason;
        solution.Advice = coarse.Surface.NoMaximumAdvice;

        // Under constraints such data can have a maximum after all, and the search for it starts from these points.
        if (solution.NoMaximumReason is not null && !search.KeepsPoints)
            return solution;
        solution.Edges = problem.GetEdges(coarse.Surface);
        if (problem.Unconstrained is { } unconstrained)
            ClimbOntoConstraints(search.Solve(unconstrained));
        else
            FollowProfiles();
        ClimbFromFurtherStarts();
        if (levelTopAt is not null)
            solution.Candidates.RemoveAll(top =>
                Verdict.IsOnLevelTop(top, solution.LevelTop, coarse.Distance(top.Point, levelTopAt))
            );
        AddEdges();
        search.Passes += coarse.Passes + (exact?.Passes ?? 0) + (traced == coarse ? 0 : traced?.Passes ?? 0);
        if (solution.Candidates.Count == 0)
        {
            solution.Failure = problem.DoubtNoMaximum() ?? solution.Failure;
            solution.NoMaximumReason ??= problem.ExplainNoMaximum(solution, search.Cancellation);
        }

        return Verdict.Decide(solution);
    }

    void IScanListener.OnClimb(ReadOnlySpan<double> point, Climb climb) => Consider(point, climb);

    void IScanListener.OnPoint(Profile profile, ProfileCurve curve, double value)
    {
        solution.Passed?.Add(new(Expand(profile.Coordinates), value));
        highestPassed = Math.Max(highestPassed, value);
        for (int i = 0; seeds.Count > 1 && profile.Event != ProfileEvent.Start && i < seeds.Count; i++)
            seeds[i].Watch(profile, curve);
    }

    private void ClimbFromFurtherStarts()
    {
        IReadOnlyList<double[]> starts = Traced.Surface.GetFurtherStarts();
        for (int i = 0; i < starts.Count; i++)
        {
            double[] point = [.. starts[i]];
            Climb climb = Traced.Maximizer.Climb(point);
            if (climb.End == ClimbEnd.Undefined)
                continue;
            if (solution.Failure is { Kind: FailureKind.NoStart })
                solution.Failure = null;
            if (Consider(point, climb) is { } maximum)
                search.Stages?.Add(StageRecorder.OfMaximum(problem.Name, maximum, Traced.Passes));
        }
    }

    private void ClimbOntoConstraints(Solution free)
    {
        if (problem is FixedProblem { IsImpossible: true })
            return;
        foreach (double[] point in ConstrainedStarts.Find(coarse, free, search))
        {
            Climb climb = coarse.Maximizer.Climb(point);
            Consider(point, climb);
            if (!Verdict.IsMaximum(climb))
                (solution.RunOffs ??= []).Add(new Maximum(problem, coarse.Surface, point, coarse.Value).Parameters);
        }

        var scan = new ConstrainedScan(coarse, this, problem.Observations);
        scan.Run(ConstrainedScan.SeedsOf(free.Problem, search), double.NegativeInfinity);
    }

    // Lists the end of a climb if it is a new maximum, of the whole likelihood too.
    private Maximum? Consider(ReadOnlySpan<double> end, Climb climb)
    {
        Objective objective = Traced;
        double[] point = Expand(end);
        if (Verdict.IsMaximum(climb) && !isCoarseExact)
        {
            objective = exact ??= problem.CreateObjective(search.Cancellation);
            climb = objective.Maximizer.Climb(point);
        }

        if (!Verdict.IsMaximum(climb))
        {
            Edge where = coarse.Surface.Locate(point);
            bool isInDoubt = Verdict.IsInDoubt(climb, where);
            bool isLevelTop = Verdict.IsLevelTop(climb, where) && objective.Value > solution.LevelTop;
            if (!(isInDoubt || isLevelTop) || Verdict.FindFlaw(coarse, point) is not null)
                return null;
            if (isInDoubt)
                solution.Unconfirmed = Math.Max(solution.Unconfirmed, objective.Value);
            else
                (solution.LevelTop, levelTopAt) = (objective.Value, point);
            return null;
        }

        // The second look finds a known maximum under other labels.
        if (IsKnown(point))
            return null;
        string? flaw = Verdict.FindFlaw(coarse, point);
        if (IsKnown(point))
            return null;
        var maximum = new Maximum(problem, coarse.Surface, point, objective.Value) { Flaw = flaw };
        solution.Add(maximum);
        return maximum;
    }

    private bool IsKnown(double[] point) => IsAmong(solution.Candidates, point) || IsAmong(solution.SetAside, point);

    private bool IsAmong(List<Maximum>? maxima, double[] point)
    {
        for (int i = 0; i < maxima?.Count; i++)
        {
            if (coarse.Distance(maxima[i].Point, point) < SamePoint)
                return true;
        }

        return false;
    }

    private double[] Expand(ReadOnlySpan<double> point)
    {
        if (Traced == coarse)
            return point.ToArray();
        double[] expanded = new double[coarse.Dimension];
        coarse.Surface.Expand(point, expanded);
        return expanded;
    }
}
