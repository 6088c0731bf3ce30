using System.Text.Json;

namespace Continuation.Paths;

/// <summary>Saves paths, and reads them back. Numbers keep every digit, in any locale.</summary>
public static class PathFile
{
    /// <summary>The name of an event's kind in a file, such as "turning-point".</summary>
    public static string NameOf(PathEventKind kind) => JsonNamingPolicy.KebabCaseLower.ConvertName(kind.ToString());

    /// <summary>The name of a stop reason in a file, such as "step-limit".</summary>
    public static string NameOf(StopReason stop) => JsonNamingPolicy.KebabCaseLower.ConvertName(stop.ToString());

    /// <summary>
    /// Writes one line of UTF-8 JSON, with its line feed. A number that is not finite is written as null.
    /// </summary>
    public static void WriteJson(Stream stream, IReadOnlyList<Stage> stages)
    {
        ArgumentNullException.ThrowIfNull(stream);
        Check(stages);
        PathJsonWriter.Write(stream, stages);
    }

    /// <summary>Reads what <see cref="WriteJson"/> wrote. Null is read as NaN.</summary>
    /// <exception cref="FormatException">
    /// The stream is not a path file of a known format. The message names the place.
    /// </exception>
    public static IReadOnlyList<Stage> ReadJson(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return PathJsonReader.Read(stream);
    }

    /// <summary>
    /// Writes a table with a row for each point. Text that a spreadsheet would run as a formula gets a leading quote.
    /// </summary>
    public static void WriteCsv(TextWriter writer, IReadOnlyList<Stage> stages)
    {
        ArgumentNullException.ThrowIfNull(writer);
        Check(stages);
        PathCsvWriter.Write(writer, stages);
    }

    private static void Check(IReadOnlyList<Stage> stages)
    {
        ArgumentNullException.ThrowIfNull(stages);
        if (stages.Any(stage => stage?.Name is null || stage.Path is null))
            throw new ArgumentException("A stage, its name or its path is null.", nameof(stages));
    }
}
