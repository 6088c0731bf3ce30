using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Models.Plugins;
using Continuation.Paths;
using Continuation.Runner.Reports;

namespace Continuation.Runner.Tests.Reports;

public class PlotTests
{
    // Their mean is 5 and their standard deviation, with divisor n, is 2.
    private static readonly double[] Values = [2, 4, 4, 4, 5, 5, 7, 9];

    [Theory]
    [InlineData(1)]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void TheDensityReadsTrueAndTheBarsHoldAllTheData(double unit)
    {
        Figure figure = Figure.Named(
            Report(Distributions.Normal, Sample.FromValues([.. Values.Select(x => x * unit)])),
            "Density"
        );

        (double X, double Y)[] curve = figure.Points("normal");
        Assert.True(curve.Length > 100);
        Assert.All(curve, p =>
            Assert.Equal(Math.Exp(-Math.Pow((p.X / unit) - 5, 2) / 8) / Math.Sqrt(8 * Math.PI), p.Y * unit, 1e-3)
        );
        (double X, double Y)[] bars = figure.Points("data");
        Assert.Equal(1, bars.Zip(bars.Skip(1), (a, b) => (b.X - a.X) * Math.Min(a.Y, b.Y)).Sum(), 0.01);
    }

    [Fact]
    public void LabelsFarFromZeroCountFromAStatedOrigin()
    {
        Figure figure = Figure.Named(
            Report(Distributions.Normal, Sample.FromValues([.. Values.Select(x => x + 30_000_000)])),
            "Density"
        );

        Assert.Contains("value − 30000000", figure.Texts);
        Assert.Equal(5, figure.Points("normal").MaxBy(point => point.Y).X, 0.1);
    }

    [Fact]
    public void SurvivalShowsKaplanMeierAndTheWaldBand()
    {
        // Three failures in a total time of 15: the rate is 0.2, and its log has the standard error 1/√3.
        Sample sample = Sample.FromObservations([
            Observation.Exact(1),
            Observation.RightCensored(2),
            Observation.Exact(3),
            Observation.Exact(4),
            Observation.RightCensored(5),
        ]);
        string html = Report(Distributions.Exponential, sample, new() { Method = IntervalMethod.Wald });
        Figure survival = Figure.Named(html, "Survival");

        Assert.Contains(survival.Points("data (Kaplan–Meier)"), p =>
            Math.Abs(p.X - 3) < 0.01 && Math.Abs(p.Y - (0.8 * 2 / 3)) < 0.002
        );
        Assert.Equal([2, 5], survival.Points("censored: lies above").Select(p => Math.Round(p.X, 1)));
        double factor = Math.Exp(1.959964 / Math.Sqrt(3));
        (double X, double Y)[] band = survival.Points("95% Wald limits, pointwise");
        Assert.True(band.Length > 50);
        Assert.All(band, p =>
            Assert.True(
                Math.Min(Math.Abs(p.Y - Math.Exp(-0.2 * p.X * factor)), Math.Abs(p.Y - Math.Exp(-0.2 * p.X / factor)))
                    < 0.003
            )
        );
        (double X, double Y)[] hazard = [.. Figure.Named(html, "Hazard").Points("exponential").Where(p => p.X > 0.1)];
        Assert.True(hazard.Length > 50);
        Assert.All(hazard, p => Assert.Equal(0.2, p.Y, 0.001));
    }

    [Fact]
    public void AnEdgeHasNoBandAndSaysWhy()
    {
        Figure figure = Figure.Named(Report(Distributions.Uniform, Sample.FromValues(Values)), "Return levels");

        Assert.Contains("uniform", figure.Legend);
        Assert.DoesNotContain(figure.Legend, label => label.Contains("limits", StringComparison.Ordinal));
        Assert.Matches(@"^There is no band\. \w+", figure.Remark);
    }

