using Continuation.Likelihood;
using Continuation.Models.Plugins;
using Examples.Plugins;
using static Continuation.Likelihood.ParameterKind;
using static Continuation.Models.Tests.Plugins.Fits;
using Real = Continuation.Differentiation.Real;

namespace Continuation.Models.Tests.Plugins;

public class DistributionModelTests
{
    private static readonly Formula Weibull3 = new(
        "w3",
        new("threshold", Location),
        new("shape", Positive),
        new("scale", Scale)
    )
    {
        Density = (x, p) =>
            Real.Log(p[1] / p[2]) + ((p[1] - 1) * Real.Log((x - p[0]) / p[2])) - Real.Pow((x - p[0]) / p[2], p[1]),
        Survival = (x, p) => -Real.Pow((x - p[0]) / p[2], p[1]),
        Range = p => (p[0], double.PositiveInfinity),
        From = new(Distributions.Weibull, "threshold", p => [0, p[0], p[1]]),
    };

    private static (DistributionModel Model, double[] Values) Case(string name) =>
        name switch
        {
            "log-logistic" => (new LogLogistic(), new LogLogistic().Create(3, 5).Draw(40, 1)),
            "burr" => (new Burr(), new Burr().Create(4, 0.6, 5).Draw(80, 2)),
            "mixture" => (new NormalMixture(), new NormalMixture().Create(0.4, 1, 1, 6, 1.5).Draw(120, 1)),
            "gev-bounded" => (new PluginGev(), Distributions.Gev.Create(10, 2, -0.3).Draw(50, 1)),
            "gev" => (new PluginGev(), Distributions.Gev.Create(10, 2, 0.3).Draw(50, 1)),
            _ => (Weibull3, Distributions.Weibull3.Create(4, 2.5, 3).Draw(50, 1)),
        };

    [Theory]
    [InlineData("burr", 1e200, 0)]
    [InlineData("burr", 1e-200, 0)]
    [InlineData("gev", 1e200, 0)]
    [InlineData("gev", 1e-200, 0)]
    [InlineData("gev", 1, 2e7)]
    [InlineData("mixture", 1e200, 0)]
    [InlineData("mixture", 1e-200, -3e-193)]
    public void Estimates_follow_the_units_and_origin(string name, double unit, double origin)
    {
        (DistributionModel model, double[] values) = Case(name);
        Candidate plain = model.Fit(values).Estimate,
            moved = model.Fit([.. values.Select(x => origin + (unit * x))]).Estimate;
        var frame = new Frame(origin, unit);
        foreach (Parameter parameter in model.Parameters)
            Near(
                plain.Parameters[parameter.Name],
                frame.FromData(moved.Parameters[parameter.Name], parameter.Kind),
                1e-6
            );
        Near(plain.LogLikelihood, moved.LogLikelihood + (values.Length * Math.Log(unit)), 1e-8);
        Near(plain.Distribution.Quantile(0.9), frame.FromData(moved.Distribution.Quantile(0.9), Location), 1e-6);
    }

