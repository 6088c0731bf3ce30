using System.Buffers;
using Continuation.Runner.Reports;

namespace Continuation.Runner.Output;

/// <summary>
/// The error that stands in the place of a group's answer. The CSV columns begin with group and end with error.
/// </summary>
internal sealed record ErrorAnswer(AnswerSource Source, string Model, string Error, IReadOnlyList<string> Columns)
    : IAnswer
{
    public void WriteText(IPage page)
    {
        page.Line($"{Model} for {Source}");
        page.Paragraph($"No result: {Error}");
    }

    public void WriteJson(IBufferWriter<byte> output) => JsonLines.Write(output, json =>
        {
            json.WriteString("group", Source.Group);
            json.WriteString("model", Model);
            json.WriteString("error", Error);
        });

    public void WriteCsv(IBufferWriter<byte> output, bool withHeader)
    {
        var csv = new Csv(output);
        if (withHeader)
            csv.Row(Columns);
        csv.Row([Source.Group ?? "", .. Enumerable.Repeat("", Columns.Count - 2), Error]);
    }
}
