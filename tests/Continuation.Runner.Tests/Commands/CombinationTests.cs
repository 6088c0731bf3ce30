using System.Text.Json.Nodes;

namespace Continuation.Runner.Tests.Commands;

public class CombinationTests
{
    private const string Rain = "rain\n0\n0\n0\n0\n0.7\n1.2\n1.9\n2.5\n4.1\n6\n";

    [Theory]
    [InlineData("fit - --model gamma")]
    [InlineData("predict - --model weibull")]
    public void The_error_for_zeros_names_the_remedy(string command) =>
        Tool.Run(command, Rain).AssertRefused("--zeros mass");

    [Fact]
    public void A_mass_at_zero_needs_a_model_of_positive_values() =>
        Tool.Run("fit - --model normal --zeros mass", Rain).AssertRefused("positive values");

    [Theory]
    [InlineData("fit - --model gamma")]
    [InlineData("fit -")]
    [InlineData("predict - --model gamma")]
    [InlineData("profile - --model gamma --parameter zeroShare")]
    public void Each_answer_has_the_share_of_zeros(string command)
    {
        JsonNode answer = Tool.Run($"{command} --zeros mass --format json", Rain).Objects[0];

        Assert.Equal(0.4, (double)answer["zeroShare"], 1e-9);
        Assert.Equal(0.4, (double)answer["parameters"]["zeroShare"], 1e-9);
    }

    [Fact]
    public void A_spike_is_marked_among_the_candidates()
    {
        const string Close = "x\n1\n2\n3\n4\n5\n5.001\n5.002\n6\n7\n9\n12\n";

        JsonNode answer = Tool.Json("fit - --model weibull-mixture", Close);

        Assert.Contains("spike", (string)answer["candidates"][0]["flaw"], StringComparison.Ordinal);
        Assert.Contains("set aside", Tool.Run("fit - --model weibull-mixture", Close).Prose, StringComparison.Ordinal);
    }
}
