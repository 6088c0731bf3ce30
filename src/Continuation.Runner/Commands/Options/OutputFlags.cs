using System.CommandLine;
using Continuation.Runner.Output;

namespace Continuation.Runner.Commands;

/// <summary>The options that say in what form the results come, and where they go.</summary>
internal sealed class OutputFlags(Verb verb, bool hasReport)
{
    private readonly Option<string> format = verb.Flag(
        "--format",
        "text|json|csv",
        "The form of the results. Default: text."
    );
    private readonly Option<string> output = verb.Flag("--output", "FILE", "Write the results to this file.");
    private readonly Option<string>? report = hasReport
        ? verb.Flag("--report", "FILE.html", "Also write a report with plots.")
        : null;

    /// <summary>
    /// Opens the files, so that a bad path shows before the work starts. None may be one of <paramref name="inputs"/>.
    /// </summary>
    public Destination Open(Arguments arguments, Terminal terminal, params string[] inputs)
    {
        Format chosen = arguments.Choice(format, "text", "json", "csv") switch
        {
            "json" => Format.Json,
            "csv" => Format.Csv,
            _ => Format.Text,
        };
        string? outputPath = arguments.Text(output),
            reportPath = report is null ? null : arguments.Text(report);
        outputPath = outputPath == "-" ? null : outputPath;
        if (reportPath == "-")
            throw new UsageException("--report takes the name of a file, such as report.html.");
        RefuseInputs(output, outputPath, inputs);
        RefuseInputs(report, reportPath, inputs);
        if (outputPath is not null && reportPath is not null && FileIdentity.AreSame(outputPath, reportPath))
            throw new UsageException("--output and --report name the same file.");
        return new(chosen, terminal, outputPath, reportPath);
    }

    private static void RefuseInputs(Option? option, string? path, string[] inputs)
    {
        if (path is null)
            return;
        if (!FileIdentity.IsName(path))
            throw new UsageException($"{option!.Name} needs the name of a file.");
        if (Array.Find(inputs, input => FileIdentity.AreSame(input == "-" ? "/dev/stdin" : input, path)) is { } same)
            throw new UsageException($"{option!.Name} {path} would overwrite the input ({same}). Choose another name.");
    }
}
