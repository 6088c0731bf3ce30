using Examples.LimitPlugins;
using static Continuation.Runner.Tests.Commands.Tool;

namespace Continuation.Runner.Tests.Commands;

public class CountAndCurePluginTests
{
    private const string Counts = "0\n0\n0\n1\n1\n2\n2\n3\n4\n6\n9\n17\n";
    private const string Lives = "x,status\n2,1\n3.4,1\n4,1\n5.2,1\n7,1\n9.4,1\n20,0\n20,0\n20,0\n20,0\n";

    private static readonly string Plugin = typeof(Poisson).Assembly.Location;

    [Fact]
    public void A_report_of_counts_shows_probabilities_and_no_density()
    {
        string html = Report("fit - --model poisson,negative-binomial", Counts);
        Assert.Contains("Probabilities", html);
        Assert.Contains("Counts get no probability, hazard or return-level plot", html);
        Assert.DoesNotContain("Density", html);
        Run("fit - --model poisson", "1\n2.5\n", "--plugin", Plugin).AssertRefused("whole numbers");
    }

    [Theory]
    [InlineData("poisson", Counts, "moves in steps")]
    [InlineData("weibull-cure --status status", Lives, "never fails, so the 0.9 quantile does not exist")]
    public void A_prediction_says_why_a_quantile_or_its_limits_are_missing(string model, string data, string words)
    {
        Assert.Contains(words, Run($"predict - --model {model} --format json", data, "--plugin", Plugin).Output);
        string html = Report($"predict - --model {model}", data);
        Assert.Contains("limits, pointwise", html);
        Assert.DoesNotContain("NaN", html);
    }

    private static string Report(string command, string data)
    {
        string path = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid():N}.html");
        try
        {
            Assert.Equal(0, Run(command, data, "--plugin", Plugin, "--report", path).Exit);
            return File.ReadAllText(path);
        }
        finally
        {
            File.Delete(path);
        }
    }
}
