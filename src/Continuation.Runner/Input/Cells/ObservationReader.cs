using Continuation.Likelihood;

namespace Continuation.Runner.Input;

/// <summary>Turns the cells of a row into an observation.</summary>
internal sealed class ObservationReader(Table table, ColumnChoice columns, NumberReader numbers, InputMessages report)
{
    /// <summary>Whether the row has no value, or neither bound.</summary>
    public bool IsMissing(Row row) =>
        columns.Value >= 0
            ? Cell.IsMissing(row[columns.Value])
            : Cell.IsMissing(row[columns.Lower]) && Cell.IsMissing(row[columns.Upper]);

    /// <summary>Reads a row that is not missing. Returns its fault, with the place, or null.</summary>
    public string? Read(Row row, out Observation observation)
    {
        double lower = double.NegativeInfinity;
        double upper = double.PositiveInfinity;
        long count = 1;
        string? fault =
            columns.Value >= 0 ? ReadValue(row, ref lower, ref upper) : ReadBounds(row, ref lower, ref upper);
        if (columns.Count >= 0)
            fault ??= ReadCount(row, ref count);
        observation = fault is null ? Observation.Between(lower, upper, count) : default;
        return fault;
    }

    private string? ReadValue(Row row, ref double lower, ref double upper)
    {
        if (numbers.Read(row, columns.Value, out double value, out Censoring censoring) is { } fault)
            return At(row, columns.Value, fault + Hint(row));
        if (columns.Status >= 0)
        {
            ReadOnlySpan<char> status = row[columns.Status];
            if (StatusWords.IsObserved(status, columns.YesIsCensored) is not bool observed)
            {
                (string seen, string unseen) = columns.YesIsCensored
                    ? ("0, no, false", "1, yes, true")
                    : ("1, yes, true", "0, no, false");
                return At(
                    row,
                    columns.Status,
                    $"{(status.IsEmpty ? "an empty cell" : InputMessages.Quote(status))} is not a status. "
                        + $"Write {seen}, F or failed for an observed value, and {unseen}, "
                        + "S or suspended for a right-censored one."
                );
            }

            if (censoring == (observed ? Censoring.Right : Censoring.Left))
                return At(
                    row,
                    columns.Status,
                    $"the status {InputMessages.Quote(status)} contradicts {InputMessages.Quote(row[columns.Value])}."
                );
            censoring = observed ? censoring : Censoring.Right;
        }

        lower = censoring == Censoring.Left ? lower : value;
        upper = censoring == Censoring.Right ? upper : value;
        return null;
    }

    private string? ReadBounds(Row row, ref double lower, ref double upper) =>
        ReadBound(row, columns.Lower, ref lower)
        ?? ReadBound(row, columns.Upper, ref upper)
        ?? (
            lower <= upper
                ? null
                : At(
                    row,
                    columns.Lower,
                    $"the lower bound {InputMessages.Quote(row[columns.Lower])} is above the upper "
                        + $"bound {InputMessages.Quote(row[columns.Upper])}."
                )
        );

    private string? ReadBound(Row row, int column, ref double bound)
    {
        if (Cell.IsMissing(row[column]))
            return null;
        string? fault = numbers.Read(row, column, out bound, out Censoring censoring)
            ?? (censoring == Censoring.None ? null : $"{InputMessages.Quote(row[column])} is not a plain number.");
        return fault is null ? null : At(row, column, $"{fault} Leave the cell empty for an open end.");
    }

    private string? ReadCount(Row row, ref long count)
    {
        ReadOnlySpan<char> cell = row[columns.Count];
        if (Cell.IsMissing(cell))
            return At(row, columns.Count, "the count is missing.");
        string? fault = numbers.Read(row, columns.Count, out double value, out Censoring censoring)
            ?? (
                value < 0 ? $"the count {InputMessages.Quote(cell)} is negative."
                : value != Math.Floor(value) || censoring != Censoring.None
                    ? $"the count {InputMessages.Quote(cell)} is not a whole number."
                : value > InputLimits.Count
                    ? $"the count {InputMessages.Quote(cell)} is above the limit of "
                        + $"{InputMessages.Counted(InputLimits.Count, "unit")} a row."
                : null
            );
        count = (long)value;
        return fault is null ? null : At(row, columns.Count, fault);
    }

    private string Hint(Row row) =>
        Cell.Kind(row[columns.Value]) == CellKind.Number ? ""
        : row.Number <= (table.LastRowAbove ?? 0) + 2 && Cell.Kind(row[columns.Value]) == CellKind.Text
            ? $" Correct it or write NA. If this row is the header, give --skip {row.Number - 1} --header."
        : " Correct it, or write NA to skip it.";

    private string At(Row row, int column, string cause) => report.At(row, table.Describe(row, column), cause);
}
