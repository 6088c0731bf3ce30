using System.Reflection;
using System.Text;
using System.Text.RegularExpressions;

namespace Continuation.Runner.Tests.Manual;

/// <summary>
/// Keeps the manual true: its code is code that runs, its output is the tool's, and its links lead somewhere.
/// </summary>
public partial class ManualTests
{
    private static readonly string Root = typeof(ManualTests)
        .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(a => a.Key == "Root")
        .Value;

    private static IEnumerable<string> Pages =>
        Directory.GetFiles(Path.Combine(Root, "docs"), "*.md").Append(Path.Combine(Root, "README.md"));

    [Fact]
    public void Every_csharp_block_is_a_snippet_of_a_test_or_an_example()
    {
        HashSet<string> snippets =
        [
            .. new[] { "tests", "examples" }
                .SelectMany(folder =>
                    Directory.GetFiles(Path.Combine(Root, folder), "*.cs", SearchOption.AllDirectories)
                )
                .SelectMany(file => Snippet().Matches(File.ReadAllText(file)))
                .Select(match => Unindented(match.Groups[1].Value)),
        ];
        Assert.All(Blocks("csharp"), block =>
            Assert.True(snippets.Contains(Unindented(block)), $"No snippet reads:\n{block}")
        );
    }

    [Fact]
    public void Every_console_block_shows_what_the_tool_prints()
    {
        Assert.All(Blocks("console"), block =>
        {
            string[] lines = block.TrimEnd().Split('\n');
            string[] arguments =
            [
                .. lines[0]
                    .Split(' ')
                    .Skip(2)
                    .Select(word =>
                        word.StartsWith("data/", StringComparison.Ordinal) ? Path.Combine(Root, word) : word
                    ),
            ];
            using var output = new MemoryStream();
            Assert.Equal(0, Cli.Run(arguments, Stream.Null, output, TextWriter.Null, default));
            Assert.True(lines.Length > 1, $"No output follows {lines[0]}");
            foreach (string excerpt in string.Join('\n', lines.Skip(1)).Split("…"))
                Assert.Contains(excerpt.Trim('\n'), Encoding.UTF8.GetString(output.ToArray()).ReplaceLineEndings("\n"));
        });
    }

    [Fact]
    public void Every_relative_link_leads_to_a_file()
    {
        string[] targets =
        [
            .. Pages.SelectMany(page =>
                Link()
                    .Matches(File.ReadAllText(page))
                    .Select(match => Path.Combine(Path.GetDirectoryName(page), match.Groups[1].Value))
            ),
        ];
        Assert.NotEmpty(targets);
        Assert.All(targets, target => Assert.True(Path.Exists(target), target));
    }

    private static string[] Blocks(string language)
    {
        string[] blocks =
        [
            .. Pages
                .SelectMany(page => Block().Matches(File.ReadAllText(page)))
                .Where(match => match.Groups[1].Value == language)
                .Select(match => match.Groups[2].Value),
        ];
        Assert.NotEmpty(blocks);
        return blocks;
    }

    private static string Unindented(string code) =>
        string.Join('\n', code.Trim().Split('\n').Select(line => line.Trim()));

    [GeneratedRegex(@"// <snippet [\w-]+>\n(.*?)// </snippet>", RegexOptions.Singleline)]
    private static partial Regex Snippet();

    [GeneratedRegex(@"```(\w+)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"\]\((?!https?:|#)([\w./-]+)[^)]*\)")]
    private static partial Regex Link();
}
