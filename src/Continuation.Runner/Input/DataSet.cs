namespace Continuation.Runner.Input;

/// <summary>The observations in a file, with what the user should know about how they were read.</summary>
public sealed class DataSet
{
    internal DataSet(
        string source,
        string columnName,
        IReadOnlyList<string> notes,
        IReadOnlyList<string> warnings,
        IReadOnlyList<DataGroup> groups
    ) => (Source, ColumnName, Notes, Warnings, Groups) = (source, columnName, notes, warnings, groups);

    /// <summary>The path as it was given, or "standard input".</summary>
    public string Source { get; }

    /// <summary>The header of the column of values, or "column 2" if it has none.</summary>
    public string ColumnName { get; }

    /// <summary>Which column was used, what was skipped and what was guessed.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>What may make the result wrong, such as a status column that goes unused.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The groups in order of first appearance. Without <c>--by</c> there is one, with no name.</summary>
    public IReadOnlyList<DataGroup> Groups { get; }
}
