using System.Globalization;

namespace Continuation.Differentiation;

/// <summary>
/// A number in a formula that is to be differentiated. A formula runs once, to be recorded, so it cannot compare its
/// numbers: use <see cref="IfPositive"/> to choose between values. A <see cref="Real"/> made only from doubles is
/// computed at once, so the same formula also works on plain numbers. The default value is 0.
/// </summary>
/// <remarks>
/// A recorded number times the constant 0 is the constant 0, even where that number would be infinite or NaN.
/// </remarks>
public readonly partial struct Real
{
    private readonly double constant;

    internal Real(Graph graph, int index) => (Graph, Index) = (graph, index);

    private Real(double value) => constant = value;

    /// <summary>Whether this is a plain number, as opposed to one that depends on the inputs of a recording.</summary>
    public bool IsConstant => Graph is null;

    /// <summary>The plain number.</summary>
    /// <exception cref="InvalidOperationException">The number depends on the inputs of a recording.</exception>
    public double Value =>
        IsConstant
            ? constant
            : throw new InvalidOperationException(
                "This Real is being recorded and has no value yet. Use the functions of Real on it, "
                    + "and Real.IfPositive in place of a branch."
            );

    internal Graph? Graph { get; }

    internal int Index { get; }

    internal bool IsPerRow => Graph?.Depends(Index, Dependence.Row) ?? false;

    internal bool IsVariable => Graph?.Depends(Index, Dependence.Variable) ?? false;

    internal Real First => Graph!.At(Graph[Index].A);

    internal Real Second => Graph!.At(Graph[Index].B);

    internal Real Third => Graph!.At(Graph[Index].C);

    /// <summary>A constant.</summary>
    public static implicit operator Real(double value) => new(value);

    // Signs move outward, where they cancel or turn a sum into a difference. That is exact, and lets x·y and −x·y share
    // a node.

    /// <summary>−x.</summary>
    public static Real operator -(Real x) => x.IsResultOf(Op.Negate) ? x.First : Apply(Op.Negate, x);

    /// <summary>a + b.</summary>
    public static Real operator +(Real a, Real b)
    {
        if (a.IsConstant && b.IsConstant)
            return a.constant + b.constant;
        if (a.Is(0) || b.Is(0))
            return a.Is(0) ? b : a;
        if (b.IsResultOf(Op.Negate))
            return a - b.First;
        return a.IsResultOf(Op.Negate) ? b - a.First : Apply(Op.Add, a, b);
    }

    /// <summary>a − b.</summary>
    public static Real operator -(Real a, Real b)
    {
        if (a.IsConstant && b.IsConstant)
            return a.constant - b.constant;
        if (a.Is(0) || b.Is(0))
            return a.Is(0) ? -b : a;
        if (b.IsResultOf(Op.Negate))
            return a + b.First;
        return a.IsResultOf(Op.Negate) ? -(a.First + b) : Apply(Op.Subtract, a, b);
    }

    /// <summary>a·b.</summary>
    public static Real operator *(Real a, Real b)
    {
        if (a.IsConstant && b.IsConstant)
            return a.constant * b.constant;
        if (b.IsConstant)
            (a, b) = (b, a);
        if (a.Is(0) || a.Is(1))
            return a.Is(0) ? a : b;
        if (a.IsResultOf(Op.Negate) || a.constant < 0)
            return -(-a * b);
        return b.IsResultOf(Op.Negate) ? -(a * b.First) : Apply(Op.Multiply, a, b);
    }

    /// <summary>a/b.</summary>
    public static Real operator /(Real a, Real b)
    {
        if (b.Is(1))
            return a;
        if (a.IsResultOf(Op.Negate))
            return -(a.First / b);
        return b.IsResultOf(Op.Negate) ? -(a / b.First) : Apply(Op.Divide, a, b);
    }

    /// <summary>The number if it is a constant, and otherwise the operation that gives it.</summary>
    public override string ToString() =>
        Graph is null ? constant.ToString(CultureInfo.InvariantCulture) : $"recorded {Graph[Index].Op}";

    internal static Real Apply(Op op, Real a) => a.Graph?.Record(op, a) ?? ScalarOps.Evaluate(op, a.constant, 0, 0);

    internal static Real Apply(Op op, Real a, Real b) =>
        (a.Graph ?? b.Graph)?.Record(op, a, b) ?? ScalarOps.Evaluate(op, a.constant, b.constant, 0);

    internal static Real Apply(Op op, Real a, Real b, Real c) =>
        (a.Graph ?? b.Graph ?? c.Graph)?.Record(op, a, b, c)
        ?? ScalarOps.Evaluate(op, a.constant, b.constant, c.constant);

    /// <summary>a·b, but 0 where <paramref name="a"/> is 0 even if <paramref name="b"/> is infinite or NaN.</summary>
    internal static Real MaskedMultiply(Real a, Real b)
    {
        if (a.Is(0))
            return a;
        if (a.IsConstant || (b.IsConstant && double.IsFinite(b.constant)))
            return a * b;
        if (a.IsResultOf(Op.Negate))
            return -MaskedMultiply(a.First, b);
        return b.IsResultOf(Op.Negate) ? -MaskedMultiply(a, b.First) : Apply(Op.MaskedMultiply, a, b);
    }

    internal bool Is(double value) => IsConstant && constant == value;

    internal bool IsResultOf(Op op) => Graph is not null && Graph[Index].Op == op;

    internal bool IsSameAs(Real other) => Graph == other.Graph && Index == other.Index && constant == other.constant;
}
