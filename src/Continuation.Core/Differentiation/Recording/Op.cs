namespace Continuation.Differentiation;

/// <summary>What a node or an instruction computes from its operands a, b and c.</summary>
internal enum Op
{
    Constant,
    Input,

    /// <summary>The weighted sum of a over all rows.</summary>
    Sum,

    /// <summary>A call of a <see cref="RealFunction"/>, whose arguments the graph keeps apart.</summary>
    Call,

    /// <summary>A derivative that its operand, a call, computed along with its value.</summary>
    Part,

    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,

    /// <summary>a·b, but 0 where a is 0, whatever b is.</summary>
    MaskedMultiply,

    /// <summary>b where a is positive, c elsewhere.</summary>
    Select,

    Abs,
    Min,
    Max,
    Sqrt,
    Pow,
    Log,
    Exp,
    Log1P,
    ExpM1,
    Sin,
    Cos,
    Tan,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Log1PRatio,
    ExpM1Ratio,
    Log1PExp,
    Log1MExp,
    LogSumExp,
    LogGamma,
    LogNormalCdf,
    Erf,

    // These occur only in derivatives and are never differentiated themselves.
    Log1PRatioRemainder,
    ExpM1RatioSlope,
    ExpM1RatioCurvature,
    Logistic,
    Digamma,
    Trigamma,
    NormalTailExcess,

    // Fused by the row compiler: a·b + c, a·b − c, c − a·b, and the weighted sum of a·b.
    MultiplyAdd,
    MultiplySubtract,
    SubtractProduct,
    SumOfProducts,
}
