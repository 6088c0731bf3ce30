namespace Continuation.Numerics;

/// <summary>The log of the regularized incomplete beta function, with derivatives in a, b and logit x.</summary>
/// <remarks>
/// Math.NET's has no log form and no derivatives. Here y = 1 − x. Where a probability is 0 or 1 even in logs, its
/// derivatives are given as 0. In the small tail of a tiny shape a, mixed derivatives by a err by about 1e-16/a, which
/// is rounding in terms of log a.
/// </remarks>
internal static class IncompleteBeta
{
    /// <summary>Near the mean the terms needed grow as the cube root of the smaller shape.</summary>
    private const int MostTerms = 100_000;

    /// <summary>Below rounding, since the derivatives' terms lag behind the value's.</summary>
    private const double Negligible = 1e-19;

    /// <summary>log Iₓ(a, b).</summary>
    public static BetaJet LogLower(double a, double b, double logitX) =>
        LogTail(BetaJet.Variable(0, a), BetaJet.Variable(1, b), BetaJet.Variable(2, logitX));

    /// <summary>log Iₓ(a, b) alone.</summary>
    public static double LogLowerValue(double a, double b, double logitX) =>
        LogTail<TailValue>(new(a), new(b), new(logitX)).Value;

    private static T LogTail<T>(T a, T b, T logitX)
        where T : struct, ITailNumber<T>
    {
        if (double.IsNaN(logitX.Value) || !(a.Value > 0 && b.Value > 0 && double.IsFinite(a.Value + b.Value)))
            return T.Constant(double.NaN);
        if (double.IsInfinity(logitX.Value))
            return T.Constant(logitX.Value > 0 ? 0 : double.NegativeInfinity);
        T logX = -(-logitX).Log1PExp();
        T logY = -logitX.Log1PExp();
        return logitX.Value < Math.Log((a.Value + 1) / (b.Value + 1))
            ? LogNearTail(a, b, logX, logY)
            : LogNearTail(b, a, logY, logX).Log1MExp();
    }

    /// <summary>For x below (a + 1)/(a + b + 2), where the expansions converge quickly.</summary>
    private static T LogNearTail<T>(T a, T b, T logX, T logY)
        where T : struct, ITailNumber<T>
    {
        T x = logX.Exp();
        if (a.Value < 1)
            return LogOfSmallShape(a, b, x, logX);
        T lambda = (a * logY.Exp()) - (b * x);
        return LogLeadingTerm(a, b, logX, logY, lambda) - Fraction(a, b, x, lambda).Log();
    }

    /// <summary>
    /// I = xᵃ(1 + a Σ (1 − b)ₙxⁿ/(n!(a + n)))/(a B(a, b)). Each part of its log is of order a, so 1 − I keeps its
    /// digits too.
    /// </summary>
    private static T LogOfSmallShape<T>(T a, T b, T x, T logX)
        where T : struct, ITailNumber<T>
    {
        T power = T.Constant(1);
        T sum = T.Constant(0);
        double size = 1;
        for (int n = 1; n < MostTerms && size > Negligible * x.Value; n++)
        {
            power *= 1.0 / n * ((-b + n) * x);
            sum += power / (a + n);
            size *= Clearance(b.Value, n) * x.Value / n;
        }

        return (a * logX) - a.LogGamma1P() + BetaFunction.LogGammaRatio(b, a) + (a * sum).Log1P();
    }

    /// <summary>log(xᵃyᵇ/B(a, b)), where λ = ay − bx.</summary>
    private static T LogLeadingTerm<T>(T a, T b, T logX, T logY, T lambda)
        where T : struct, ITailNumber<T>
    {
        if (Math.Min(a.Value, b.Value) < Special.Asymptotic)
            return (a * logX) + (b * logY) - BetaFunction.Log(a, b);

        // By Stirling's formula, with x and y measured against their means: x(a + b)/a = 1 − λ/a.
        static T LogOverMean(T log, T excess, T odds) =>
            Math.Abs(excess.Value) < 0.5 ? excess.Log1P() : log + odds.Log1P();
        (T less, T more) = a.Value < b.Value ? (a, b) : (b, a);
        T root = T.Constant(1) / less.Sqrt();
        return (a * LogOverMean(logX, -(lambda / a), b / a))
            + (b * LogOverMean(logY, lambda / b, a / b))
            + (0.5 * (less.Log() - (less / more).Log1P()))
            + BetaFunction.StirlingChange(more, less)
            - root.Apply(Special.StirlingRemainder(root.Value))
            + -Special.HalfLogTwoPi;
    }

    /// <summary>
    /// xᵃyᵇ/(B(a, b) I): the even part of the continued fraction DLMF 8.17.22, summed by Steed's method. Written in λ
    /// it does not cancel for a huge a.
    /// </summary>
    private static T Fraction<T>(T a, T b, T x, T lambda)
        where T : struct, ITailNumber<T>
    {
        T sum = a / (a + 1) * (lambda + 1);
        T term = T.Constant(0);
        T ratio = T.Constant(0);
        double size = 0;
        for (int m = 1; m < MostTerms; m++)
        {
            T span = a + ((2 * m) - 1);
            T falling = m * ((b + -m) * x);
            T rising = (a + (m - 1)) / span * ((a + b + (m - 1)) * x / span);
            T numerator = falling * rising;
            T denominator = (falling / span) + ((a + m) / (span + 2) * (lambda - (m * x) + ((2 * m) + 1))) + m;
            T next = T.Constant(1) / (denominator + (numerator * ratio));
            term = m == 1 ? numerator * next : -(term * (numerator * ratio * next));
            sum += term;
            size = (m == 1 ? 1 : size * ratio.Value) * m * Clearance(b.Value, m) * x.Value * rising.Value * next.Value;
            if (!(Math.Abs(size) > Negligible * sum.Value))
                return sum;
            ratio = next;
        }

        return T.Constant(double.NaN);
    }

    // At a whole b the factor b − n ends the value's terms, but not the derivatives'. So it counts as at least 1.
    private static double Clearance(double b, int n) => Math.Max(1, Math.Abs(b - n));
}
