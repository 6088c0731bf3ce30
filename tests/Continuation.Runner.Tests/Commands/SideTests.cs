using System.Text.Json.Nodes;

namespace Continuation.Runner.Tests.Commands;

public class SideTests
{
    private const string Survivors = "hours,failed\n1000,0\n1000,0\n1000,0\n1200,0\n";
    private const string Weibayes = "- --column hours --status failed --model weibull --fix shape=2 --level 0.9";

    [Theory]
    [InlineData("fit", "intervalDetails", "shape")]
    [InlineData("predict --quantile 0.1", "quantiles", null)]
    [InlineData("profile", "interval", "")]
    public void One_side_has_the_whole_level_and_the_other_is_null(string verb, string field, string? name)
    {
        JsonNode Limits(string flags) =>
            Tool.Json($"{verb} @vehicles --model weibull {flags}")[field] is var node && name is null ? node[0]
            : name == "" ? node
            : node[name];

        JsonNode upper = Limits("--side upper");

        Assert.Equal(1, (double)upper["upper"] / (double)Limits("--level 0.9")["upper"], 1e-7);
        Assert.Equal((null, "not-asked"), (upper["lower"], (string)upper["lowerKind"]));
        Assert.Contains("95% one-sided upper", Tool.Run($"{verb} @vehicles --model weibull --side upper").Prose);
    }

    // The scale's limit is √(4440000/log 10), and the B10 life's is √(−log 0.9) times that.
    [Theory]
    [InlineData("fit", "1388.6")]
    [InlineData("predict --quantile 0.1", "450.736")]
    [InlineData("profile", "1388.6")]
    public void A_test_without_failures_gives_its_limit_in_every_format(string verb, string limit)
    {
        using var folder = new Folder();
        foreach (string format in verb == "profile" ? ["text", "json"] : (string[])["text", "json", "csv"])
        {
            Tool run = Tool.Run(
                $"{verb} {Weibayes} --side lower --format {format}",
                Survivors,
                "--report",
                folder["r.html"]
            );
            Assert.True(run.Exit == 0, run.Error);
            Assert.Contains(limit, run.Output);
            Assert.Contains(limit, File.ReadAllText(folder["r.html"]));
        }
    }

    [Theory]
    [InlineData("fit @vehicles --side left", "--side")]
    [InlineData("fit @vehicles --side lower --level 0.3", "at least 0.5")]
    [InlineData("predict - --column hours --status failed --model weibull --side lower", "no failure")]
    [InlineData("trace - --column hours --status failed --route exponential,weibull", "no failure")]
    [InlineData("fit - --column hours --status failed --method cyclic --fix threshold=0,sigma=1", "no failure")]
    public void What_gives_no_limit_is_refused(string command, string cause) =>
        Tool.Run(command, Survivors).AssertRefused(cause);
}
