using Continuation.Likelihood;
using Continuation.Models.Tests.Studies;
using Continuation.Paths;
using static Continuation.Models.Distributions;

namespace Continuation.Models.Tests.Estimation;

/// <summary>Hirose (1999). Digits beyond the printed ones were recomputed by direct maximisation.</summary>
public class HiroseTests
{
    private static readonly Route Paper = Route.From(GumbelMin).Then(GevMin).Then(Eggm4);

    [Fact]
    public void Example_1_has_an_interior_maximum()
    {
        Sample sample = DataFiles.Complete("kako-2");
        Digits.Equal(GevMin.Fit(sample).Estimate, "hirose", -7.493583, "1", "-0.1593366", "0.2730129", "3.363793");
        foreach (FitResult fit in new[] { Eggm4.Fit(sample), Paper.Fit(sample) })
        {
            Assert.Equal(Outcome.Interior, fit.Outcome);
            Digits.Equal(fit.Estimate, "hirose", -6.805987, "2.751128", "0.03746589", "0.2246183", "3.660830");
            Digits.Equal("1.481624", fit.Estimate.In("threshold")["threshold"]);
        }
    }

    [Fact]
    public void Equation_19_divides_sigma_by_lambda_squared_and_keeps_the_endpoint()
    {
        ParameterValues values = Eggm4.Fit(DataFiles.Complete("kako-2")).Estimate.In("hirose19");
        Assert.Equal(0.2246183 / (2.751128 * 2.751128), values["sigma"], 1e-7);
        Digits.Equal("1.481624", values["mu"] - (values["sigma"] / (values["lambda"] * values["k"])));
    }

    [Fact]
    public void Example_1_turns_once_on_its_way_from_t_0_to_t_1()
    {
        TracedPath path = Paper.Fit(DataFiles.Complete("kako-2")).Stages[^1].Path;
        PathPoint turn = Assert.Single(path.TurningPoints).Point;
        Digits.Equal("-4.115242", turn["t"]);
        Digits.Equal("1.609326", turn["lambda"]);
        Assert.Equal((0, 1), (path.Points[0]["t"], path.Points[^1]["t"]));
        Assert.Equal(PathEventKind.Maximum, path.Events[^1].Kind);
    }

    [Fact]
    public void The_naive_method_stops_at_the_turning_point()
    {
        FitResult fit = Paper.Fit(DataFiles.Complete("kako-2"), new() { Method = RouteMethod.Naive });
        Assert.Equal(StopReason.TurningPoint, fit.Stages[^1].Path.Stop);
        Digits.Equal("-4.115242", fit.Stages[^1].Path.Points[^1]["t"]);
        Assert.Null(fit.Estimate);
        Assert.Contains("turning point", fit.Message);
    }

    [Fact]
    public void Newton_lands_on_the_saddle_and_calls_it_one()
    {
        FitResult fit = Paper.Fit(DataFiles.Complete("kako-2"), new() { Method = RouteMethod.Newton });
        PathEvent end = fit.Stages[^1].Path.Events[^1];
        Assert.Equal(PathEventKind.Saddle, end.Kind);
        Digits.Equal("0.894055", end.Point["lambda"]);
        Digits.Equal("-0.229096", end.Point["kappa"] / end.Point["lambda"]);
        Digits.Equal("-7.500254", end.Point["logLikelihood"]);
        Assert.Empty(fit.Candidates);
        Assert.Contains("saddle", fit.Message);
    }

    [Theory]
    [InlineData("kako-2", "eggm4 from gev-min")]
    [InlineData("kako-4", "eggm4 from gev-min", "eggm4-boundary from eggm4")]
    [InlineData("bearings", "exponential2 from gev-min", "eggm4-boundary from exponential2")]
    [InlineData("kako-1", "eggm4 from gev-min", "eggm4-boundary from eggm4", "uniform from eggm4-boundary")]
    public void The_stages_show_each_switch_to_a_boundary(string data, params string[] laterStages)
    {
        IReadOnlyList<Stage> stages = Paper.Fit(DataFiles.Complete(data)).Stages;
        Assert.Equal(["gumbel-min", "gev-min from gumbel-min", .. laterStages], stages.Select(stage => stage.Name));
        (Stage, Stage)[] switches =
        [
            .. stages.Zip(stages.Skip(1)).Where(pair => pair.First.Path.Stop == StopReason.Boundary),
        ];
        Assert.Equal(laterStages.Length - 1, switches.Length);
        foreach ((Stage stage, Stage next) in switches)
            Assert.StartsWith($"{stage.Path.Events[^1].Name} from", next.Name);
    }

