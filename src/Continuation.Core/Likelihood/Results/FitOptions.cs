using System.Collections.ObjectModel;

namespace Continuation.Likelihood;

/// <summary>How to fit.</summary>
public sealed record FitOptions
{
    internal static readonly FitOptions Default = new();

    /// <summary>Parameters held at known values, by their name in the model or in its threshold convention.</summary>
    public IReadOnlyDictionary<string, double> Fixed { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>How the parameters are estimated. By default, by maximum likelihood.</summary>
    public Estimator Estimator
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Estimator));
    } = Estimator.MaximumLikelihood;

    /// <summary>How many threads may share the passes over a large sample. The result does not depend on it.</summary>
    public int Threads
    {
        get;
        init =>
            field =
                value >= 1
                    ? value
                    : throw new ArgumentOutOfRangeException(nameof(Threads), value, "A fit needs at least one thread.");
    } = 1;

    /// <summary>Ends the fit with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }
}
