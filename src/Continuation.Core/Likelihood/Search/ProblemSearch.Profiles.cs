namespace Continuation.Likelihood;

// The free search: its seeds, from the start and the simpler problems, and the profile from each.
internal sealed partial class ProblemSearch
{
    // A shape so many scales from its start is far out, where a profile that is lost has run off.
    private const int StepsAlongEdge = 4;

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
        Span<double> unplaced = stackalloc double[seed.Point.Length];
        seed.Point.CopyTo(unplaced);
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
        if (isOneSided && score > 0 && EdgeOf(seed.Source!.Problem) is { } left)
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
    private void SeedWhereProfileReturns(ProfileScan scan, ReadOnlySpan<double> start, int shape)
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

    private EdgeProblem? EdgeOf(LikelihoodProblem simpler) =>
        solution.Edges.FirstOrDefault(edge => edge.Problem.IsSameAs(simpler));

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
}
