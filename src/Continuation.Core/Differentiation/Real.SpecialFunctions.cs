using Continuation.Numerics;

namespace Continuation.Differentiation;

// A function with `in` parameters loses a tie against one that takes values. So a program that imports both Real and a
// helper of its own with the same name still compiles, and calls its own.
public readonly partial struct Real
{
    /// <summary>The inverse hyperbolic sine.</summary>
    public static Real Asinh(in Real x) => Apply(Op.Asinh, x);

    /// <summary>The error function. For its tails use <see cref="LogNormalCdf"/>.</summary>
    public static Real Erf(in Real x) => Apply(Op.Erf, x);

    /// <summary>log B(a, b) for positive arguments, accurate also where one of them is huge.</summary>
    public static Real LogBeta(in Real a, in Real b) =>
        a.IsConstant && b.IsConstant
            ? BetaFunction.Log(new TailValue(a.constant), new TailValue(b.constant)).Value
            : Calls.LogBeta.Of(a, b);

    /// <summary>
    /// log Iₓ(a, b), the regularized incomplete beta function, given logit x = log(x/(1 − x)), which keeps the digits
    /// of both x and 1 − x. Near the mean it is NaN if both shapes exceed about 1e12.
    /// </summary>
    public static Real LogBetaLower(in Real a, in Real b, in Real logitX) =>
        a.IsConstant && b.IsConstant && logitX.IsConstant
            ? IncompleteBeta.LogLowerValue(a.constant, b.constant, logitX.constant)
            : Calls.LogBetaLower.Of(a, b, logitX);

    /// <summary>log(1 − Iₓ(a, b)), the other tail of <see cref="LogBetaLower"/>.</summary>
    public static Real LogBetaUpper(in Real a, in Real b, in Real logitX) => LogBetaLower(b, a, -logitX);

    /// <summary>I₀(x), the modified Bessel function. It overflows beyond 713, and its log does not.</summary>
    public static Real BesselI0(in Real x) => Exp(LogBesselI0(x));

    /// <summary>I₁(x), the modified Bessel function. It overflows beyond 713, and its log does not.</summary>
    public static Real BesselI1(in Real x) => 0.5 * x * Exp(Calls.ReducedBesselI1.Of(x));

    /// <summary>log I₀(x).</summary>
    public static Real LogBesselI0(in Real x) => Calls.ReducedBesselI0.Of(x);

    /// <summary>log I₁(x) for positive x.</summary>
    public static Real LogBesselI1(in Real x) => Log(0.5 * x) + Calls.ReducedBesselI1.Of(x);

    // The functions that compute their derivatives along with their values.
    private static class Calls
    {
        public static readonly RealFunction LogGammaLower = OfTwo(IncompleteGamma.LogLower);
        public static readonly RealFunction LogGammaUpper = OfTwo(IncompleteGamma.LogUpper);
        public static readonly RealFunction ReducedBesselI0 = new(x => ModifiedBessel.LogReduced(0, x));
        public static readonly RealFunction ReducedBesselI1 = new(x => ModifiedBessel.LogReduced(1, x));

        public static readonly RealFunction LogBeta = OfTwo(
            (a, b) => BetaFunction.Log(TailJet.Shape(a), TailJet.Argument(b))
        );

        public static readonly RealFunction LogBetaLower = new(3, (x, gradient, hessian) =>
        {
            BetaJet y = IncompleteBeta.LogLower(x[0], x[1], x[2]);
            (gradient[0], gradient[1], gradient[2]) = (y.A, y.B, y.X);
            (hessian[0], hessian[1], hessian[2]) = (y.AA, y.AB, y.AX);
            (hessian[4], hessian[5], hessian[8]) = (y.BB, y.BX, y.XX);
            return y.Value;
        });

        private static RealFunction OfTwo(Func<double, double, TailJet> function) => new(2, (x, gradient, hessian) =>
            {
                (double value, gradient[0], gradient[1], hessian[0], hessian[1], hessian[3]) = function(x[0], x[1]);
                return value;
            });
    }
}
