namespace Continuation.Likelihood;

/// <summary>Finds every candidate of one problem: from its start, along its profiles, and on its edges.</summary>
internal sealed class ProblemSearch : IScanListener
{
    // Maxima closer together than this many scales are one.
    private const double SamePoint = 1e-4;

    // A shape so many scales from its start is far out, where a profile that is lost has run off.
    private const int StepsAlongEdge = 4;

    private readonly Search search;
    private readonly LikelihoodProblem problem;
    private readonly Solution solution;

    // The stand-in if the problem has one, or else its whole likelihood.
    private readonly Objective coarse;
    private readonly bool isCoarseExact;
    private readonly List<Seed> seeds = [];

    // For each boundary that a profile came close to, the highest value just inside it.
    private List<(Boundary Boundary, double Value)>? justInside;
    private double highestPassed = double.NegativeInfinity;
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

    private void FollowProfiles()
    {
        Span<double> start = stackalloc double[Traced.Dimension];
        bool hasStart = Traced.Surface.TryGetStart(start);
        if (hasStart)
            ClimbFrom(start);
        IReadOnlyList<SimplerProblem> simpler = problem.GetSimpler();
        for (int i = 0; i < simpler.Count; i++)
            SeedFrom(simpler[i]);

        // Nothing says where to begin, so the origin will do if the likelihood is defined there.
        start.Clear();
        bool needsStart = simpler.Count == 0 || (seeds.Count == 0 && problem.HasOrdinaryOrigin);
        if (!hasStart && needsStart && (hasStart = Traced.TryEvaluate(start)))
            ClimbFrom(start);
        ScanFromSeeds();

        // A seed can be a degenerate point that no profile leaves, as where a mixture's components are equal.
        if (
            !hasStart
            && problem.HasOrdinaryOrigin
            && solution is { Candidates: [], Edges: [] }
            && Traced.TryEvaluate(start)
        )
        {
            ClimbFrom(start);
            ScanFromSeeds();
        }

        for (int i = 0; search.KeepsPoints && simpler.Count > 1 && i < seeds.Count; i++)
        {
            if (seeds[i].Source is { IsLimit: false } && Traced.TryEvaluate(seeds[i].Point))
                solution.Passed!.Add(new(Expand(seeds[i].Point), Traced.Value) { IsSimplerMaximum = true });
        }

        if (seeds.Count > 0 && Traced.Kinks.Length > 0)
            new PieceSearch(Traced, this, problem.Observations, Highest).Run(seeds);

        bool hasNowhereToBegin = !hasStart && seeds.Count == 0 && solution.Edges.Count == 0;
        if (hasNowhereToBegin && (solution.Floor is not null || simpler.Count == 0))
            solution.Failure ??= new(FailureKind.NoStart);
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

    private void ScanFromSeeds()
    {
        for (int i = 0; i < seeds.Count; i++)
        {
            if (!seeds[i].IsCovered)
                ScanFrom(seeds[i]);
        }
    }

    private void ClimbFrom(ReadOnlySpan<double> start)
    {
        solution.Passed?.Add(new(Expand(start), double.PositiveInfinity));
        Span<double> point = stackalloc double[start.Length];
        start.CopyTo(point);
        Climb climb = Traced.Maximizer.Climb(point);
        if (climb.End == ClimbEnd.Undefined)
        {
            solution.Failure = new(FailureKind.PoorStart);
            return;
        }

        Maximum? maximum = Consider(point, climb);
        if (maximum is not null)
            search.Stages?.Add(StageRecorder.OfMaximum(problem.Name, maximum, Traced.Passes));
        IReadOnlyList<int> shapes = Traced.Surface.ShapeCoordinates;
        if (maximum is null && shapes.Count == 0 && solution.NoMaximumReason is null)
            shapes = [FarthestCoordinate(start, point)];
        SeedShapes(maximum is null ? start : point, shapes);
    }

    private void SeedShapes(ReadOnlySpan<double> point, IReadOnlyList<int> shapes)
    {
        for (int i = 0; i < shapes.Count; i++)
            seeds.Add(new(null, point.ToArray(), shapes[i]));
    }

    // One climb that ran off shows nothing, so the profile of the coordinate that ran farthest is followed too.
    private int FarthestCoordinate(ReadOnlySpan<double> start, ReadOnlySpan<double> end)
    {
        Span<double> scales = stackalloc double[start.Length];
        Traced.Surface.GetScales(start, scales);
        int farthest = 0;
        for (int i = 1; i < start.Length; i++)
        {
            if (Math.Abs(end[i] - start[i]) / scales[i] > Math.Abs(end[farthest] - start[farthest]) / scales[farthest])
                farthest = i;
        }

        return farthest;
    }

    private void SeedFrom(SimplerProblem step)
    {
        if (step.RouteOnly)
            return;
        Solution simpler = search.Solve(step.Problem);
        if (step.IsComparable && Verdict.SetsFloor(step.Problem, solution.Edges))
            solution.RaiseFloor(simpler);
        foreach (Maximum maximum in simpler.Candidates)
        {
            if (maximum.Edge is not null)
                continue;
            double[] point = new double[Traced.Dimension];
            if (step.Embed(Traced.Surface, maximum, point) is not (>= 0 and int freed))
                continue;
            seeds.Add(new(step, point, freed));

            // One path cannot pass every maximum of several freed parameters, so each shape gets its own as well.
            if (step.FreedCount > 1)
                SeedShapes(point, Traced.Surface.ShapeCoordinates);
        }
    }

    private void ScanFrom(Seed seed)
    {
        seed.IsCovered = true;
        string? source = seed.Source?.Problem.Name;
        var curve = ProfileCurve.OfAugmentation(Traced, seed.Source, seed.Coordinate, seed.Point);
        var scan = new ProfileScan(curve, this) { Observations = problem.Observations };
        double[] unplaced = [.. seed.Point];
        if (!scan.TryPlace(seed.Point, out double score, out Climb placement))
        {
            if (
                placement.RanOff
                && seed is { Source: null, IsPlaced: false }
                && Traced.Surface.ShapeCoordinates.Contains(seed.Coordinate)
            )
                SeedWhereProfileReturns(scan, unplaced, seed.Coordinate);
            if (!placement.RanOff && !Traced.Surface.Locate(seed.Point).IsRemote && !IsSpike(seed.Point))
                solution.Failure ??= new(FailureKind.NoPath, source);
            return;
        }

        bool isOneSided = seed.Source is { OneSided: true };
        if (
            isOneSided
            && score > 0
            && solution.Edges.FirstOrDefault(e => e.Problem.IsSameAs(seed.Source!.Problem)) is { } left
        )
            (justInside ??= []).Add((left.Boundary, double.PositiveInfinity));
        for (int heading = 1; heading >= (isOneSided ? 1 : -1); heading -= 2)
        {
            ProfileEnd end = Scan(scan, seed, heading);
            if (end == ProfileEnd.Closed)
                break;

            if (IsSpike(scan.LastPoint))
                continue;
            if (!Verdict.IsComplete(end))
                solution.Failure ??= new(FailureKind.PathLost, source) { Stop = end.ToStopReason() };
            if ((scan.EndsOnPlateau || scan.FallsIntoLimit) && scan.Edge.Boundary is { } limit)
                (justInside ??= []).Add((limit, scan.JustInside));
        }
    }

    // Where the other coordinates run off, a shape's profile lies on an edge. It can come inside at another value.
    private void SeedWhereProfileReturns(ProfileScan scan, double[] start, int shape)
    {
        foreach (int heading in (ReadOnlySpan<int>)[1, -1])
        {
            double[] moved = [.. start];
            double[] scales = new double[start.Length];
            for (int step = 0; step < StepsAlongEdge; step++)
            {
                Traced.Surface.GetScales(moved, scales);
                moved[shape] += heading * scales[shape];
                double[] point = [.. moved];
                if (scan.TryPlace(point, out _, out Climb climb) && climb.End == ClimbEnd.Converged)
                {
                    seeds.Add(new(null, point, shape) { IsPlaced = true });
                    break;
                }
            }
        }
    }

    private bool IsSpike(ReadOnlySpan<double> point) => !point.IsEmpty && Traced.Surface.WhySpike(point) is not null;

    private ProfileEnd Scan(ProfileScan scan, Seed seed, int heading)
    {
        if (search.Stages is null)
            return scan.Run(seed.Point, heading, null);
        string name =
            $"{problem.Name} from {seed.Source?.Problem.Name ?? "its start"}, {(heading > 0 ? "forward" : "backward")}";
        var recorder = new StageRecorder(name, problem, Traced);
        ProfileEnd end = scan.Run(seed.Point, heading, recorder);
        search.Stages.Add(recorder.Finish(end.ToStopReason(), scan.Statistics));
        return end;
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

    private void AddEdges()
    {
        for (int i = 0; i < solution.Edges.Count; i++)
        {
            EdgeProblem edge = solution.Edges[i];
            if (edge.Within is { } within && Verdict.HidesCorners(problem, search.Solve(within)))
                continue;
            Solution onEdge = search.Solve(edge.Problem);
            if (onEdge.Estimate is not null && Verdict.SetsFloor(problem, edge))
                solution.RaiseFloor(onEdge);
            if (onEdge.Failure is not null)
                (solution.FailedEdges ??= []).Add(onEdge);
            if (onEdge.IsUnidentified)
                solution.LevelTopOnEdge = Math.Max(solution.LevelTopOnEdge, onEdge.LevelTop);
            if (onEdge.RunOffs is not null)
                solution.RunOffs ??= [];
            foreach (Maximum maximum in onEdge.Candidates)
            {
                if (maximum.Edge is null && Verdict.FallsInwards(maximum, JustInside(edge)) && !IsListed(maximum))
                    solution.Add(maximum with { Edge = edge });
            }
        }
    }

    private double JustInside(EdgeProblem edge)
    {
        double highest = double.NegativeInfinity;
        for (int i = 0; i < justInside?.Count; i++)
        {
            if (ReferenceEquals(justInside[i].Boundary, edge.Boundary))
                highest = Math.Max(highest, justInside[i].Value);
        }

        // A maximum that rises no further than a plateau does is not listed, and the edge stands for it.
        return solution.Candidates.Count == 0 ? Math.Min(highest, highestPassed - coarse.PlateauRise) : highest;
    }

    // A corner is reached along each edge that meets there.
    private bool IsListed(Maximum maximum)
    {
        foreach (Maximum known in solution.Candidates)
        {
            if (
                known.Problem.Name == maximum.Problem.Name
                && known.Parameters.AsSpan().SequenceEqual(maximum.Parameters)
            )
                return true;
        }

        return false;
    }
}
