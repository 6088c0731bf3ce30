using static Continuation.Runner.Tests.Commands.Tool;

namespace Continuation.Runner.Tests.Commands;

public class UsageTests
{
    [Theory]
    [InlineData("fit - --model gev", "", "empty")]
    [InlineData("fit - --model gev", "x\n1\n2\nabc\n4\n5\n", "'abc'")]
    [InlineData("fit - --model gev", "x\n1\n2\nNaN\n4\n5\n", "NaN")]
    [InlineData("fit - --model gev", "x\n2\n2\n2\n2\n", "All values are equal")]
    [InlineData("fit -", "x\n2\n2\n2\n2\n", "All values are equal")]
    [InlineData("fit - --model eggm4", "x\n1\n2\n3\n3\n", "Too few distinct values")]
    [InlineData("fit - --model gev --column y", "x\n1\n2\n3\n", "'y'")]
    [InlineData("fit - --model weibull", "x\n-1\n2\n3\n", "positive")]
    [InlineData("fit - --status s --column x", "x,s\n1,0\n2,0\n3,0\n", "no failure")]
    [InlineData("trace - --route gumbel,gev", "1\n2\n", "Too few distinct values")]
    [InlineData("predict - --model lognormal --method mlpd", "1\n2\n>3\n", "censored")]
    [InlineData("profile - --model lognormal3 --grid 0.1", "1\n2\n4\n>5\n", "censoring")]
    [InlineData("inspect -", "", "empty")]
    [InlineData("inspect -", "x\n1\n", "not valid JSON")]
    [InlineData("inspect -", "{\"format\":2}", "format 2")]
    public void Bad_input_names_its_cause(string command, string input, string cause) =>
        Run(command, input).AssertRefused(cause);

    [Theory]
    [InlineData("", "Give a command")]
    [InlineData("fti @kako-2", "Did you mean 'fit'?")]
    [InlineData("fit", "FILE")]
    [InlineData("fit missing.csv", "no such file")]
    [InlineData("fit @kako-2 --modle gev", "Did you mean '--model'?")]
    [InlineData("fit @kako-2 --model", "--model")]
    [InlineData("fit @kako-2 --model wiebull", "Did you mean 'weibull'?")]
    [InlineData("fit @kako-2 --model gev,", "empty item")]
    [InlineData("fit @kako-2 --model gev --fix shpe=0", "Did you mean 'shape'?")]
    [InlineData("fit @kako-2 --model gev --fix shape", "name=value")]
    [InlineData("fit @kako-2 --model gev --fix shape=0 --fix shape=1", "twice")]
    [InlineData("fit @kako-2 --model gev --fix scale=-1", "positive")]
    [InlineData("fit @kako-2 --model gev --method cyclic", "lognormal3")]
    [InlineData("fit @kako-2 --format jsno", "Did you mean 'json'?")]
    [InlineData("fit @kako-2 --format json --format csv", "--format")]
    [InlineData("fit @kako-2 --level 95", "between 0 and 1")]
    [InlineData("fit @kako-2 --threads 0", "--threads")]
    [InlineData("fit @kako-2 --header --no-header", "not both")]
    [InlineData("fit @kako-2 --plugin @kako-1", "not a .NET assembly")]
    [InlineData("trace @kako-2", "--route")]
    [InlineData("trace @kako-2 --route normal,gev", "grows from gumbel")]
    [InlineData("trace @kako-2 --model gev --method naive", "--route")]
    [InlineData("profile @kako-2 --model gev --parameter scael", "Did you mean 'scale'?")]
    [InlineData("profile @kako-2 --model lognormal3 --grid 0", "step")]
    [InlineData("predict @kako-2 --method spacings", "needs one --model")]
    [InlineData("predict @kako-2 --method mlpd", "--model lognormal")]
    [InlineData("predict @kako-2 --model gev --at NaN", "finite number")]
    [InlineData("predict @kako-2 --model gev --return-period 1", "above 1")]
    [InlineData("predict @kako-2 --model gev --method mlpd", "lognormal")]
    [InlineData("simulate --model normal --parameters location=0 --n 5", "lacks scale")]
    [InlineData("simulate --model normal --parameters location=0,scale=0 --n 5", "positive")]
    [InlineData("simulate --model normal --parameters location=0,scale=1 --n 5 --censor-above 1", "share")]
    [InlineData("inspect missing.json", "no such file")]
    public void Bad_usage_names_its_cause(string command, string cause) => Run(command).AssertRefused(cause);

    [Fact]
    public void Every_command_has_help_whose_examples_are_accepted()
    {
        static string[] Examples(Tool help) =>
            [.. help.Lines.SkipWhile(line => line != "Examples:").Skip(1).Select(line => line.Trim()[13..])];
        string[] commands = [.. Examples(Run("--help")).Select(example => example.Split(' ')[0])];
        Assert.Equal(["fit", "inspect", "models", "predict", "profile", "simulate", "trace"], commands.Order());
        foreach (string command in commands)
        {
            string[] examples = Examples(Run(command + " --help"));
            Assert.True(examples.Length > 0, $"{command} has no example");
            Assert.All(examples, example => Assert.Matches("^$|no such file", Run(example).Error));
        }
    }

    [Fact]
    public void The_version_names_the_linear_algebra_provider() =>
        Assert.Contains("Linear algebra: Managed", Run("--version").Output);
}