    // A power of a Burr variable is a Burr variable, with c divided by the power.
    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e-2)]
    [InlineData(12)]
    public void Positive_data_may_be_very_narrow_or_very_wide(double power)
    {
        (DistributionModel model, double[] values) = Case("burr");
        double[] p = [.. model.Fit(values).Estimate.Parameters.Values];
        HasEstimate(
            model.Fit([.. values.Select(x => Math.Pow(x, power))]),
            [p[0] / power, p[1], Math.Pow(p[2], power)],
            1e-6
        );
    }

    [Fact]
    public void Kinds_that_are_not_equivariant_still_give_the_right_estimate()
    {
        (DistributionModel model, double[] values) = Case("log-logistic");
        Agree(model.Fit(values), new Formula(model, Scale, Positive).Fit(values));
        (model, values) = Case("gev");
        Agree(model.Fit(values), new Formula(model, ParameterKind.Real, Positive, ParameterKind.Real).Fit(values));
        Agree(model.Fit(values), new Formula(model, Location, Scale, Location).Fit(values));
    }

    [Theory]
    [InlineData("log-logistic")]
    [InlineData("burr")]
    [InlineData("mixture")]
    [InlineData("gev")]
    [InlineData("gev-bounded")]
    [InlineData("weibull3")]
    public void Quadrature_stands_in_for_the_survival_function(string name)
    {
        (DistributionModel model, double[] values) = Case(name);
        Sample sample = Censor(values);
        var bare = new Formula(model) { Survival = null };
        Agree(model.Fit(sample), bare.Fit(sample));

        int size = model.Parameters.Count;
        double[] point =
        [
            .. model.Parameters.Select(
                (p, i) =>
                    p.Kind == Location ? -0.1 * (1 - i)
                    : p.Kind == Positive ? 1
                    : -0.2
            ),
        ];
        double[] expected = new double[1 + size + (size * size)],
            actual = new double[expected.Length];
        Assert.True(
            model.Bind(sample).TryEvaluate(point, out expected[0], expected.AsSpan(1, size), expected.AsSpan(1 + size))
        );
        Assert.True(
            bare.Bind(sample).TryEvaluate(point, out actual[0], actual.AsSpan(1, size), actual.AsSpan(1 + size))
        );
        for (int i = 0; i < expected.Length; i++)
            Near(expected[i], actual[i], 1e-7);
    }

    [Fact]
    public void A_threshold_can_be_the_freed_parameter()
    {
        double[] values = Case("weibull3").Values;
        Agree(Distributions.Weibull3.Fit(values), Weibull3.Fit(values));
        Agree(Distributions.Weibull3.Fit(values), Route.From(Distributions.Weibull).Then(Weibull3).Fit(values));
    }

    [Theory]
    [InlineData("shape", 0.1)]
    [InlineData("scale", 3)]
    [InlineData("location", 9)]
    public void Parameters_can_be_held_fixed(string name, double value)
    {
        var sample = Sample.FromValues(Case("gev").Values);
        var options = new FitOptions { Fixed = new Dictionary<string, double> { [name] = value } };
        Agree(Distributions.Gev.Fit(sample, options), new PluginGev().Fit(sample, options));
    }

    [Theory]
    [InlineData("gev")]
    [InlineData("gev-bounded")]
    [InlineData("weibull3")]
    public void Standard_errors_and_profile_intervals_are_those_of_the_built_in_model(string name)
    {
        (DistributionModel model, double[] values) = Case(name);
        FitResult expected = (model == Weibull3 ? Distributions.Weibull3 : Distributions.Gev).Fit(values),
            actual = model.Fit(values);
        foreach (
            Quantity quantity in new[]
            {
                Quantity.Parameter("shape"),
                Quantity.Parameter("scale"),
                Quantity.ReturnLevel(100),
            }
        )
        {
            Near(expected.Measure(quantity).StandardError.Value, actual.Measure(quantity).StandardError.Value, 1e-6);
            ConfidenceInterval wanted = expected.ProfileInterval(quantity),
                found = actual.ProfileInterval(quantity);
            Assert.Equal((wanted.LowerKind, wanted.UpperKind), (found.LowerKind, found.UpperKind));
            Near(wanted.Lower.Value, found.Lower.Value, 1e-6);
            Near(wanted.Upper.Value, found.Upper.Value, 1e-6);
        }
    }

    [Fact]
    public void A_likelihood_that_only_climbs_has_no_maximum_and_has_not_failed()
    {
        // A component shrinks onto the tie; the endpoint runs into the largest value; the shape of a Pareto sample runs
        // to infinity.
        Assert.Equal(Outcome.None, new NormalMixture().Fit([1, 1, 1, 1, 1, 1, 2, 3, 4, 5]).Outcome);
        Assert.Equal(
            Outcome.Boundary,
            new PluginGev().Fit([.. Enumerable.Range(1, 12).Select(i => -Math.Pow(i, 3))]).Outcome
        );
        Assert.Equal(Outcome.None, new Burr().Fit([.. Enumerable.Range(1, 20).Select(i => 21.0 / i)]).Outcome);
    }

    [Fact]
    public void No_fit_to_a_small_sample_fails()
    {
        DistributionModel[] models = [new LogLogistic(), new Burr(), new NormalMixture(), new PluginGev()];
        Distribution[] sources =
        [
            Distributions.Weibull.Create(0.5, 3),
            Distributions.Uniform.Create(1, 2),
            Distributions.Gamma.Create(20, 1),
        ];
        int estimates = 0;
        for (int seed = 0; seed < 24; seed++)
        {
            double[] values = sources[seed % 3].Draw(10 + seed, seed);
            Sample sample = seed % 4 == 0 ? Censor(values) : Sample.FromValues(values);
            FitResult[] fits = [.. models.Select(model => model.Fit(sample))];
            Assert.All(fits, fit => Assert.True(fit.Outcome != Outcome.Failed, $"{seed}: {fit.Message}"));
            estimates += fits.Count(fit => fit.Estimate is not null);
        }

        Assert.True(estimates >= 24, $"only {estimates} fits gave an estimate");
    }

    [Fact]
    public void Values_outside_the_support_are_named()
    {
        Assert.Contains("needs positive values", new Burr().WhyUnsuited(Sample.FromValues([0, 1, 2, 3])));
        var power = new Formula("power", new Parameter("a", Positive))
        {
            Density = (x, p) => Real.Log(p[0]) + ((p[0] - 1) * Real.Log(x)),
            Range = _ => (0, 1),
            Begin = _ => [1],
        };
        HasEstimate(power.Fit([0.2, 0.5, 0.9]), [-3 / Math.Log(0.2 * 0.5 * 0.9)], 1e-10);
        Assert.Equal(
            "power needs values of at most 1, but the sample has 1.5.",
            power.WhyUnsuited(Sample.FromValues([0.2, 0.5, 1.5]))
        );
        Assert.Throws<ArgumentException>("sample", () => power.Fit([0.2, 0.5, 1.5]));
        var mirrored = new Formula(power) { Density = (x, p) => power.LogDensity(1 - x, p), Survival = null };
        Assert.Equal(
            "power needs values below 1, but the sample has 1.",
            mirrored.WhyUnsuited(Sample.FromValues([0.2, 0.5, 1]))
        );
    }

    [Fact]
    public void Faults_that_show_only_with_data_name_the_model_and_the_place()
    {
        var undeclared = new Formula(new LogLogistic()) { Range = null };
        Assert.Matches(
            "log-logistic.*NaN at x = -1,.*Support",
            Assert.Throws<PluginException>(() => undeclared.Fit([-1, 2, 3])).Message
        );
        var negative = new Formula(new LogLogistic()) { Begin = _ => [-2, 1] };
        Assert.Matches("Start gives shape = -2", Assert.Throws<PluginException>(() => negative.Fit([1, 2, 3])).Message);
    }
}
