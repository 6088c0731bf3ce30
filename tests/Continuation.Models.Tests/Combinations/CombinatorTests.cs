using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Plugins;
using Examples.LimitPlugins;
using Examples.Plugins;
using static Continuation.Models.Combinators;
using static Continuation.Models.Distributions;
using static Continuation.Models.Tests.Combinations.Lives;
using static Continuation.Models.Tests.Plugins.Fits;

namespace Continuation.Models.Tests.Combinations;

public class CombinatorTests
{
    private static readonly ModelCatalog Catalog = new([.. All, new LogLogistic(), new StudentT(), new Poisson()]);

    // SciPy's estimate, by Nelder and Mead.
    [Fact]
    public void Two_different_models_are_mixed()
    {
        Sample lives = TwoGroups();

        // <snippet mixture>
        ILikelihoodModel model = Combinators.Mixture(Distributions.Lognormal, Distributions.Weibull);
        FitResult fit = model.Fit(lives);
        Console.WriteLine(fit.Message);
        foreach (Candidate maximum in fit.Candidates)
            Console.WriteLine($"{maximum} {maximum.Flaw}");
        // </snippet>

        Assert.Equal("lognormal-weibull-mixture", model.Name);
        HasEstimate(fit, [0.41950262, 0.58769313, 0.41380314, 3.94317514, 10.51606039], 1e-6);
    }

    // The members are separate code, which the density tests hold to high-precision tables.
    [Fact]
    public void The_formulas_of_the_built_in_models_are_their_members()
    {
        int seen = 0;
        foreach (IFormulaModel model in All.OfType<IFormulaModel>().Where(model => model.Formulas is not null))
        {
            foreach (double[] parameters in TrialValues.Parameters(model))
            {
                Distribution member = model.Create(parameters);
                Real[] p = [.. parameters.Select(value => (Real)value)];
                foreach (double share in (double[])[1e-4, 0.3, 0.99])
                {
                    double x = member.Quantile(share * (1 - member.MassAtInfinity));
                    Assert.Equal(member.DensityLn(x), model.Formulas.LogDensity(x, p).Value, 1e-9);
                    Near(member.LogSurvival(x), model.Formulas.LogSurvival(x, p).Value.Value, 1e-9);
                }
            }

            Assert.Empty(ModelChecker.Check((DistributionModel)LimitedFailure(model)));
            seen++;
        }

        Assert.Equal(19, seen);
    }

    // Quantiles stand for a sample without noise, whose estimate is close to the truth and at least as likely.
    [Theory]
    [InlineData("mixture", "normal", "normal", new[] { 0.3, -5, 1, 2, 2 })]
    [InlineData("mixture", "gamma", "gamma", new[] { 0.4, 3, 1, 20, 1.5 })]
    [InlineData("mixture", "exponential", "exponential", new[] { 0.5, 1, 20 })]
    [InlineData("mixture", "gev", "gev", new[] { 0.4, 10, 2, -0.2, 25, 3, 0.15 })]
    [InlineData("mixture", "normal", "weibull", new[] { 0.3, -3, 1, 3, 8 })]
    [InlineData("mixture", "weibull3", "lognormal", new[] { 0.5, 1, 3, 2, 2, 0.2 })]
    [InlineData("mixture", "gompertz", "gamma3", new[] { 0.4, 1, 0.2, 12, 2, 0.3 })]
    [InlineData("mixture", "log-logistic", "student-t", new[] { 0.5, 5, 2, 12, 1, 4 })]
    [InlineData("mixture", "poisson", "poisson", new[] { 0.4, 2, 11 })]
    [InlineData("competing", "exponential", "weibull", new[] { 20, 6, 10.0 })]
    [InlineData("competing", "lognormal", "normal", new[] { 3, 2, 10, 1.0 })]
    [InlineData("competing", "exponential", "gompertz", new[] { 20, 0.8, 0.0005 })]
    [InlineData("competing", "gamma", "gev", new[] { 0.7, 40, 10, 1, 0.1 })]
    [InlineData("competing", "log-logistic", "weibull", new[] { 0.8, 20, 7, 10 })]
    [InlineData("cure", "lognormal", "", new[] { 0.6, 1, 0.5 })]
    [InlineData("cure", "gev", "", new[] { 0.6, 5, 1, -0.2 })]
    [InlineData("cure", "weibull3", "", new[] { 0.6, 3, 2.5, 4 })]
    [InlineData("cure", "gengamma", "", new[] { 0.6, 1, 0.4, 0.5 })]
    [InlineData("cure", "poisson", "", new[] { 0.6, 5 })]
    public void Any_models_are_combined(string kind, string first, string second, double[] truth)
    {
        ILikelihoodModel model = kind switch
        {
            "mixture" => Mixture(Catalog.Find(first), Catalog.Find(second)),
            "competing" => CompetingRisks(Catalog.Find(first), Catalog.Find(second)),
            _ => LimitedFailure(Catalog.Find(first)),
        };
        Distribution member = model.Create(truth);
        double[] values = Quantiles(member, 200);
        double end = values.Where(double.IsFinite).SkipLast(2).Last();
        double[] failed = [.. values.Where(x => x <= end)];

        FitResult fit = model.Fit(Of(failed, [.. values.Where(x => x > end).Select(_ => end)]));

        Assert.True(fit.Outcome == Outcome.Interior, fit.Message);
        double Likelihood(Distribution d) => failed.Sum(d.DensityLn) + ((200 - failed.Length) * d.LogSurvival(end));
        Near(Likelihood(fit.Estimate.Distribution), fit.Estimate.LogLikelihood, 1e-9);
        Assert.InRange(fit.Estimate.LogLikelihood - Likelihood(member), 0, 0.5);
        ConfidenceInterval reliability = fit.ProfileInterval(Quantity.Reliability(values[60]));

        // Counting alone would give limits 0.065 to either side, and a model gives somewhat closer ones.
        double share = values.Count(x => x > values[60]) / 200.0;
        Assert.InRange(share - reliability.Lower.Value, 0.03, 0.08);
        Assert.InRange(reliability.Upper.Value - share, 0.03, 0.08);
    }

