using Continuation.Likelihood;
using Continuation.Models.Comparison;
using Continuation.Runner.Reports;

namespace Continuation.Runner.Output;

/// <summary>
/// Writes a comparison for a reader: the verdict, the ranking, what stands outside it, and then the fits.
/// </summary>
internal static class ComparisonText
{
    // The usual rule of thumb for a difference in AICc that the data do not settle.
    private const double NearTie = 2;

    // An abrupt endpoint gains about 2 in AICc that it has not earned. A lead of this much is the model's own.
    private const double ClearLead = 10;

    public static void Write(IPage page, FitAnswer answer, ModelComparison comparison)
    {
        page.Line($"Comparison of models for {answer.Source}");
        page.Line();
        page.Paragraph(Verdict(comparison) + LeadOnEdge(comparison));
        if (comparison.Ranked.Count > 0)
        {
            page.Heading("Ranking by AICc, which weighs the fit against the number k of parameters");
            page.Table([
                ["rank", "model", "k", "log L", "AICc", "behind", "weight", "BIC", "A-D", "K-S"],
                .. comparison.Ranked.Select(entry =>
                    (string[])
                        [
                            $"{entry.Rank}",
                            entry.Fit.Model.Name,
                            .. Figures(entry),
                            $"{entry.DeltaAicc:F2}",
                            $"{entry.Weight:F3}",
                            $"{entry.Bic:F2}",
                            NumberText.Rough(entry.Goodness?.AndersonDarling),
                            NumberText.Rough(entry.Goodness?.KolmogorovSmirnov),
                        ]
                ),
            ]);
            page.Notes([
                "A-D and K-S are the Anderson-Darling and Kolmogorov-Smirnov distances to the data; smaller is closer.",
                .. comparison.Ranked.Select(entry => entry.Goodness?.Reason),
            ]);
        }

        if (comparison.OnEdge.Count > 0)
        {
            page.Heading("On an edge, and not ranked");
            page.Table([
                ["model", "outcome", "fitted as", "k", "log L", "AICc", "K-S"],
                .. comparison.OnEdge.Select(entry =>
                    (string[])
                        [
                            entry.Fit.Model.Name,
                            entry.Fit.Outcome.Name(),
                            entry.Fit.Estimate!.Form.Name,
                            .. Figures(entry),
                            NumberText.Rough(entry.Goodness?.KolmogorovSmirnov),
                        ]
                ),
            ]);
            page.Notes(Words.ByReason(comparison.OnEdge.Select(entry => (entry.Fit.Model.Name, entry.Reason))));
        }

        WriteReasons(
            page,
            "Not ranked",
            [.. comparison.Unranked.Select(entry => (entry.Fit.Model, entry.Fit.AddCommand(entry.Reason!)))]
        );
        WriteSkipped(page, answer);
        WriteTests(page, comparison);

        // Of all models the reader wants the best in full; of those named, each.
        ModelFit[] shown = [.. answer.Fits.Where(fit => !answer.Request.SkipsUnsuited || fit.Place?.Rank == 1)];
        if (shown.Length > 0)
            page.Line();
        FitText.WriteEach(page, answer, shown);
    }

    private static string Verdict(ModelComparison comparison)
    {
        if (comparison.Ranked is not [var best, ..])
            return "No model can be ranked: none has an interior maximum and enough units for an AICc. "
                + "Give --model to see one fit.";
        string[] close =
        [
            .. comparison
                .Ranked.Skip(1)
                .Where(entry => entry.DeltaAicc < NearTie)
                .Select(entry => entry.Fit.Model.Name),
        ];
        string name = best.Fit.Model.Name;
        return comparison.Ranked.Count == 1 ? $"Only {name} can be ranked."
            : close.Length == 0 ? $"Of the models ranked, {name} describes the data best."
            : $"Of the models ranked, {name} comes first, but the data hardly tell it from {string.Join(", ", close)}.";
    }

    private static string LeadOnEdge(ModelComparison comparison) =>
        comparison is { Ranked: [var best, ..], OnEdge: [var edge, ..] } && best.Aicc - edge.Aicc > ClearLead
            ? $" But {edge.Fit.Model.Name}, which is not ranked, is ahead of it by {best.Aicc - edge.Aicc:F1} in AICc: "
                + "the data may well end abruptly."
            : "";

    private static string[] Figures(ComparedFit entry) =>
        [
            $"{entry.ParameterCount}",
            $"{entry.Fit.Estimate!.LogLikelihood:F3}",
            entry.Aicc is { } aicc ? $"{aicc:F2}" : "-",
        ];

    private static void WriteReasons(IPage page, string heading, (ILikelihoodModel Model, string Reason)[] entries)
    {
        if (entries.Length > 0)
            page.Heading(heading);
        page.Notes(
            Words.ByReason(
                entries.Select(entry => (entry.Model.Name, (string?)WithoutName(entry.Reason, entry.Model.Name)))
            )
        );
    }

    /// <summary>Reasons that differ only in the model's name are one reason.</summary>
    public static string WithoutName(string reason, string name) =>
        reason.StartsWith($"The {name} ", StringComparison.Ordinal) ? $"The {reason[(name.Length + 5)..]}"
        : reason.StartsWith($"{name} ", StringComparison.Ordinal) ? $"The model{reason[name.Length..]}"
        : reason.Replace($" {name} needs ", " the model needs ", StringComparison.Ordinal);

    private static void WriteSkipped(IPage page, FitAnswer answer)
    {
        ILookup<string?, SkippedModel> byLack = answer.Skipped.ToLookup(entry =>
            answer.Request.Fixed.Keys.Except(entry.Model.FixableNames()).FirstOrDefault()
        );
        foreach (IGrouping<string?, SkippedModel> lacking in byLack.Where(group => group.Key is not null))
        {
            page.Heading($"Skipped, because they have no {lacking.Key} to fix");
            page.Notes([string.Join(", ", lacking.Select(entry => entry.Model.Name))]);
        }

        string heading =
            "Skipped, because they do not suit the data"
            + (answer.Request.Fixed.Count > 0 ? " or the fixed values" : "");
        WriteReasons(page, heading, [.. byLack[null].Select(entry => (entry.Model, entry.Reason))]);
    }

    private static void WriteTests(IPage page, ModelComparison comparison)
    {
        if (comparison.Tests.Count + comparison.OmittedTests.Count > 0)
            page.Heading("Likelihood-ratio tests: a small p says that the larger model's extra parameter is needed");
        if (comparison.Tests.Count > 0)
        {
            page.Table([
                ["simpler", "larger", "statistic", "p"],
                .. comparison.Tests.Select(test =>
                    new[] { test.Simpler.Name, test.Larger.Name, $"{test.Statistic:F3}", $"{test.PValue:g3}" }
                ),
            ]);
        }

        if (comparison.OmittedTests.Count > 0)
        {
            IEnumerable<string> pairs = comparison.OmittedTests.Select(test =>
                $"{test.Simpler.Name}/{test.Larger.Name}"
            );
            page.Notes([$"The test's theory does not hold for {string.Join(", ", pairs)}."]);
        }
    }
}
