using Continuation.Paths;

namespace Continuation.Likelihood;

/// <summary>Finds every candidate of one model: along the profiles from its simpler models' maxima, and on its boundaries.</summary>
internal sealed class ModelSearch
{
    private readonly Search search;
    private readonly ILikelihoodModel model;
    private readonly Solution solution;

    // The surface for the thinned sample, and the one that paths run on: that or its concentrated form.
    private readonly LikelihoodSurface coarseSurface;
    private readonly Objective coarse;
    private Objective? traced;
    private Objective? exact;
    private ILikelihoodModel? risesFrom;

    public ModelSearch(Search search, ILikelihoodModel model)
    {
        (this.search, this.model, solution) = (search, model, new Solution(model));
        coarseSurface = model.Bind(search.CoarseSample);
        coarse = new Objective(coarseSurface, search.Cancellation);
    }

    private Objective Exact =>
        exact ??=
            search.CoarseSample == search.Sample
                ? coarse
                : new Objective(new SummedSurface(model, search, coarseSurface), search.Cancellation);

    private Objective Traced =>
        traced ??= coarseSurface.Concentrated is { } surface ? new Objective(surface, search.Cancellation) : coarse;

    public Solution Run()
    {
        (solution.NoMaximumReason, solution.Advice) = (coarseSurface.NoMaximumReason, coarseSurface.NoMaximumAdvice);
        if (solution.NoMaximumReason is not null && search.Visit is null)
            return solution;
        bool hasStart = ClimbFromStart();
        List<Seed> seeds = Plant();
        foreach (Seed seed in seeds)
        {
            if (!seed.IsCovered)
                SweepFrom(seed, seeds);
        }

        if (
            !hasStart
            && seeds.Count == 0
            && model.Boundaries.Count == 0
            && (solution.Floor is not null || model.GrowsFrom.Count == 0)
        )
            solution.Failure ??= "it has no start, and no simpler model has an interior maximum to grow from";
        AddBoundaries();
        search.Passes += coarse.Passes + PassesBesideCoarse(exact) + PassesBesideCoarse(traced);
        return solution.Choose(search.Sample);
    }

    private int PassesBesideCoarse(Objective? other) => other is null || other == coarse ? 0 : other.Passes;

    private bool ClimbFromStart()
    {
        double[] point = new double[Traced.Dimension];
        if (!Traced.Surface.TryGetStart(point))
            return false;
        search.Visit?.Invoke(model, Expanded([.. point]));
        AscentEnd end = new Ascent(Traced).Climb(point);
        if (end == AscentEnd.Failed)
            solution.Failure = "the likelihood at the model's start is not finite, or too low to climb from";
        else if (end != AscentEnd.RanOff && Accept(Expanded(point), Traced.Value) is { } peak)
            search.Stages?.Add(StageRecorder.OfPeak(model.Name, peak, Traced.Passes));
        return true;
    }

    private List<Seed> Plant()
    {
        List<Seed> seeds = [];
        for (int i = 0; i < model.GrowsFrom.Count; i++)
        {
            Augmentation augmentation = model.GrowsFrom[i];
            if (augmentation.RouteOnly)
                continue;
            Solution simpler = search.Solve(augmentation.Simpler);
            solution.RaiseFloor(simpler);
            foreach (Candidate candidate in simpler.Candidates)
            {
                if (candidate.Boundary is not null)
                    continue;
                double[] point = new double[Traced.Dimension];
                int coordinate = Traced.Surface.Embed(
                    augmentation,
                    candidate.Peak.Surface,
                    candidate.Peak.Point,
                    point
                );
                if (coordinate >= 0)
                    seeds.Add(new Seed(augmentation, point, coordinate));
            }
        }

        return seeds;
    }

    private void SweepFrom(Seed seed, List<Seed> seeds)
    {
        seed.IsCovered = true;
        var sweep = new Sweep(new ProfileCurve(Traced, seed.Coordinate), (point, value) =>
            Accept(Expanded(point), value)
        )
        {
            Seeds = seeds,
            Visit = search.Visit is null ? null : point => search.Visit(model, Expanded(point.ToArray())),
        };
        string simpler = seed.Augmentation.Simpler.Name;
        if (sweep.Place(seed.Point) is not { } start)
        {
            if (!Traced.Surface.Locate(Traced.Point).IsRemote)
                solution.Failure ??= $"no path starts at the {simpler} estimate";
            return;
        }

        if (seed.Augmentation.OneSided && start[^1] > 0)
            risesFrom = seed.Augmentation.Simpler;
        for (int heading = 1; heading >= (seed.Augmentation.OneSided ? 1 : -1); heading -= 2)
        {
            StageRecorder? recorder = search.Stages is null
                ? null
                : new($"{model.Name} from {simpler}, {(heading > 0 ? "forward" : "backward")}", model, Traced);
            StopReason stop = sweep.Run(start, heading, recorder, out TraceStatistics statistics);
            search.Stages?.Add(recorder!.Finish(stop, statistics));
            if (stop == StopReason.Closed)
                break;
            if (stop is not (StopReason.Boundary or StopReason.Unbounded or StopReason.Exhausted))
                solution.Failure ??= $"the path from {simpler} could not be followed ({stop})";
        }
    }

    private double[] Expanded(double[] point)
    {
        if (Traced == coarse)
            return point;
        double[] expanded = new double[coarse.Dimension];
        coarseSurface.Expand(point, expanded);
        return expanded;
    }

    // Polishes a maximum of the thinned sample on the whole one, and lists it unless it is known.
    private Peak? Accept(double[] point, double value)
    {
        if (coarse != Exact)
        {
            AscentEnd end = new Ascent(Exact).Climb(point);
            if (end is AscentEnd.RanOff or AscentEnd.Failed)
                return null;
            value = Exact.Value;
        }

        foreach (Candidate known in solution.Candidates)
        {
            if (coarse.Distance(known.Peak.Point, point) < 1e-4)
                return null;
        }

        var peak = new Peak(model, coarseSurface, point, value);
        solution.Add(new Candidate(peak, null));
        return peak;
    }

    private void AddBoundaries()
    {
        for (int i = 0; i < model.Boundaries.Count; i++)
        {
            Boundary boundary = model.Boundaries[i];
            if (boundary.Model == risesFrom || !coarseSurface.HasBoundary(boundary))
                continue;
            Solution edge = search.Solve(boundary.Model);
            solution.Failure ??= edge.Failure;
            foreach (Candidate candidate in edge.Candidates)
            {
                if (candidate.Boundary is null)
                    solution.Add(new Candidate(candidate.Peak, boundary));
            }
        }
    }
}
