using Continuation.Paths;

namespace Continuation.Likelihood;

/// <summary>Follows a route for one sample, switching to a boundary's model whenever a path runs into one.</summary>
internal sealed class RouteRun(Sample sample, RouteOptions options)
{
    private const int MostSwitches = 8;

    private readonly Search search = new(sample, new() { Cancellation = options.Cancellation });
    private readonly List<Stage> stages = [];
    private int switches;

    /// <summary>The step by which a model grows from a simpler one, or else from another instance of that.</summary>
    public static Augmentation? AugmentationOf(ILikelihoodModel model, ILikelihoodModel simpler) =>
        model.GrowsFrom.FirstOrDefault(a => a.Simpler.Name == simpler.Name);

    public FitResult Follow(IReadOnlyList<ILikelihoodModel> models)
    {
        Solution solution = search.Solve(models[0]);
        if (solution.Estimate is { } first)
            stages.Add(StageRecorder.OfPeak(first.Form.Name, first.Peak, search.Passes));
        foreach (ILikelihoodModel model in models.Skip(1))
        {
            var next = new Solution(model)
            {
                IsRoute = true,
                Failure = solution.Failure,
                NoMaximumReason = solution.NoMaximumReason,
            };
            if (solution.Estimate is { } estimate)
                Grow(next, estimate);
            solution = next.Choose(sample);
        }

        IReadOnlyList<Stage> recorded = [.. stages];
        return new FitResult(solution, sample, search.Options, search.Passes, _ => recorded);
    }

    // An estimate on an edge grows along the larger model's boundary that contains that edge.
    private void Grow(Solution solution, Candidate from)
    {
        Boundary? boundary = from.Boundary is null
            ? null
            : solution.Model.Boundaries.FirstOrDefault(b => b.Model.GrowsFrom.Any(a => a.Simpler == from.Form));
        ILikelihoodModel form = boundary?.Model ?? solution.Model;
        if (AugmentationOf(form, from.Form) is { } augmentation)
            Climb(solution, form, boundary, augmentation, from.Peak, from.Form.Name, null);
        else
            solution.Failure = $"the route reached {from.Form.Name}, an edge from which {form.Name} cannot grow";
    }

    private void Climb(
        Solution solution,
        ILikelihoodModel form,
        Boundary? boundary,
        Augmentation augmentation,
        Peak from,
        string origin,
        double? entry
    )
    {
        // An edge model keeps its endpoint on the observation, which its concentrated surface does by construction.
        LikelihoodSurface surface = form.Bind(sample);
        var objective = new Objective(
            boundary is null ? surface : surface.Concentrated ?? surface,
            options.Cancellation
        );
        double[] point = new double[objective.Dimension];
        int coordinate = objective.Surface.Embed(augmentation, from.Surface, from.Point, point);
        if (entry is { } value)
            point[coordinate] = value;
        ProfileCurve curve =
            augmentation.Freed is { } freed && entry is null
                ? new(objective, SmoothFunction.OfParameters(form, objective.Surface, freed), [])
                : new(objective, coordinate);
        var sweep = new Sweep(curve, Arrive) { StopsAtFirstMaximum = true };
        if (sweep.Place(point) is not { } start)
        {
            solution.Failure = $"no path of {form.Name} starts from {origin}";
            return;
        }

        var recorder = new StageRecorder($"{form.Name} from {origin}", form, objective);
        int heading = start[^1] < 0 ? -1 : 1;
        (Boundary Boundary, double[] Point)? arrival = null;
        TraceStatistics statistics = default;
        StopReason stop;
        if (augmentation.OneSided && heading < 0)
        {
            (stop, arrival) = (
                StopReason.Boundary,
                (form.Boundaries.First(b => b.Model == augmentation.Simpler), point)
            );
            recorder.Add(point, start[^1]);
            recorder.Mark(PathEventKind.Boundary, augmentation.Simpler.Name);
        }
        else if (options.Method == RouteMethod.Arclength)
        {
            stop = sweep.Run(start, heading, recorder, out statistics);
            arrival = sweep.Arrival;
        }
        else
        {
            var baseline = new Baseline(curve, recorder, Arrive);
            stop =
                options.Method == RouteMethod.Naive
                    ? baseline.StepInT(start, heading)
                    : baseline.Newton(form, options.NewtonCoordinates, start);
            (statistics, solution.Failure) = (baseline.Statistics, baseline.Failure);
        }

        stages.Add(recorder.Finish(stop, statistics));
        search.Passes += objective.Passes;
        if (arrival is { } edge)
            Switch(solution, edge.Boundary, edge.Point, form.Name);
        else if (stop is not (StopReason.Event or StopReason.Unbounded or StopReason.Closed))
            solution.Failure ??= $"the path from {origin} could not be followed ({stop})";

        void Arrive(double[] maximum, double logLikelihood)
        {
            double[] expanded = new double[surface.Dimension];
            if (surface == objective.Surface)
                expanded = maximum;
            else
                surface.Expand(maximum, expanded);
            solution.Add(new Candidate(new Peak(form, surface, expanded, logLikelihood), boundary));
        }
    }

    private void Switch(Solution solution, Boundary boundary, double[] point, string origin)
    {
        ILikelihoodModel form = boundary.Model;
        bool hasPath = boundary.Entry is not null && form.GrowsFrom.Count > 0;
        if (
            ++switches > MostSwitches
            || search.Solve(hasPath ? form.GrowsFrom[0].Simpler : form).Estimate is not { } estimate
        )
        {
            solution.Failure = $"the boundary model {form.Name} has no estimate";
        }
        else if (hasPath)
        {
            Climb(solution, form, boundary, form.GrowsFrom[0], estimate.Peak, origin, boundary.Entry!(point));
        }
        else
        {
            stages.Add(StageRecorder.OfPeak($"{form.Name} from {origin}", estimate.Peak, 0));
            solution.Add(new Candidate(estimate.Peak, boundary));
        }
    }
}
