using Continuation.Paths;

namespace Continuation.Likelihood;

/// <summary>A finished search, with what later questions about it share. Any number of threads may use it.</summary>
internal sealed class SolvedProblem
{
    private const string Kink =
        "The likelihood has a kink or a flat direction at the estimate, "
        + "so the usual large-sample theory does not hold.";

    private readonly FitOptions options;
    private IReadOnlyList<Stage>? stages;
    private RegionMap? wholeMap;
    private RegionMap? edgeMap;

    private SolvedProblem(Solution solution, FitOptions options, int evaluations)
    {
        Solution = solution;
        this.options = options;
        Evaluations = evaluations;
    }

    public Solution Solution { get; }

    public int Evaluations { get; }

    /// <summary>What gives the limits if no unit failed; otherwise null.</summary>
    public ZeroFailureTest? ZeroFailures { get; private init; }

    public IReadOnlyDictionary<string, double> Fixed => options.Fixed;

    public Estimator Estimator => options.Estimator;

    /// <summary>Whether the estimate came from a formula, and not from a search.</summary>
    public bool IsGiven { get; private init; }

    /// <summary>Why the estimator gives no errors and no profile, as a sentence; null if it does.</summary>
    public string? WhyNoLikelihood =>
        Estimator.HasLikelihood
            ? null
            : $"An estimate by {Estimator.Description} has no likelihood to give errors or limits. "
                + "A bootstrap gives them.";

    public IReadOnlyList<Stage> Stages => stages ??= TraceAgain();

    /// <summary>The information at the estimate, in its own problem. Lock it to use it.</summary>
    public ObservedInformation Information =>
        field ??= new(
            Solution.Estimate!.Problem,
            Solution.Estimate.Problem.CreateObjective(default),
            Solution.Estimate.Point
        );

    /// <summary>Why the usual theory fails at the estimate, as a sentence; null if it holds.</summary>
    public string? Irregularity
    {
        get
        {
            if (WhyNoLikelihood is { } reason)
                return reason;
            ObservedInformation information = Information;
            lock (information)
                return information.Objective.Surface.GetIrregularity(information.Point)
                    ?? (information.IsSmooth ? null : Kink);
        }
    }

    /// <summary>Runs the default search.</summary>
    public static SolvedProblem Search(LikelihoodProblem problem, FitOptions options)
    {
        if (options.Fixed.Count > 0)
        {
            options = Frozen(options);
            problem = new FixedProblem(problem, options.Fixed);
        }

        var search = new Search(options.Cancellation) { KeepsPoints = options.Fixed.Count > 0 };
        Solution solution = search.Solve(problem);
        return new(solution, options, search.Passes);
    }

    /// <summary>A test in which no unit failed, which needs no search.</summary>
    public static SolvedProblem WithoutFailure(ZeroFailureTest test, FitOptions options) =>
        new(new(test.Problem) { NoMaximumReason = ZeroFailureTest.NoMaximum }, Frozen(options), 0)
        {
            ZeroFailures = test,
            stages = [],
        };

    /// <summary>An estimate that needed no search.</summary>
    public static SolvedProblem Given(Maximum estimate, FitOptions options) =>
        new(new(estimate.Problem) { Candidates = { estimate }, Estimate = estimate }, Frozen(options), 1)
        {
            IsGiven = true,
            stages = [],
        };

    /// <summary>Follows a route.</summary>
    public static SolvedProblem Follow(IReadOnlyList<LikelihoodProblem> problems, RouteOptions options)
    {
        var run = new RouteRun(options);
        Solution solution = run.Follow(problems);
        return new(solution, FitOptions.Default, run.Passes) { stages = run.Stages };
    }

    /// <summary>The map of the whole problem, or of the edge that the estimate lies on.</summary>
    public RegionMap MapFor(bool whole, CancellationToken cancellation) =>
        whole
            ? wholeMap ??= new(Solution.Problem, cancellation)
            : edgeMap ??= new(Solution.Estimate!.Problem, cancellation);

    private static FitOptions Frozen(FitOptions options) =>
        options with
        {
            Fixed = new Dictionary<string, double>(options.Fixed).AsReadOnly(),
        };

    private List<Stage> TraceAgain()
    {
        var search = new Search(options.Cancellation) { Stages = [] };
        search.Solve(Solution.Problem.Unconstrained ?? Solution.Problem);
        if (Fixed.Count > 0 && Solution.Estimate is { } estimate)
        {
            string name = $"{estimate.Problem.Name} with {string.Join(", ", Fixed.Keys)} fixed";
            search.Stages.Add(StageRecorder.OfMaximum(name, estimate, Evaluations));
        }

        return search.Stages;
    }
}