    [Theory]
    [InlineData("kako-4", -8.414692, "1.999769", "0.6543783", "3.908605")]
    [InlineData("bearings", -52.087646, "0.8841703", "49.94348", "196.8585")]
    public void Examples_2_and_3_lie_on_the_boundary(
        string data,
        double logLikelihood,
        string lambda,
        string sigma,
        string mu
    )
    {
        foreach (FitResult fit in new[] { Eggm4.Fit(DataFiles.Complete(data)), Paper.Fit(DataFiles.Complete(data)) })
        {
            Assert.Equal((Outcome.Boundary, "eggm4-boundary"), (fit.Outcome, fit.Estimate.Form.Name));
            Digits.Equal(fit.Estimate, "hirose", logLikelihood, lambda, null, sigma, mu);
            Assert.Contains("Use eggm4-boundary", fit.Message);
        }
    }

    [Fact]
    public void Example_4_lies_in_the_corner()
    {
        foreach (
            FitResult fit in new[] { Eggm4.Fit(DataFiles.Complete("kako-1")), Paper.Fit(DataFiles.Complete("kako-1")) }
        )
        {
            Assert.Equal((Outcome.Corner, Uniform), (fit.Outcome, fit.Estimate.Form));
            Assert.Equal([2.6, 3.8], fit.Estimate.Parameters.Values);
            Digits.Equal("-3.646431", fit.Estimate.LogLikelihood);
        }
    }

    [Theory]
    [InlineData("kako-2", "-6.80599", "-7.49358", "-7.00027")]
    [InlineData("fibres-15cm", "-2.00359", "-2.08236", "-2.04942")]
    public void Table_2(string data, params string[] printed)
    {
        foreach ((string expected, ILikelihoodModel model) in printed.Zip([Eggm4, GevMin, Gamma3]))
            Digits.Equal(expected, model.Fit(DataFiles.Complete(data)).Estimate.LogLikelihood);
    }

    [Fact]
    public void Section_7_2_grows_the_generalized_gamma_from_the_exponential()
    {
        Sample sample = DataFiles.Complete("menon-as-hirose");
        Route route = Route.From(Exponential).Then(Weibull);
        foreach (FitResult fit in new[] { route.Fit(sample), Weibull.Fit(sample) })
        {
            Digits.Equal("1.843446", fit.Estimate.Parameters["scale"]);
            Digits.Equal("0.5057312", fit.Estimate.Parameters["shape"]);
        }

        foreach (FitResult fit in new[] { route.Then(GenGamma).Fit(sample), GenGamma.Fit(sample) })
            Digits.Equal(fit.Estimate, "stacy", -35.089503, "0.004302082", "3.961053", "0.2473405");

        PathPoint saddle = GenGamma
            .Fit(sample)
            .Stages.SelectMany(stage => stage.Path.Events)
            .Single(e => e.Kind == PathEventKind.Saddle && e.Point["q"] < 0)
            .Point;
        Digits.Equal("0.0294358", 1 / (saddle["q"] * saddle["q"]));
        Digits.Equal("-5.30078", saddle["q"] / saddle["sigma"]);
    }

    [Fact]
    public void Each_route_gives_the_maximum_that_it_reaches_and_the_search_gives_both()
    {
        double[] x = DataFiles.Values("fibres-15cm");
        double Profile(double lambda) => BruteForce.Maxima(x, _ => lambda, gridStep: 0.5).Max();
        double lesser = Profile(BruteForce.Golden(Profile, -0.8, -0.1));
        Digits.Equal("-2.00359", Paper.Fit(x).Estimate.LogLikelihood);
        Assert.Equal(lesser, Route.From(Normal).Then(Gamma3).Then(Eggm4).Fit(x).Estimate.LogLikelihood, 1e-8);
        Assert.Equal(lesser, Route.From(Normal).Then(Lognormal3).Then(Eggm4).Fit(x).Estimate.LogLikelihood, 1e-8);
        Assert.Contains(Eggm4.Fit(x).Candidates, candidate => Math.Abs(candidate.LogLikelihood - lesser) < 1e-8);
    }

    [Fact]
    public void A_route_names_what_a_model_grows_from()
    {
        ArgumentException error = Assert.Throws<ArgumentException>("model", () => Route.From(Normal).Then(Gev));
        Assert.Contains("gev grows from gumbel", error.Message);
    }
}
