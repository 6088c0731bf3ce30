using System.Text.Json.Nodes;
using static Continuation.Runner.Tests.Commands.Tool;

namespace Continuation.Runner.Tests.Commands;

public class OtherCommandTests
{
    [Fact]
    public void Profile_gives_Komori_and_Hiroses_grid_and_exact_maximum()
    {
        JsonArray grid = Json("profile @bearings --model lognormal3 --grid 0.05")["points"].AsArray();
        JsonNode point = grid.Single(p => Math.Abs((double)p["lambda"] - 0.9) < 1e-9);
        AssertDigits("tau -129.475564 F -43.437956", point);
        Assert.InRange((double)point["tau"], (double)point["lowerTau"], (double)point["upperTau"]);
        JsonArray path = Json("profile @bearings --model lognormal3")["points"].AsArray();
        AssertDigits(
            "lambda 0.9095404 tau -131.07841",
            path.Where(p => (double)p["lambda"] < 2).MaxBy(p => (double)p["F"])
        );
    }

    [Fact]
    public void Profile_of_a_normal_mean_is_its_closed_form()
    {
        JsonArray points = Json("profile - --model normal --parameter location", "1\n2\n3\n4\n5\n")["points"].AsArray();
        double[] means = [.. points.Select(point => (double)point["location"])];
        Assert.True(means is [< 0, .., > 6]);
        Assert.Equal(means.Order(), means);
        Assert.All(points, point =>
            Assert.Equal(
                -2.5 * (1 + Math.Log(Math.Tau * (2 + Math.Pow((double)point["location"] - 3, 2)))),
                (double)point["logLikelihood"],
                1e-6
            )
        );
    }

    [Fact]
    public void Profile_without_an_interior_maximum_shows_the_search()
    {
        JsonNode profile = Json("profile @kako-4 --model eggm4");
        Assert.Equal("search", (string)profile["method"]);
        Assert.True(profile["points"].AsArray().Count > 5);
    }

    [Fact]
    public void Predict_gives_the_exponentials_closed_forms()
    {
        JsonNode prediction = Json(
            "predict - --model exponential --at 3 --quantile 0.1 --return-period 100",
            "1\n2\n3\n4\n5\n"
        );
        Assert.Equal(Math.Exp(-1), (double)prediction["at"][0]["reliability"], 1e-9);
        Assert.Equal(1.0 / 3, (double)prediction["at"][0]["hazard"], 1e-9);
        Assert.Equal(-3 * Math.Log(0.9), (double)prediction["quantiles"][0]["value"], 1e-9);
        JsonNode level = prediction["quantiles"][1];
        Assert.Equal(3 * Math.Log(100), (double)level["value"], 1e-8);

        // At a limit the deviance 2n(r − 1 − log r), with r = estimate/limit, is the 95% point of χ².
        double[] ratios =
        [
            (double)level["value"] / (double)level["lower"],
            (double)level["value"] / (double)level["upper"],
        ];
        Assert.True(ratios is [> 1, < 1]);
        Assert.All(ratios, r => Assert.Equal(3.841458820694124, 10 * (r - 1 - Math.Log(r)), 1e-6));
    }

    [Fact]
    public void Predict_gives_Yangs_example()
    {
        JsonNode answer = Json("predict @guidance-systems --model lognormal --method mlpd --level 0.9 --at 500");
        AssertDigits("0 2.058569 1 1958.893", answer["prediction"]["exact"]);
        AssertDigits("0 2.264536 1 1780.726", answer["prediction"]["equalTailed"]);
        AssertDigits("0 0.000000 1 822.8884", Assert.Single(answer["prediction"]["shortest"].AsArray()));
        AssertDigits("reliability 0.1492 hazard 0.001527", answer["at"][0]);
        AssertDigits("reliability 0.1370 hazard 0.001697", answer["at"][0]["plugIn"]);
    }

    [Fact]
    public void Predict_takes_a_known_sigma()
    {
        JsonNode exact = Json("predict - --model lognormal --method mlpd --fix sigma=1", "0.5\n1\n2\n")["prediction"][
            "exact"
        ];
        Assert.Equal(Math.Exp(1.959963984540054 * Math.Sqrt(4.0 / 3)), (double)exact[1], 1e-9);
    }

    [Fact]
    public void Predict_without_an_estimate_gives_nulls_and_the_reason()
    {
        JsonNode answer = Json("predict @no-maximum --model lognormal3 --quantile 0.1");
        Assert.Null(answer["quantiles"][0]["value"]);
        Assert.Contains("no maximum", (string)answer["message"]);
    }

    [Fact]
    public void Simulate_finds_the_known_moments_on_any_number_of_threads()
    {
        // With 5 failures the estimate of the scale is 2·Gamma(5)/5.
        const string Command =
            "simulate --model exponential --parameters scale=2 --n 10 --censor-above 0.5 --replicates 2000 --seed 7";
        JsonNode study = Json(Command + " --threads 1");
        Assert.Equal(study.ToJsonString(), Json(Command + " --threads 3").ToJsonString());
        Assert.Equal(1, (double)study["outcomes"]["interior"]);
        Assert.Equal(Math.Sqrt(0.8 / 2000), (double)study["monteCarloErrors"]["mean"]["scale"], 0.002);
        Assert.Equal(2, (double)study["mean"]["scale"], 0.07);
        Assert.Equal(0.8, (double)study["covariance"][0][0], 0.11);
    }

    [Fact]
    public void Every_route_that_models_lists_can_be_traced()
    {
        JsonNode[] models = Run("models --format json").Objects;
        string[] routes = [.. models.SelectMany(model => model["routes"].AsArray()).Select(route => (string)route)];
        Assert.Contains("gumbel-min,gev-min,eggm4", routes);
        Assert.All(routes, route => Assert.NotEmpty(Json($"trace @fibres-15cm --route {route}")["stages"].AsArray()));
    }

    [Theory]
    [InlineData("fit @kako-4 --interval profile")]
    [InlineData("fit @no-maximum --model lognormal3")]
    [InlineData("trace @kako-1 --model eggm4")]
    [InlineData("profile @no-maximum --model lognormal3")]
    [InlineData("profile @kako-1 --model eggm4")]
    [InlineData("profile @fibres-doubly-censored --model lognormal3 --lower lower --upper upper --count count")]
    [InlineData("predict @kako-1 --model eggm4 --at 0,3,9")]
    [InlineData("predict @bearings --model lognormal --method mlpd --at -1,0,200")]
    [InlineData("simulate --model gev --parameters location=0,scale=1,shape=0 --n 5 --replicates 1")]
    [InlineData("models")]
    public void Every_format_is_well_formed(string command)
    {
        Tool[] runs = [.. new[] { "text", "json", "csv" }.Select(format => Run($"{command} --format {format}"))];
        Assert.All(runs, run => Assert.True(run.Exit == 0, run.Error));
        Assert.All(runs, run => Assert.DoesNotMatch("NaN|Infinity|∞", run.Output));
        Assert.NotEmpty(runs[1].Objects);
        Assert.True(runs[2].Lines.Length > 1, "The CSV has no row to hold against its header.");
        Assert.Single(
            runs[2]
                .Lines.Select(line => line.Split('"').Where((_, i) => i % 2 == 0).Sum(part => part.Count(',')))
                .Distinct()
        );
    }
}
