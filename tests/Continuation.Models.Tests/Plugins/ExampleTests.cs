using Continuation.Likelihood;
using Continuation.Models.Plugins;
using Continuation.Paths;
using Examples.Plugins;
using Examples.Routes;
using Microsoft.Extensions.DependencyInjection;
using static Continuation.Models.Tests.Plugins.Fits;

namespace Continuation.Models.Tests.Plugins;

public class ExampleTests
{
    // SciPy's fisk(2.5, scale=3) and burr12(2.5, 0.7, scale=3): logpdf and logsf at 1.7, ppf at 0.001 and 0.99, and the
    // mean.
    [Theory]
    [InlineData(
        1,
        -1.4672985434771173,
        -0.21650046513712684,
        0.18936297126824891,
        18.852777089054534,
        3.963919199032949
    )]
    [InlineData(
        0.7,
        -1.7590233478747117,
        -0.15155032559598877,
        0.21842034805964317,
        41.661686793579214,
        6.134509493348823
    )]
    public void Distributions_match_SciPy_with_and_without_a_survival_function(
        double k,
        double logDensity,
        double logSurvival,
        double low,
        double high,
        double mean
    )
    {
        DistributionModel model = k == 1 ? new LogLogistic() : new Burr();
        foreach (
            DistributionModel form in new[]
            {
                model,
                new Formula(model) { Survival = null },
            }
        )
        {
            Distribution member = k == 1 ? form.Create(2.5, 3) : form.Create(2.5, k, 3);
            Near(logDensity, member.DensityLn(1.7), 1e-13);
            Near(logSurvival, member.LogSurvival(1.7), 1e-11);
            Near(low, member.Quantile(0.001), 1e-10);
            Near(high, member.Quantile(0.99), 1e-10);
            Near(mean, member.Mean, 1e-10);
            Assert.Equal((0, 0, 1), (member.Minimum, member.Density(-1), member.Survival(-1)));
        }
    }

    // Nelder–Mead on SciPy's log densities.
    [Fact]
    public void Fits_to_the_bearings_match_SciPy()
    {
        double[] values = Read("bearings");
        HasEstimate(new LogLogistic().Fit(values), [6.868364555435887, 202.6876720194025], 1e-6);

        // <snippet fit-plugin>
        FitResult fit = new Burr().Fit(values);
        FitResult routed = Route.From(new LogLogistic()).Then(new Burr()).Fit(values);
        // </snippet>
        foreach (FitResult result in new[] { fit, routed })
        {
            HasEstimate(result, [26.01042773992551, 0.13723591093303844, 160.6974265966337], 1e-6);
            Near(-52.80454673489066, result.Estimate.LogLikelihood, 1e-12);
            Assert.Contains(result.Stages.Skip(1).SelectMany(stage => stage.Path.Events), e =>
                e.Kind == PathEventKind.Maximum
            );
        }
    }

    [Fact]
    public void Burr_becomes_the_Weibull_for_light_tails_and_has_no_maximum_unless_it_says_so()
    {
        double[] values = [.. Enumerable.Range(1, 30).Select(i => (double)i)];
        foreach (
            FitResult fit in new[]
            {
                new Burr().Fit(values),
                Route.From(new LogLogistic()).Then(new Burr()).Fit(values),
            }
        )
        {
            Assert.Equal((Outcome.Boundary, Distributions.Weibull), (fit.Outcome, fit.Estimate.Form));
            Assert.Contains("k is infinite", fit.Message);
        }

        Assert.Equal(
            Outcome.None,
            new Formula(new Burr()) { Edges = [] }
                .Fit(values)
                .Outcome
        );
    }

    [Theory]
    [InlineData(0.3, 4, 1.5)]
    [InlineData(0.85, 5, 0.7)]
    [InlineData(0.5, 3, 1)]
    public void The_mixture_ends_where_EM_does(double weight, double mean, double sd)
    {
        double[] values = new NormalMixture().Create(weight, 1, 1, 1 + mean, sd).Draw(300, seed: 5),
            p = [weight, 1, 1, 1 + mean, sd];
        double previous = 0;
        for (int iteration = 0; iteration < 3000 && Math.Abs(p[0] - previous) > 1e-12; iteration++)
        {
            previous = p[0];
            double Part(double x, double share, int at) =>
                share / p[at + 1] * Math.Exp(-0.5 * Math.Pow((x - p[at]) / p[at + 1], 2));
            double[] first = [.. values.Select(x => Part(x, p[0], 1) / (Part(x, p[0], 1) + Part(x, 1 - p[0], 3)))];
            p = [first.Average(), .. Moments(first), .. Moments([.. first.Select(share => 1 - share)])];
        }

        HasEstimate(new NormalMixture().Fit(values), p, 1e-6);

        double[] Moments(double[] shares)
        {
            double centre = values.Zip(shares, (x, share) => x * share).Sum() / shares.Sum();
            return
            [
                centre,
                Math.Sqrt(values.Zip(shares, (x, share) => share * (x - centre) * (x - centre)).Sum() / shares.Sum()),
            ];
        }
    }

    [Theory]
    [InlineData(-0.4, 60)]
    [InlineData(0, 30)]
    [InlineData(0.3, 5000)]
    [InlineData(1.5, 200)]
    public void The_plugin_GEV_finds_the_built_in_estimate(double shape, int count)
    {
        double[] values = Distributions.Gev.Create(10, 2, shape).Draw(count, seed: 3);
        Agree(Distributions.Gev.Fit(values), new PluginGev().Fit(values));
        Agree(Distributions.Gev.Fit(Censor(values)), new PluginGev().Fit(Censor(values)));
    }

    [Fact]
    public void An_endpoint_that_catches_on_censoring_bounds_does_not_fail_the_fit()
    {
        Sample sample = Censor(Distributions.Weibull.Create(2, 3).Draw(12, seed: 12002));
        Agree(Distributions.Gev.Fit(sample), new PluginGev().Fit(sample));
    }

    [Fact]
    public void The_route_prints_Hiroses_turning_point_and_maxima()
    {
        var output = new StringWriter();
        HiroseRoute.Print(output);
        string[] lines = output.ToString().Split(Environment.NewLine);
        Assert.Equal(
            [
                "gev-min from gumbel-min: log L = -7.493583",
                "eggm4 from gev-min: log L = -6.805987",
                "  turning point at t = -4.115242",
            ],
            lines[1..4]
        );
    }

    [Fact]
    public void A_model_registers_with_one_call()
    {
        // <snippet register-plugin>
        using ServiceProvider services = new ServiceCollection().AddModel<Burr>().BuildServiceProvider();
        ILikelihoodModel burr = services.GetRequiredService<ModelCatalog>().Find("burr");
        // </snippet>
        Assert.IsType<Burr>(burr);
        Assert.Same(Distributions.Gev, services.GetRequiredService<ModelCatalog>().Find("GEV"));
    }
}
