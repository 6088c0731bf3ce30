using Continuation.Likelihood;

namespace Continuation.Runner.Output;

/// <summary>Writes fits as one table, with columns for every parameter that the models or their edges have.</summary>
internal static class FitCsv
{
    private static readonly string[] ComparisonColumns =
    [
        "rank",
        "aicc",
        "deltaAicc",
        "weight",
        "bic",
        "andersonDarling",
        "kolmogorovSmirnov",
    ];

    public static void Write(Csv csv, FitAnswer answer, bool withHeader)
    {
        FitRequest request = answer.Request;
        if (withHeader)
            WriteHeader(csv, request);
        foreach (ModelFit fit in answer.Fits)
        {
            Candidate? estimate = fit.Result?.Estimate;
            csv.Text(answer.Source.Group)
                .Text(fit.Model?.Name)
                .Number(answer.Source.Sample?.Count)
                .Text(fit.Result?.Outcome.Name());
            csv.Text(estimate?.Form.Name).Number(estimate?.LogLikelihood);
            foreach (string name in request.ParameterNames)
            {
                csv.Number(estimate?.Parameters.Find(name)).Number(fit.Uncertainty?.StandardErrors?.Find(name));
                ConfidenceInterval? interval = fit.Intervals?.GetValueOrDefault(name)?.Interval;
                if (request.Intervals is not null)
                    csv.Number(interval?.Lower).Number(interval?.Upper);
            }

            if (request.Compares)
            {
                csv.Number(fit.Place?.Rank)
                    .Number(fit.Place?.Aicc)
                    .Number(fit.Place?.DeltaAicc)
                    .Number(fit.Place?.Weight);
                csv.Number(fit.Place?.Bic)
                    .Number(fit.Place?.Goodness?.AndersonDarling)
                    .Number(fit.Place?.Goodness?.KolmogorovSmirnov);
            }

            IEnumerable<string?> reasons =
            [
                fit.Uncertainty?.Reason,
                .. fit.Intervals?.Values.Select(limits => limits.Interval.Reason) ?? [],
                .. Words.ByReason(fit.Intervals?.Select(entry => (entry.Key, entry.Value.ReplicateNote)) ?? []),
                fit.Place?.Fit.AddCommand(fit.Place.Reason),
            ];
            csv.Number(fit.Result?.Evaluations)
                .Text(fit.Message)
                .Text(string.Join(' ', reasons.OfType<string>().Distinct()));
            csv.Text(fit.Error).End();
        }
    }

    private static void WriteHeader(Csv csv, FitRequest request)
    {
        string[] suffixes = request.Intervals is null ? ["", "_se"] : ["", "_se", "_lower", "_upper"];
        csv.Row([
            "group",
            "model",
            "n",
            "outcome",
            "form",
            "logLikelihood",
            .. request.ParameterNames.SelectMany(name => suffixes.Select(suffix => name + suffix)),
            .. request.Compares ? ComparisonColumns : [],
            "evaluations",
            "message",
            "reason",
            "error",
        ]);
    }
}
