namespace Continuation.Differentiation;

/// <summary>One operation of a recording. Operands are indices of earlier nodes.</summary>
/// <param name="Op">The operation.</param>
/// <param name="A">The first operand, or <see cref="None"/>.</param>
/// <param name="B">The second operand, or <see cref="None"/>.</param>
/// <param name="C">The third operand, or <see cref="None"/>.</param>
/// <param name="Payload">The bits of a constant, or the number of an input, a call or a part.</param>
internal readonly record struct GraphNode(
    Op Op,
    int A = GraphNode.None,
    int B = GraphNode.None,
    int C = GraphNode.None,
    long Payload = 0
)
{
    public const int None = -1;

    public double Constant => BitConverter.Int64BitsToDouble(Payload);

    public override int GetHashCode() => HashCode.Combine((int)Op, A, B, C, Payload);
}

/// <summary>What the value of a node changes with.</summary>
[Flags]
internal enum Dependence : byte
{
    None = 0,
    Variable = 1,
    Row = 2,
    Sum = 4,
}
