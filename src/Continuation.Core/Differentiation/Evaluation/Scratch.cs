using System.Runtime.InteropServices;

namespace Continuation.Differentiation;

/// <summary>Working memory for one thread, aligned to a cache line and never cleared.</summary>
internal static class Scratch
{
    private const int LineBytes = 64;
    private const int SmallestLength = 8192;

    [ThreadStatic]
    private static double[]? buffer;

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
}
