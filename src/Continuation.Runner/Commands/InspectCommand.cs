using System.CommandLine;
using System.Text;
using Continuation.Paths;
using Continuation.Runner.Output;
using Continuation.Runner.Reports;

namespace Continuation.Runner.Commands;

/// <summary><c>inspect</c>: lists a saved trace.</summary>
internal sealed class InspectCommand : Verb
{
    private const int MostCharacters = 1 << 28;

    // Small enough to stay off the large-object heap.
    private const int BlockCharacters = 1 << 15;

    private readonly Argument<string> file;
    private readonly OutputFlags outputFlags;

    public InspectCommand()
        : base("inspect", "List and plot a saved trace.")
    {
        file = FileArgument(
            "PATH.json",
            "A file saved by trace --format json or by the library; - for standard input."
        );
        outputFlags = new(this, hasReport: true);
    }

    public override string[] Examples => ["inspect path.json --report path.html", "inspect path.json --format csv"];

    public override ExitCode Run(Arguments arguments, Terminal terminal)
    {
        string path = arguments.Text(file),
            source = path == "-" ? "standard input" : path;
        using Destination destination = outputFlags.Open(arguments, terminal, path);
        IReadOnlyList<Stage> stages;
        try
        {
            using FileStream? opened = path == "-" ? null : Open(path);
            stages = PathFile.ReadJson(ToUtf8(opened ?? terminal.Input, terminal.Cancellation));
        }
        catch (FormatException e)
        {
            throw new UsageException(
                $"{source}: {e.Message} inspect reads one trace, as trace --format json writes it."
            );
        }
        catch (DecoderFallbackException)
        {
            throw new UsageException($"{source}: it is not text in UTF-8, or in UTF-16 with a byte-order mark.");
        }

        var answer = new PathAnswer($"Paths in {Path.GetFileName(source)}", stages);
        destination.Write(answer);
        destination.Commit(() =>
            HtmlReport.ForTrace([new(answer.WriteText, stages)], new() { Cancellation = terminal.Cancellation })
        );
        return ExitCode.Answer;
    }

    private static FileStream Open(string path) =>
        Directory.Exists(path) ? throw new UsageException($"{path}: this is a directory, not a file.")
        : File.Exists(path) ? new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete)
        : throw new UsageException($"{path}: there is no such file.");

    // Windows PowerShell's > saves a program's output as UTF-16.
    private static MemoryStream ToUtf8(Stream stream, CancellationToken cancellation)
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);
        using var reader = new StreamReader(stream, utf8, detectEncodingFromByteOrderMarks: true, leaveOpen: true);
        var bytes = new MemoryStream();
        using (var writer = new StreamWriter(bytes, utf8, leaveOpen: true))
        {
            char[] block = new char[BlockCharacters];
            for (int total = 0, length; (length = reader.Read(block)) > 0; )
            {
                cancellation.ThrowIfCancellationRequested();
                if ((total += length) > MostCharacters)
                    throw new FormatException($"The file is longer than the limit of {MostCharacters:N0} characters.");
                writer.Write(block, 0, length);
            }
        }

        bytes.Position = 0;
        return bytes.Length > 0 ? bytes : throw new FormatException("The file is empty.");
    }
}
