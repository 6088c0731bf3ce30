using Continuation.Likelihood;
using Continuation.Models;

namespace Continuation.Runner.Tests.Commands;

public class AdviceTests
{
    [Theory]
    [InlineData("fit @no-maximum --model lognormal3")]
    [InlineData("fit @no-maximum --model lognormal3 --format csv")]
    [InlineData("fit @no-maximum --method cyclic")]
    [InlineData("fit @no-maximum")]
    [InlineData("predict @no-maximum --model lognormal3 --format json")]
    [InlineData("profile @no-maximum --model lognormal3 --format json")]
    [InlineData("trace @no-maximum --model lognormal3")]
    [InlineData("trace @no-maximum --model lognormal3 --format json")]
    public void The_tool_names_the_command_for_the_modified_procedure(string command) =>
        Assert.Contains("smallest values (fit --method modified).", Tool.Run(command).Prose, StringComparison.Ordinal);

    [Fact]
    public void The_library_gives_the_advice_without_a_flag()
    {
        string message = Distributions.Lognormal3.Fit(Sample.FromValues([1, 1.001, 1.01, 2, 50, 4000])).Message;

        Assert.Contains("modified procedure", message, StringComparison.Ordinal);
        Assert.DoesNotContain("--", message, StringComparison.Ordinal);
    }
}
