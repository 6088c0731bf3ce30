using System.Runtime.ExceptionServices;

namespace Continuation.Likelihood;

internal static class Workers
{
    /// <summary>
    /// Runs independent pieces of work on at most so many threads. An exception comes out as it was thrown.
    /// </summary>
    public static void Run(int pieces, int threads, Action<int> work)
    {
        if (threads > 1 && pieces > 1)
        {
            RunInParallel(pieces, threads, work);
            return;
        }

        for (int piece = 0; piece < pieces; piece++)
            work(piece);
    }

    /// <summary>Where one of several equal pieces of a length starts.</summary>
    public static int StartOf(int piece, int pieces, int length) => (int)((long)length * piece / pieces);

    private static void RunInParallel(int pieces, int threads, Action<int> work)
    {
        try
        {
            Parallel.For(0, pieces, new() { MaxDegreeOfParallelism = threads }, work);
        }
        catch (AggregateException error)
        {
            ExceptionDispatchInfo.Throw(error.InnerExceptions[0]);
        }
    }
}
