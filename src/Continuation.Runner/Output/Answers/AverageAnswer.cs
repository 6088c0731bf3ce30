using System.Buffers;
using System.Text.Json;
using Continuation.Likelihood;
using Continuation.Models.Comparison;
using Continuation.Runner.Reports;

namespace Continuation.Runner.Output;

/// <summary>The averages at one value.</summary>
internal sealed record AveragesAt(double X, ModelAverage Reliability, ModelAverage Hazard);

/// <summary>The average of a quantile, or of the return level for a period.</summary>
internal sealed record AverageQuantile(double P, double? Period, ModelAverage Average);

/// <summary>What <c>predict</c> found for one group under several models.</summary>
/// <param name="Fits">The comparison of all of them.</param>
/// <param name="Limits">The limits that each model gives.</param>
/// <param name="Ranked">The prediction of each ranked model, best first, with its weight.</param>
internal sealed record AverageAnswer(
    FitAnswer Fits,
    IntervalPlan Limits,
    IReadOnlyList<(PredictionAnswer Prediction, double Weight)> Ranked
) : IAnswer
{
    /// <summary>What stands for the average where a model is named.</summary>
    public const string Name = "average";

    private const string Meaning =
        "The average weighs each model's estimate by its Akaike weight. It has no limits: each model's hold only if "
        + "that model is true, so look at those of every model with a fair weight.";

    private const string NoRanking =
        "No model can be ranked: none has an interior maximum and enough units for an AICc. "
        + "Give --model to predict from one.";

    public static string[] Columns { get; } = [.. PredictionAnswer.Columns[..^2], "weight", "reason", "error"];

    public required IReadOnlyList<AveragesAt> At { get; init; }

    public required IReadOnlyList<AverageQuantile> Quantiles { get; init; }

    public string? Error => Fits.Error;

    public string? Failure =>
        Fits.Failure ?? Ranked.Select(entry => entry.Prediction.Failure).FirstOrDefault(failure => failure is not null);

    public string? Omission => Fits.Omission;

    private string Message =>
        Ranked.Count == 0
            ? NoRanking
            : $"{Ranked.Count} of {Fits.Request.Models.Count} models can be ranked by AICc, and "
                + $"{Ranked[0].Prediction.Fit.Model.Name} comes first.";

    // In the order of each prediction's rows.
    private IEnumerable<(string Name, double Argument, ModelAverage Average)> Rows =>
        [
            .. Quantiles.Select(row =>
                (row.Period is null ? "quantile" : "returnLevel", row.Period ?? row.P, row.Average)
            ),
            .. At.Select(row => ("reliability", row.X, row.Reliability)),
            .. At.Select(row => ("hazard", row.X, row.Hazard)),
        ];

    private IEnumerable<(string Model, string Reason)> Unranked =>
        [
            .. Fits
                .Fits.Where(fit => fit.Place?.Rank is null)
                .Select(fit => (fit.Model!.Name, fit.Place?.Reason ?? fit.Message)),
            .. Fits.Skipped.Select(entry => (entry.Model.Name, entry.Reason)),
        ];

    public void WriteText(IPage page)
    {
        page.Line($"Prediction across models for {Fits.Source}");
        page.Line();
        page.Paragraph(Ranked.Count == 0 ? Message : $"{Message} {Meaning}");
        if (Ranked.Count > 0)
        {
            foreach ((int index, (string name, double argument, ModelAverage average)) in Rows.Index())
                WriteTable(page, index, name, argument, average);
        }

        if (Unranked.Any())
            page.Heading("Not ranked, and not in the average");
        page.Notes(
            Words.ByReason(
                Unranked.Select(entry => (entry.Model, (string?)ComparisonText.WithoutName(entry.Reason, entry.Model)))
            )
        );
    }

    public void WriteJson(IBufferWriter<byte> output)
    {
        JsonLines.Write(output, WriteAverage);
        foreach ((PredictionAnswer prediction, _) in Ranked)
            prediction.WriteJson(output);
    }

    public void WriteCsv(IBufferWriter<byte> output, bool withHeader)
    {
        var csv = new Csv(output);
        if (withHeader)
            csv.Row(Columns);
        foreach ((int index, (string name, double argument, ModelAverage average)) in Rows.Index())
        {
            csv.Text(Fits.Source.Group).Text(Name).Text(null).Text(name).Number(argument);
            csv.Number(average.Value).Number(average.Value).Number(null).Number(null).Number(null).Number(null);
            csv.Text(average.Reason).Text(Error).End();
            foreach ((FitResult fit, double weight, Figure figure) in Figures(index))
            {
                csv.Text(Fits.Source.Group).Text(fit.Model.Name).Text(fit.Outcome.Name()).Text(name).Number(argument);
                csv.Number(figure.Value).Number(figure.Estimate).Number(figure.StandardError);
                csv.Number(figure.Interval?.Lower).Number(figure.Interval?.Upper).Number(weight);
                csv.Text(string.Join(' ', figure.Notes.OfType<string>())).Text(null).End();
            }
        }
    }

    private IEnumerable<(FitResult Fit, double Weight, Figure Figure)> Figures(int row) =>
        Ranked.Select(entry => (entry.Prediction.Fit, entry.Weight, entry.Prediction.Rows.ElementAt(row).Figure));

    private void WriteTable(IPage page, int row, string name, double argument, ModelAverage average)
    {
        Sample sample = Fits.Source.Sample!;
        double? resolution = name is "quantile" or "returnLevel" ? sample.Maximum - sample.Minimum : null;
        bool hasLimits = Limits.Method != IntervalMethod.None;
        string label = PredictionAnswer.Label(name, argument);
        page.Heading(hasLimits ? $"The {label}, with {Limits.Describe(Ranked[0].Prediction.Fit)}" : $"The {label}");
        IEnumerable<string[]> lines =
        [
            ["model", "weight", "estimate", "std. error", "lower", "upper"],
            [Name, "", NumberText.Number(average.Value, resolution), "", "", ""],
            .. Figures(row)
                .Select(entry =>
                    (string[])
                        [
                            entry.Fit.Model.Name,
                            $"{entry.Weight:F3}",
                            NumberText.Number(entry.Figure.Estimate, resolution),
                            NumberText.Rough(entry.Figure.StandardError),
                            .. Words.Limits(entry.Figure.Interval, resolution),
                        ]
                ),
        ];
        page.Table(lines.Select(line => hasLimits ? line : line[..^2]));
        page.Notes(
            Words.ByReason([
                (Name, average.Reason),
                .. Figures(row).SelectMany(entry => entry.Figure.Notes, (entry, note) => (entry.Fit.Model.Name, note)),
            ])
        );
    }

    private void WriteAverage(Utf8JsonWriter json)
    {
        json.WriteString("group", Fits.Source.Group);
        json.WriteString("model", Name);
        json.WriteNumber("n", Fits.Source.Sample!.Count);
        json.WriteString("method", Name);
        json.Numbers(
            "weights",
            Ranked.Select(entry => KeyValuePair.Create(entry.Prediction.Fit.Model.Name, entry.Weight))
        );
        json.Objects("at", At, row =>
        {
            json.Number("x", row.X);
            json.Number("reliability", row.Reliability.Value);
            json.Number("hazard", row.Hazard.Value);
            json.WriteString("reliabilityReason", row.Reliability.Reason);
            json.WriteString("hazardReason", row.Hazard.Reason);
        });
        json.Objects("quantiles", Quantiles, row =>
        {
            json.Number("p", row.P);
            json.Number("returnPeriod", row.Period);
            json.Number("value", row.Average.Value);
            json.WriteString("reason", row.Average.Reason);
        });
        json.Objects("unranked", Unranked, entry =>
        {
            json.WriteString("model", entry.Model);
            json.WriteString("reason", entry.Reason);
        });
        json.WriteString("message", Message);
    }
}
