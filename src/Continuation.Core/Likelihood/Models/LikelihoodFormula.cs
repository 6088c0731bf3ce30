using Continuation.Differentiation;

namespace Continuation.Likelihood;

/// <summary>A logarithm of a density or probability at <paramref name="x"/>, written over <see cref="Real"/>.</summary>
public delegate Real ObservationTerm(Real x, ReadOnlySpan<Real> variables, ReadOnlySpan<Real> constants);

/// <summary>
/// A sample's log-likelihood with exact derivatives, from formulas for one observation. Each is recorded on first use.
/// </summary>
public sealed class LikelihoodFormula
{
    private readonly Lazy<SumFormula> exact;
    private readonly Lazy<SumFormula> right;
    private readonly Lazy<SumFormula> left;
    private readonly Lazy<SumFormula> interval;

    /// <summary>Makes the formula.</summary>
    /// <param name="variables">How many numbers it is differentiated in.</param>
    /// <param name="constants">How many further numbers it takes.</param>
    /// <param name="logDensity">The log density.</param>
    /// <param name="logTail">The log survival function, accurate also where it is close to 0.</param>
    /// <param name="tailIsLower">
    /// Whether <paramref name="logTail"/> is the log of the distribution function instead.
    /// </param>
    public LikelihoodFormula(
        int variables,
        int constants,
        ObservationTerm logDensity,
        ObservationTerm logTail,
        bool tailIsLower = false
    )
    {
        ArgumentNullException.ThrowIfNull(logDensity);
        ArgumentNullException.ThrowIfNull(logTail);
        Lazy<SumFormula> Record(int columns, SumTerm term) =>
            new(() => SumFormula.Record(columns, variables, constants, term));
        Lazy<SumFormula> tail = Record(1, (x, v, c) => logTail(x[0], v, c));
        Lazy<SumFormula> complement = Record(1, (x, v, c) => Real.Log1MExp(logTail(x[0], v, c)));
        (right, left) = tailIsLower ? (complement, tail) : (tail, complement);
        exact = Record(1, (x, v, c) => logDensity(x[0], v, c));
        interval = Record(2, (x, v, c) =>
        {
            Real larger = logTail(x[tailIsLower ? 1 : 0], v, c),
                smaller = logTail(x[tailIsLower ? 0 : 1], v, c);
            return larger + Real.Log1MExp(smaller - larger);
        });
    }

    /// <summary>Computes the log-likelihood, its gradient and its Hessian by rows.</summary>
    /// <returns>False if the value is not finite.</returns>
    public bool TryEvaluate(
        Sample sample,
        ReadOnlySpan<double> variables,
        ReadOnlySpan<double> constants,
        out double value,
        Span<double> gradient,
        Span<double> hessian
    )
    {
        ArgumentNullException.ThrowIfNull(sample);
        value = 0;
        gradient.Clear();
        hessian.Clear();
        foreach (
            (Lazy<SumFormula> formula, ObservationGroup group) in (ReadOnlySpan<(Lazy<SumFormula>, ObservationGroup)>)
                [
                    (exact, sample.Exact),
                    (right, sample.RightCensored),
                    (left, sample.LeftCensored),
                    (interval, sample.IntervalCensored),
                ]
        )
        {
            if (group.Length > 0)
                formula.Value.Accumulate(
                    group.Values,
                    group.UpperValues,
                    group.Counts,
                    variables,
                    constants,
                    ref value,
                    gradient,
                    hessian
                );
        }

        return double.IsFinite(value);
    }
}
