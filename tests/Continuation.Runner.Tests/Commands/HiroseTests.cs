using System.Text;
using System.Text.Json.Nodes;
using static Continuation.Runner.Tests.Commands.Tool;

namespace Continuation.Runner.Tests.Commands;

/// <summary>The examples of Hirose (1999), through fit, trace and inspect.</summary>
public class HiroseTests
{
    private const string Route = "--route gumbel-min,gev-min,eggm4";

    // The GEV's μ is printed as 3.363793; the digits here solve the likelihood equations in mpmath.
    [Theory]
    [InlineData(
        "kako-2 --model gev-min",
        "interior gev-min",
        "-7.493583",
        "lambda 1.0 k -0.1593366 sigma 0.2730129 mu 3.36379245"
    )]
    [InlineData(
        "kako-2 --model eggm4",
        "interior eggm4",
        "-6.805987",
        "lambda 2.751128 k 0.03746589 sigma 0.2246183 mu 3.660830"
    )]
    [InlineData(
        "kako-4 --model eggm4",
        "boundary eggm4-boundary",
        "-8.414692",
        "lambda 1.999769 sigma 0.6543783 mu 3.908605"
    )]
    [InlineData(
        "bearings --model eggm4",
        "boundary eggm4-boundary",
        "-52.087646",
        "lambda 0.8841703 sigma 49.94348 mu 196.8585"
    )]
    public void Fit_gives_the_printed_estimates(string arguments, string verdict, string logLikelihood, string hirose)
    {
        JsonNode fit = Json("fit @" + arguments);
        Assert.Equal(verdict, $"{fit["outcome"]} {fit["form"]}");
        AssertDigits("logLikelihood " + logLikelihood, fit);
        AssertDigits(hirose, fit["conventions"]["hirose"]);
    }

    [Fact]
    public void Example_4_is_the_corner_and_has_no_standard_errors()
    {
        JsonNode fit = Json("fit @kako-1 --model eggm4");
        Assert.Equal("corner uniform", $"{fit["outcome"]} {fit["form"]}");
        AssertDigits("logLikelihood -3.646431", fit);
        AssertDigits("lower 2.600000 upper 3.800000", fit["parameters"]);
        Assert.Null(fit["standardErrors"]);
        Assert.Contains("edge", (string)fit["standardErrorsReason"]);
    }

    [Fact]
    public void Example_1_has_the_printed_endpoint() =>
        AssertDigits("value 1.481624 standardError 1.26712", Json("fit @kako-2 --model eggm4")["endpoints"]["lower"]);

    [Fact]
    public void Example_1_passes_one_turning_point()
    {
        JsonNode trace = Json($"trace @kako-2 {Route}");
        JsonArray events = trace["stages"].AsArray()[^1]["events"].AsArray();
        Assert.Equal(1, (int)trace["format"]);
        Assert.Equal(["turning-point", "maximum"], events.Select(found => (string)found["kind"]));
        AssertDigits("t -4.115242 lambda 1.609326", events[0]["point"]);
        AssertDigits("t 1.000000 lambda 2.751128 logLikelihood -6.805987", events[1]["point"]);
    }

    [Theory]
    [InlineData("kako-4", "eggm4-boundary", "-8.414692")]
    [InlineData("bearings", "eggm4-boundary", "-52.087646")]
    [InlineData("kako-1", "uniform", "-3.646431")]
    public void The_route_switches_at_a_boundary(string data, string form, string logLikelihood)
    {
        JsonArray stages = Json($"trace @{data} {Route}")["stages"].AsArray();
        Assert.Contains(stages.SkipLast(1), stage =>
            (string)stage["stop"] == "boundary" && (string)stage["events"].AsArray()[^1]["kind"] == "boundary"
        );
        Assert.StartsWith(form + " from", (string)stages[^1]["name"]);
        AssertDigits("logLikelihood " + logLikelihood, stages[^1]["points"].AsArray()[^1]);
    }

    [Fact]
    public void The_naive_method_stops_at_the_turning_point_and_says_so()
    {
        JsonNode stage = Json("trace @kako-2 --route gev-min,eggm4 --method naive")["stages"].AsArray()[^1];
        Assert.Equal("turning-point", (string)stage["stop"]);
        AssertDigits("t -4.115242 lambda 1.609", stage["points"].AsArray()[^1]);
        Assert.Contains("stopped at a turning point", Run("trace @kako-2 --route gev-min,eggm4 --method naive").Prose);
    }

    [Fact]
    public void Newton_lands_on_the_saddle_and_calls_it_one()
    {
        JsonNode trace = Json("trace @kako-2 --route gev-min,eggm4 --method newton");
        JsonNode found = Assert.Single(trace["stages"].AsArray()[^1]["events"].AsArray());
        Assert.Equal("saddle", (string)found["kind"]);
        AssertDigits("lambda 0.894055 logLikelihood -7.500254", found["point"]);
        Assert.Contains("saddle", (string)trace["message"]);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void Inspect_shows_what_trace_showed(string encodingName)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        byte[] saved = [.. encoding.Preamble, .. encoding.GetBytes(Run($"trace @kako-2 {Route} --format json").Output)];
        static string StagesOf(Tool run) => run.Output[run.Output.IndexOf("Stage 1", StringComparison.Ordinal)..];
        Assert.Equal(StagesOf(Run($"trace @kako-2 {Route}")), StagesOf(Run("inspect -", saved)));
        Assert.Equal(Run($"trace @kako-2 {Route} --format csv").Output, Run("inspect - --format csv", saved).Output);
        Assert.Matches(
            @"\d+ steps, \d+ rejected, \d+ evaluations\. Stop: event .* turning-point \(t\) \S+ -4\.115242",
            Run("inspect -", saved).Prose
        );
    }
}
