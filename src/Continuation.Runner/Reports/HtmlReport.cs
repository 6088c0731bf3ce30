namespace Continuation.Runner.Reports;

/// <summary>Makes reports: HTML with inline SVG, which needs no script and no other file.</summary>
public static class HtmlReport
{
    /// <summary>The most sections that a report holds. It says how many groups it leaves out.</summary>
    public const int MostSections = 200;

    /// <summary>The most sections that have plots.</summary>
    public const int MostPlotted = 12;

    /// <summary>A report on fits, or on comparisons of them.</summary>
    public static string ForFits(IReadOnlyList<FitSection> sections, ReportOptions? options = null) =>
        Write(sections, options, section => section.Text, FitPlots.Write, plotsLead: false);

    /// <summary>A report on paths.</summary>
    public static string ForTrace(IReadOnlyList<TraceSection> sections, ReportOptions? options = null) =>
        Write(sections, options, section => section.Text, FitPlots.Write, plotsLead: true);

    /// <summary>A report on profile likelihoods.</summary>
    public static string ForProfile(IReadOnlyList<ProfileSection> sections, ReportOptions? options = null) =>
        Write(sections, options, section => section.Text, FitPlots.Write, plotsLead: true);

    /// <summary>A report on predictions.</summary>
    public static string ForPrediction(IReadOnlyList<PredictionSection> sections, ReportOptions? options = null) =>
        Write(sections, options, section => section.Text, FitPlots.Write, plotsLead: false);

    private static string Write<T>(
        IReadOnlyList<T> sections,
        ReportOptions? options,
        Func<T, Action<IPage>> text,
        Func<T, ReportOptions, string> plots,
        bool plotsLead
    )
    {
        ArgumentNullException.ThrowIfNull(sections);
        options ??= new();
        List<HtmlPage> pages = [];
        foreach (T section in sections.Take(MostSections))
        {
            options.Cancellation.ThrowIfCancellationRequested();
            pages.Add(
                new() { Plots = pages.Count < MostPlotted ? plots(section, options) : "", PlotsLead = plotsLead }
            );
            text(section)(pages[^1]);
        }

        return HtmlDocument.Write(pages, Math.Max(options.GroupCount, sections.Count), options.Notes);
    }
}
