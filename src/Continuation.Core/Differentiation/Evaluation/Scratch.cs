using System.Runtime.InteropServices;

namespace Continuation.Differentiation;

/// <summary>Working memory for one thread, aligned to a cache line and never cleared.</summary>
internal static class Scratch
{
    private const int LineBytes = 64;
    private const int SmallestLength = 8192;

    [ThreadStatic]
    private static double[]? buffer;

    /// <summary>
    /// Keeps the memory in use from a function that may evaluate a formula of its own, until the result is disposed.
    /// </summary>
    public static Reservation Reserve()
    {
        double[]? inUse = buffer;
        Reservation.Spares.TryPop(out buffer);
        return new(inUse);
    }

    /// <summary>Memory that stays the caller's until this thread's next call.</summary>
    public static Span<double> Take(int length)
    {
        int needed = length + (LineBytes / sizeof(double));
        double[]? array = buffer;
        if (array is null || array.Length < needed)
            buffer = array = GC.AllocateUninitializedArray<double>(Math.Max(needed, SmallestLength), pinned: true);
        int bytesToLine = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(array, 0) & (LineBytes - 1));
        return array.AsSpan(bytesToLine / sizeof(double), length);
    }

    /// <summary>Memory that is set aside.</summary>
    public readonly ref struct Reservation(double[]? inUse)
    {
        [ThreadStatic]
        private static Stack<double[]>? spares;

        public static Stack<double[]> Spares => spares ??= [];

        public void Dispose()
        {
            if (buffer is not null)
                Spares.Push(buffer);
            buffer = inUse;
        }
    }
}