    [Fact]
    public void A_combination_is_a_component_too()
    {
        ILikelihoodModel three = Mixture(Mixture(Normal, Normal), Normal);
        double[] values = Quantiles(three.Create(0.6, 0.5, 0, 1, 8, 1, 20, 1), 100);

        FitResult fit = three.Fit(values);

        Assert.True(fit.Outcome == Outcome.Interior, fit.Message);
        double[] means =
        [
            .. ((string[])["location11", "location21", "location2"]).Select(n => fit.Estimate.Parameters[n]),
        ];
        Assert.Equal([0, 8, 20], means.Order().Select(mean => Math.Round(mean, 2) + 0));
    }

    [Fact]
    public void A_mixture_has_the_moments_and_tails_of_far_apart_components()
    {
        Distribution mixture = Mixture(Normal, Normal).Create(0.001, -1000, 0.01, 0, 1);

        Near(-1, mixture.Mean, 1e-12);
        Near(0.999 + 1e-7 + 999, mixture.Variance, 1e-12);
        Near(((0.001 * (-997002999 - 0.2997)) + (0.999 * 4)) / Math.Pow(999.9990001, 1.5), mixture.Skewness, 1e-10);
        Near(-1000, mixture.Quantile(0.0005), 1e-12);
        Near(0.001, mixture.CumulativeDistribution(-500), 1e-12);
    }

    // Two exponential risks are one, whose rate is their sum.
    [Fact]
    public void Competing_risks_add_their_hazards()
    {
        Distribution both = CompetingRisks(Exponential, Weibull).Create(3, 1, 6);

        Near(0.5, both.Hazard(7), 1e-12);
        Near(2, both.Mean, 1e-9);
        Near(2e-12, both.Quantile(1e-12), 1e-9);
        Assert.Equal(2, both.Draw(10_000, seed: 1).Average(), 0.08);
    }

    [Fact]
    public void What_cannot_work_is_refused_by_argument()
    {
        Assert.Throws<ArgumentException>("second", () => Mixture(Weibull, Uniform));
        Assert.Throws<ArgumentException>("second", () => Mixture(Weibull, new Poisson()));
        Assert.Throws<ArgumentException>("first", () => CompetingRisks(new Poisson(), new Poisson()));
        Assert.Throws<ArgumentException>("model", () => LimitedFailure(Distributions.WeibullCure));
        Assert.Throws<ArgumentException>("model", () => WithZeroMass(Normal));
        Assert.Throws<ArgumentException>("model", () => WithZeroMass(WithZeroMass(Gamma)));
        Assert.Throws<ArgumentNullException>("first", () => Mixture(null, Weibull));
    }
}
