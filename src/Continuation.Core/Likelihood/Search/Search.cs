using Continuation.Paths;

namespace Continuation.Likelihood;

/// <summary>The default search for one sample: solves each model after its simpler ones, and its boundaries with it.</summary>
internal sealed class Search(Sample sample, FitOptions options)
{
    private readonly List<Solution> solutions = [];
    private int depth;

    public Sample Sample => sample;

    /// <summary>The sample that paths are traced on: a thinned copy if it is large.</summary>
    public Sample CoarseSample { get; } = Thinning.Thin(sample, options.Threads);

    public FitOptions Options => options;

    public CancellationToken Cancellation => options.Cancellation;

    public int Passes { get; set; }

    /// <summary>If set, receives every path.</summary>
    public List<Stage>? Stages { get; init; }

    /// <summary>If set, receives every point that a model's own search passes, in its working coordinates.</summary>
    public Action<ILikelihoodModel, double[]>? Visit { get; init; }

    public Solution Solve(ILikelihoodModel model)
    {
        foreach (Solution known in solutions)
        {
            if (known.Model == model)
                return known;
        }

        if (++depth > 32)
            throw new ArgumentException($"The model {model.Name} grows from itself.", nameof(model));
        Solution solution = new ModelSearch(this, model).Run();
        depth--;
        solutions.Add(solution);
        return solution;
    }
}
