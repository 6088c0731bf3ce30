using System.Diagnostics.CodeAnalysis;
using Continuation.Likelihood;
using Continuation.Models;

namespace Continuation.Runner;

/// <summary>Adds the tool's command to the library's advice, which names no flag.</summary>
internal static class Advice
{
    /// <summary>The fit's message for a user of the tool.</summary>
    public static string MessageWithCommand(this FitResult fit) => fit.AddCommand(fit.Message);

    /// <summary>The same for any text that may quote the fit's message.</summary>
    [return: NotNullIfNotNull(nameof(text))]
    public static string? AddCommand(this FitResult fit, string? text) =>
        fit.Outcome == Outcome.None
        && fit.Model.IsSameAs(Distributions.Lognormal3)
        && fit.Model.Bind(fit.Sample).NoMaximumAdvice is { } advice
            ? text?.Replace(advice, $"{advice.TrimEnd('.')} (fit --method modified).", StringComparison.Ordinal)
            : text;
}
