using Continuation.Likelihood;
using Continuation.Models.Densities;
using static System.FormattableString;

namespace Continuation.Models.Prediction;

/// <summary>
/// Predicts the next observation of a lognormal population, by Yang's maximum likelihood predictive density.
/// </summary>
/// <remarks>Every level is a probability strictly between 0 and 1, such as 0.9.</remarks>
public sealed class LognormalPrediction
{
    // (log X − μ)/scale is Student's t or normal: by the predictive density, and exactly over repeated samples.
    private readonly (StudentVariable Variable, double Scale) predictive;
    private readonly (StudentVariable Variable, double Scale) exact;

    private LognormalPrediction(long count, double mu, double sigma, KnownParameter known)
    {
        Count = count;
        Mu = mu;
        Sigma = sigma;
        Known = known;
        double n = count;

        // Equations 8 to 12. With μ known equation 16 is the exact interval: 13 has a factor √(1 + 1/n) too many.
        predictive = (
            new(known == KnownParameter.Sigma ? double.PositiveInfinity : n),
            known == KnownParameter.Mu ? sigma : sigma * Math.Sqrt(1 + (1 / n))
        );
        exact = known == KnownParameter.None ? (new(n - 1), sigma * Math.Sqrt((n + 1) / (n - 1))) : predictive;
        PlugIn = new GeneralizedGammaDistribution(mu, sigma, 0);
        Predictive =
            known == KnownParameter.Sigma
                ? new GeneralizedGammaDistribution(mu, predictive.Scale, 0)
                : new LogStudentDistribution(mu, predictive.Scale, predictive.Variable);
    }

    /// <summary>The number of past observations.</summary>
    public long Count { get; }

    /// <summary>The mean of log x, estimated or known.</summary>
    public double Mu { get; }

    /// <summary>
    /// The standard deviation of log x: known, or the maximum likelihood estimate, whose divisor is n.
    /// </summary>
    public double Sigma { get; }

    /// <summary>Which parameter was known.</summary>
    public KnownParameter Known { get; }

    /// <summary>
    /// The predictive distribution: a lognormal if σ is known, and otherwise a log-t, which has no finite mean.
    /// </summary>
    public Distribution Predictive { get; }

    /// <summary>The lognormal at the estimates, which ignores their uncertainty.</summary>
    public Distribution PlugIn { get; }

    /// <summary>Predicts from a complete sample of positive values.</summary>
    /// <param name="sample">The past observations.</param>
    /// <param name="knownMu">The mean of log x, if it is known.</param>
    /// <param name="knownSigma">The standard deviation of log x, if it is known.</param>
    /// <exception cref="ArgumentException">
    /// The sample is censored, not positive or without spread, or both parameters are given.
    /// </exception>
    public static LognormalPrediction FromSample(Sample sample, double? knownMu = null, double? knownSigma = null)
    {
        ArgumentNullException.ThrowIfNull(sample);
        if (sample.IsCensored)
            throw new ArgumentException(
                "The predictive density needs a complete sample, and this one is censored.",
                nameof(sample)
            );
        if (sample.Minimum <= 0)
            throw new ArgumentException(
                Invariant($"A lognormal needs positive values, not {sample.Minimum}."),
                nameof(sample)
            );
        if (knownMu.HasValue && knownSigma.HasValue)
            throw new ArgumentException(
                "With both parameters known nothing is estimated: use the lognormal itself.",
                nameof(knownSigma)
            );
        if (knownMu.HasValue)
            RequireFinite(knownMu.Value, nameof(knownMu));
        if (knownSigma.HasValue)
            RequirePositive(knownSigma.Value, nameof(knownSigma));

        // Logs are taken relative to the least value, so that the spread keeps its digits in any units.
        var map = new BoxCoxMap(sample.Minimum, sample.Minimum, 1, Endpoint: 0);
        ReadOnlySpan<double> values = sample.Exact.Values,
            counts = sample.Exact.Counts;
        double sum = 0,
            squares = 0,
            origin = Math.Log(sample.Minimum);
        for (int i = 0; i < values.Length; i++)
            sum += counts[i] * map.ToStandard(values[i]);
        double center = (knownMu - origin) ?? (sum / sample.Count);
        for (int i = 0; i < values.Length; i++)
            squares += counts[i] * Math.Pow(map.ToStandard(values[i]) - center, 2);

        double sigma = knownSigma ?? Math.Sqrt(squares / sample.Count);
        if (sigma == 0)
            throw new ArgumentException(
                Invariant($"Every value is {sample.Minimum}, so sigma cannot be estimated."),
                nameof(sample)
            );
        KnownParameter known =
            knownMu.HasValue ? KnownParameter.Mu
            : knownSigma.HasValue ? KnownParameter.Sigma
            : KnownParameter.None;
        return FromEstimates(sample.Count, knownMu ?? (origin + center), sigma, known);
    }

