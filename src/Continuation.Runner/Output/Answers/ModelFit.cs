using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Models.Comparison;

namespace Continuation.Runner.Output;

/// <summary>An estimated end of the fitted distribution.</summary>
internal sealed record Endpoint(Measurement Measurement, ConfidenceInterval? Interval);

/// <summary>
/// One model's result, or the error in its place. The model is null if the error concerns every model of a comparison.
/// </summary>
internal sealed record ModelFit(ILikelihoodModel? Model)
{
    public FitResult? Result { get; init; }

    public string? Error { get; init; }

    public Uncertainty? Uncertainty { get; init; }

    public OrderedDictionary<string, ConfidenceInterval>? Intervals { get; init; }

    public Endpoint? Lower { get; init; }

    public Endpoint? Upper { get; init; }

    public ComparedFit? Place { get; init; }

    public CyclicResult? Cyclic { get; init; }

    public ModifiedResult? Modified { get; init; }

    public string Message =>
        this switch
        {
            { Error: { } error } => error,
            { Modified: { } modified } => modified.Fit.AddCommand(modified.Message),
            { Cyclic: { AgreesWithPath: true } cyclic } => $"{cyclic.Message} {Result!.MessageWithCommand()}",
            { Cyclic: { } cyclic } =>
                $"{cyclic.Message} The result given is the default search's: {Result!.MessageWithCommand()}",
            _ => Result!.MessageWithCommand(),
        };

    public string? Failure =>
        Result?.Outcome == Outcome.Failed ? Result.Message
        : Intervals is null ? null
        : Words.FirstFailure([.. Intervals.Values, Lower?.Interval, Upper?.Interval]);
}
