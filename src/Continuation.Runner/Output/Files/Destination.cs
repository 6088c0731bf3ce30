using System.Buffers;
using System.Text;

namespace Continuation.Runner.Output;

internal enum Format
{
    Text,
    Json,
    Csv,
}

/// <summary>Where a command's results and report go. Files appear only on <see cref="Commit"/>.</summary>
internal sealed class Destination : IDisposable
{
    private readonly OutputFile? file;
    private readonly OutputFile? report;
    private readonly CancellationToken cancellation;

    public Destination(Format format, Terminal terminal, string? outputPath, string? reportPath)
    {
        Format = format;
        cancellation = terminal.Cancellation;
        file = outputPath is null ? null : new(outputPath, cancellation);
        Stream = file?.Stream ?? terminal.Output;
        try
        {
            report = reportPath is null ? null : new(reportPath, cancellation);
        }
        catch (IOException)
        {
            file?.Dispose();
            throw;
        }
    }

    public Format Format { get; }

    public Stream Stream { get; }

    public bool WantsReport => report is not null;

    public void Render(IAnswer answer, bool isFirst, IBufferWriter<byte> output)
    {
        if (Format == Format.Json)
        {
            answer.WriteJson(output);
        }
        else if (Format == Format.Csv)
        {
            answer.WriteCsv(output, withHeader: isFirst);
        }
        else
        {
            output.Write(isFirst ? [] : "\n"u8);
            answer.WriteText(new TextPage(output));
        }
    }

    /// <summary>Writes a command's only answer.</summary>
    public void Write(IAnswer answer)
    {
        var buffer = new ArrayBufferWriter<byte>();
        Render(answer, isFirst: true, buffer);
        Stream.Write(buffer.WrittenSpan);
    }

    /// <summary>Puts the files in place. <paramref name="html"/> is called only if a report was asked for.</summary>
    public void Commit(Func<string>? html = null)
    {
        string? text = report is null ? null : html?.Invoke();
        if (text is not null)
            report!.Stream.Write(Encoding.UTF8.GetBytes(text));
        cancellation.ThrowIfCancellationRequested();
        Stream.Flush();
        file?.Commit();
        if (text is not null)
            report!.Commit();
    }

    public void Dispose()
    {
        file?.Dispose();
        report?.Dispose();
    }
}
