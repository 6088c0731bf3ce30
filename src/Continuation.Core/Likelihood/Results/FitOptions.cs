namespace Continuation.Likelihood;

/// <summary>How to fit.</summary>
public sealed record FitOptions
{
    internal static readonly FitOptions Default = new();

    /// <summary>Parameters held at known values, by their name in the model or in its threshold convention.</summary>
    public IReadOnlyDictionary<string, double> Fixed { get; init; } = System.Collections.ObjectModel.ReadOnlyDictionary<string, double>.Empty;

    /// <summary>Ends the fit with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }
}
