using System.Buffers;
using System.Text;
using Continuation.Likelihood;
using Continuation.Paths;
using Continuation.Runner.Input;
using Continuation.Runner.Reports;

namespace Continuation.Runner.Output;

/// <summary>What <c>trace</c> and <c>inspect</c> show.</summary>
internal sealed record PathAnswer(string Title, IReadOnlyList<Stage> Stages) : IAnswer
{
    private const int MostCoordinates = 8;

    /// <summary>The fit that the paths led to; null for a saved trace.</summary>
    public (AnswerSource Source, FitResult Fit)? Origin { get; init; }

    public string? Failure { get; init; }

    public void WriteText(IPage page)
    {
        page.Line(Title);
        if (Origin?.Fit is { } fit)
            page.Verdict(fit);
        if (Stages.Count == 0)
            page.Heading("There is no path.");
        foreach ((int index, Stage stage) in Stages.Index())
        {
            (int steps, int rejected, int evaluations) = stage.Path.Statistics;
            page.Heading($"Stage {index + 1}: {stage.Name}");
            page.Paragraph(
                $"{InputMessages.Counted(steps, "step")}, {rejected:N0} rejected, "
                    + $"{InputMessages.Counted(evaluations, "evaluation")}. "
                    + $"Stop: {PathFile.NameOf(stage.Path.Stop)} ({Explain(stage.Path)}).",
                "  "
            );
            WriteLandmarks(page, stage.Path);
        }
    }

    public void WriteJson(IBufferWriter<byte> output)
    {
        using var saved = new MemoryStream();
        PathFile.WriteJson(saved, Stages);
        ReadOnlySpan<byte> line = saved.GetBuffer().AsSpan(0, (int)saved.Length);
        if (Origin is not ({ } subject, { } fit))
        {
            output.Write(line);
            return;
        }

        // The format lets a file carry further fields, so the fit's join the same object.
        var more = new ArrayBufferWriter<byte>();
        JsonLines.Write(more, json =>
        {
            json.Head(subject, fit.Model, fit);
            json.WriteString("message", fit.MessageWithCommand());
        });
        output.Write(line[..line.LastIndexOf((byte)'}')]);
        output.Write(","u8);
        output.Write(more.WrittenSpan[1..]);
    }

    public void WriteCsv(IBufferWriter<byte> output, bool withHeader)
    {
        using var table = new StringWriter();
        PathFile.WriteCsv(table, Stages);
        Encoding.UTF8.GetBytes(Csv.Disarm(table.ToString()), output);
    }

    private static void WriteLandmarks(IPage page, TracedPath path)
    {
        List<(string Label, PathPoint Point)> marks = [.. path.Events.Select(found => (Label(found), found.Point))];
        if (path.Points is [var first, ..] && !marks.Exists(mark => mark.Point == first))
            marks.Insert(0, ("start", first));
        if (path.Points is [.., var last] && !marks.Exists(mark => mark.Point == last))
            marks.Add(("end", last));
        if (marks.Count == 0)
            return;

        // The last coordinate of a large system is usually the one that drives it.
        IReadOnlyList<string> all = marks[0].Point.Names;
        string[] names = [.. all.Count <= MostCoordinates ? all : all.Take(MostCoordinates - 1).Append(all[^1])];
        string Cell(PathPoint point, string name) => NumberText.Number(point.Names.Contains(name) ? point[name] : null);
        page.Table([
            ["", "s", .. names],
            .. marks.Select(mark =>
                (string[])
                    [
                        mark.Label,
                        NumberText.Rough(mark.Point.ArcLength),
                        .. names.Select(name => Cell(mark.Point, name)),
                    ]
            ),
        ]);
        if (names.Length < all.Count)
            page.Line($"  --format csv gives all {all.Count:N0} coordinates.");
    }

    private static string Label(PathEvent found) =>
        PathFile.NameOf(found.Kind) + (found.Name is null ? "" : $" ({found.Name})");

    private static string Explain(TracedPath path) =>
        path.Stop switch
        {
            StopReason.Event when path.Events is [.., { Kind: PathEventKind.Maximum }] => "it reached a maximum",
            StopReason.Event when path.Events is [.., { Kind: PathEventKind.Saddle }] =>
                "it reached a saddle, which is no maximum",
            StopReason.Event => "it reached the event that ends it",
            StopReason.Boundary => "it reached a boundary",
            StopReason.Closed => "it came back to its start",
            StopReason.DomainEdge => "the equations are not defined any further",
            StopReason.Unbounded => "it runs off to infinity",
            StopReason.Exhausted => "nothing that is sought can lie further on",
            StopReason.TurningPoint => "the path turns back at a turning point, and this method cannot follow it",
            StopReason.StepTooSmall => "the corrector failed even at the smallest step",
            StopReason.StepLimit => "it took the most steps allowed",
            StopReason.StartFailed => "there is no regular point near its start",
            StopReason.Unconfirmed => "its end could not be confirmed as a root",
            _ => "it was cancelled",
        };
}
