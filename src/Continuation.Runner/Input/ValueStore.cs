namespace Continuation.Runner.Input;

/// <summary>
/// Packs the values of many small groups end to end in large blocks. With an array for each group, the collector spends
/// as long moving them as it takes to read them.
/// </summary>
internal sealed class ValueStore
{
    private const int BlockLength = 1 << 16;
    private const int LongestRun = BlockLength / 8;

    private double[] block = [];
    private int used;

    /// <summary>Adds a value to a run, unless that is long or another has been started since.</summary>
    public bool TryExtend(ref ArraySegment<double> run, double value)
    {
        int length = run.Count;
        if (length > 0 && (run.Array != block || run.Offset + length != used || length == LongestRun))
            return false;
        if (used == block.Length)
        {
            (block, used) = (GC.AllocateUninitializedArray<double>(BlockLength), length);
            run.AsSpan().CopyTo(block);
        }

        block[used++] = value;
        run = new(block, used - length - 1, length + 1);
        return true;
    }
}
