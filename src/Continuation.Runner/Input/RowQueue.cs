namespace Continuation.Runner.Input;

/// <summary>The rows that are not blank, with a bounded view of those to come, so that a stream never has to be read twice.</summary>
internal sealed class RowQueue(IRowSource source, int skip, Report report, CancellationToken cancellation)
{
    private readonly List<Row> ahead = [];
    private readonly Row reused = new();
    private int next;

    /// <summary>The coming rows: as many as asked for, unless the file ends or they grow too large.</summary>
    public List<Row> Peek(int count)
    {
        ahead.RemoveRange(0, next);
        next = 0;
        for (long size = 0; ahead.Count < count && (size < Limits.LookaheadCharacters || ahead.Count < 3); )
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
            if (row.Number > Limits.Rows)
                throw report.Error(
                    $"there are more than {Report.Counted(Limits.Rows, "row")}, which is the limit. Split the file."
                );
            if (row.Width > 0 && row.Number > skip)
                return true;
        }

        return false;
    }
}
