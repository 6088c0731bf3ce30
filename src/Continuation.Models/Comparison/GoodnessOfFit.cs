using Continuation.Likelihood;
using Continuation.Numerics;

namespace Continuation.Models.Comparison;

/// <summary>
/// Distances between a distribution and a sample; smaller is closer. They come without p-values, because the tabulated
/// ones hold only for a distribution that was not fitted to the sample.
/// </summary>
/// <param name="AndersonDarling">A², which weighs the tails most; null where it does not apply or is infinite.</param>
/// <param name="KolmogorovSmirnov">
/// D, the greatest gap to the <see cref="EmpiricalDistribution"/>, where that is determined.
/// </param>
/// <param name="Reason">Why a statistic is null, as a sentence; null if both are given.</param>
public sealed record GoodnessOfFit(double? AndersonDarling, double? KolmogorovSmirnov, string? Reason)
{
    // Rows between checks for cancellation: a millisecond's work or so.
    private const int CancellationStride = 4096;

    internal static GoodnessOfFit OfComplete(
        Distribution distribution,
        Sample sample,
        bool touches,
        CancellationToken cancellation
    )
    {
        ReadOnlySpan<double> values = sample.Exact.Values,
            counts = sample.Exact.Counts;
        double n = sample.Count,
            below = 0,
            sum = 0,
            gap = 0,
            median = distribution.Median;
        for (int i = 0; i < values.Length; below += counts[i++])
        {
            if (i % CancellationStride == 0)
                cancellation.ThrowIfCancellationRequested();

            // The smaller tail holds the digits of both.
            bool isLow = values[i] < median;
            double near = isLow
                ? distribution.LogCumulativeDistribution(values[i])
                : distribution.LogSurvival(values[i]);
            (double logCdf, double logSurvival) = isLow
                ? (near, Special.Log1MExp(near))
                : (Special.Log1MExp(near), near);

            // A² = −n − Σ ((2i − 1) log F + (2(n − i) + 1) log(1 − F)) / n, summed over the ranks of a tie at once.
            double ranks = ((2 * below) + counts[i]) / n,
                cdf = Math.Exp(logCdf);
            sum -= counts[i] * (1 + (ranks * logCdf) + ((2 - ranks) * logSurvival));
            double before = distribution.IsDiscrete ? cdf - distribution.Density(values[i]) : cdf;
            before -= values[i] == 0 ? distribution.MassAtZero : 0;
            gap = Math.Max(gap, Math.Max(before - (below / n), ((below + counts[i]) / n) - cdf));
        }

        if (double.IsNaN(gap))
            return new(null, null, "The fitted distribution function could not be computed at every observation.");
        if (distribution.IsDiscrete || distribution.MassAtZero > 0)
            return new(null, gap, "The Anderson-Darling statistic needs a continuous distribution.");
        return double.IsFinite(sum) && !touches
            ? new(sum, gap, null)
            : new(null, gap, "The Anderson-Darling statistic is infinite, because an endpoint sits on an observation.");
    }

    internal static GoodnessOfFit OfCensored(
        Distribution distribution,
        Sample sample,
        EmpiricalDistribution empirical,
        CancellationToken cancellation
    )
    {
        if (!empirical.Converged)
            return new(
                null,
                null,
                "The sample is censored, and Turnbull's estimate of its distribution did not converge."
            );
        double Gap(double x, double level) => Math.Abs(distribution.CumulativeDistribution(x) - level);

        // A discrete distribution takes its own step at an exact value, and so does a mass at zero.
        double Before(EmpiricalStep step) =>
            distribution.IsDiscrete ? Math.Min(step.Lower, step.Upper - 1)
            : step.Upper == 0 && distribution.MassAtZero > 0 ? -1
            : step.Lower;
        double gap = 0,
            last = 0;
        foreach (EmpiricalStep step in empirical.Steps)
        {
            cancellation.ThrowIfCancellationRequested();
            gap = Math.Max(
                gap,
                Math.Max(double.IsFinite(step.Lower) ? Gap(Before(step), step.Before) : 0, Gap(step.Upper, step.After))
            );
            last = step.After;
        }

        // The estimate stays level up to the last unit that was still running.
        if (empirical.Steps is [.., var final] && final.Upper < sample.UpperEndpointLimit)
            gap = Math.Max(gap, Gap(sample.UpperEndpointLimit, last));
        return double.IsNaN(gap)
            ? new(null, null, "The fitted distribution function could not be computed at every observation.")
            : new(null, gap, "The Anderson-Darling statistic needs a sample without censoring.");
    }
}
