using Continuation.Likelihood;
using Continuation.Runner.Reports;

namespace Continuation.Runner.Output;

/// <summary>
/// Writes fits for a reader: the verdict, the parameters with their errors, other conventions, other candidates.
/// </summary>
internal static class FitText
{
    public static void WriteEach(IPage page, FitAnswer answer, IEnumerable<ModelFit> fits)
    {
        foreach ((int index, ModelFit fit) in fits.Index())
        {
            if (index > 0)
                page.Line();
            page.Line(
                $"Fit of {fit.Model?.Name ?? "every model"} to {answer.Source}{Words.By(answer.Request.Estimator)}"
            );
            page.Line();
            page.Paragraph(fit.Error is null ? fit.Message : $"Not fitted: {fit.Error}");
            if (fit.Result is not { } result)
                continue;
            if (result.Estimate is { } estimate)
            {
                WriteParameters(page, fit, estimate, answer.Request.Intervals);
                WriteConventions(page, estimate);
            }
            else if (fit.Intervals is { } intervals)
            {
                WriteLimitsAlone(page, intervals, answer.Request.Intervals!.Describe(result));
            }

            if (fit.Cyclic is { } cyclic)
            {
                page.Heading(
                    $"The cyclic iteration ended at threshold = {NumberText.Number(cyclic.Threshold)}, "
                        + $"mu = {NumberText.Number(cyclic.Mu)}, "
                        + $"sigma = {NumberText.Number(cyclic.Sigma)}"
                );
            }

            WriteCandidates(page, result);
        }
    }

    public static void WriteCandidates(IPage page, FitResult fit)
    {
        Candidate[] others = [.. fit.Candidates.Where(candidate => candidate != fit.Estimate)];
        if (others.Length == 0)
            return;
        bool areTooLow = fit.Estimate is null && Array.TrueForAll(others, other => other.Flaw is null);
        page.Heading(areTooLow ? "Local maxima too low to be the estimate" : "Other local maxima");
        page.Table([
            ["where", "model", "log L", "parameters"],
            .. others.Select(other =>
                new[]
                {
                    other.Flaw is null ? other.Outcome.Name() : "set aside",
                    other.Form.Name,
                    NumberText.Likelihood(other.LogLikelihood),
                    Words.List(other.Parameters),
                }
            ),
        ]);
    }

    private static void WriteParameters(IPage page, ModelFit fit, Candidate estimate, IntervalPlan? plan)
    {
        FitResult result = fit.Result!;
        List<string[]> rows =
        [
            ["parameter", "estimate", "std. error", "lower", "upper"],
        ];
        List<string?> notes = [fit.Uncertainty!.Reason];
        List<(string Name, string? Reason)> reasons = [];
        void Add(string name, string value, double? error, FoundLimits? limits)
        {
            rows.Add([
                name,
                value,
                error == 0 ? "fixed" : NumberText.Rough(error),
                .. Words.Limits(limits?.Interval, error),
            ]);
            reasons.Add((name, limits?.Interval.Reason));
            reasons.Add((name, limits?.ReplicateNote));
        }

        foreach (
            Parameter parameter in estimate.Form.Parameters.Where(parameter =>
                parameter.Kind != ParameterKind.Direction
            )
        )
        {
            double? error = result.Fixed.ContainsKey(parameter.Name)
                ? 0
                : fit.Uncertainty.StandardErrors?.Find(parameter.Name);
            Add(parameter.Name, Words.Number(estimate.Parameters, parameter), error, fit.Intervals?[parameter.Name]);
        }

        // An endpoint that is a parameter has its row already.
        double spread = result.Sample.Maximum - result.Sample.Minimum;
        foreach ((string name, Endpoint? end) in new[] { ("lower endpoint", fit.Lower), ("upper endpoint", fit.Upper) })
        {
            if (end?.Measurement is not { Value: { } value } measurement || estimate.Parameters.Values.Contains(value))
                continue;
            Add(name, NumberText.Number(value, spread), measurement.StandardError, end.Limits);
            reasons.Add((name, measurement.Reason));
        }

        if (estimate.Form.Parameters.Any(p => p.Kind == ParameterKind.Direction && estimate.Parameters[p.Name] < 0))
            notes.Insert(0, "The direction is -1: the distribution is mirrored, and ends at the top.");
        page.Heading(
            $"{estimate.Form.Name}, log-likelihood {NumberText.Likelihood(estimate.LogLikelihood)}"
                + string.Concat(result.Fixed.Select(known => $", {known.Key} fixed at {known.Value}"))
                + (plan is null ? "" : $", with {plan.Describe(result)}")
        );
        page.Table(plan is null ? rows.Select(row => row[..3]) : rows);
        page.Notes([.. notes, .. Words.ByReason(reasons.Where(entry => !notes.Contains(entry.Reason)))]);
    }

    private static void WriteLimitsAlone(IPage page, OrderedDictionary<string, FoundLimits> limits, string title)
    {
        page.Heading(title);
        page.Table([
            ["parameter", "lower", "upper"],
            .. limits.Select(entry => (string[])[entry.Key, .. Words.Limits(entry.Value.Interval, null)]),
        ]);
        page.Notes(Words.ByReason(limits.Select(entry => (entry.Key, entry.Value.Interval.Reason))));
    }

    private static void WriteConventions(IPage page, Candidate estimate)
    {
        if (estimate.Conventions is not [_, ..] conventions)
            return;
        page.Heading("The same estimate as others write it");
        page.Table(
            conventions.Select(entry =>
            {
                Convention convention = entry.Convention;
                string name = string.Join(
                    ' ',
                    new[] { convention.Name, convention.Package, convention.Function }.OfType<string>()
                );
                string variable = (convention.Negated ? "-" : "") + (convention.OfLogarithm ? "log x" : "x");
                return new[] { name, Words.List(entry.Values) + (variable == "x" ? "" : $" (of {variable})") };
            })
        );
    }

    /// <summary>Writes what a fit found, and its estimate in one line.</summary>
    public static void Verdict(this IPage page, FitResult fit, string? message = null)
    {
        page.Line();
        page.Paragraph(message ?? fit.MessageWithCommand());
        if (fit.Estimate is { } estimate)
            page.Paragraph(
                $"{estimate.Form.Name}: {Words.List(estimate.Parameters)}; "
                    + $"log L = {NumberText.Likelihood(estimate.LogLikelihood)}"
            );
    }
}
