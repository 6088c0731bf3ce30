using System.Globalization;
using System.Text.RegularExpressions;
using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Runner.Reports;
using Continuation.Runner.Tests.Commands;

namespace Continuation.Runner.Tests.Reports;

public class DocumentTests
{
    private static readonly FitResult Fit = Distributions.Normal.Fit(Sample.FromValues([2.5, 4, 4.5, 7, 9]));

    [Fact]
    public void UsersTextStaysText()
    {
        const string Hostile = "</svg>\"><script>&x_{1}\u202e\u0007\ufffe\ud800";
        static void Write(IPage page)
        {
            page.Line(Hostile);
            page.Paragraph(Hostile);
            page.Heading(Hostile);
            page.Table([
                [Hostile, Hostile],
                [Hostile, Hostile],
            ]);
            page.Notes([Hostile]);
        }

        string html = HtmlReport.ForFits(
            [new(Write, [Fit]), new(Write, [])],
            new() { Variable = Hostile, Notes = [Hostile] }
        );

        Assert.DoesNotMatch("<script|</svg>\"|[\u202e\u0007\ufffe\ud800]| src=|url\\(|href=\"[^#]", html);
        Assert.Contains(Figure.Named(html, "Density").Texts, text =>
            text.StartsWith("</svg>\"><script>&x_{1}", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void TheLocaleLeavesNoTrace()
    {
        static string In(CultureInfo culture)
        {
            CultureInfo before = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = culture;
            try
            {
                return HtmlReport.ForFits([new(page => page.Line("Fit"), [Fit])], new() { Level = 0.975 });
            }
            finally
            {
                CultureInfo.CurrentCulture = before;
            }
        }

        var commas = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "~" } };
        Assert.Equal(In(CultureInfo.InvariantCulture), In(commas));
    }

    [Fact]
    public void ManyGroupsAreCappedAndTheReportSaysSo()
    {
        string html = Report("fit - --by g --model gumbel --interval wald --threads 2", Tool.Groups(201));

        Assert.Equal(200, Regex.Count(html, "<section"));
        Assert.Equal(12, Figure.All(html).Count(figure => figure.Title == "Density"));
        Assert.Matches("(?s)201 groups.*first 12 groups have plots.*first 200 groups are listed", html);
    }

    [Fact]
    public void TheVerdictLeadsAndEveryCandidateIsMarked()
    {
        string html = Report("fit @kako-2 --model eggm4 --interval wald");

        Assert.Matches(
            "</h1>\\s*<section[^>]*>\\s*<p class=\"verdict\">The eggm4 likelihood has an interior maximum",
            html
        );
        Figure profile = Figure.Named(html, "Log-likelihood against lambda");
        string[] marks =
        [
            .. profile.Legend.Where(label => Regex.IsMatch(label, "^(estimate|other maximum|boundary|corner)")),
        ];
        Assert.Equal(Tool.Json("fit @kako-2 --model eggm4")["candidates"].AsArray().Count, marks.Length);

        // Hirose's estimate of λ.
        Assert.Equal(2.751, Assert.Single(profile.Points(marks.Single(label => label[0] == 'e'))).X, 0.01);
    }

    [Fact]
    public void MirrorImagesOfOneNameAreSeparatePaths()
    {
        string html = Report("trace @kako-4 --model eggm4");

        Assert.Equal(2, Regex.Count(html, "<h3>Path: gpd from exponential2</h3>"));
        Assert.Matches("Constant along this path: [^<]*direction = -1", html);
    }

    [Theory]
    [InlineData("trace @kako-4 --route gumbel-min,gev-min,eggm4", "lambda against t", "boundary: eggm4-boundary")]
    [InlineData("trace @kako-4 --route gumbel-min,gev-min,eggm4", "lambda against t", "turning point")]
    [InlineData("profile @bearings --model lognormal3", "Komori and Hirose's profile", "at the upper bound of tau")]
    [InlineData("profile @vehicles --model weibull --level 0.9", "Profile likelihood of shape", "90% limits")]
    [InlineData("predict @vehicles --model lognormal --method mlpd --at 900", "Density", "Yang's predictive")]
    [InlineData("predict @vehicles --model lognormal --return-period 5000", "Return levels", "asked for")]
    [InlineData("fit @vehicles --model weibull,gamma", "Hazard", "95% profile-likelihood limits, pointwise")]
    [InlineData("fit @no-maximum --model lognormal3", "Log-likelihood against shape", "best simpler model: normal")]
    public void EachCommandDrawsItsSubject(string command, string title, string entry) =>
        Assert.Contains(entry, Figure.Named(Report(command), title).Legend);

    private static string Report(string command, string input = "")
    {
        using var folder = new Folder();
        Tool run = Tool.Run(command, input, "--report", folder["report.html"]);
        Assert.True(run.Exit == 0, run.Error);
        return File.ReadAllText(folder["report.html"]);
    }
}
