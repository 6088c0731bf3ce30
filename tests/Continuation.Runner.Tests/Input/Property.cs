using CsCheck;

namespace Continuation.Runner.Tests.Input;

internal static class Property
{
    /// <summary>Checks the same cases on every run. CsCheck's own seed fixes only the first of them.</summary>
    public static void Check<T>(Gen<T> cases, Action<T> assert, uint count = 500)
    {
        for (uint i = 0; i < count; i++)
            cases.Sample(assert, seed: new PCG(1, 0x9E3779B97F4A7C15 * (i + 1)).ToString(), iter: 1, threads: 1);
    }
}
