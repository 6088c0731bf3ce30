using Continuation.Likelihood;
using static System.FormattableString;

namespace Continuation.Models.Simulation;

/// <summary>
/// Confidence limits from samples that are drawn from the model, censored like the fit's own, and fitted in its way.
/// </summary>
public static class Bootstrap
{
    /// <summary>
    /// Profile limits whose drop, on each side, comes from simulated signed likelihood roots instead of χ².
    /// </summary>
    /// <remarks>
    /// Each limit has its own run of replicates, so the progress counts up to their number times the limits asked for.
    /// A side that the profile leaves open or at a bound stays so, and so does the exact limit of a test without
    /// failures. An estimator without a likelihood gets no limit, and a reason.
    /// </remarks>
    /// <returns>One interval for each quantity, in order.</returns>
    /// <exception cref="ArgumentException">The model has no such parameter, or an option is out of range.</exception>
    public static IReadOnlyList<SimulatedInterval> CalibratedIntervals(
        this FitResult fit,
        IReadOnlyList<Quantity> quantities,
        BootstrapOptions? options = null
    )
    {
        options = Checked(fit, quantities, options);
        var refits = new Refits(fit, options);
        return [.. quantities.Select(quantity => new Calibration(fit, quantity, options, refits).Run())];
    }

    /// <summary>
    /// Bias-corrected and accelerated percentile limits, for any estimator. The quantities share one run of replicates,
    /// which are drawn from the estimate.
    /// </summary>
    /// <returns>One interval for each quantity, in order.</returns>
    /// <exception cref="ArgumentException">The model has no such parameter, or an option is out of range.</exception>
    public static IReadOnlyList<SimulatedInterval> BootstrapIntervals(
        this FitResult fit,
        IReadOnlyList<Quantity> quantities,
        BootstrapOptions? options = null
    )
    {
        options = Checked(fit, quantities, options);
        return new AdjustedPercentiles(fit, options, new(fit, options)).Run(quantities);
    }

    private static BootstrapOptions Checked(
        FitResult fit,
        IReadOnlyList<Quantity> quantities,
        BootstrapOptions? options
    )
    {
        ArgumentNullException.ThrowIfNull(fit);
        ArgumentNullException.ThrowIfNull(quantities);
        options ??= new();
        string? fault =
            !Enum.IsDefined(options.Side) ? "The side must be Both, Lower or Upper."
            : options.Level is not (> 0 and < 1) ? "A confidence level must be strictly between 0 and 1, such as 0.95."
            : options.Tail > 0.5 ? "A one-sided level must be at least 0.5."
            : options.Threads < 1 ? "The number of threads must be at least 1."
            : options.Replicates < options.LeastReplicates || options.Replicates > BootstrapOptions.MaximumReplicates
                ? Invariant(
                    $"This level needs {options.LeastReplicates} to {BootstrapOptions.MaximumReplicates} replicates."
                )
            : null;
        return fault is null ? options : throw new ArgumentOutOfRangeException(nameof(options), fault);
    }
}
