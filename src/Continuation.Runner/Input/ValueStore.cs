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
    public bool TryExtend(ref Run run, double value)
    {
        if (run.Length == 0)
            run = new(block, used, 0);
        if (run.Block != block || run.Start + run.Length != used || run.Length == LongestRun)
            return false;
        if (used == block.Length)
        {
            block = GC.AllocateUninitializedArray<double>(BlockLength);
            used = run.Length;
            run.Values.CopyTo(block);
            run = new(block, 0, used);
        }

        block[used++] = value;
        run.Length++;
        return true;
    }

    /// <summary>Adjacent values in one block.</summary>
    public record struct Run(double[] Block, int Start, int Length)
    {
        public readonly ReadOnlySpan<double> Values => Block.AsSpan(Start, Length);
    }
}
