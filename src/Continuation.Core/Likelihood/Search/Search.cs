using Continuation.Paths;

namespace Continuation.Likelihood;

/// <summary>The default search on one set of data: solves each problem once, after those that it leans on.</summary>
internal sealed class Search(CancellationToken cancellation)
{
    // No real chain of simpler problems is this long.
    private const int DeepestChain = 32;

    private readonly List<Solution> solutions = [];
    private int depth;

    public CancellationToken Cancellation => cancellation;

    public int Passes { get; set; }

    /// <summary>If set, receives every path.</summary>
    public List<Stage>? Stages { get; init; }

    /// <summary>Whether each solution keeps the points that its profiles passed.</summary>
    public bool KeepsPoints { get; init; }

    public Solution Solve(LikelihoodProblem model)
    {
        foreach (Solution known in solutions)
        {
            if (known.Problem.IsSameAs(model))
                return known;
        }

        if (++depth > DeepestChain)
            throw new ArgumentException($"The model {model.Name} grows from itself.", nameof(model));
        Solution solution = new ProblemSearch(this, model).Run();
        depth--;
        solutions.Add(solution);
        return solution;
    }
}
