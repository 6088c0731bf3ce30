using System.Globalization;
using Continuation.Likelihood;

namespace Continuation.Runner.Input;

/// <summary>Reads observations from a comma-separated file with a header.</summary>
public static class DataReader
{
    /// <summary>Reads the file at <paramref name="path"/>, or <paramref name="standardInput"/> if that is "-".</summary>
    /// <exception cref="InputException">The data cannot be read.</exception>
    public static DataSet Read(string path, Stream standardInput, DataSelection selection, CancellationToken cancellation)
    {
        string source = path == "-" ? "standard input" : path;
        try
        {
            using var reader = path == "-" ? new StreamReader(standardInput, leaveOpen: true) : new StreamReader(path);
            string[] names = reader.ReadLine()?.Split(',') ?? throw new InputException($"{source} is empty.");
            int Find(string? name) => name is null ? -1
                : Array.IndexOf(names, name) is >= 0 and int i ? i : throw new InputException($"{source} has no column '{name}'.");
            (int by, int status, int count) = (Find(selection.By), Find(selection.Status), Find(selection.Count));
            (int lower, int upper) = (Find(selection.Lower), Find(selection.Upper));
            int value = selection.Column is null ? (by == 0 ? 1 : 0) : Find(selection.Column);
            var groups = new OrderedDictionary<string, DataGroup>();
            for (long row = 2; reader.ReadLine() is { } line; row++)
            {
                cancellation.ThrowIfCancellationRequested();
                string[] cells = line.Split(',');
                double Number(int i) => i < cells.Length && double.TryParse(cells[i], CultureInfo.InvariantCulture, out double x)
                    && double.IsFinite(x) ? x : throw new InputException($"{source}, row {row}, column {i + 1}: not a number.");
                string key = by < 0 ? "" : cells[by];
                if (!groups.TryGetValue(key, out DataGroup? group))
                    groups[key] = group = new DataGroup(by < 0 ? null : key);
                long units = count < 0 ? 1 : (long)Number(count);
                group.Add(
                    lower < 0 ? status >= 0 && Number(status) == 0
                        ? Observation.RightCensored(Number(value), units) : Observation.Exact(Number(value), units)
                    : cells[lower] == "" ? Observation.LeftCensored(Number(upper), units)
                    : cells[upper] == "" ? Observation.RightCensored(Number(lower), units)
                    : Observation.Between(Number(lower), Number(upper), units));
            }

            return groups.Count > 0 ? new(source, names[value], [], [], [.. groups.Values]) : throw new InputException($"{source} has no data.");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot read {source}: {e.Message}", e);
        }
    }
}
