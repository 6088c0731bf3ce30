using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Models.Comparison;

namespace Continuation.Runner.Output;

/// <summary>An estimated end of the fitted distribution.</summary>
internal sealed record Endpoint(Measurement Measurement, FoundLimits? Limits = null);

/// <summary>
/// One model's result, or the error in its place. The model is null if the error concerns every model of a comparison.
/// </summary>
internal sealed record ModelFit(ILikelihoodModel? Model)
{
    public FitResult? Result { get; init; }

    public string? Error { get; init; }

    public Uncertainty? Uncertainty { get; init; }

    public OrderedDictionary<string, FoundLimits>? Intervals { get; init; }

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
        : Words.FirstFailure(Intervals.Values.Concat([Lower?.Limits, Upper?.Limits]).Select(found => found?.Interval));

    /// <summary>The same with the limits of each parameter, and of each endpoint that it has.</summary>
    public ModelFit WithLimits(IntervalPlan plan, AnswerSource source, CancellationToken cancellation)
    {
        List<Quantity> quantities =
        [
            .. from parameter in (Result!.Estimate?.Form ?? Result.Model).Parameters
            where parameter.Kind != ParameterKind.Direction
            select Quantity.Parameter(parameter.Name),
        ];
        int parameters = quantities.Count;
        if (Lower is not null)
            quantities.Add(Quantity.LowerEndpoint);
        if (Upper is not null)
            quantities.Add(Quantity.UpperEndpoint);
        FoundLimits[] found = plan.Find(Result, quantities, source, cancellation);
        return this with
        {
            Intervals = new(quantities.Take(parameters).Select((q, i) => KeyValuePair.Create(q.Name, found[i]))),
            Lower = Lower is null ? null : Lower with { Limits = found[parameters] },
            Upper = Upper is null ? null : Upper with { Limits = found[^1] },
        };
    }
}
