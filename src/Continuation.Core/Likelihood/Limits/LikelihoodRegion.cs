namespace Continuation.Likelihood;

/// <summary>
/// The members of a model, its edges included, whose log-likelihood is within z²/2 of the estimate's.
/// </summary>
internal sealed class LikelihoodRegion(RegionMap map, Maximum estimate, double z, CancellationToken cancellation)
{
    // A maximum that was found twice is at the same place to within this many scales.
    private const double SamePoint = 1e-4;

    public double Z => z;

    public Maximum Estimate => estimate;

    public double Top => estimate.LogLikelihood;

    public double Level => Top - (z * z / 2);

    public LikelihoodProblem Problem => map.Forms[0].Problem;

    /// <summary>The problem and those of its edges that reach into the region.</summary>
    public IReadOnlyList<Part> Parts =>
        field ??= [
            .. map.Forms.Where(f => f.Edge is null || f.Solution.Candidates.Exists(IsInside)).Select(CreatePart),
        ];

    private bool IsInside(Maximum maximum) => maximum.LogLikelihood > Level;

    // A route's estimate need not be among those of the default search.
    private Part CreatePart(Form form)
    {
        Objective objective = form.Problem.CreateObjective(cancellation);
        List<double[]> points =
        [
            .. form.Solution.Candidates.Where(c => c.Edge is null && IsInside(c)).Select(c => c.Point),
        ];
        if (form.Is(estimate.Problem) && !points.Exists(point => objective.Distance(point, estimate.Point) < SamePoint))
            points.Add(estimate.Point);
        return new(
            form,
            objective,
            form.Problem.CreateStandIn(cancellation),
            [.. points.Select(p => new ObservedInformation(form.Problem, objective, p))]
        );
    }

    /// <summary>The region within one form.</summary>
    /// <param name="Form">The form.</param>
    /// <param name="Objective">Its likelihood.</param>
    /// <param name="StandIn">A cheaper one, or null.</param>
    /// <param name="Maxima">Its maxima within the region.</param>
    internal sealed record Part(
        Form Form,
        Objective Objective,
        Objective? StandIn,
        IReadOnlyList<ObservedInformation> Maxima
    )
    {
        public IReadOnlyList<double[]> FurtherStarts => field ??= (StandIn ?? Objective).Surface.GetFurtherStarts();
    }
}
