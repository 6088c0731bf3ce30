namespace Continuation.Numerics;

/// <summary>Logs of the regularized incomplete gamma functions, with derivatives in the shape and in log x.</summary>
/// <remarks>
/// Math.NET's have no log form and no derivatives, and give P(0.001, 1e-16) as 0 instead of 0.964.
/// Where a probability is 0 or 1 even in logs, its derivatives are given as 0.
/// </remarks>
internal static class IncompleteGamma
{
    /// <summary>The series need under 60 terms wherever they are used.</summary>
    private const int MaximumTerms = 100;

    /// <summary>A little below rounding, since the derivatives' terms lag behind the value's.</summary>
    private const double Negligible = 1e-18;

    /// <summary>log P(shape, x).</summary>
    public static TailJet LogLower(double shape, double logX) =>
        LogTail(TailJet.Shape(shape), TailJet.Argument(logX), upper: false);

    /// <summary>log Q(shape, x).</summary>
    public static TailJet LogUpper(double shape, double logX) =>
        LogTail(TailJet.Shape(shape), TailJet.Argument(logX), upper: true);

    /// <summary>Either tail, at a shape a and a point that the uniform expansion does not cover.</summary>
    public static T LogTailBySeries<T>(T a, T logX, bool upper)
        where T : struct, ITailNumber<T>
    {
        if (double.IsNaN(logX.Value) || !(a.Value > 0))
            return T.Constant(double.NaN);
        T x = logX.Exp();
        if (double.IsPositiveInfinity(x.Value))
            return T.Constant(upper ? double.NegativeInfinity : 0);
        if (double.IsNegativeInfinity(logX.Value) || double.IsPositiveInfinity(a.Value))
            return T.Constant(upper ? 0 : double.NegativeInfinity);

        if (x.Value > Math.Max(3, a.Value + 1))
        {
            // The factor a stays out of the log, where its derivatives would cancel for a small shape.
            T logShare = LogLeadingTerm(a, x, logX) - LegendreFraction(a, x).Log();
            return upper ? logShare + a.Log()
                : a.Value < 1 ? (-(a * logShare.Exp())).Log1P()
                : (logShare + a.Log()).Log1MExp();
        }

        T logLower =
            a.Value < 1 ? LogLowerOfSmallShape(a, x, logX) : LogLeadingTerm(a, x, logX) + LowerSeries(a, x).Log1P();
        return upper ? logLower.Log1MExp() : logLower;
    }

    private static T LogTail<T>(T a, T logX, bool upper)
        where T : struct, ITailNumber<T>
    {
        T v = logX - a.Log();
        if (!UniformGammaTail.Covers(1 / a.Value, v.Value))
            return LogTailBySeries(a, logX, upper);
        T root = upper ? a.Sqrt() : -a.Sqrt();
        return UniformGammaTail.LogSurvival(v * root, T.Constant(1) / root, v);
    }

    /// <summary>log(xᵃe⁻ˣ/Γ(1 + a)).</summary>
    private static T LogLeadingTerm<T>(T a, T x, T logX)
        where T : struct, ITailNumber<T>
    {
        if (a.Value < 20)
            return (a * logX) - x - a.LogGamma1P();
        T logA = a.Log(),
            lambda = T.Constant(1) / a.Sqrt();
        return (a * (logX - logA + 1))
            - x
            - (0.5 * logA)
            - lambda.Apply(Special.StirlingRemainder(lambda.Value))
            + -Special.HalfLogTwoPi;
    }

    /// <summary>Σ xⁿ/((a + 1)⋯(a + n)) from n = 1 (DLMF 8.7.1).</summary>
    private static T LowerSeries<T>(T a, T x)
        where T : struct, ITailNumber<T>
    {
        T term = x / (a + 1),
            sum = term;
        for (int n = 2; n < MaximumTerms && term.Value > Negligible * sum.Value; n++)
        {
            term *= x / (a + n);
            sum += term;
        }

        return sum;
    }

    /// <summary>
    /// P = xᵃ(1 + a Σ (−x)ⁿ/(n!(a + n)))/Γ(1 + a). Each part of its log is of order a, so Q keeps its digits too.
    /// </summary>
    private static T LogLowerOfSmallShape<T>(T a, T x, T logX)
        where T : struct, ITailNumber<T>
    {
        T power = -x,
            sum = power / (a + 1);
        for (int n = 2; n < MaximumTerms && Math.Abs(power.Value) > Negligible * x.Value; n++)
        {
            power *= -1.0 / n * x;
            sum += power / (a + n);
        }

        return (a * logX) - a.LogGamma1P() + (a * sum).Log1P();
    }

    /// <summary>xᵃe⁻ˣ/Γ(a, x) = x + 1 − a + 1(a − 1)/(x + 3 − a + 2(a − 2)/(…)).</summary>
    private static T LegendreFraction<T>(T a, T x)
        where T : struct, ITailNumber<T>
    {
        // The depth is set beforehand: at a whole shape the value ends early, and would stop a convergence test before
        // the derivatives.
        int depth = 8 + (int)((70 / x.Value) + (50 / Math.Sqrt(x.Value)) + (8 * a.Value / x.Value));
        T gap = x - a,
            fraction = gap + ((2 * depth) + 1);
        for (int k = depth; k >= 1; k--)
            fraction = gap + ((2 * k) - 1) + (k * (a + -k) / fraction);
        return fraction;
    }
}
