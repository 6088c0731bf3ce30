using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Continuation.Runner.Tests.Commands;

/// <summary>Messages give the true cause, once, and their advice can be followed.</summary>
public class ExplanationTests
{
    private const string Values = "3.1 4.6 5.6 6.8 7.2 9.9 14";

    [Fact]
    public void Censored_marks_the_units_that_status_would_call_failed()
    {
        // The exponential's scale is the total time over the number of failures.
        JsonNode fit = Tool.Json("fit - --model exponential --censored Suspended", "h,Suspended\n5,0\n7,1\n12,0\n20,0");
        Assert.Equal(44.0 / 3, (double)fit["parameters"]["scale"], 1e-9);
    }

    [Theory]
    [InlineData("gpd", "threshold=5", "threshold fixed at 5, the observation at 3.1 is impossible")]
    [InlineData("gpd", "threshold=20", "remove the values below it")]
    [InlineData("weibull3", "threshold=5", "threshold fixed at 5, the observation at 3.1 is impossible")]
    [InlineData("lognormal3", "threshold=5", "threshold fixed at 5, the observation at 3.1 is impossible")]
    [InlineData("uniform", "upper=10", "upper fixed at 10, the observation at 14 is impossible")]
    public void A_fixed_endpoint_names_the_value_that_it_excludes(string model, string fix, string expected) =>
        Assert.Contains(expected, (string)Tool.Json($"fit - --model {model} --fix {fix}", Values)["message"]);

    [Fact]
    public void A_fixed_direction_keeps_only_the_maxima_that_have_it()
    {
        JsonNode free = Tool.Json("fit @bearings --model lognormal3");
        JsonNode held = Tool.Json("fit @bearings --model lognormal3 --fix direction=1");
        Assert.Equal(
            (double)free["logLikelihood"],
            (double)Assert.Single(held["candidates"].AsArray())["logLikelihood"],
            1e-9
        );
        Assert.Equal("none", (string)Tool.Json("fit @bearings --model lognormal3 --fix direction=-1")["outcome"]);
    }

    [Fact]
    public void Predict_takes_the_modified_procedure_that_it_advises()
    {
        Assert.Contains("--method modified", Tool.Run("predict @no-maximum --model lognormal3").Prose);
        JsonNode fitted = Tool.Json("fit @no-maximum --method modified")["conventions"]["threshold"];
        JsonNode median = Tool.Json("predict @no-maximum --model lognormal3 --method modified --quantile 0.5")[
            "quantiles"
        ][0];
        Assert.Equal((double)fitted["threshold"] + Math.Exp((double)fitted["mu"]), (double)median["value"], 1e-9);
        Assert.NotNull(median["standardError"]);
        Tool.Run("predict @no-maximum --model gev --method modified").AssertRefused("lognormal3 alone");
        Tool.Run("predict - --model lognormal3 --method modified", "1 2 9").AssertRefused("at least 4");
    }

    [Fact]
    public void A_threshold_on_its_bound_gives_quantiles_without_limits()
    {
        const string Command = "predict - --model lognormal3 --method modified --quantile 0.5",
            Steep = "1 2 2.1 2.3 2.6 3.2 4.5 7 15 40";
        using var folder = new Folder();
        JsonNode median = Tool.Json(Command, Steep, "--report", folder["r.html"])["quantiles"][0];
        Assert.Equal(1 + Math.Exp(1.0232882), (double)median["value"], 1e-5);
        Assert.Equal(
            (null, null, "not-regular"),
            (median["standardError"], median["lower"], (string)median["upperKind"])
        );
        Assert.DoesNotContain("limits, pointwise", File.ReadAllText(folder["r.html"]));
    }

    [Fact]
    public void An_edge_without_an_endpoint_is_not_said_to_have_one()
    {
        string text = Tool.Run("fit - --model weibull3,weibull", "10 15 17 18 18.7 19.2 19.6 20 20.4 21").Prose;
        Assert.Contains("weibull3: The estimate lies on an edge, where the model becomes gumbel-min.", text);
        Assert.DoesNotContain("flatters", text);
    }

    [Fact]
    public void Models_that_share_a_reason_share_a_paragraph()
    {
        string text = Tool.Run("fit - --status s", "x,s\n3,0\n5,0\n6,0\n8,0\n9,1").Prose;
        Assert.Single(Regex.Matches(text, "One value agrees with every observation"));
        Assert.Contains("normal, gumbel, ", text);
    }

    [Fact]
    public void A_model_without_the_fixed_parameter_is_not_blamed_on_the_data()
    {
        string text = Tool.Run("fit - --fix shape=2", Values).Prose;
        Assert.Contains("Skipped, because they have no shape to fix normal, gumbel, ", text);
        Assert.DoesNotContain("suit the data", text);
    }

    [Fact]
    public void Simulate_says_which_parameters_it_takes() =>
        Tool.Run("simulate --model lognormal3 --parameters threshold=10,mu=4,sigma=2 --n 9")
            .AssertRefused("own parameters: location, scale, shape. 'threshold' is derived from them");

    [Fact]
    public void Inspect_places_a_fault_in_plain_words()
    {
        Tool run = Tool.Run("inspect -", "\nx,y\n1,2");
        run.AssertRefused("not valid JSON at line 2, byte 1.");
        Assert.DoesNotContain("LineNumber", run.Error);
    }
}
