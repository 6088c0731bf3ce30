namespace Continuation.Numerics;

/// <summary>A <see cref="TailJet"/> without the derivatives.</summary>
internal readonly record struct TailValue(double Value) : ITailNumber<TailValue>
{
    public static bool HasDerivatives => false;

    public static TailValue operator +(TailValue left, TailValue right) => new(left.Value + right.Value);

    public static TailValue operator +(TailValue left, double right) => new(left.Value + right);

    public static TailValue operator -(TailValue left, TailValue right) => new(left.Value - right.Value);

    public static TailValue operator -(TailValue operand) => new(-operand.Value);

    public static TailValue operator *(TailValue left, TailValue right) => new(left.Value * right.Value);

    public static TailValue operator *(double left, TailValue right) => new(left * right.Value);

    public static TailValue operator /(TailValue left, TailValue right) => new(left.Value / right.Value);

    public static TailValue Constant(double value) => new(value);

    public TailValue Apply(double value, double first, double second) => new(value);

    public TailValue Log() => new(Math.Log(Value));
}
