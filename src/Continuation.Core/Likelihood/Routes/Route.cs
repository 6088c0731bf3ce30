namespace Continuation.Likelihood;

/// <summary>How each step of a route is taken.</summary>
public enum RouteMethod
{
    /// <summary>Along the path by its arc length, which passes turning points.</summary>
    Arclength,

    /// <summary>Along the path in steps of t, which cannot pass a turning point.</summary>
    Naive,

    /// <summary>
    /// By plain Newton–Raphson from the simpler model's estimate, to whatever stationary point it finds.
    /// </summary>
    Newton,
}

/// <summary>How to follow a route.</summary>
public sealed record RouteOptions
{
    /// <summary>How each step is taken.</summary>
    public RouteMethod Method { get; init; }

    /// <summary>
    /// The convention in whose coordinates Newton's method works, where a model has it; otherwise the model's own.
    /// </summary>
    public string? NewtonCoordinates { get; init; } = "hirose";

    /// <summary>Ends the fit with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }
}

/// <summary>
/// A chain of augmentations, as in Hirose (1999). From each estimate it goes uphill to the next model's first maximum;
/// if it runs into a boundary it goes on along that, and from there to the corner. Unlike the default search, it may
/// end on a maximum that is not the highest.
/// </summary>
public sealed class Route
{
    private Route(IReadOnlyList<ILikelihoodModel> models) => Models = models;

    /// <summary>The models, from the simplest.</summary>
    public IReadOnlyList<ILikelihoodModel> Models { get; }

    /// <summary>Starts a route at a model's estimate.</summary>
    public static Route From(ILikelihoodModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return new([model]);
    }

    /// <summary>Extends the route to a model that grows from its last.</summary>
    /// <exception cref="ArgumentException">The model does not grow from that one.</exception>
    public Route Then(ILikelihoodModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (model.GrowsFrom.Any(step => step.Simpler.IsSameAs(Models[^1])))
            return new([.. Models, model]);
        string sources =
            model.GrowsFrom.Count == 0
                ? "no simpler model"
                : string.Join(" or ", model.GrowsFrom.Select(a => a.Simpler.Name));
        throw new ArgumentException($"{model.Name} grows from {sources}, not from {Models[^1].Name}.", nameof(model));
    }

    /// <inheritdoc cref="Fit(Sample, RouteOptions?)"/>
    public FitResult Fit(ReadOnlySpan<double> values) => Fit(Sample.FromValues(values));

    /// <summary>Follows the route and records its stages.</summary>
    /// <exception cref="ArgumentException">One of the models cannot be fitted to such a sample.</exception>
    public FitResult Fit(Sample sample, RouteOptions? options = null)
    {
        foreach (ILikelihoodModel model in Models.Reverse())
        {
            if (model.WhyUnsuited(sample) is { } reason)
                throw new ArgumentException(reason, nameof(sample));
        }

        if (double.IsInfinity(sample.LowerEndpointLimit))
            throw new ArgumentException(Fitting.NoFailure, nameof(sample));
        var first = new SampleProblem(Models[0], sample, threads: 1);
        return new(SolvedProblem.Follow([.. Models.Select(first.With)], options ?? new()), sample);
    }

    /// <inheritdoc/>
    public override string ToString() => string.Join(" → ", Models.Select(model => model.Name));
}
