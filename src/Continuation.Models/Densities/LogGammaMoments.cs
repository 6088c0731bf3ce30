using Continuation.Numerics;

namespace Continuation.Models.Densities;

/// <summary>
/// The moments of Y = (exp(κW) − 1)/κ for a <see cref="LogGammaVariable"/> W, smooth through κ = 0 and λ = 0.
/// </summary>
/// <remarks>
/// They follow from the forward differences Δᵏ, with step κ, of K(t) = log E[exp(tW)], and the kth exists if 1 + kκλ
/// &gt; 0. For small κλ those differences cancel, so they are taken as integrals of K's derivatives against B-splines.
/// </remarks>
internal readonly struct LogGammaMoments(double kappa, LogGammaVariable variable)
{
    // Up to this |κλ| the differences cancel, and the derivatives' pole at 1 + tλ = 0 is far enough for one Gauss rule.
    private const double CancellationLimit = 0.2;

    // From here six terms of the tetragamma's asymptotic series are good to rounding.
    private const double AsymptoticFrom = 20;

    // Both scaled polygammas have reached their limits long before this.
    private const double LargestShape = 1e30;

    /// <summary>The w at which Y equals its mean: K(κ)/κ.</summary>
    public double MeanPoint =>
        !Exists(1) ? Math.CopySign(double.PositiveInfinity, kappa)
        : Cancels ? variable.Mean + (kappa * Integrate(2, 0, s => 1 - s))
        : Cumulant(kappa) / kappa;

    /// <summary>The log of Y's standard deviation: Var Y = exp(2K(κ))(exp(Δ²) − 1)/κ².</summary>
    public double LogStdDev
    {
        get
        {
            if (!Exists(2))
                return double.PositiveInfinity;
            double second = Second,
                difference = kappa * kappa * second;
            return (kappa * MeanPoint) + (0.5 * (difference + Math.Log(second * BoxCoxMap.RelativeExp(-difference))));
        }
    }

    /// <summary>Y's skewness, from E[(exp(κW − K(κ)) − 1)³] = exp(3Δ² + Δ³) − 3 exp(Δ²) + 2.</summary>
    public double Skewness
    {
        get
        {
            if (!Exists(3))
                return Exists(2) ? Math.CopySign(double.PositiveInfinity, kappa) : double.NaN;
            double second = Second,
                third = Third,
                delta2 = kappa * kappa * second,
                delta3 = kappa * kappa * kappa * third;
            if (delta2 > 1)
            {
                double moment =
                    Math.Exp((1.5 * delta2) + delta3) - (3 * Math.Exp(-0.5 * delta2)) + (2 * Math.Exp(-1.5 * delta2));
                return Math.Sign(kappa) * moment / Math.Pow(-Special.ExpM1(-delta2), 1.5);
            }

            double growth = Math.Exp(delta2),
                variance = second * BoxCoxMap.RelativeExp(delta2);
            return (Math.Pow(growth, 3) * third * BoxCoxMap.RelativeExp(delta3) / Math.Pow(variance, 1.5))
                + (kappa * Math.Sqrt(variance) * (growth + 2));
        }
    }

    private bool Cancels => Math.Abs(kappa * variable.Lambda) <= CancellationLimit;

    /// <summary>Δ²/κ².</summary>
    private double Second =>
        Cancels
            ? Integrate(2, 0, s => s) + Integrate(2, 1, s => 1 - s)
            : (Cumulant(2 * kappa) - (2 * Cumulant(kappa))) / (kappa * kappa);

    /// <summary>Δ³/κ³.</summary>
    private double Third =>
        Cancels
            ? Integrate(3, 0, s => 0.5 * s * s)
                + Integrate(3, 1, s => 0.5 + (s * (1 - s)))
                + Integrate(3, 2, s => 0.5 * (1 - s) * (1 - s))
            : (Cumulant(3 * kappa) - (3 * Cumulant(2 * kappa)) + (3 * Cumulant(kappa))) / (kappa * kappa * kappa);

    /// <summary>b²ψ″(b).</summary>
    private static double ScaledTetragamma(double b)
    {
        double sum = 0,
            x = b;
        for (; x < AsymptoticFrom; x++)
            sum += 2 / (x * x * x);
        double series = Special.Polynomial([0.5, -1.0 / 6, 1.0 / 6, -0.3, 5.0 / 6, -691.0 / 210], 1 / (x * x));
        return -b * b * (sum + ((1 + ((1 + (series / x)) / x)) / (x * x)));
    }

    private bool Exists(int order) => 1 + (order * kappa * variable.Lambda) > 0;

    /// <summary>K(t) = lnΓ((1 + u)/λ²) − lnΓ(1/λ²) + (t/λ) log λ², with u = tλ, in Stirling's form.</summary>
    private double Cumulant(double t)
    {
        double lambda = variable.Lambda,
            u = t * lambda,
            log = Special.Log1P(u);
        return ((((1 + u) * log) - u) / (lambda * lambda))
            - (0.5 * log)
            + Special.StirlingRemainder(lambda / Math.Sqrt(1 + u)).Value
            - Special.StirlingRemainder(lambda).Value;
    }

    /// <summary>
    /// The integral over s in [0, 1] of weight(s) times K's second or third derivative at κ(offset + s).
    /// </summary>
    private double Integrate(int order, int offset, Func<double, double> weight)
    {
        double lambda = variable.Lambda,
            step = kappa * lambda;
        double Derivative(double s)
        {
            double stretch = 1 + (step * (offset + s)),
                b = Math.Min(stretch / (lambda * lambda), LargestShape);
            return order == 2 ? b * Special.Trigamma(b) / stretch : lambda * ScaledTetragamma(b) / (stretch * stretch);
        }

        return GaussLegendre.Integrate(s => weight(s) * Derivative(s), 0, 1);
    }
}
