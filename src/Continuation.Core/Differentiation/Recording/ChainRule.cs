using System.Diagnostics;
using static Continuation.Differentiation.Factored;
using static Continuation.Differentiation.Real;

namespace Continuation.Differentiation;

/// <summary>The first and second partial derivatives of one operation in its operands a and b.</summary>
internal readonly record struct ChainRule(
    Real A,
    Factored ByA,
    Factored ByAA,
    Real B,
    Factored ByB,
    Factored ByAB,
    Factored ByBB
)
{
    private const double LogSqrtTwoPi = 0.91893853320467274178;

    /// <summary>For a choice between operands: a is taken where this is positive, and b elsewhere.</summary>
    public Real? Test { get; private init; }

    /// <summary>For a logarithm: the ratio of its second derivative to its first.</summary>
    public Factored? Rate { get; private init; }

    /// <summary>Carries a derivative with respect to the result back to a.</summary>
    public Factored ThroughA(Factored weight) =>
        Test is { } test ? Mask(IfPositive(test, weight.Product, 0)) : weight * ByA;

    /// <summary>Carries a derivative with respect to the result back to b.</summary>
    public Factored ThroughB(Factored weight) =>
        Test is { } test ? Mask(IfPositive(test, 0, weight.Product)) : weight * ByB;

    /// <summary>The rule for the operation that gives <paramref name="y"/>.</summary>
    public static ChainRule Of(Real y)
    {
        GraphNode node = y.Graph![y.Index];
        return node.B == GraphNode.None ? Unary(node.Op, y.First, y) : Binary(node.Op, y.First, y.Second, y);
    }

    private static ChainRule Unary(Op op, Real x, Real y)
    {
        (Factored slope, Factored curvature) = op switch
        {
            Op.Negate => Pair(-1, 0),
            Op.Abs => Pair(IfPositive(-x, -1, 1), 0),
            Op.Sqrt => Pair(0.5 / y, Times(-0.5, 0.5 / y / x)),
            Op.Log => Pair(1 / x, -Square(1 / x)),
            Op.Exp => Pair(y, y),
            Op.Log1P => Pair(1 / (1 + x), -Square(1 / (1 + x))),
            Op.ExpM1 => Pair(Exp(x), Exp(x)),
            Op.Sin => Pair(Cos(x), -y),
            Op.Cos => Pair(-Sin(x), -y),
            Op.Tan => Pair(1 + (y * y), Times(2, y * (1 + (y * y)))),
            Op.Atan => Pair(1 / (1 + (x * x)), Times(-2, x / (1 + (x * x)) / (1 + (x * x)))),
            Op.Sinh => Pair(Cosh(x), y),
            Op.Cosh => Pair(Sinh(x), y),
            Op.Tanh => Pair(Square(1 / Cosh(x)), Times(-2, y * Square(1 / Cosh(x)))),
            Op.Asinh => OfAsinh(x),
            Op.Erf => OfErf(x),
            Op.Log1PRatio => OfLog1PRatio(x, y),
            Op.ExpM1Ratio => OfExpM1Ratio(x, y),
            Op.Log1PExp => Saturating(Logistic(x), Logistic(x) * Logistic(-x)),
            Op.Log1MExp => Saturating(-(1 / ExpM1(-x)), -(1 / ExpM1(-x)) * (1 + (1 / ExpM1(-x)))),
            Op.LogGamma => Pair(Apply(Op.Digamma, x), Apply(Op.Trigamma, x)),
            Op.LogNormalCdf => OfLogNormalCdf(x, y),
            _ => throw new UnreachableException($"{op} has no derivative."),
        };
        return new ChainRule(x, slope, curvature, 0, 0, 0, 0)
        {
            Rate = op switch
            {
                Op.Log or Op.Log1P => -slope,
                Op.Log1MExp => (Factored)(1 + (1 / ExpM1(-x))),
                _ => null,
            },
        };
    }

    private static ChainRule Binary(Op op, Real a, Real b, Real y) =>
        op switch
        {
            Op.Add => new(a, 1, 0, b, 1, 0, 0),
            Op.Subtract => new(a, 1, 0, b, -1, 0, 0),
            Op.Multiply when a.IsSameAs(b) => new(a, Times(2, a), 2, 0, 0, 0, 0),

            // Going straight to the logarithm of a scale never squares the scale, which could overflow.
            Op.Multiply when IsScale(b) => new(a, b, 0, b.First, y, b, y),
            Op.Multiply when IsScale(a) => new(b, a, 0, a.First, y, a, y),
            Op.Divide when IsScale(b) => new(a, 1 / b, 0, b.First, -y, -(1 / b), y),
            Op.Multiply => new(a, b, 0, b, a, 1, 0),
            Op.Divide => new(a, 1 / b, 0, b, -Times(y, 1 / b), -Square(1 / b), Times(y, 1 / b) * (1 / b) * 2),
            Op.Select => Choice(a, b, y.Third),
            Op.Min => Choice(b - a, a, b),
            Op.Max => Choice(a - b, a, b),
            Op.Pow => OfPow(a, b, y),
            Op.LogSumExp => OfLogSumExp(a, b),
            _ => throw new UnreachableException($"{op} has no derivative."),
        };

    private static bool IsScale(Real x) => x.IsResultOf(Op.Exp) && !x.IsPerRow;

    private static ChainRule Choice(Real test, Real a, Real b) => new(a, 0, 0, b, 0, 0, 0) { Test = test };

    private static Real Logistic(Real x) => Apply(Op.Logistic, x);

    private static (Factored, Factored) Pair(Factored slope, Factored curvature) => (slope, curvature);

    // A function that is flat at infinity is often fed an infinity, whose own derivatives are infinite too.
    private static (Factored, Factored) Saturating(Real slope, Real curvature) => (Mask(slope), Mask(curvature));

    private static (Factored, Factored) OfAsinh(Real x)
    {
        Real slope = 1 / Sqrt(1 + (x * x));
        return (slope, -(x * slope * slope * slope));
    }

    private static (Factored, Factored) OfErf(Real x)
    {
        Real slope = 2 / Math.Sqrt(Math.PI) * Exp(-(x * x));
        return Saturating(slope, MaskedMultiply(slope, -2 * x));
    }

    // With r = 1/(1 + u), t = 1/(2 + u) and the remainder R, g′ = −t·(r + u·R) and g″ = t·(r² + 2R). Neither cancels
    // near 0.
    private static (Factored, Factored) OfLog1PRatio(Real u, Real g)
    {
        Real r = 1 / (1 + u);
        Real t = 1 / (2 + u);
        Real remainder = Apply(Op.Log1PRatioRemainder, u, g, t);
        return (-t * (r + (u * remainder)), t * ((r * r) + (2 * remainder)));
    }

    private static (Factored, Factored) OfExpM1Ratio(Real v, Real h)
    {
        Real slope = Apply(Op.ExpM1RatioSlope, v, Exp(v), h);
        return (slope, Apply(Op.ExpM1RatioCurvature, v, Exp(v), slope));
    }

    // The slope is m = φ/Φ and the curvature −m·(m + x). In the lower tail m + x cancels, so it is computed first.
    private static (Factored, Factored) OfLogNormalCdf(Real x, Real y)
    {
        Real inTail = ScalarOps.NormalTailStart - x;
        Real excess = Apply(Op.NormalTailExcess, x);
        Real slope = IfPositive(inTail, excess - x, Exp((-0.5 * x * x) - LogSqrtTwoPi - y));
        return Saturating(slope, -MaskedMultiply(slope, IfPositive(inTail, excess, slope + x)));
    }

    // The masks give the limits at a base of 0.
    private static ChainRule OfPow(Real a, Real b, Real y)
    {
        Real lower = Pow(a, b - 1);
        Real byB = MaskedMultiply(y, Log(a));
        Real byAA = MaskedMultiply(b * (b - 1), Pow(a, b - 2));
        return new(
            a,
            MaskedMultiply(b, lower),
            byAA,
            b,
            byB,
            MaskedMultiply(lower, 1 + (b * Log(a))),
            MaskedMultiply(byB, Log(a))
        );
    }

    private static ChainRule OfLogSumExp(Real a, Real b)
    {
        (Real p, Real q) = (Logistic(a - b), Logistic(b - a));
        return new(a, Mask(p), Mask(p * q), b, Mask(q), Mask(-p * q), Mask(p * q));
    }
}
