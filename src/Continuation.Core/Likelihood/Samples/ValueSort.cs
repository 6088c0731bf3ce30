namespace Continuation.Likelihood;

/// <summary>Sorts finite doubles.</summary>
internal static class ValueSort
{
    /// <summary>Sorts <paramref name="values"/>, using <paramref name="scratch"/> of the same length.</summary>
    public static void Sort(double[] values, double[] scratch)
    {
        _ = scratch;
        Array.Sort(values);
    }
}