    [Fact]
    public void ALargeSampleMakesASmallReport()
    {
        string html = Report(
            Distributions.Normal,
            Sample.FromValues(Distributions.Normal.CreateDistribution([0, 1]).Draw(200_000, 1))
        );

        Assert.InRange(html.Length, 10_000, 100_000);
        Assert.Contains(
            "of 200,000 distinct values are drawn",
            Figure.Named(html, "Probability plot").Remark,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void AnyCurveIsDrawnWithItsTurningPoints()
    {
        // The reactor folds where 8x(1 − x) = 1.
        Curve reactor = Curve.FromEquations(
            2,
            (y, h) => h[0] = y[0] - (y[1] * (1 - y[0]) * Real.Exp(8 * y[0])),
            ["x", "Da"]
        );
        TracedPath path = reactor.Trace([0, 0], new() { Bounds = [new Bound(1, Upper: 0.1)] });

        Figure figure = Assert.Single(
            Figure.All(HtmlReport.ForTrace([new(page => page.Line("Reactor"), [new Stage("up", path)])]))
        );

        Assert.Equal("x against Da", figure.Title);
        Assert.Collection(
            figure.Points("turning point"),
            fold => Assert.Equal(0.5 - Math.Sqrt(0.125), fold.Y, 0.002),
            fold => Assert.Equal(0.5 + Math.Sqrt(0.125), fold.Y, 0.002)
        );
    }

    [Fact]
    public void AwkwardSamplesGiveReadablePlotsForEveryModel()
    {
        Observation[][] samples =
        [
            [.. new[] { 1.0, 2, 4, 9 }.Select(x => Observation.Exact(x))],
            [.. new[] { 1e-30, 1e-8, 1, 3, 1e5, 1e40 }.Select(x => Observation.Exact(x))],
            [.. new[] { -1e9, -2, -1, 0, 1, 2, 1e12 }.Select(x => Observation.Exact(x))],
            [Observation.Exact(3, 1000), Observation.Exact(4), Observation.Exact(5), Observation.Exact(7)],
            [Observation.Exact(3, 5)],
            [Observation.Exact(1), Observation.Exact(2), Observation.RightCensored(3, 1_000_000)],
            [
                Observation.LeftCensored(1, 5),
                Observation.Between(1, 2, 3),
                Observation.Between(2, 4),
                Observation.RightCensored(4, 2),
            ],
            [
                Observation.LeftCensored(1),
                Observation.RightCensored(2),
                Observation.LeftCensored(3),
                Observation.RightCensored(4),
            ],
        ];
        ILikelihoodModel[] models =
        [
            Distributions.Exponential,
            Distributions.Normal,
            Distributions.Weibull,
            Distributions.Gev,
        ];
        int reports = 0;
        foreach (Sample sample in samples.Select(Sample.FromObservations))
        {
            foreach (ILikelihoodModel model in models.Where(model => model.WhyUnsuited(sample) is null))
            {
                string html = Report(model, sample, new() { Method = IntervalMethod.Wald });
                Assert.DoesNotMatch("NaN|Infinity|∞", html);
                Assert.NotEmpty(Figure.All(html));
                Assert.All(Figure.All(html), figure =>
                    Assert.True(
                        figure.XLabels.Distinct().Count() == figure.XLabels.Length && figure.XLabels.Length > 1,
                        figure.Title
                    )
                );
                reports++;
            }
        }

        Assert.InRange(reports, 20, 32);
    }

    // Each Weibull ends on its edge, an exponential from the nearest value: 1 for the first, and 9 for the second.
    [Fact]
    public void AFormIsDrawnOnceAndItsMirrorImageIsAnotherForm()
    {
        double[] values = [1, 1.2, 8.8, 9];
        ILikelihoodModel[] models = [Distributions.GevMin, Distributions.Gev, Distributions.Exponential2];
        FitResult[] fits = [.. models.Select(model => model.Fit(values))];

        Figure survival = Figure.Named(HtmlReport.ForFits([new(page => page.Line("Fit"), fits)]), "Survival");

        Assert.Equal(
            ["exponential2", "exponential2, fitted as gev"],
            survival.Legend.Where(label => label.StartsWith("exponential2", StringComparison.Ordinal))
        );
        (double X, double Y)[] mirrored = [.. survival.Points("exponential2, fitted as gev").Where(p => p.X < 9)];
        Assert.True(mirrored.Length > 50);
        Assert.All(mirrored, p => Assert.Equal(1 - Math.Exp((p.X - 9) / 4), p.Y, 0.003));
    }

    [Fact]
    public void ThePathsOfASimplerModelWithTheSameNameAreNotTheFitsOwn()
    {
        Sample sample = Sample.FromValues(Distributions.Gamma.Create(3, 2).Draw(60, seed: 1));
        string[] Titles(string simplerName) =>
            [
                .. Figure
                    .All(Report(new Grown(3, "life", simplerName), sample, new() { Method = IntervalMethod.Wald }))
                    .Select(figure => figure.Title),
            ];

        Assert.Contains("Log-likelihood against power", Titles("simpler"));
        Assert.Equal(Titles("simpler"), Titles("life"));
    }

    private static string Report(ILikelihoodModel model, Sample sample, ReportOptions options = null) =>
        HtmlReport.ForFits([new(page => page.Line("Fit"), [model.Fit(sample)])], options);

    // The exponential, the Weibull and the exponentiated Weibull, each grown from the one before.
    private sealed class Grown(int size, string name, string simplerName) : DistributionModel(name, name, All[..size])
    {
        private static readonly Parameter[] All =
        [
            new("scale", ParameterKind.Scale),
            new("shape", ParameterKind.Positive),
            new("power", ParameterKind.Positive),
        ];

        public override SimplerModel Simpler =>
            size == 1 ? null : new(new Grown(size - 1, simplerName, "first"), All[size - 1].Name, p => [.. p, 1]);

        public override double[] Start(SampleSummary sample) => size == 1 ? [sample.Mean] : null;

        public override (Real Lower, Real Upper) Support(ReadOnlySpan<Real> p) => (0, double.PositiveInfinity);

        public override Real LogDensity(Real x, ReadOnlySpan<Real> p)
        {
            (Real shape, Real power) = (size > 1 ? p[1] : 1, size > 2 ? p[2] : 1);
            Real z = shape * Real.Log(x / p[0]);
            return Real.Log(shape * power / x) + z - Real.Exp(z) + ((power - 1) * Real.Log(-Real.ExpM1(-Real.Exp(z))));
        }
    }
}
