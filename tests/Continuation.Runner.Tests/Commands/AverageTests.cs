using System.Text.Json.Nodes;
using static Continuation.Runner.Tests.Commands.Tool;

namespace Continuation.Runner.Tests.Commands;

/// <summary><c>predict</c> across models.</summary>
public class AverageTests
{
    private const string Asked = "--return-period 100 --at 500";

    [Fact]
    public void The_average_leads_the_answers_that_each_ranked_model_gives_alone()
    {
        Tool run = Run($"predict @vehicles {Asked} --format json");
        (JsonNode average, JsonNode[] models) = (run.Objects[0], run.Objects[1..]);
        JsonNode[] ranked =
        [
            .. Run("fit @vehicles --format json").Objects.Where(fit => fit["comparison"]["rank"] is not null),
        ];
        Assert.Equal((0, "average"), (run.Exit, (string)average["model"]));
        Assert.Equal(ranked.Select(fit => (string)fit["model"]), models.Select(model => (string)model["model"]));
        Assert.Equal(Run($"predict @vehicles {Asked} --format json --model weibull").Lines[0], run.Lines[1]);
        Assert.Equal((double)ranked[1]["comparison"]["weight"], (double)average["weights"][(string)ranked[1]["model"]]);
        Assert.Contains(average["unranked"].AsArray(), entry => (string)entry["model"] == "uniform");
        foreach (
            (string list, string field) in new[] { ("quantiles", "value"), ("at", "reliability"), ("at", "hazard") }
        )
        {
            double sum = models
                .Zip(ranked, (m, fit) => (double)m[list][0][field] * (double)fit["comparison"]["weight"])
                .Sum();
            Assert.Equal(sum, (double)average[list][0][field], 1e-12 * sum);
        }
    }

    [Fact]
    public void The_table_has_a_row_for_the_average_and_each_model_and_a_refused_group()
    {
        Tool run = Run("predict - --model normal,gumbel --by g --quantile 0.9 --format csv", Groups(1) + "h,1\n");
        string[][] rows = [.. run.Lines.Select(line => line.Split(','))];
        Assert.Equal(2, run.Exit);
        Assert.Equal(["weight", "reason", "error"], rows[0][^3..]);
        Assert.Equal(["average", "gumbel", "normal"], rows[1..4].Select(row => row[1]).Order());
        Assert.All(rows[..4], row => Assert.Equal(rows[0].Length, row.Length));
        Assert.StartsWith("h,,,,,,,,,,,,", run.Lines[4]);
    }

    [Fact]
    public void The_report_has_the_table_and_the_rival_curves()
    {
        using var folder = new Folder();
        Assert.Equal(0, Run($"predict @vehicles {Asked} --report", "", folder["a.html"]).Exit);
        string html = File.ReadAllText(folder["a.html"]);
        Assert.All(["average", "The weibull fit and the data", "Only the first 4 models"], part =>
            Assert.Contains(part, html)
        );
        Assert.DoesNotContain("NaN", html);
    }

    [Fact]
    public void Too_small_a_sample_gets_no_average_and_says_why()
    {
        Assert.Contains("No model can be ranked", Run("predict -", "1\n2\n").Prose);
        Assert.Null(Json("predict - --quantile 0.5", "1\n2\n")["quantiles"][0]["value"]);
    }
}
