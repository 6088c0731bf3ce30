using System.Collections;
using Continuation.Likelihood;

namespace Continuation.Models.Comparison;

/// <summary>A rise of an <see cref="EmpiricalDistribution"/>, at a value or somewhere in an interval.</summary>
/// <param name="Lower">
/// Where the rise may begin: <paramref name="Upper"/> for an exact value, −∞ below a detection limit.
/// </param>
/// <param name="Upper">Where it is complete. Always finite.</param>
/// <param name="Before">The distribution function before the rise.</param>
/// <param name="After">The distribution function at <paramref name="Upper"/>.</param>
/// <param name="PlottingPosition">
/// The probability to plot against <paramref name="Upper"/>, strictly between 0 and 1. For an exact value it is the
/// middle of the rise, (i − ½)/n in a complete sample without ties. For an interval it is that of the last unit inside.
/// </param>
public readonly record struct EmpiricalStep(
    double Lower,
    double Upper,
    double Before,
    double After,
    double PlottingPosition
);

/// <summary>How an <see cref="EmpiricalDistribution"/> was estimated.</summary>
public enum EmpiricalMethod
{
    /// <summary>By counting, for a sample without censoring.</summary>
    Counting,

    /// <summary>By Kaplan and Meier's product limit, for right censoring.</summary>
    KaplanMeier,

    /// <summary>By Turnbull's iteration, for left and interval censoring.</summary>
    Turnbull,
}

/// <summary>The nonparametric maximum-likelihood estimate of a sample's distribution function.</summary>
public sealed class EmpiricalDistribution
{
    private EmpiricalDistribution(EmpiricalMethod method, bool converged, IReadOnlyList<EmpiricalStep> steps)
    {
        Method = method;
        Converged = converged;
        Steps = steps;
    }

    /// <summary>How it was estimated.</summary>
    public EmpiricalMethod Method { get; }

    /// <summary>
    /// False if Turnbull's iteration reached its limit first. The steps are then its last approximation.
    /// </summary>
    public bool Converged { get; }

    /// <summary>The rises, from left to right. The last ends below 1 if units outlast every failure.</summary>
    public IReadOnlyList<EmpiricalStep> Steps { get; }

    /// <summary>Estimates the distribution of a sample with any censoring.</summary>
    public static EmpiricalDistribution Of(Sample sample, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(sample);
        if (sample.LeftCensored.Length + sample.IntervalCensored.Length == 0)
        {
            EmpiricalMethod method = sample.IsCensored ? EmpiricalMethod.KaplanMeier : EmpiricalMethod.Counting;
            return new(method, converged: true, new ExactSteps(sample.Exact, ProductLimit(sample), sample.Count));
        }

        var turnbull = new Turnbull(sample);
        bool converged = turnbull.Solve(cancellation);
        return new(
            EmpiricalMethod.Turnbull,
            converged,
            [.. turnbull.Rises().Select(r => Step(r.Lower, r.Upper, r.Before, r.After, sample.Count))]
        );
    }

    // Efron's form: a censored unit hands its weight to those still at risk, so without censoring this counts exactly.
    private static double[] ProductLimit(Sample sample)
    {
        ReadOnlySpan<double> values = sample.Exact.Values,
            counts = sample.Exact.Counts,
            bounds = sample.RightCensored.Values;
        double[] cumulative = GC.AllocateUninitializedArray<double>(values.Length);
        double atRisk = sample.Count,
            weight = 1,
            failed = 0;
        for (int i = 0, next = 0; i < values.Length; i++)
        {
            for (; next < bounds.Length && bounds[next] < values[i]; next++)
            {
                weight *= atRisk / (atRisk - sample.RightCensored.Counts[next]);
                atRisk -= sample.RightCensored.Counts[next];
            }

            failed += weight * counts[i];
            atRisk = atRisk - counts[i];
            cumulative[i] = atRisk == 0 ? 1 : Math.Min(failed / sample.Count, 1);
        }

        return cumulative;
    }

    private static EmpiricalStep Step(double lower, double upper, double before, double after, long units)
    {
        double share = lower == upper ? after - before : Math.Min(after - before, 1.0 / units);
        return new(
            lower,
            upper,
            before,
            after,
            Math.Clamp(after - (share / 2), double.Epsilon, Math.BitDecrement(1.0))
        );
    }

    /// <summary>Makes each step on demand, so that a large sample costs eight bytes a value.</summary>
    private sealed class ExactSteps(ObservationGroup exact, double[] cumulative, long units)
        : IReadOnlyList<EmpiricalStep>
    {
        public int Count => cumulative.Length;

        public EmpiricalStep this[int index] =>
            (uint)index < (uint)Count
                ? Step(
                    exact.Values[index],
                    exact.Values[index],
                    index == 0 ? 0 : cumulative[index - 1],
                    cumulative[index],
                    units
                )
                : throw new ArgumentOutOfRangeException(nameof(index), index, "There is no such step.");

        public IEnumerator<EmpiricalStep> GetEnumerator()
        {
            for (int i = 0; i < Count; i++)
                yield return this[i];
        }

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
