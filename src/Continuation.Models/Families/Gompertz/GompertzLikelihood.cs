using Continuation.Differentiation;
using Continuation.Likelihood;

namespace Continuation.Models.Families;

/// <summary>
/// The terms of a <see cref="GompertzSurface"/>. It is no <see cref="LikelihoodFormula"/>, whose intervals are
/// differences of the survival function: that levels off where the hazard dies out, and the difference cancels.
/// </summary>
internal static class GompertzLikelihood
{
    // Between these logs of H, 1 − e^−H is computed as it stands. Outside them it is H or 1 to the last digit.
    private const double SmallLogHazard = -40;
    private const double LargeLogHazard = 6;

    private static readonly Lazy<SumFormula> Exact = Record(1, (x, v, c) =>
        LogHazard(x[0], v, c[0]) + LogSurvival(x[0], v, c[0])
    );
    private static readonly Lazy<SumFormula> Right = Record(1, (x, v, c) => LogSurvival(x[0], v, c[0]));
    private static readonly Lazy<SumFormula> Left = Record(1, (x, v, c) => LogBetween(0, x[0], v, c[0]));
    private static readonly Lazy<SumFormula> Interval = Record(2, (x, v, c) =>
        LogBetween(Real.IfPositive(x[0], x[0], 0), x[1], v, c[0])
    );

    public static bool TryEvaluate(
        Sample sample,
        ReadOnlySpan<double> point,
        double reference,
        out double value,
        Span<double> gradient,
        Span<double> hessian
    )
    {
        value = 0;
        gradient.Clear();
        hessian.Clear();
        ReadOnlySpan<(Lazy<SumFormula>, ObservationGroup)> parts =
        [
            (Exact, sample.Exact),
            (Right, sample.RightCensored),
            (Left, sample.LeftCensored),
            (Interval, sample.IntervalCensored),
        ];
        foreach ((Lazy<SumFormula> formula, ObservationGroup rows) in parts)
        {
            if (rows.Length > 0)
                formula.Value.Accumulate(
                    rows.Values,
                    rows.UpperValues,
                    rows.Counts,
                    point,
                    [reference],
                    ref value,
                    gradient,
                    hessian
                );
        }

        return double.IsFinite(value);
    }

    private static Lazy<SumFormula> Record(int columns, SumTerm term) =>
        new(() => SumFormula.Record(columns, 2, 1, term));

    private static Real LogHazard(Real x, ReadOnlySpan<Real> v, Real reference)
    {
        Real folds = Real.Sinh(v[1]);
        Real tilt = folds * (Real.IfPositive(folds, x - reference, x) / reference);
        return v[0] - Real.Log(reference) - Real.Log(Saturation(folds, 1)) + tilt;
    }

    // H(x)/H(T) = (e^(shape·x) − 1)/(e^(shape·T) − 1). A rising exponential is factored out, and measured from T.
    private static Real LogSurvival(Real x, ReadOnlySpan<Real> v, Real reference)
    {
        Real folds = Real.Sinh(v[1]);
        Real tilt = Real.IfPositive(folds, folds, 0) * ((x - reference) / reference);
        Real share = x / reference;
        return Real.IfPositive(x, -Real.Exp(v[0] + tilt) * share * Saturation(folds, share) / Saturation(folds, 1), 0);
    }

    // The hazard is integrated over the interval from the end at which it is higher.
    private static Real LogBetween(Real lower, Real upper, ReadOnlySpan<Real> v, Real reference)
    {
        Real folds = Real.Sinh(v[1]);
        Real logIntegral =
            LogHazard(Real.IfPositive(folds, upper, lower), v, reference)
            + Real.Log(upper - lower)
            + Real.Log(Saturation(folds, (upper - lower) / reference));
        Real logFailure = Real.IfPositive(logIntegral - LargeLogHazard, 0, Real.Log1MExp(-Real.Exp(logIntegral)));
        return LogSurvival(lower, v, reference)
            + Real.IfPositive(logIntegral - SmallLogHazard, logFailure, logIntegral);
    }

    // (1 − e^−y)/y at y = |folds|·share. The sign is chosen as everywhere else, so that the whole is smooth through 0.
    private static Real Saturation(Real folds, Real share) =>
        Real.ExpM1Ratio(Real.IfPositive(folds, -folds, folds) * share);
}
