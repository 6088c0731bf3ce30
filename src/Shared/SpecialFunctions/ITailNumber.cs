namespace Continuation.Numerics;

/// <summary>The arithmetic that lets a tail probability be written once, with derivatives or without.</summary>
internal interface ITailNumber<T>
    where T : struct, ITailNumber<T>
{
    /// <summary>The number without its derivatives.</summary>
    double Value { get; }

    /// <summary>Whether derivatives are carried, and so worth computing.</summary>
    static abstract bool HasDerivatives { get; }

    static abstract T operator +(T left, T right);

    static abstract T operator +(T left, double right);

    static abstract T operator -(T left, T right);

    static abstract T operator -(T operand);

    static abstract T operator *(T left, T right);

    static abstract T operator *(double left, T right);

    static abstract T operator /(T left, T right);

    /// <summary>A number that depends on nothing.</summary>
    static abstract T Constant(double value);

    /// <summary>The chain rule: f of this number, given f, f′ and f″ at its value.</summary>
    T Apply(double value, double first, double second);

    /// <summary>The natural logarithm.</summary>
    T Log();
}
