using Continuation.Likelihood;

namespace Continuation.Models.Tests.Estimation;

public class ConventionTests
{
    // Each density is the one that SciPy 1.10 or R 4.2 (stats, evd, survival's dsurvreg) returned for the call shown,
    // at x = 4.
    [Theory]
    [InlineData("normal", new[] { 3.0, 2.0 }, "scipy", "norm(x, loc=3, scale=2)", 0.17603266338215)]
    [InlineData("normal", new[] { 3.0, 2.0 }, "stats", "dnorm(x, mean=3, sd=2)", 0.17603266338215)]
    [InlineData("normal", new[] { 3.0, 2.0 }, "survreg", "gaussian(x, intercept=3, scale=2)", 0.17603266338215)]
    [InlineData("gumbel", new[] { 3.0, 2.0 }, "scipy", "gumbel_r(x, loc=3, scale=2)", 0.165352149445209)]
    [InlineData("gumbel", new[] { 3.0, 2.0 }, "evd", "dgumbel(x, loc=3, scale=2)", 0.165352149445209)]
    [InlineData("gumbel-min", new[] { 3.0, 2.0 }, "scipy", "gumbel_l(x, loc=3, scale=2)", 0.158520960538971)]
    [InlineData("gumbel-min", new[] { 3.0, 2.0 }, "evd", "dgumbel(-x, loc=-3, scale=2)", 0.158520960538971)]
    [InlineData("gumbel-min", new[] { 3.0, 2.0 }, "survreg", "extreme(x, intercept=3, scale=2)", 0.158520960538971)]
    [InlineData("gev", new[] { 3.0, 2.0, 0.3 }, "scipy", "genextreme(x, c=-0.3, loc=3, scale=2)", 0.145676166552763)]
    [InlineData("gev", new[] { 3.0, 2.0, 0.3 }, "evd", "dgev(x, loc=3, scale=2, shape=0.3)", 0.145676166552763)]
    [InlineData(
        "gev-min",
        new[] { 3.0, 2.0, 0.3 },
        "scipy",
        "genextreme(-x, c=0.3, loc=-3, scale=2)",
        0.140796339866206
    )]
    [InlineData("gev-min", new[] { 3.0, 2.0, 0.3 }, "evd", "dgev(-x, loc=-3, scale=2, shape=-0.3)", 0.140796339866206)]
    [InlineData(
        "lognormal3",
        new[] { 3.0, 2.0, 0.5 },
        "scipy",
        "lognorm(x, loc=-1, scale=4, s=0.5)",
        0.144450938639847
    )]
    [InlineData(
        "lognormal3",
        new[] { 3.0, 2.0, -0.5 },
        "scipy",
        "lognorm(-x, loc=-7, scale=4, s=0.5)",
        0.22538942593236
    )]
    [InlineData("gamma3", new[] { 3.0, 2.0, 0.4 }, "scipy", "pearson3(x, skew=0.8, loc=3, scale=2)", 0.146868216919027)]
    [InlineData(
        "gamma3",
        new[] { 3.0, 2.0, -0.4 },
        "scipy",
        "pearson3(x, skew=-0.8, loc=3, scale=2)",
        0.212904537306236
    )]
    [InlineData(
        "eggm4",
        new[] { 3.0, 2.0, 0.25, 2.0 },
        "scipy",
        "gengamma(x, loc=-5, scale=9.51365692002, a=0.25, c=8)",
        0.115526052947704
    )]
    [InlineData(
        "eggm4",
        new[] { 3.0, 2.0, -0.25, 2.0 },
        "scipy",
        "gengamma(-x, loc=-11, scale=6.72717132203, a=0.25, c=-8)",
        0.14063698554456
    )]
    [InlineData(
        "eggm4",
        new[] { 3.0, 2.0, 0.25, -0.5 },
        "scipy",
        "gengamma(x, loc=-5, scale=16, a=4, c=-2)",
        0.156700720145311
    )]
    [InlineData("exponential", new[] { 2.0 }, "scipy", "expon(x, scale=2)", 0.0676676416183064)]
    [InlineData("exponential", new[] { 2.0 }, "stats", "dexp(x, rate=0.5)", 0.0676676416183064)]
    [InlineData(
        "exponential",
        new[] { 2.0 },
        "survreg",
        "exponential(x, intercept=0.69314718056, scale=1)",
        0.06766764161831
    )]
    [InlineData("weibull", new[] { 1.5, 2.0 }, "scipy", "weibull_min(x, c=1.5, scale=2)", 0.0626911113015791)]
    [InlineData("weibull", new[] { 1.5, 2.0 }, "stats", "dweibull(x, shape=1.5, scale=2)", 0.0626911113015791)]
    [InlineData(
        "weibull",
        new[] { 1.5, 2.0 },
        "survreg",
        "weibull(x, intercept=0.69314718056, scale=0.666666666667)",
        0.0626911113016167
    )]
    [InlineData("gamma", new[] { 1.5, 2.0 }, "scipy", "gamma(x, a=1.5, scale=2)", 0.107981933026376)]
    [InlineData("gamma", new[] { 1.5, 2.0 }, "stats", "dgamma(x, shape=1.5, scale=2)", 0.107981933026376)]
    [InlineData("lognormal", new[] { 1.0, 0.5 }, "scipy", "lognorm(x, s=0.5, scale=2.71828182846)", 0.148001572447362)]
    [InlineData("lognormal", new[] { 1.0, 0.5 }, "stats", "dlnorm(x, meanlog=1, sdlog=0.5)", 0.148001572447282)]
    [InlineData("lognormal", new[] { 1.0, 0.5 }, "survreg", "lognormal(x, intercept=1, scale=0.5)", 0.148001572447282)]
    [InlineData(
        "weibull3",
        new[] { 1.0, 1.5, 2.0 },
        "scipy",
        "weibull_min(x, c=1.5, loc=1, scale=2)",
        0.146304264044542
    )]
    [InlineData(
        "weibull3",
        new[] { 1.0, 1.5, 2.0 },
        "evd",
        "drweibull(-x, loc=-1, scale=2, shape=1.5)",
        0.146304264044542
    )]
    [InlineData(
        "gengamma",
        new[] { 1.0, 0.5, 2.0 },
        "scipy",
        "gengamma(x, scale=3.84423102816, a=0.25, c=4)",
        0.0888769328853994
    )]
    [InlineData(
        "gengamma",
        new[] { 1.0, 0.5, -0.5 },
        "scipy",
        "gengamma(x, scale=10.8731273138, a=4, c=-1)",
        0.150117695060813
    )]
    [InlineData("exponential2", new[] { 3.0, 2.0, 1.0 }, "scipy", "expon(x, loc=3, scale=2)", 0.303265329856317)]
    [InlineData("exponential2", new[] { 3.0, 2.0, 1.0 }, "evd", "dgpd(x, loc=3, scale=2, shape=0)", 0.303265329856317)]
    [InlineData("exponential2", new[] { 5.0, 2.0, -1.0 }, "scipy", "expon(-x, loc=-5, scale=2)", 0.303265329856317)]
    [InlineData(
        "exponential2",
        new[] { 5.0, 2.0, -1.0 },
        "evd",
        "dgpd(-x, loc=-5, scale=2, shape=0)",
        0.303265329856317
    )]
    [InlineData("log-exponential2", new[] { 3.0, 0.5, 1.0 }, "scipy", "pareto(x, b=2, scale=3)", 0.28125)]
    [InlineData("log-exponential2", new[] { 5.0, 0.5, -1.0 }, "scipy", "powerlaw(x, a=2, scale=5)", 0.32)]
    [InlineData("gpd", new[] { 3.0, 2.0, 0.3, 1.0 }, "scipy", "genpareto(x, loc=3, scale=2, c=0.3)", 0.272863866907032)]
    [InlineData("gpd", new[] { 3.0, 2.0, 0.3, 1.0 }, "evd", "dgpd(x, loc=3, scale=2, shape=0.3)", 0.272863866907033)]
    [InlineData(
        "gpd",
        new[] { 5.0, 2.0, -0.3, -1.0 },
        "scipy",
        "genpareto(-x, loc=-5, scale=2, c=-0.3)",
        0.34220065068341
    )]
    [InlineData(
        "gpd",
        new[] { 5.0, 2.0, -0.3, -1.0 },
        "evd",
        "dgpd(-x, loc=-5, scale=2, shape=-0.3)",
        0.34220065068341
    )]
    [InlineData(
        "eggm4-boundary",
        new[] { 3.0, 2.0, 3.0, 1.0 },
        "scipy",
        "halfgennorm(x, loc=3, scale=2, beta=3)",
        0.494130543394981
    )]
    [InlineData(
        "eggm4-boundary",
        new[] { 5.0, 2.0, 3.0, -1.0 },
        "scipy",
        "halfgennorm(-x, loc=-5, scale=2, beta=3)",
        0.494130543394981
    )]
    [InlineData("uniform", new[] { 3.0, 5.5 }, "scipy", "uniform(x, loc=3, scale=2.5)", 0.4)]
    [InlineData("uniform", new[] { 3.0, 5.5 }, "stats", "dunif(x, min=3, max=5.5)", 0.4)]
    [InlineData("logistic", new[] { 3.0, 2.0 }, "scipy", "logistic(x, loc=3, scale=2)", 0.117501856100797)]
    [InlineData("logistic", new[] { 3.0, 2.0 }, "stats", "dlogis(x, location=3, scale=2)", 0.117501856100797)]
    [InlineData("logistic", new[] { 3.0, 2.0 }, "survreg", "logistic(x, intercept=3, scale=2)", 0.117501856100797)]
    [InlineData("loglogistic", new[] { 1.5, 2.0 }, "scipy", "fisk(x, c=1.5, scale=2)", 0.0723661540003753)]
    [InlineData(
        "loglogistic",
        new[] { 1.5, 2.0 },
        "survreg",
        "loglogistic(x, intercept=0.69314718056, scale=0.666666666667)",
        0.0723661540003753
    )]
    [InlineData("glo", new[] { 3.0, 2.0, 0.5 }, "scipy", "fisk(x, loc=-1, scale=4, c=2)", 0.0951814396192742)]
    [InlineData("glo", new[] { 3.0, 2.0, -0.5 }, "scipy", "fisk(-x, loc=-7, scale=4, c=2)", 0.1536)]
    [InlineData("gompertz", new[] { 0.5, 0.1 }, "scipy", "gompertz(x, c=0.2, scale=2)", 0.205893483814548)]
    public void The_other_tool_gives_our_density_at_the_converted_values(
        string name,
        double[] parameters,
        string tool,
        string call,
        double density
    )
    {
        ILikelihoodModel model = SearchTests.Named(name);
        Convention convention = model.Conventions.Single(c =>
            (c.Package ?? c.Name) == tool && c.Convert(parameters) is not null
        );
        IEnumerable<string> arguments = convention.Parameters.Zip(convention.Convert(parameters), (p, v) =>
            FormattableString.Invariant($"{p.Name}={v:G12}")
        );
        Assert.Equal(
            call,
            $"{convention.Function}({(convention.Negated ? "-x" : "x")}, {string.Join(", ", arguments)})"
        );
        Assert.Equal(density, model.Create(parameters).Density(4), 1e-10 * density);
    }

    // flexsurv documents its Q = 1 as the Weibull, Q = 0 as the lognormal and Q = sigma as the gamma, in Prentice's
    // form.
    [Theory]
    [InlineData("weibull")]
    [InlineData("gamma")]
    [InlineData("lognormal")]
    public void The_flexsurv_values_give_the_same_generalized_gamma(string name)
    {
        ILikelihoodModel model = SearchTests.Named(name);
        double[] values = model.Conventions.Single(c => c.Package == "flexsurv").Convert([1.5, 2]);
        Assert.Equal(model.Create(1.5, 2).Density(4), Distributions.GenGamma.Create(values).Density(4), 1e-14);
    }
}
