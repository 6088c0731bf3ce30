using System.Buffers;
using Continuation.Runner.Output;

namespace Continuation.Runner.Commands;

/// <summary>Works through items on several threads, and writes their output in order as it becomes ready.</summary>
internal static class Batches
{
    private const int LargestBatch = 128;

    // Enough batches that threads finish together, although groups differ in cost.
    private const int BatchesPerThread = 32;

    // Enough under way that no thread waits for the writer.
    private const int PendingPerThread = 4;

    /// <summary>Does the items from <paramref name="start"/> to before <paramref name="end"/>.</summary>
    public delegate void Work(int start, int end, ArrayBufferWriter<byte> output, CancellationToken cancellation);

    public static void Run(
        int count,
        int threads,
        Work work,
        Stream output,
        ProgressLine? progress,
        CancellationToken cancellation
    )
    {
        int size = Math.Clamp(count / (BatchesPerThread * threads), 1, LargestBatch);
        if (threads > 1 && count > 1)
        {
            RunInParallel(count, size, threads, work, Write, cancellation);
            return;
        }

        var buffer = new ArrayBufferWriter<byte>();
        for (int start = 0; start < count; start += size)
        {
            int end = Math.Min(count, start + size);
            work(start, end, buffer, cancellation);
            Write(buffer, end);
        }

        void Write(ArrayBufferWriter<byte> ready, int done)
        {
            cancellation.ThrowIfCancellationRequested();
            using (progress?.Hide())
                output.Write(ready.WrittenSpan);
            ready.ResetWrittenCount();
            progress?.Report(done);
        }
    }

    // A few batches for each thread are under way at once, so a slow reader holds the work back and memory stays
    // bounded.
    private static void RunInParallel(
        int count,
        int size,
        int threads,
        Work work,
        Action<ArrayBufferWriter<byte>, int> write,
        CancellationToken cancellation
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        CancellationToken token = stop.Token;
        var tasks = new TaskFactory(
            new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads).ConcurrentScheduler
        );
        Queue<(Task Task, ArrayBufferWriter<byte> Buffer, int End)> pending = [];
        try
        {
            for (int next = 0; next < count; next += size)
            {
                ArrayBufferWriter<byte> buffer = pending.Count < PendingPerThread * threads ? new() : WriteOldest();
                (int start, int end) = (next, Math.Min(count, next + size));
                pending.Enqueue((tasks.StartNew(() => work(start, end, buffer, token), token), buffer, end));
            }

            while (pending.Count > 0)
                WriteOldest();
        }
        finally
        {
            // A finished fit keeps the token, and needs it again to trace its paths for a report.
            if (pending.Count > 0)
                stop.Cancel();
            Task rest = Task.WhenAll(pending.Select(batch => batch.Task));
            rest.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }

        ArrayBufferWriter<byte> WriteOldest()
        {
            (Task task, ArrayBufferWriter<byte> buffer, int end) = pending.Dequeue();
            task.GetAwaiter().GetResult();
            write(buffer, end);
            return buffer;
        }
    }
}
