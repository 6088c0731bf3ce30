using System.Diagnostics.CodeAnalysis;
using Continuation.Paths;

namespace Continuation.Likelihood;

/// <summary>
/// Standard errors and confidence intervals for a fit. Any number of threads may ask about one fit at once.
/// </summary>
public static class Inference
{
    /// <summary>The parameters' standard errors and covariance, from the observed information.</summary>
    public static Uncertainty GetUncertainty(this FitResult fit)
    {
        ArgumentNullException.ThrowIfNull(fit);
        return ParameterCovariance.Of(fit.Solved);
    }

    /// <summary>A quantity's estimate, with its standard error by the delta method.</summary>
    /// <exception cref="ArgumentException">The model has no such parameter.</exception>
    public static Measurement Measure(this FitResult fit, Quantity quantity) => Estimate(fit, quantity).Measure();

    /// <summary>
    /// The interval of so many standard errors about the estimate. It is symmetric in the log of a positive quantity,
    /// and in log(−log R) for a reliability, so that it stays within their ranges.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The model has no such parameter, or the level is not strictly between 0 and 1.
    /// </exception>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The released signature stays as it is.")]
    public static ConfidenceInterval WaldInterval(this FitResult fit, Quantity quantity, double level = 0.95) =>
        Estimate(fit, quantity).WaldInterval(new(level));

    /// <summary>The same interval, or one of its limits with the whole level.</summary>
    /// <exception cref="ArgumentException">As for both sides; or a one-sided level is below 0.5.</exception>
    public static ConfidenceInterval WaldInterval(
        this FitResult fit,
        Quantity quantity,
        double level,
        IntervalSide side
    ) => Estimate(fit, quantity).WaldInterval(new(level, side));

    /// <summary>
    /// The quantity's range over all members of the model, its edges included, whose log-likelihood is within half a
    /// χ²₁ quantile of the estimate's. If no unit failed, it has the exact limit of that test (Weibayes) instead.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The model has no such parameter, or the level is not strictly between 0 and 1.
    /// </exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The side tells the overloads apart.")]
    public static ConfidenceInterval ProfileInterval(
        this FitResult fit,
        Quantity quantity,
        double level = 0.95,
        CancellationToken cancellation = default
    ) => Estimate(fit, quantity).ProfileInterval(new(level), cancellation);

    /// <summary>The same interval, or one of its limits with the whole level.</summary>
    /// <exception cref="ArgumentException">As for both sides; or a one-sided level is below 0.5.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The side tells the overloads apart.")]
    public static ConfidenceInterval ProfileInterval(
        this FitResult fit,
        Quantity quantity,
        double level,
        IntervalSide side,
        CancellationToken cancellation = default
    ) => Estimate(fit, quantity).ProfileInterval(new(level, side), cancellation);

    /// <summary>
    /// The profile as two paths, from the estimate down to the lower limit and up to the upper one. Their points hold
    /// the quantity, "logLikelihood" and the parameters. Empty if there is no interior estimate or the quantity is
    /// fixed.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The model has no such parameter, or the level is not strictly between 0 and 1.
    /// </exception>
    public static IReadOnlyList<Stage> Profile(
        this FitResult fit,
        Quantity quantity,
        double level = 0.999,
        CancellationToken cancellation = default
    ) => Estimate(fit, quantity).Profile(level, cancellation);

    /// <summary>The signed likelihood root at one value of a quantity, and the likeliest member with it.</summary>
    /// <exception cref="ArgumentException">The model has no such parameter, or the value is not finite.</exception>
    public static ValueTest Test(
        this FitResult fit,
        Quantity quantity,
        double value,
        CancellationToken cancellation = default
    ) =>
        double.IsFinite(value)
            ? Estimate(fit, quantity).Test(value, cancellation)
            : throw new ArgumentOutOfRangeException(nameof(value), value, "The value must be finite.");

    /// <summary>
    /// A quantity's estimate, as it compares with those of other fits of the model. On an edge a parameter keeps the
    /// meaning that it has in the whole model, so it can be infinite. NaN if there is no estimate or no such meaning.
    /// </summary>
    /// <param name="fit">The fit.</param>
    /// <param name="quantity">The quantity.</param>
    /// <param name="near">Its value in another fit, which tells on which side of the data a threshold is meant.</param>
    /// <exception cref="ArgumentException">The model has no such parameter.</exception>
    public static double ComparableValue(this FitResult fit, Quantity quantity, double near) =>
        Estimate(fit, quantity).InWholeModel(near);

    private static QuantityEstimate Estimate(FitResult fit, Quantity quantity)
    {
        ArgumentNullException.ThrowIfNull(fit);
        return new(fit.Solved, quantity);
    }
}