    /// <summary>Predicts from a sample's size and its maximum likelihood estimates.</summary>
    /// <param name="count">The sample's size: at least 2, or 1 if a parameter is known.</param>
    /// <param name="mu">The mean of log x.</param>
    /// <param name="sigma">
    /// The root mean square of log x − <paramref name="mu"/>, with divisor n, or the known value.
    /// </param>
    /// <param name="known">Which of the two was known.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is outside its range.</exception>
    public static LognormalPrediction FromEstimates(
        long count,
        double mu,
        double sigma,
        KnownParameter known = KnownParameter.None
    )
    {
        if (!Enum.IsDefined(known))
            throw new ArgumentOutOfRangeException(
                nameof(known),
                known,
                "The known parameter must be None, Mu or Sigma."
            );
        ArgumentOutOfRangeException.ThrowIfLessThan(count, known == KnownParameter.None ? 2 : 1);
        RequireFinite(mu, nameof(mu));
        RequirePositive(sigma, nameof(sigma));
        return new(count, mu, sigma, known);
    }

    /// <summary>The frequentist interval, which covers the next observation with exactly this probability.</summary>
    public PredictionInterval ExactInterval(double level) => Around(HalfWidth(exact, level));

    /// <summary>The interval that leaves equal tails of <see cref="Predictive"/> outside.</summary>
    public PredictionInterval EqualTailedInterval(double level) => Around(HalfWidth(predictive, level));

    /// <summary>
    /// The shortest set with this probability under <see cref="Predictive"/>: one or two intervals, in ascending order.
    /// </summary>
    /// <remarks>
    /// A log-t's set starts at 0. If its first piece ends below the least positive double, that piece is left out.
    /// </remarks>
    public IReadOnlyList<PredictionInterval> ShortestSet(double level) =>
        [
            .. new HighestDensitySet(predictive.Variable, predictive.Scale)
                .Find(RequireLevel(level))
                .Select(t => new PredictionInterval(
                    Math.Exp(Mu + (predictive.Scale * t.Lower)),
                    Math.Exp(Mu + (predictive.Scale * t.Upper))
                ))
                .SkipWhile((piece, index) => index == 0 && piece.Upper == 0),
        ];

    /// <summary>The limit that the next observation exceeds with exactly this probability.</summary>
    /// <remarks>The predictive density's own limit is <c>Predictive.InverseSurvival(level)</c>.</remarks>
    public double ExactLowerLimit(double level) =>
        Math.Exp(Mu + (exact.Scale * exact.Variable.InverseSurvival(RequireLevel(level))));

    /// <summary>The limit that the next observation stays below with exactly this probability.</summary>
    /// <remarks>The predictive density's own limit is <c>Predictive.Quantile(level)</c>.</remarks>
    public double ExactUpperLimit(double level) =>
        Math.Exp(Mu - (exact.Scale * exact.Variable.InverseSurvival(RequireLevel(level))));

    /// <summary>
    /// How often <see cref="EqualTailedInterval"/> covers the next observation: the level if a parameter is known, else
    /// less.
    /// </summary>
    public double EqualTailedCoverage(double level) =>
        1 - (2 * exact.Variable.Survival(HalfWidth(predictive, level) / exact.Scale));

    /// <summary>Yang's a and b: the exact interval is exp(μ)·a^±σ and the equal-tailed one exp(μ)·b^±σ.</summary>
    public (double A, double B) IntervalFactors(double level) =>
        (Math.Exp(HalfWidth(exact, level) / Sigma), Math.Exp(HalfWidth(predictive, level) / Sigma));

    private static double HalfWidth((StudentVariable Variable, double Scale) pivot, double level) =>
        pivot.Scale * pivot.Variable.InverseSurvival(0.5 * (1 - RequireLevel(level)));

    private static double RequireLevel(double level) =>
        level is > 0 and < 1
            ? level
            : throw new ArgumentOutOfRangeException(
                nameof(level),
                level,
                "A level must lie strictly between 0 and 1, such as 0.9."
            );

    private static void RequireFinite(double value, string name)
    {
        if (!double.IsFinite(value))
            throw new ArgumentOutOfRangeException(name, value, "Mu must be finite.");
    }

    private static void RequirePositive(double value, string name)
    {
        if (!(value > 0 && double.IsFinite(value)))
            throw new ArgumentOutOfRangeException(name, value, "Sigma must be positive and finite.");
    }

    private PredictionInterval Around(double halfWidth) => new(Math.Exp(Mu - halfWidth), Math.Exp(Mu + halfWidth));
}
