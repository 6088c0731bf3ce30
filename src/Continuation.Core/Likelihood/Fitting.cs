using static System.FormattableString;

namespace Continuation.Likelihood;

/// <summary>Fits models by maximum likelihood, with no starting values.</summary>
public static class Fitting
{
    internal const string NoFailure =
        "The sample has no failure: every observation is right-censored, so nothing bounds the distribution from "
        + "above. With a known shape, such a test gives one-sided limits.";

    // Differences of values, and their reciprocals, must stay clear of overflow.
    private const double WidestRange = 1e305;

    /// <inheritdoc cref="Fit(ILikelihoodModel, Sample, FitOptions?)"/>
    public static FitResult Fit(this ILikelihoodModel model, ReadOnlySpan<double> values) =>
        model.Fit(Sample.FromValues(values));

    /// <summary>Finds every local maximum, interior or on an edge, and chooses the estimate among them.</summary>
    /// <exception cref="ArgumentException">
    /// The model cannot be fitted to such a sample; see <see cref="WhyUnsuited"/>.
    /// </exception>
    public static FitResult Fit(this ILikelihoodModel model, Sample sample, FitOptions? options = null)
    {
        options ??= FitOptions.Default;
        if (model.WhyUnsuited(sample, options) is { } reason)
            throw new ArgumentException(
                reason,
                WhyNotFixable(model, options) is null ? nameof(sample) : nameof(options)
            );
        if (ZeroFailureTest.Of(model, sample, options) is { } test)
            return new(SolvedProblem.WithoutFailure(test, options), sample);
        return new(options.Estimator.Solve(model, sample, options), sample);
    }

    /// <summary>
    /// Why the model cannot be fitted to this sample with these options, as a sentence; null if it can.
    /// </summary>
    public static string? WhyUnsuited(this ILikelihoodModel model, Sample sample, FitOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(sample);
        options ??= FitOptions.Default;
        if (WhyNotFixable(model, options) is { } reason)
            return reason;
        if (model.IsDiscrete && FirstFraction(sample) is { } fraction)
            return Invariant($"{model.Name} needs whole numbers, but the sample has {fraction}.");
        if (double.IsInfinity(sample.LowerEndpointLimit))
            return
                options.Estimator != Estimator.MaximumLikelihood || ZeroFailureTest.Of(model, sample, options) is null
                ? NoFailure
                : null;
        if (double.IsInfinity(sample.UpperEndpointLimit))
            return "Every observation is left-censored, so nothing bounds the distribution from below.";
        if (sample.LowerEndpointLimit < model.SupportMinimum)
        {
            double least = model.SupportMinimum;
            string needed =
                least == double.Epsilon
                    ? "positive values"
                    : Needed(least, "at least", Math.BitDecrement(least), "above");
            return Invariant($"{model.Name} needs {needed}, but the sample has {sample.LowerEndpointLimit}.");
        }

        if (sample.UpperEndpointLimit > model.SupportMaximum)
        {
            string needed = Needed(model.SupportMaximum, "at most", Math.BitIncrement(model.SupportMaximum), "below");
            return Invariant($"{model.Name} needs {needed}, but the sample has {sample.UpperEndpointLimit}.");
        }

        double range = sample.Maximum - sample.Minimum;
        if (range is > WidestRange or (> 0 and < 1 / WidestRange))
            return Invariant($"The values span {range}, which is outside 1e-305 to 1e305. Rescale them.");

        int free = model.CountParameters() - options.Fixed.Count;
        int distinct = sample.Rows;
        if (distinct >= free)
            return options.Estimator.WhyUnsuited(model, sample, options);
        return range == 0 && sample.Count > 1
            ? Invariant(
                $"All values are equal ({sample.Minimum}), and {model.Name} needs at least {free} distinct values."
            )
            : Invariant($"Too few distinct values: {model.Name} needs at least {free}, and the sample has {distinct}.");
    }

    /// <summary>The number of parameters that a fit estimates when none is fixed.</summary>
    public static int CountParameters(this ILikelihoodModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        int count = 0;
        for (int i = 0; i < model.Parameters.Count; i++)
            count += model.Parameters[i].Kind == ParameterKind.Direction ? 0 : 1;
        return count;
    }

    /// <summary>The member of a family with these parameters, in the model's order.</summary>
    /// <exception cref="ArgumentException">Their number is wrong, or one is outside its range.</exception>
    public static Distribution Create(this ILikelihoodModel model, params ReadOnlySpan<double> parameters)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (parameters.Length != model.Parameters.Count)
            throw new ArgumentException(
                $"{model.Name} takes {string.Join(", ", model.Parameters.Select(p => p.Name))}.",
                nameof(parameters)
            );
        for (int i = 0; i < parameters.Length; i++)
        {
            if (model.Parameters[i].WhyNotAllowed(parameters[i], model.Name) is { } reason)
                throw new ArgumentException(reason, nameof(parameters));
        }

        return model.CreateDistribution(parameters);
    }

    private static double? FirstFraction(Sample sample) =>
        sample
            .GetObservations()
            .SelectMany(row => (double?[])[row.Lower, row.Upper])
            .FirstOrDefault(value => value != Math.Floor(value!.Value));

    private static string? WhyNotFixable(ILikelihoodModel model, FitOptions options)
    {
        foreach ((string name, double value) in options.Fixed)
        {
            if (NamedParameter.Find(model, name) is not { } named)
                return NamedParameter.Unknown(model.Name, model.Parameters, model.Conventions, name);
            if (named.Parameter.WhyNotAllowed(value, model.Name) is { } reason)
                return reason;
        }

        return null;
    }

    // An open end is stored as the double next to it, so the shorter of the two numbers is the one that was meant.
    private static string Needed(double included, string closed, double excluded, string open) =>
        Invariant($"{excluded}").Length < Invariant($"{included}").Length
            ? Invariant($"values {open} {excluded}")
            : Invariant($"values of {closed} {included}");
}
