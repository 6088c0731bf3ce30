using Continuation.Models.Densities;
using Continuation.Numerics;

namespace Continuation.Models.Prediction;

/// <summary>
/// Student's t, with relative accuracy in the tails. With infinite degrees of freedom it is the standard normal.
/// </summary>
/// <remarks>Math.NET's quantile is off by 2e-5 at p = 1e-10, and returns −800 at 1e-15.</remarks>
internal readonly struct StudentVariable
{
    /// <summary>Enough for the series where t² &lt; min(ν, 9), and for the continued fraction elsewhere.</summary>
    private const int Terms = 80;

    // The series gives 1/2 less the tail, which loses under three digits up to this t².
    private const double SeriesBelow = 9;

    // A term this small beside the sum no longer changes it.
    private const double NegligibleTerm = 1e-17;

    // Beyond this t, its square nears overflow.
    private const double LargestSquared = 1e150;

    private readonly double logPeak;

    public StudentVariable(double freedom)
    {
        // Γ((ν + 1)/2)/(Γ(ν/2)√(νπ)) in Stirling's form, which does not cancel for a large ν.
        Freedom = freedom;
        logPeak =
            (0.5 * (BoxCoxMap.RelativeLog(1 / freedom) - 1))
            - Special.HalfLogTwoPi
            + Special.StirlingRemainder(Math.Sqrt(2 / (freedom + 1))).Value
            - Special.StirlingRemainder(Math.Sqrt(2 / freedom)).Value;
    }

    /// <summary>The degrees of freedom ν.</summary>
    public double Freedom { get; }

    public bool IsNormal => double.IsPositiveInfinity(Freedom);

    /// <summary>The entropy, for a finite ν.</summary>
    public double Entropy =>
        (0.5 * (Freedom + 1) * (Special.Digamma(0.5 * (Freedom + 1)) - Special.Digamma(0.5 * Freedom))) - logPeak;

    public double LogDensity(double t) =>
        logPeak
        - (
            0.5
            * (
                IsNormal ? t * t
                : Math.Abs(t) < LargestSquared ? (Freedom + 1) * Special.Log1P(t * t / Freedom)
                : (Freedom + 1) * ((2 * Math.Log(Math.Abs(t))) - Math.Log(Freedom))
            )
        );

    public double LogSurvival(double t) =>
        IsNormal ? Special.LogNormalCdf(-t)
        : t < 0 ? Special.Log1MExp(LogUpperTail(-t))
        : LogUpperTail(t);

    public double Survival(double t) => Math.Exp(LogSurvival(t));

    public double InverseSurvival(double q)
    {
        double normal = -Special.NormalQuantile(q);
        if (IsNormal || q is 0 or 0.5 or 1)
            return normal;
        StudentVariable self = this;
        double target = Math.Log(Math.Min(q, 1 - q));
        return Math.CopySign(
            MonotoneRoot.Find(t => target - self.LogUpperTail(t), Math.Abs(normal), 1, minimum: 0),
            normal
        );
    }

    private double LogUpperTail(double t)
    {
        double square = t * t;
        if (square < Math.Min(Freedom, SeriesBelow))
        {
            // P(0 < T < t) = t f(t) ₂F₁((ν + 1)/2, 1; 3/2; t²/(ν + t²)).
            double ratio = square / (Freedom + square),
                term = 1,
                sum = 1;
            for (int k = 0; k < Terms && term > NegligibleTerm * sum; k++)
            {
                term *= ratio * (Freedom + 1 + (2 * k)) / (3 + (2 * k));
                sum += term;
            }

            return Math.Log(0.5 - (t * Math.Exp(LogDensity(t)) * sum));
        }

        // P(T > t) = f(t)(t/ν + 1/t) ₂F₁(½, 1; ν/2 + 1; −ν/t²), by Gauss's continued fraction, whose terms are all
        // positive.
        double fraction = 1;
        for (int k = Terms; k >= 1; k--)
            fraction =
                1
                + (
                    k
                    * (Freedom + k - 1)
                    / (Freedom + (2 * k) - 2)
                    * (Freedom / (Freedom + (2 * k)))
                    / (square * fraction)
                );
        return double.IsInfinity(t)
            ? double.NegativeInfinity
            : LogDensity(t) + Math.Log(((t / Freedom) + (1 / t)) / fraction);
    }
}
