using System.Text;
using System.Text.Json.Nodes;

namespace Continuation.Runner.Tests.Commands;

/// <summary>What one run of the tool gave.</summary>
internal sealed record Tool(int Exit, string Output, string Error)
{
    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public JsonNode[] Objects => [.. Lines.Select(line => JsonNode.Parse(line))];

    /// <summary>The output with its line breaks and padding taken out.</summary>
    public string Prose => string.Join(' ', Output.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Runs a command whose words are separated by spaces. @name stands for a file in data/.</summary>
    public static Tool Run(string command, string input = "", params string[] more) =>
        Run(command, Encoding.UTF8.GetBytes(input), more);

    public static Tool Run(string command, byte[] input, params string[] more)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        int exit = Cli.Run([.. Split(command), .. more], new MemoryStream(input), output, error, default);
        return new(exit, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    /// <summary>The one JSON object of a command that must succeed.</summary>
    public static JsonNode Json(string command, string input = "", params string[] more)
    {
        Tool run = Run(command + " --format json", input, more);
        Assert.True(run.Exit == 0, run.Error);
        return Assert.Single(run.Objects);
    }

    public static string[] Split(string command) =>
        [
            .. command
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(word => word[0] == '@' ? Data(word[1..]) : word),
        ];

    public static string Data(string name) => Path.Combine(AppContext.BaseDirectory, "data", name + ".csv");

    /// <summary>A table with columns g and x, of seeded Gumbel samples.</summary>
    public static string Groups(int count)
    {
        var random = new Random(5);
        return "g,x\n"
            + string.Concat(
                Enumerable
                    .Range(0, 12 * count)
                    .Select(i =>
                        FormattableString.Invariant($"g{i / 12},{10 - Math.Log(-Math.Log(random.NextDouble())):F4}\n")
                    )
            );
    }

    /// <summary>Asserts that each value rounds to the digits printed, given as "name value name value".</summary>
    public static void AssertDigits(string printed, JsonNode values)
    {
        foreach (string[] pair in printed.Split(' ').Chunk(2))
        {
            int decimals = pair[1].Length - pair[1].IndexOf('.') - 1;
            double value = (double)(values is JsonArray ? values[int.Parse(pair[0], null)] : values[pair[0]]);
            Assert.Equal(
                double.Parse(pair[1], System.Globalization.CultureInfo.InvariantCulture),
                value,
                0.51 * Math.Pow(10, -decimals)
            );
        }
    }

    public void AssertRefused(string cause)
    {
        Assert.Equal((2, ""), (Exit, Output));
        Assert.Contains(cause, Error, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"Exception|\n\s+at |\(Parameter '", Error);
    }
}

/// <summary>A temporary folder.</summary>
internal sealed class Folder : IDisposable
{
    private readonly DirectoryInfo directory = Directory.CreateTempSubdirectory();

    public string this[string name] => Path.Combine(directory.FullName, name);

    public string[] Names =>
        [.. directory.GetFileSystemInfos().Select(entry => entry.Name).Order(StringComparer.Ordinal)];

    public void Dispose() => directory.Delete(recursive: true);
}
