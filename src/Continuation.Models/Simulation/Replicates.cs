using System.Runtime.ExceptionServices;

namespace Continuation.Models.Simulation;

/// <summary>How to run replicates. None of it changes their results.</summary>
public record ReplicateOptions
{
    /// <summary>The most threads to use; by default one for each processor.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>
    /// Told the number of finished replicates, rising, up to a thousand times, from one thread at a time.
    /// </summary>
    public IProgress<int>? Progress { get; init; }

    /// <summary>Ends the run with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }
}

/// <summary>Runs seeded replicates of any experiment in parallel.</summary>
public static class Replicates
{
    // Threads wait for each other only at the end of a batch, which therefore holds many replicates for each.
    private const int BatchPerThread = 1024;

    // More threads than this gain nothing, and each enlarges the batch.
    private const int MostThreadsPerProcessor = 4;

    // Enough for a smooth display, and few enough to cost nothing.
    private const int MostProgressReports = 1000;

    /// <summary>
    /// Calls <paramref name="replicate"/> <paramref name="count"/> times, each with its own
    /// <see cref="ReplicateRandom"/>, and gives the results in order. The work is done batch by batch as they are
    /// enumerated, so memory does not grow with the count.
    /// </summary>
    /// <remarks>If replicates throw, the exception of the earliest is passed on.</remarks>
    public static IEnumerable<T> Run<T>(
        int count,
        long seed,
        Func<Random, T> replicate,
        ReplicateOptions? options = null
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentNullException.ThrowIfNull(replicate);
        options ??= new();
        if (options.Threads < 1)
            throw new ArgumentOutOfRangeException(
                nameof(options),
                options.Threads,
                "The number of threads must be at least 1."
            );
        return InOrder(count, index => replicate(new ReplicateRandom(seed, index)), options);
    }

    /// <summary>The same for work that goes by its index.</summary>
    internal static IEnumerable<T> InOrder<T>(int count, Func<int, T> work, ReplicateOptions options)
    {
        int threads = Math.Min(options.Threads, MostThreadsPerProcessor * Environment.ProcessorCount);
        var results = new T[Math.Min(count, BatchPerThread * threads)];
        var progress = new Counter(count, options.Progress);
        for (int start = 0, length; start < count; start += length)
        {
            length = Math.Min(results.Length, count - start);
            RunBatch(length, threads, i =>
            {
                options.Cancellation.ThrowIfCancellationRequested();
                results[i] = work(start + i);
                progress.Advance();
            });
            for (int i = 0; i < length; i++)
                yield return results[i];
        }
    }

    private static void RunBatch(int length, int threads, Action<int> run)
    {
        var gate = new Lock();
        (int Index, Exception? Error) earliest = (length, null);
        int taken = -1;

        // One index at a time, because the cost of a replicate can vary a hundredfold.
        Parallel.For(0, Math.Min(threads, length), _ =>
        {
            for (int i; (i = Interlocked.Increment(ref taken)) < Volatile.Read(ref earliest.Index); )
            {
                try
                {
                    run(i);
                }
                catch (Exception error)
                {
                    lock (gate)
                        earliest = i < earliest.Index ? (i, error) : earliest;
                }
            }
        });
        if (earliest.Error is not null)
            ExceptionDispatchInfo.Throw(earliest.Error);
    }

    private sealed class Counter(int total, IProgress<int>? progress)
    {
        private readonly Lock gate = new();
        private int finished;

        public void Advance()
        {
            if (progress is null)
                return;
            lock (gate)
            {
                if (++finished % (1 + (total / MostProgressReports)) == 0 || finished == total)
                    progress.Report(finished);
            }
        }
    }
}
