using Continuation.Likelihood;
using Continuation.Runner.Reports.Drawing;

namespace Continuation.Runner.Reports;

/// <summary>Chooses the plots for each kind of section, and says why any is missing.</summary>
internal static class FitPlots
{
    private const int MostRivals = 3;

    // Bands and the search's paths take hundreds of further passes over the data.
    private const int MostRevisitedRows = 100_000;

    // The axis shows all of the fitted distribution but this share at each end.
    private const double TailShare = 0.002;
    private const double AllButTail = 0.998;

    public static long Rows(Sample sample) =>
        (long)sample.Exact.Length
        + sample.RightCensored.Length
        + sample.LeftCensored.Length
        + sample.IntervalCensored.Length;

    public static bool IsHuge(Sample sample) => Rows(sample) > MostRevisitedRows;

    public static string Write(FitSection section, ReportOptions options)
    {
        if (section.Fits.Count == 0)
            return "";
        FitResult fit = section.Fits.FirstOrDefault(fit => fit.Estimate is not null) ?? section.Fits[0];
        string html = WithRivals(fit, Rivals(fit, section.Fits), options, null);
        if (IsHuge(fit.Sample))
            return html
                + Markup.Element(
                    "p",
                    "For a sample this large, profile and trace draw the likelihood and the paths.",
                    "note"
                );
        return html
            + Titled($"The {fit.Model.Name} likelihood", ProfilePlots.OfSearch(fit, options))
            + PathPlots.Write(ProfilePlots.OwnStages(fit));
    }

    public static string Write(TraceSection section, ReportOptions options) =>
        PathPlots.Write(section.Stages)
        + (
            section.Fit is { } fit && ProfilePlots.OwnStages(fit).Length > 0
                ? Titled($"The {fit.Model.Name} likelihood", ProfilePlots.OfSearch(fit, options))
                : ""
        );

    public static string Write(ProfileSection section, ReportOptions options) =>
        Plot.Grid(
            section switch
            {
                { Fit: { } fit, Points: { } points } => ProfilePlots.OfKomoriHirose(fit, points),
                { Fit: { } fit, Parameter: var (name, interval) } => ProfilePlots.OfParameter(
                    fit,
                    name,
                    interval,
                    options
                ),
                { Fit: { } fit } => ProfilePlots.OfSearch(fit, options),
                _ => [],
            }
        );

    public static string Write(PredictionSection section, ReportOptions options) =>
        section.Fit is { } fit
            ? WithRivals(
                fit,
                section.Yang is { } yang ? [new("Yang's predictive", yang.Predictive)] : Rivals(fit, section.Rivals),
                options,
                section
            )
            : "";

    private static string WithRivals(
        FitResult fit,
        NamedDistribution[] rivals,
        ReportOptions options,
        PredictionSection? asked
    )
    {
        string html = OverData(fit, [.. rivals.Take(MostRivals)], options, asked);
        string note = $"Only the first {MostRivals + 1} models are drawn. Name others with --model to see them.";
        return rivals.Length > MostRivals ? html + Markup.Element("p", note, "note") : html;
    }

    // Fits that end in the same form, as on a shared edge, have one curve.
    private static NamedDistribution[] Rivals(FitResult subject, IReadOnlyList<FitResult> fits)
    {
        if (subject.Estimate is null)
            return [];
        List<ILikelihoodModel> drawn = [subject.Estimate.Form];
        List<NamedDistribution> rivals = [];
        foreach (FitResult other in fits.Where(other => other.Model.IsDiscrete == subject.Model.IsDiscrete))
        {
            if (other.Estimate is not { } estimate || drawn.Exists(estimate.Form.IsSameAs))
                continue;

            // A mirror image has the name of its original, and the legend needs a label for each.
            bool isLabelTaken = drawn.Exists(form => form.Name == estimate.Form.Name);
            rivals.Add(Curve(estimate, isLabelTaken ? $", fitted as {other.Model.Name}" : ""));
            drawn.Add(estimate.Form);
        }

        return [.. rivals];
    }

    private static string OverData(
        FitResult fit,
        NamedDistribution[] rivals,
        ReportOptions options,
        PredictionSection? asked
    )
    {
        Candidate? shown = fit.Estimate ?? (fit.Outcome == Outcome.None && fit.Fixed.Count == 0 ? fit.Floor : null);
        NamedDistribution[] curves = shown is null
            ? []
            : [Curve(shown, asked?.Yang is null ? "" : ", plug-in"), .. rivals];
        var data = new SampleView(fit.Sample, options, [.. asked?.At ?? [], .. Tails(shown?.Distribution, fit.Sample)]);
        var plots = new DistributionPlots(data, curves, asked?.HasLimits == false ? null : fit, options)
        {
            AskedValues = fit.Estimate is null ? [] : asked?.At ?? [],
            AskedProbabilities = fit.Estimate is null ? [] : asked?.Probabilities ?? [],
        };
        string title =
            shown is null ? "The data alone, as there is no estimate"
            : fit.Estimate is null
                ? $"The data and the simpler {shown.Form.Name}, without bands, as {fit.Model.Name} has no estimate"
            : $"The {shown.Form.Name} fit and the data";
        return Titled(title, plots.All());
    }

    // A small sample ends well inside its distribution. The tails get room, but never more than the data have.
    private static double[] Tails(Distribution? distribution, Sample sample)
    {
        double room = (sample.Maximum - sample.Minimum) / 2;
        return distribution is null
            ? []
            :
            [
                Math.Max(distribution.Quantile(TailShare), sample.Minimum - room),
                Math.Min(distribution.Quantile(AllButTail), sample.Maximum + room),
            ];
    }

    private static NamedDistribution Curve(Candidate estimate, string remark = "") =>
        new(estimate.Form.Name + remark, estimate.Distribution);

    private static string Titled(string title, IEnumerable<Plot> plots) =>
        Plot.Grid(plots) is { Length: > 0 } grid ? Markup.Element("h3", title) + grid : "";
}
