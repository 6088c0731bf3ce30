using System.Diagnostics;
using System.Numerics;
using Continuation.Numerics;

namespace Continuation.Differentiation;

/// <summary>The meaning of each operation on doubles, for every argument.</summary>
internal static class ScalarOps
{
    /// <summary>Below this, <see cref="Op.NormalTailExcess"/> is defined.</summary>
    public const double NormalTailStart = -4;

    private const int NormalTailTerms = 40;

    public static double Evaluate(Op op, double a, double b, double c) =>
        op switch
        {
            Op.Add => a + b,
            Op.Subtract => a - b,
            Op.Multiply => a * b,
            Op.Divide => a / b,
            Op.Negate => -a,
            Op.MaskedMultiply => a == 0 ? 0 : a * b,
            Op.Select => a > 0 ? b : c,
            Op.Abs => Math.Abs(a),
            Op.Min => Math.Min(a, b),
            Op.Max => Math.Max(a, b),
            Op.Sqrt => Math.Sqrt(a),
            Op.Pow => Math.Pow(a, b),
            Op.Log => Math.Log(a),
            Op.Exp => Math.Exp(a),
            Op.Log1P => Special.Log1P(a),
            Op.ExpM1 => Special.ExpM1(a),
            Op.Sin => Math.Sin(a),
            Op.Cos => Math.Cos(a),
            Op.Tan => Math.Tan(a),
            Op.Atan => Math.Atan(a),
            Op.Sinh => Math.Sinh(a),
            Op.Cosh => Math.Cosh(a),
            Op.Tanh => Math.Tanh(a),
            Op.Asinh => Math.Asinh(a),
            Op.Log1PRatio => a == 0 ? 1
            : double.IsPositiveInfinity(a) ? 0
            : Special.Log1P(a) / a,
            Op.ExpM1Ratio => a == 0 ? 1
            : double.IsPositiveInfinity(a) ? a
            : Special.ExpM1(a) / a,
            Op.Log1PExp => Math.Max(a, 0) + Special.Log1P(Math.Exp(-Math.Abs(a))),
            Op.Log1MExp => a > -0.5 ? Math.Log(-Special.ExpM1(a)) : Special.Log1P(-Math.Exp(a)),
            Op.LogSumExp => Math.Max(a, b) + Special.Log1P(a == b ? 1 : Math.Exp(-Math.Abs(a - b))),
            Op.LogGamma => Special.LogGamma(a),
            Op.LogNormalCdf => Special.LogNormalCdf(a),
            Op.Erf => Erf(a),
            Op.Log1PRatioRemainder or Op.ExpM1RatioSlope or Op.ExpM1RatioCurvature => OnOneLane(op, a, b, c),
            Op.Logistic => a < 0 ? Math.Exp(a) / (1 + Math.Exp(a)) : 1 / (1 + Math.Exp(-a)),
            Op.Digamma => Special.Digamma(a),
            Op.Trigamma => Special.Trigamma(a),
            Op.NormalTailExcess => NormalTailExcess(a),
            _ => throw new UnreachableException($"{op} has no scalar form."),
        };

    // A method of its own, so that Math.NET is loaded only for a formula that needs it.
    private static double Erf(double x) => MathNet.Numerics.SpecialFunctions.Erf(x);

    private static double OnOneLane(Op op, double a, double b, double c) =>
        op switch
        {
            Op.Log1PRatioRemainder => LaneMath.Log1PRatioRemainder(
                Vector.Create(a),
                Vector.Create(b),
                Vector.Create(c)
            )[0],
            Op.ExpM1RatioSlope => LaneMath.ExpM1RatioSlope(Vector.Create(a), Vector.Create(b), Vector.Create(c))[0],
            _ => LaneMath.ExpM1RatioCurvature(Vector.Create(a), Vector.Create(b), Vector.Create(c))[0],
        };

    // φ(x)/Φ(x) + x = 1/(y + 2/(y + 3/(y + …))) with y = −x, from Laplace's continued fraction for Mills' ratio.
    private static double NormalTailExcess(double x)
    {
        if (!(x < NormalTailStart))
            return double.NaN;
        double fraction = 0;
        for (int k = NormalTailTerms; k > 0; k--)
            fraction = k / (fraction - x);
        return fraction;
    }
}
