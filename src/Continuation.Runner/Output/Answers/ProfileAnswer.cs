using System.Buffers;
using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Runner.Reports;

namespace Continuation.Runner.Output;

/// <summary>A point of a profile, with the name of its path if there are several.</summary>
internal sealed record ProfileRow(string? Stage, double?[] Values);

/// <summary>What <c>profile</c> found for one group.</summary>
internal sealed record ProfileAnswer(AnswerSource Source, FitResult Fit, string Parameter, ConfidenceInterval Interval)
    : IAnswer
{
    public string Method { get; init; } = "";

    public string Explanation { get; init; } = "";

    /// <summary>The names of each row's values.</summary>
    public string[] Names { get; init; } = [];

    public IReadOnlyList<ProfileRow> Rows { get; init; } = [];

    public IReadOnlyList<KomoriHirosePoint>? KomoriPoints { get; init; }

    public string? Failure => Fit.Outcome == Outcome.Failed ? Fit.Message : Words.FirstFailure([Interval]);

    public static string[] Columns(string[] names) => ["group", "stage", .. names, "error"];

    public void WriteText(IPage page)
    {
        page.Line($"Profile of {Parameter} in {Fit.Model.Name} for {Source}");
        page.Verdict(Fit);
        if (Fit.Estimate is not null || Fit.HasNoFailure())
        {
            string[] limits = Words.Limits(Interval, Interval.Upper - Interval.Lower);
            string level = NumberText.Percent(Interval.Level);
            page.Line(
                Interval.Side switch
                {
                    IntervalSide.Lower => $"{level} one-sided lower limit of {Parameter}: {limits[0]}",
                    IntervalSide.Upper => $"{level} one-sided upper limit of {Parameter}: {limits[1]}",
                    _ => $"{level} limits of {Parameter}: {limits[0]} to {limits[1]}",
                }
            );
            page.Notes([Interval.Reason]);
        }

        FitText.WriteCandidates(page, Fit);
        page.Line();
        page.Paragraph(Explanation);

        // Enough digits to tell a column's values apart, also far from zero.
        double?[] spans = [.. Names.Select((_, i) => Rows.Max(row => row.Values[i]) - Rows.Min(row => row.Values[i]))];
        foreach (IGrouping<string?, ProfileRow> path in Rows.GroupBy(row => row.Stage))
        {
            page.Line();
            if (path.Key is not null)
                page.Line(path.Key);
            page.Table([Names, .. path.Select(row => row.Values.Zip(spans, NumberText.Number).ToArray())]);
        }
    }

    public void WriteJson(IBufferWriter<byte> output) => JsonLines.Write(output, json =>
        {
            json.Head(Source, Fit.Model, Fit);
            json.Numbers("fixed", Fit.Fixed);
            json.WriteString("parameter", Parameter);
            json.WriteString("method", Method);
            json.Number("level", Interval.Level);
            json.WriteString("side", Words.Kebab(Interval.Side));
            json.Limits("interval", Interval);
            json.Candidates(Fit);
            json.Objects("points", Rows, row =>
            {
                if (row.Stage is not null)
                    json.WriteString("stage", row.Stage);
                foreach ((string name, double? value) in Names.Zip(row.Values))
                    json.Number(name, value);
            });
            json.WriteString("message", $"{Fit.MessageWithCommand()} {Explanation}");
        });

    public void WriteCsv(IBufferWriter<byte> output, bool withHeader)
    {
        var csv = new Csv(output);
        if (withHeader)
            csv.Row(Columns(Names));

        // A group without a profile still has its row.
        foreach (ProfileRow row in Rows.DefaultIfEmpty(new(Explanation, new double?[Names.Length])))
        {
            csv.Text(Source.Group).Text(row.Stage);
            foreach (double? value in row.Values)
                csv.Number(value);
            csv.Text(null).End();
        }
    }
}
