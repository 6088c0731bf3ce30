using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;

namespace Continuation.Runner.Tests.Commands;

public class SimulatedLimitTests
{
    private const string Floods = "predict @pollution --model gev --return-period 50 --replicates 99";

    // For five exponential values that add up to 30, 60/scale is χ² with 10 degrees of freedom.
    [Fact]
    public void Calibrated_limits_are_those_of_the_exact_pivot()
    {
        JsonNode fit = Tool.Json(
            "fit - --model exponential --interval calibrated --side upper --replicates 9999 --seed 3",
            "x\n2\n3\n5\n7\n13\n"
        );

        JsonNode scale = fit["intervalDetails"]["scale"];
        Assert.Equal(0.05, ChiSquared.CDF(10, 60 / (double)scale["upper"]), 4 * Math.Sqrt(0.05 * 0.95 / 9999));
        Assert.Equal(("not-asked", 9999), ((string)scale["lowerKind"], (int)scale["replicates"]["interior"]));
        Assert.Equal(
            ("calibrated", 9999, 3),
            ((string)fit["intervalMethod"], (int)fit["replicates"], (int)fit["seed"])
        );
    }

    [Theory]
    [InlineData("--interval calibrated", "calibrated", "198 replicates", "not calibrated")]
    [InlineData("--method penalized --interval calibrated", "calibrated", "198 replicates", "not calibrated")]
    [InlineData("--method lmoments", "bootstrap", "99 replicates", "bootstrap limits, pointwise")]
    [InlineData("--method spacings --side upper", "bootstrap", "99 replicates", "90% bootstrap limits, pointwise")]
    public void Every_format_says_what_became_of_the_replicates(string flags, string kind, string count, string band)
    {
        using var folder = new Folder();

        Tool text = Tool.Run($"{Floods} {flags}", "", "--report", folder["r.html"]);

        Assert.Contains($"{kind} limits (seed 1)", text.Prose);
        string report = File.ReadAllText(folder["r.html"]);
        Assert.All([text.Prose, report, Tool.Run($"{Floods} {flags} --format csv").Output], s =>
            Assert.Contains(count, s)
        );
        Assert.Contains(band, report);
        Assert.Equal(kind, (string)Tool.Json($"{Floods} {flags}")["intervalMethod"]);
    }

    [Theory]
    [InlineData("--interval calibrated")]
    [InlineData("--method lmoments")]
    public void Threads_change_nothing(string flags)
    {
        string Output(int threads) =>
            Tool.Run(
                $"fit - --by g --model gumbel --replicates 99 --format csv --threads {threads} {flags}",
                Tool.Groups(2)
            ).Output;

        Assert.Contains("replicates", Output(1));
        Assert.Equal(Output(1), Output(4));
    }

    [Fact]
    public void None_gives_the_estimates_alone()
    {
        using var folder = new Folder();
        const string Command = "predict @vehicles --model weibull --quantile 0.1";

        JsonNode row = Tool.Json($"{Command} --interval none", "", "--report", folder["r.html"])["quantiles"][0];

        Assert.Equal((double)Tool.Json(Command)["quantiles"][0]["value"], (double)row["value"]);
        Assert.Equal((null, "not-asked"), (row["lower"], (string)row["upperKind"]));
        Assert.DoesNotContain("pointwise", File.ReadAllText(folder["r.html"]));
        Assert.DoesNotContain("lower", Tool.Run($"{Command} --interval none").Output);
        Assert.Null(Tool.Json("fit @vehicles --model weibull --interval none")["intervals"]);
    }

    [Theory]
    [InlineData("fit --method lmoments --interval profile", "needs a likelihood")]
    [InlineData("fit --method spacings --interval wald", "Use --interval bootstrap")]
    [InlineData("predict --method spacings --interval calibrated", "needs a likelihood")]
    [InlineData("predict --method modified --interval bootstrap", "cannot repeat --method modified")]
    [InlineData("fit --seed 2", "--seed is for --interval calibrated or bootstrap")]
    [InlineData("predict --interval wald --replicates 99", "--replicates is for")]
    [InlineData("fit --interval calibrated --replicates 38", "at least 39")]
    [InlineData("fit --interval bootstrap --level 0.9999", "at least 19999")]
    [InlineData("fit --interval bootstrap --replicates 0", "--replicates takes a whole number")]
    public void Misuse_is_refused(string command, string cause) =>
        Tool.Run($"{command} @pollution --model lognormal3").AssertRefused(cause);
}
