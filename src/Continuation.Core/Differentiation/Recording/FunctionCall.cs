namespace Continuation.Differentiation;

/// <summary>A function and where its arguments are: nodes of a graph, or slots of a program.</summary>
internal sealed record FunctionCall(RealFunction Function, int[] Arguments)
{
    public bool Equals(FunctionCall? other) =>
        Function == other?.Function && Arguments.AsSpan().SequenceEqual(other.Arguments);

    public override int GetHashCode() => Arguments.Aggregate(Function.GetHashCode(), HashCode.Combine);
}
