using System.Buffers;
using System.Text.Json;
using Continuation.Models.Simulation;
using Continuation.Runner.Reports;

namespace Continuation.Runner.Output;

/// <summary>What <c>simulate</c> shows.</summary>
internal sealed class SimulationAnswer(
    SimulationResult result,
    double[] truth,
    int n,
    long seed,
    SimulationOptions options
) : IAnswer
{
    private readonly string[] names = [.. result.Model.Parameters.Select(parameter => parameter.Name)];

    private IEnumerable<(string Name, MonteCarloEstimate Share)> Outcomes =>
        result
            .Outcomes.OrderBy(pair => pair.Key)
            .Select(pair => (pair.Key.Name(), pair.Value))
            .Append(("unsuited", result.Unsuited));

    private string Message =>
        (
            result.Mean is null
                ? "Fewer than two samples had an interior maximum, so the estimates have no mean or covariance."
                : $"{result.InteriorCount:N0} of {result.Replicates:N0} samples had an interior maximum. "
                    + "The mean and covariance are of those."
        ) + (result.UnsuitedReason is { } reason ? $" Some samples could not be fitted: {reason}" : "");

    public void WriteText(IPage page)
    {
        static string Censored(double share, string side) =>
            share > 0 ? $", {side} {NumberText.Percent(share)} censored" : "";
        page.Line(
            $"Simulation of {result.Model.Name}: samples of {n:N0}"
                + $"{Censored(options.CensorBelow, "lowest")}{Censored(options.CensorAbove, "highest")}, seed {seed}"
        );
        page.Line();
        page.Paragraph(Message + " Each +/- is a Monte Carlo standard error, which more replicates would shrink.");
        page.Line();
        page.Table([
            ["outcome", "share", "+/-"],
            .. Outcomes.Select(row => new[] { row.Name, $"{row.Share.Value:F4}", $"{row.Share.Error:F4}" }),
        ]);
        if (result is not { Mean: { } mean, Covariance: { } covariance })
            return;
        page.Line();
        page.Table([
            ["parameter", "true", "mean", "+/-", "bias"],
            .. names.Select(
                (name, i) =>
                    new[]
                    {
                        name,
                        NumberText.Number(truth[i]),
                        NumberText.Number(mean[i].Value, mean[i].Error),
                        NumberText.Rough(mean[i].Error),
                        NumberText.Rough(mean[i].Value - truth[i]),
                    }
            ),
        ]);
        page.Line();
        page.Table([
            ["covariance", .. names.SelectMany(name => new[] { name, "+/-" })],
            .. names.Select(
                (name, i) =>
                    (string[])
                        [
                            name,
                            .. covariance[i]
                                .SelectMany(entry =>
                                    new[] { NumberText.Rough(entry.Value), NumberText.Rough(entry.Error) }
                                ),
                        ]
            ),
        ]);
    }

    public void WriteJson(IBufferWriter<byte> output) => JsonLines.Write(output, json =>
        {
            json.WriteString("model", result.Model.Name);
            json.Numbers("parameters", names.Zip(truth, KeyValuePair.Create));
            json.Numbers("fixed", options.Fixed);
            json.WriteNumber("n", n);
            json.WriteNumber("replicates", result.Replicates);
            json.WriteNumber("seed", seed);
            json.WriteNumber("censorBelow", options.CensorBelow);
            json.WriteNumber("censorAbove", options.CensorAbove);
            json.WriteNumber("interiorCount", result.InteriorCount);
            WriteFigures(json, estimate => estimate.Value);
            json.WriteStartObject("monteCarloErrors");
            WriteFigures(json, estimate => estimate.Error);
            json.WriteEndObject();
            json.WriteString("message", Message);
        });

    public void WriteCsv(IBufferWriter<byte> output, bool withHeader)
    {
        var csv = new Csv(output);
        void Row(string figure, string name, string? other, MonteCarloEstimate estimate) =>
            csv.Text(figure).Text(name).Text(other).Number(estimate.Value).Number(estimate.Error).End();
        csv.Row("figure", "name", "with", "value", "monteCarloError");
        foreach ((string name, MonteCarloEstimate share) in Outcomes)
            Row("outcome", name, null, share);
        for (int i = 0; i < result.Mean?.Count; i++)
            Row("mean", names[i], null, result.Mean[i]);
        for (int i = 0; i < result.Covariance?.Count; i++)
        {
            for (int j = i; j < names.Length; j++)
                Row("covariance", names[i], names[j], result.Covariance[i][j]);
        }
    }

    private void WriteFigures(Utf8JsonWriter json, Func<MonteCarloEstimate, double> part)
    {
        json.Numbers("outcomes", Outcomes.Select(row => KeyValuePair.Create(row.Name, part(row.Share))));
        json.Numbers("mean", result.Mean?.Select((estimate, i) => KeyValuePair.Create(names[i], part(estimate))));
        json.Matrix("covariance", result.Covariance?.Count, (i, j) => part(result.Covariance![i][j]));
    }
}
