using Continuation.Paths;

namespace Continuation.Likelihood;

/// <summary>Standard errors and confidence intervals for a fit. Any number of threads may ask about one fit at once.</summary>
public static class Inference
{
    /// <summary>The parameters' standard errors and covariance, from the observed information.</summary>
    public static Uncertainty GetUncertainty(this FitResult fit)
    {
        ArgumentNullException.ThrowIfNull(fit);
        if (Inquiry.WhyNotInterior(fit) is { } reason)
            return new(null, null, reason);
        Summit summit = fit.SharedSummit;
        lock (summit)
            return UncertaintyAt(summit);
    }

    /// <summary>A quantity's estimate, with its standard error by the delta method.</summary>
    /// <exception cref="ArgumentException">The model has no such parameter.</exception>
    public static Measurement Measure(this FitResult fit, Quantity quantity)
    {
        ArgumentNullException.ThrowIfNull(fit);
        if (fit.Outcome != Outcome.Interior)
            return new Inquiry(fit, quantity, null, default).Measure();
        Summit summit = fit.SharedSummit;
        lock (summit)
            return new Inquiry(fit, quantity, summit, default).Measure();
    }

    /// <summary>
    /// The interval of so many standard errors about the estimate. It is symmetric in the log of a positive quantity,
    /// and in log(−log R) for a reliability, so that it stays within their ranges.
    /// </summary>
    /// <exception cref="ArgumentException">The model has no such parameter, or the level is not strictly between 0 and 1.</exception>
    public static ConfidenceInterval WaldInterval(this FitResult fit, Quantity quantity, double level = 0.95)
    {
        double z = NormalScore(level);
        var inquiry = new Inquiry(fit, quantity, null, default);
        return new(inquiry.Value, level, inquiry.WaldLimit(-1, z), inquiry.WaldLimit(1, z));
    }

    /// <summary>The values about the estimate at which the profile log-likelihood is within half a χ²₁ quantile of its maximum.</summary>
    /// <exception cref="ArgumentException">The model has no such parameter, or the level is not strictly between 0 and 1.</exception>
    public static ConfidenceInterval ProfileInterval(
        this FitResult fit,
        Quantity quantity,
        double level = 0.95,
        CancellationToken cancellation = default
    )
    {
        double z = NormalScore(level);
        var inquiry = new Inquiry(fit, quantity, null, cancellation);
        bool hasRival =
            inquiry.Settled is null
            && fit.Candidates.Any(other =>
                other != fit.Estimate
                && other.Outcome == Outcome.Interior
                && other.LogLikelihood > fit.Estimate!.LogLikelihood - (z * z / 2)
            );
        string? warning = inquiry.Warning
            ?? (
                hasRival
                    ? "Another maximum is almost as high, so values around it may be plausible even if they lie outside."
                    : null
            );
        return new(inquiry.Value, level, inquiry.ProfileLimit(-1, z), inquiry.ProfileLimit(1, z), warning);
    }

    /// <summary>
    /// The profile as two paths, from the estimate down to the lower limit and up to the upper one. Their points hold the
    /// quantity, "logLikelihood" and the parameters. Empty if there is no interior estimate or the quantity is fixed.
    /// </summary>
    /// <exception cref="ArgumentException">The model has no such parameter, or the level is not strictly between 0 and 1.</exception>
    public static IReadOnlyList<Stage> Profile(
        this FitResult fit,
        Quantity quantity,
        double level = 0.999,
        CancellationToken cancellation = default
    )
    {
        double z = NormalScore(level);
        var inquiry = new Inquiry(fit, quantity, null, cancellation);
        Stage Side(int heading)
        {
            ProfileRecorder recorder = inquiry.CreateRecorder();
            return recorder.Finish(heading, inquiry.ProfileLimit(heading, z, recorder).Kind);
        }

        return inquiry.Settled is null ? [Side(-1), Side(1)] : [];
    }

    private static Uncertainty UncertaintyAt(Summit summit)
    {
        if (summit.Irregularity is not null)
            return new(null, null, summit.Irregularity);

        int count = summit.Model.Parameters.Count;
        var gauges = new Gauge[count];
        double[] errors = new double[count];
        double[][] gradients = new double[count][],
            covariance = new double[count][];
        for (int i = 0; i < count; i++)
        {
            gauges[i] = new Gauge(Quantity.Parameter(summit.Model.Parameters[i].Name), summit);
            gradients[i] = summit.Fixes(gauges[i]) ? new double[summit.Point.Length] : summit.Gradient(gauges[i]);
            covariance[i] = new double[count];
            errors[i] = gauges[i].ChangeToData(Math.Sqrt(summit.Covariance(gradients[i], gradients[i])));
            for (int j = 0; j <= i; j++)
                covariance[i][j] = covariance[j][i] = gauges[i]
                    .ChangeToData(gauges[j].ChangeToData(summit.Covariance(gradients[i], gradients[j])));
        }

        if (!Array.TrueForAll(errors, double.IsFinite))
            return new(
                null,
                null,
                "A parameter is so poorly determined that its standard error outgrows the largest number."
            );
        var standardErrors = new ParameterValues(summit.Model.Parameters, errors);
        return Array.TrueForAll(errors, error => error == 0 || double.IsNormal(error * error))
            ? new(standardErrors, Array.AsReadOnly(Array.ConvertAll(covariance, Array.AsReadOnly)), null)
            : new(
                standardErrors,
                null,
                "The covariance is beyond the range of numbers in these units. Rescale the data to get it."
            );
    }

    private static double NormalScore(double level) =>
        level is > 0 and < 1
            ? -MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, (1 - level) / 2)
            : throw new ArgumentOutOfRangeException(
                nameof(level),
                level,
                "A confidence level must be strictly between 0 and 1, such as 0.95."
            );
}
