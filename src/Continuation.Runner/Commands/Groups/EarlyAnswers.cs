using System.Buffers;
using System.Collections.Concurrent;
using Continuation.Likelihood;
using Continuation.Runner.Input;
using Continuation.Runner.Output;

namespace Continuation.Runner.Commands;

/// <summary>
/// Answers the first groups on the spare threads while one thread is still reading. A group's rows need not be
/// adjacent, so nothing is written until the file has ended, and if a group turns up again all of this work is dropped.
/// </summary>
/// <param name="workers">How many threads are spare.</param>
/// <param name="answer">Renders the answer for a group, given its place, its column and its sample.</param>
/// <param name="cancellation">Ends the work.</param>
internal sealed class EarlyAnswers(int workers, EarlyAnswers.Answer answer, CancellationToken cancellation)
    : IGroupListener,
        IDisposable
{
    private const int BatchSize = 32;

    // Bounds the memory that answers take while they wait for the end of the file.
    private const int MostGroups = 150_000;

    private readonly BlockingCollection<Batch> waiting = [];
    private readonly CancellationTokenSource abandon = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
    private readonly List<Batch> batches = [];
    private Task[]? tasks;
    private Batch? filling;
    private bool isClosed;
    private volatile bool isOver;

    public delegate void Answer(
        int index,
        DataGroup group,
        AnswerSource subject,
        IBufferWriter<byte> output,
        CancellationToken cancellation
    );

    public void Closed(DataGroup group, string columnName)
    {
        // A group with no value gets its error only when the file ends.
        if (isClosed |= group is { Error: null, Units: 0 } || batches.Count * BatchSize >= MostGroups)
            return;
        (filling ??= new(batches.Count * BatchSize, columnName)).Groups.Add(group);
        if (filling.Groups.Count < BatchSize)
            return;
        tasks ??=
        [
            .. Enumerable.Range(0, workers).Select(_ => Task.Factory.StartNew(Work, TaskCreationOptions.LongRunning)),
        ];
        batches.Add(filling);
        waiting.Add(filling);
        filling = null;
    }

    public void Reopening()
    {
        if (isOver)
            return;
        abandon.Cancel();
        Stop();
        batches.Clear();
    }

    /// <summary>Writes the answers that are ready, and returns how many groups they cover.</summary>
    public int Finish(Stream output)
    {
        Stop();
        int done = batches.TakeWhile(batch => batch.Output is not null).Count();
        foreach (Batch batch in batches[..done])
        {
            cancellation.ThrowIfCancellationRequested();
            output.Write(batch.Output);
        }

        batches.Clear();
        return done * BatchSize;
    }

    public void Dispose()
    {
        abandon.Cancel();
        Stop();
        waiting.Dispose();
        abandon.Dispose();
    }

    private void Stop()
    {
        isOver = true;
        isClosed = true;
        waiting.CompleteAdding();

        // Whatever went wrong with a batch goes wrong again, in its proper place, when its groups are answered afresh.
        Task.WhenAll(tasks ?? []).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
    }

    private void Work()
    {
        var buffer = new ArrayBufferWriter<byte>();
        while (!isOver && waiting.TryTake(out Batch? batch, Timeout.Infinite))
        {
            buffer.ResetWrittenCount();
            foreach ((int offset, DataGroup group) in batch.Groups.Index())
            {
                Sample? sample = group.Error is null ? group.Preview() : null;
                answer(batch.First + offset, group, new(batch.ColumnName, group.Name, sample), buffer, abandon.Token);
            }

            // Pinned, so that the collector does not copy it from one generation to the next.
            byte[] output = GC.AllocateUninitializedArray<byte>(buffer.WrittenCount, pinned: true);
            buffer.WrittenSpan.CopyTo(output);
            batch.Output = output;
        }
    }

    private sealed record Batch(int First, string ColumnName)
    {
        public List<DataGroup> Groups { get; } = new(BatchSize);

        public byte[]? Output { get; set; }
    }
}
