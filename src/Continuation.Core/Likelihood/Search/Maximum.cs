namespace Continuation.Likelihood;

/// <summary>A local maximum of one problem's own surface.</summary>
/// <param name="Problem">The problem.</param>
/// <param name="Surface">Its surface.</param>
/// <param name="Point">The working coordinates.</param>
/// <param name="LogLikelihood">The value there.</param>
/// <param name="Parameters">The parameters, in the data's units.</param>
internal sealed record Maximum(
    LikelihoodProblem Problem,
    LikelihoodSurface Surface,
    double[] Point,
    double LogLikelihood,
    double[] Parameters
)
{
    public Maximum(LikelihoodProblem problem, LikelihoodSurface surface, double[] point, double value)
        : this(problem, surface, point, value, ReadParameters(problem, surface, point)) { }

    /// <summary>The edge that it is, as a candidate of a larger problem; null for an interior one.</summary>
    public EdgeProblem? Edge { get; init; }

    /// <summary>Why it cannot be the estimate however high it is, as a sentence; null if it is sound.</summary>
    public string? Flaw { get; init; }

    public Distribution Distribution => field ??= Problem.Family!.Model.CreateDistribution(Parameters);

    public Outcome Outcome =>
        Edge is null ? Outcome.Interior
        : Edge.Boundary.IsCorner ? Outcome.Corner
        : Outcome.Boundary;

    private static double[] ReadParameters(LikelihoodProblem problem, LikelihoodSurface surface, double[] point)
    {
        double[] parameters = new double[problem.Parameters.Count];
        surface.GetParameters(point, Frame.Identity, parameters);
        (problem as FixedProblem)?.Restate(parameters);
        return parameters;
    }
}
