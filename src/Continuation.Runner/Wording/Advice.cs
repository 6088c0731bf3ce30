using System.Diagnostics.CodeAnalysis;
using Continuation.Likelihood;
using Continuation.Models;

namespace Continuation.Runner;

/// <summary>Adds the tool's command to the library's advice, which names no flag.</summary>
internal static class Advice
{
    private static readonly string TrySpacings = $"try {Estimator.Spacings.Description}";

    /// <summary>The fit's message for a user of the tool.</summary>
    public static string MessageWithCommand(this FitResult fit) => fit.AddCommand(fit.Message);

    /// <summary>Why a model cannot be fitted to a sample, with the flag that would let it; null if it can.</summary>
    public static string? WhyUnsuitedWithCommand(this ILikelihoodModel model, Sample sample, FitOptions? options) =>
        model.WhyUnsuited(sample, options) is not { } reason ? null
        : sample.LowerEndpointLimit == 0 && model.SupportMinimum == double.Epsilon
            ? $"{reason} If the zeros are real, --zeros mass gives them a probability of their own."
        : reason;

    /// <summary>Adds the command to any text that may quote the fit's message.</summary>
    [return: NotNullIfNotNull(nameof(text))]
    public static string? AddCommand(this FitResult fit, string? text) =>
        fit.Outcome == Outcome.Interior
            ? text
            : AddModified(
                fit,
                text?.Replace(TrySpacings, $"{TrySpacings} (--method spacings)", StringComparison.Ordinal)
            );

    [return: NotNullIfNotNull(nameof(text))]
    private static string? AddModified(FitResult fit, string? text) =>
        fit.Outcome == Outcome.None
        && fit.Model.IsSameAs(Distributions.Lognormal3)
        && fit.Model.Bind(fit.Sample).NoMaximumAdvice is { } advice
            ? text?.Replace(advice, $"{advice.TrimEnd('.')} (fit --method modified).", StringComparison.Ordinal)
            : text;
}
