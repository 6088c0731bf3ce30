using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Continuation.Differentiation;

/// <summary>Checks on the lengths of arguments.</summary>
internal static class SpanLength
{
    public static void Require(
        ReadOnlySpan<double> span,
        int length,
        [CallerArgumentExpression(nameof(span))] string name = ""
    )
    {
        if (span.Length != length)
            Throw($"{length}", span.Length, name);
    }

    public static void RequireAtLeast(
        ReadOnlySpan<double> span,
        int length,
        [CallerArgumentExpression(nameof(span))] string name = ""
    )
    {
        if (span.Length < length)
            Throw($"at least {length}", span.Length, name);
    }

    [DoesNotReturn]
    private static void Throw(string expected, int actual, string name) =>
        throw new ArgumentException($"Expected {expected} values but got {actual}.", name);
}
