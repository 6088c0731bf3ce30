namespace Continuation.Differentiation;

public readonly partial struct Real
{
    private const int LargestMultipliedPower = 16;

    /// <summary>The natural logarithm.</summary>
    public static Real Log(Real x) => x.IsResultOf(Op.Exp) ? x.First : Apply(Op.Log, x);

    /// <summary>eˣ.</summary>
    public static Real Exp(Real x) => Apply(Op.Exp, x);

    /// <summary>log(1 + x), accurate near 0.</summary>
    public static Real Log1P(Real x) => Apply(Op.Log1P, x);

    /// <summary>eˣ − 1, accurate near 0.</summary>
    public static Real ExpM1(Real x) => Apply(Op.ExpM1, x);

    /// <summary>The square root.</summary>
    public static Real Sqrt(Real x) => Apply(Op.Sqrt, x);

    /// <summary>x².</summary>
    public static Real Square(Real x) => x * x;

    /// <summary>A power. The base may be negative if the exponent is a constant integer.</summary>
    public static Real Pow(Real x, Real exponent)
    {
        if (exponent.Is(0.5))
            return Sqrt(x);
        if (
            !exponent.IsConstant
            || !double.IsInteger(exponent.constant)
            || Math.Abs(exponent.constant) > LargestMultipliedPower
        )
            return Apply(Op.Pow, x, exponent);

        Real power = 1;
        Real square = exponent.constant < 0 ? 1 / x : x;
        for (int bits = (int)Math.Abs(exponent.constant); bits > 0; bits >>= 1, square *= square)
        {
            if ((bits & 1) != 0)
                power *= square;
        }

        return power;
    }

    /// <summary>The sine.</summary>
    public static Real Sin(Real x) => Apply(Op.Sin, x);

    /// <summary>The cosine.</summary>
    public static Real Cos(Real x) => Apply(Op.Cos, x);

    /// <summary>The tangent.</summary>
    public static Real Tan(Real x) => Apply(Op.Tan, x);

    /// <summary>The inverse tangent.</summary>
    public static Real Atan(Real x) => Apply(Op.Atan, x);

    /// <summary>The hyperbolic sine.</summary>
    public static Real Sinh(Real x) => Apply(Op.Sinh, x);

    /// <summary>The hyperbolic cosine.</summary>
    public static Real Cosh(Real x) => Apply(Op.Cosh, x);

    /// <summary>The hyperbolic tangent.</summary>
    public static Real Tanh(Real x) => Apply(Op.Tanh, x);

    /// <summary>|x|. The slope at 0 is taken as 1.</summary>
    public static Real Abs(Real x) => Apply(Op.Abs, x);

    /// <summary>The smaller number. At a tie the derivatives are those of <paramref name="b"/>.</summary>
    public static Real Min(Real a, Real b) => Apply(Op.Min, a, b);

    /// <summary>The larger number. At a tie the derivatives are those of <paramref name="b"/>.</summary>
    public static Real Max(Real a, Real b) => Apply(Op.Max, a, b);

    /// <summary>log(1 + u)/u, which is 1 at 0. The value and both derivatives are accurate near 0.</summary>
    public static Real Log1PRatio(Real u) => Apply(Op.Log1PRatio, u);

    /// <summary>(eᵛ − 1)/v, which is 1 at 0. The value and both derivatives are accurate near 0.</summary>
    public static Real ExpM1Ratio(Real v) => Apply(Op.ExpM1Ratio, v);

    /// <summary>log(1 + eˣ), without overflow.</summary>
    public static Real Log1PExp(Real x) => Apply(Op.Log1PExp, x);

    /// <summary>log(1 − eˣ) for x ≤ 0, accurate near 0. At −∞ it is 0, and so are its derivatives.</summary>
    public static Real Log1MExp(Real x) => Apply(Op.Log1MExp, x);

    /// <summary>
    /// log(eᵃ + eᵇ), without overflow. An argument of −∞ adds nothing to the value or the derivatives.
    /// </summary>
    public static Real LogSumExp(Real a, Real b) => Apply(Op.LogSumExp, a, b);

    /// <summary>log Γ(x) for positive x.</summary>
    public static Real LogGamma(Real x) => Apply(Op.LogGamma, x);

    /// <summary>log Φ(x), where Φ is the standard normal distribution function.</summary>
    public static Real LogNormalCdf(Real x) => Apply(Op.LogNormalCdf, x);

    /// <summary>log P(shape, x), the regularized lower incomplete gamma function, given log x.</summary>
    public static Real LogGammaLower(Real shape, Real logX) => Calls.LogGammaLower.Of(shape, logX);

    /// <summary>log Q(shape, x), the regularized upper incomplete gamma function, given log x.</summary>
    public static Real LogGammaUpper(Real shape, Real logX) => Calls.LogGammaUpper.Of(shape, logX);

    /// <summary>
    /// <paramref name="then"/> where <paramref name="test"/> is positive, and <paramref name="otherwise"/> where it is
    /// zero, negative or NaN. An infinity or NaN in the branch not taken reaches neither the value nor the derivatives.
    /// </summary>
    public static Real IfPositive(Real test, Real then, Real otherwise)
    {
        if (test.IsConstant)
            return test.constant > 0 ? then : otherwise;
        return then.IsSameAs(otherwise) ? then : Apply(Op.Select, test, then, otherwise);
    }
}
