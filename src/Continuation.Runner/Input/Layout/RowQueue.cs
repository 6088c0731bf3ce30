namespace Continuation.Runner.Input;

/// <summary>
/// The rows that are not blank, with a bounded view of those to come, so that a stream never has to be read twice.
/// </summary>
internal sealed class RowQueue(IRowSource source, int skip, InputMessages report, CancellationToken cancellation)
{
    private readonly List<Row> ahead = [];
    private readonly Row reused = new();
    private int next;

    /// <summary>The coming rows: as many as asked for, unless the file ends or they grow too large.</summary>
    public List<Row> Peek(int count)
    {
        ahead.RemoveRange(0, next);
        next = 0;
        for (long size = 0; ahead.Count < count && (size < InputLimits.LookaheadCharacters || ahead.Count < 3); )
        {
            var row = new Row();
            if (!Fill(row))
                break;
            ahead.Add(row);
            size += row.Characters + row.Count;
        }

        return ahead.GetRange(0, Math.Min(count, ahead.Count));
    }

    /// <summary>The next row, valid until the next call; null at the end.</summary>
    public Row? Next()
    {
        if (next < ahead.Count)
            return ahead[next++];
        ahead.Clear();
        next = 0;
        return Fill(reused) ? reused : null;
    }

    private bool Fill(Row row)
    {
        while (source.Read(row))
        {
            cancellation.ThrowIfCancellationRequested();
            if (row.Number > InputLimits.Rows)
                throw report.Error(
                    $"there are more than {InputMessages.Counted(InputLimits.Rows, "row")}, which is the limit. "
                        + "Split the file."
                );
            if (row.Width > 0 && row.Number > skip)
                return true;
        }

        return false;
    }
}
