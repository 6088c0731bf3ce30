using System.Buffers;
using System.Text.Json;
using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Models.Prediction;
using Continuation.Runner.Reports;

namespace Continuation.Runner.Output;

/// <summary>
/// A quantity of the fitted distribution with its limits, and Yang's predictive value if that was asked for.
/// </summary>
internal sealed record Figure(FoundLimits? Limits, double? StandardError, double? Predictive)
{
    /// <summary>A value for which no limits hold.</summary>
    public Figure(double? estimate, string reason)
        : this(null, null, null) => (Estimate, Reason) = (estimate, reason);

    public ConfidenceInterval? Interval => Limits?.Interval;

    public double? Estimate { get; } = Limits?.Interval.Estimate;

    public string? Reason { get; } = Limits?.Interval.Reason;

    /// <summary>The reason, and what became of the replicates.</summary>
    public string?[] Notes => [Reason, Limits?.ReplicateNote];

    public double? Value => Predictive ?? Estimate;
}

internal sealed record FiguresAt(double X, Figure Reliability, Figure Hazard);

internal sealed record QuantileFigure(double P, double? Period, Figure Figure);

/// <summary>What <c>predict</c> found for one group.</summary>
internal sealed record PredictionAnswer(
    AnswerSource Source,
    FitResult Fit,
    IntervalPlan Limits,
    LognormalPrediction? Yang
) : IAnswer
{
    public static string[] Columns { get; } =
    [
        "group",
        "model",
        "outcome",
        "quantity",
        "argument",
        "value",
        "plugIn",
        "standardError",
        "lower",
        "upper",
        "reason",
        "error",
    ];

    public required IReadOnlyList<FiguresAt> At { get; init; }

    public required IReadOnlyList<QuantileFigure> Quantiles { get; init; }

    public ModifiedResult? Modified { get; init; }

    public string? Failure =>
        Fit.Outcome == Outcome.Failed ? Fit.Message : Words.FirstFailure(Rows.Select(row => row.Figure.Interval));

    private string Message => Fit.AddCommand(Modified?.Message ?? Fit.Message);

    public IEnumerable<(string Name, double Argument, Figure Figure)> Rows =>
        [
            .. Quantiles.Select(row =>
                (row.Period is null ? "quantile" : "returnLevel", row.Period ?? row.P, row.Figure)
            ),
            .. At.Select(row => ("reliability", row.X, row.Reliability)),
            .. At.Select(row => ("hazard", row.X, row.Hazard)),
        ];

    private IEnumerable<(string Name, string Label, double? Lower, double? Upper)> Sets =>
        Yang is null
            ? []
            :
            [
                Set("exact", "exact", Yang.ExactInterval(Limits.Level)),
                Set("equalTailed", "equal-tailed", Yang.EqualTailedInterval(Limits.Level)),
                .. Yang.ShortestSet(Limits.Level)
                    .Select((piece, i) => Set("shortest", i == 0 ? "shortest" : "  and", piece)),
                ("exactLowerLimit", "exact, one-sided", Yang.ExactLowerLimit(Limits.Level), null),
                ("exactUpperLimit", "exact, one-sided", null, Yang.ExactUpperLimit(Limits.Level)),
            ];

    public void WriteText(IPage page)
    {
        page.Line($"Prediction from {Fit.Model.Name} for {Source}{Words.By(Fit.Estimator)}");
        page.Verdict(Fit, Message);
        if (Fit.Estimate is null && !Fit.HasNoFailure())
            return;
        double spread = Fit.Sample.Maximum - Fit.Sample.Minimum;
        string[] Row((string Name, double Argument, Figure Figure) row)
        {
            double? resolution = row.Name is "quantile" or "returnLevel" ? spread : null;
            (FoundLimits? limits, double? error, double? predictive) = row.Figure;
            return
            [
                Label(row.Name, row.Argument),
                NumberText.Number(row.Figure.Estimate, resolution),
                NumberText.Rough(error),
                .. Words.Limits(limits?.Interval, resolution),
                Yang is null ? "" : NumberText.Number(predictive, resolution),
            ];
        }

        bool hasErrors = Rows.Any(row => row.Figure.Interval is not null);
        bool hasLimits = hasErrors && Limits.Method != IntervalMethod.None;
        string[] Shown(string[] row) =>
            hasLimits ? row
            : hasErrors ? [.. row[..3], row[^1]]
            : row[..2];
        page.Heading(hasLimits ? $"Estimates with {Limits.Describe(Fit)}" : "Estimates");
        string[] header =
        [
            "",
            Yang is null ? "estimate" : "plug-in",
            "std. error",
            "lower",
            "upper",
            Yang is null ? "" : "predictive",
        ];
        page.Table(Rows.Select(Row).Prepend(header).Select(Shown));
        page.Notes(
            Words.ByReason(
                Rows.SelectMany(row => row.Figure.Notes, (row, note) => (Label(row.Name, row.Argument), note))
            )
        );
        if (Yang is null)
            return;
        string Bound(double? value) => value is null ? "open" : NumberText.Number(value, spread);
        page.Notes(["Plug-in values take the estimates for the truth; predictive ones allow for their uncertainty."]);
        page.Heading($"Where the next value will lie, with probability {NumberText.Percent(Limits.Level)}");
        page.Table([
            ["", "from", "to"],
            .. Sets.Select(set => new[] { set.Label, Bound(set.Lower), Bound(set.Upper) }),
        ]);
        page.Notes([
            "Over repeated samples the equal-tailed interval covers "
                + $"{100 * Yang.EqualTailedCoverage(Limits.Level):F2}%.",
        ]);
    }

    public void WriteJson(IBufferWriter<byte> output) => JsonLines.Write(output, json =>
        {
            json.Head(Source, Fit.Model, Fit);
            json.Numbers("fixed", Fit.Fixed);
            json.WriteString(
                "method",
                Modified is not null ? "modified"
                    : Yang is null ? "plugin"
                    : "mlpd"
            );
            json.Modified(Modified);
            Limits.WriteJson(json);
            json.Objects("at", At, row => WriteAt(json, row));
            json.Objects("quantiles", Quantiles, row =>
            {
                json.Number("p", row.P);
                json.Number("returnPeriod", row.Period);
                json.Number("value", row.Figure.Value);
                if (Yang is not null)
                    json.Number("plugIn", row.Figure.Estimate);
                json.Number("standardError", row.Figure.StandardError);
                WriteLimits(json, row.Figure);
            });
            json.Object("prediction", Yang, yang => WriteSets(json, yang));
            json.WriteString("message", Message);
        });

    public void WriteCsv(IBufferWriter<byte> output, bool withHeader)
    {
        var csv = new Csv(output);
        if (withHeader)
            csv.Row(Columns);
        Csv Start(string name, double argument) =>
            csv.Text(Source.Group).Text(Fit.Model.Name).Text(Fit.Outcome.Name()).Text(name).Number(argument);
        foreach ((string name, double argument, Figure figure) in Rows)
        {
            Start(name, argument).Number(figure.Value).Number(figure.Estimate).Number(figure.StandardError);
            string notes = string.Join(' ', figure.Notes.OfType<string>());
            csv.Number(figure.Interval?.Lower).Number(figure.Interval?.Upper).Text(notes).Text(null).End();
        }

        foreach ((string name, _, double? lower, double? upper) in Sets)
            Start(name, Limits.Level)
                .Number(null)
                .Number(null)
                .Number(null)
                .Number(lower)
                .Number(upper)
                .Text(null)
                .Text(null)
                .End();
    }

    public static string Label(string name, double argument) =>
        name switch
        {
            "quantile" => $"{NumberText.Percent(argument)} quantile",
            "returnLevel" => $"1-in-{argument} return level",
            _ => $"{name} at {argument}",
        };

    private static (string, string, double?, double?) Set(string name, string label, PredictionInterval set) =>
        (name, label, set.Lower, set.Upper);

    private static void WriteLimits(Utf8JsonWriter json, Figure figure)
    {
        if (figure.Limits is { } limits)
        {
            json.Limits(limits);
            return;
        }

        json.WriteNull("lower");
        json.WriteNull("upper");
        json.WriteString("lowerKind", Words.Kebab(LimitKind.NotRegular));
        json.WriteString("upperKind", Words.Kebab(LimitKind.NotRegular));
        json.WriteString("reason", figure.Reason);
    }

    private void WriteAt(Utf8JsonWriter json, FiguresAt row)
    {
        void WriteValues(Distribution? distribution, double? reliability, double? hazard)
        {
            json.Number("reliability", reliability);
            json.Number("hazard", hazard);
            json.Number("density", distribution?.Density(row.X));
            json.Number("cdf", distribution?.CumulativeDistribution(row.X));
        }

        json.Number("x", row.X);
        WriteValues(Yang?.Predictive ?? Fit.Estimate?.Distribution, row.Reliability.Value, row.Hazard.Value);
        if (Yang is not null)
            json.Object("plugIn", Yang.PlugIn, plugIn =>
                WriteValues(plugIn, row.Reliability.Estimate, row.Hazard.Estimate)
            );
        json.Object("reliabilityLimits", row.Reliability, figure => WriteLimits(json, figure));
        json.Object("hazardLimits", row.Hazard, figure => WriteLimits(json, figure));
    }

    private void WriteSets(Utf8JsonWriter json, LognormalPrediction yang)
    {
        void Write(PredictionInterval set) => json.Pair(set.Lower, set.Upper);
        json.WritePropertyName("exact");
        Write(yang.ExactInterval(Limits.Level));
        json.WritePropertyName("equalTailed");
        Write(yang.EqualTailedInterval(Limits.Level));
        json.WriteStartArray("shortest");
        foreach (PredictionInterval piece in yang.ShortestSet(Limits.Level))
            Write(piece);
        json.WriteEndArray();
        json.Number("exactLowerLimit", yang.ExactLowerLimit(Limits.Level));
        json.Number("exactUpperLimit", yang.ExactUpperLimit(Limits.Level));
        json.Number("equalTailedCoverage", yang.EqualTailedCoverage(Limits.Level));
    }
}
