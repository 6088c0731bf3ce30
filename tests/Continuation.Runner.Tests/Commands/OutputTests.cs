using System.Diagnostics;
using System.Text;
using static Continuation.Runner.Tests.Commands.Tool;

namespace Continuation.Runner.Tests.Commands;

public sealed class OutputTests : IDisposable
{
    private readonly Folder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("fit", "text")]
    [InlineData("fit", "json")]
    [InlineData("fit", "csv")]
    [InlineData("predict", "text")]
    [InlineData("profile", "csv")]
    [InlineData("trace", "text")]
    public void Control_characters_never_reach_the_terminal(string command, string format)
    {
        const string Name = "a\u001B[2J\u009Bb";
        Tool run = Run(
            $"{command} - --model normal --by g --format {format}",
            $"g,x\u001Bc\n{Name},1\n{Name},2\n{Name}c,3\n"
        );
        Assert.Contains("[2J", run.Output);
        Assert.DoesNotContain(run.Output + run.Error.ReplaceLineEndings("\n"), c => char.IsControl(c) && c != '\n');
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("-40", "-40")]
    [InlineData("\"a,\"\"b\"", "\"a,\"\"b\"")]
    public void A_csv_cell_is_never_a_formula(string group, string cell) =>
        Assert.StartsWith(
            cell + ",normal,",
            Run("fit - --model normal --by g --column x --format csv", $"g,x\n{group},1\n{group},2\n").Lines[1]
        );

    [Fact]
    public void Output_is_replaced_only_by_a_finished_run()
    {
        File.WriteAllText(folder["out"], "old");
        Run("fit - --model gev --output", "1\n1\n", folder["out"]).AssertRefused("equal");
        Assert.Equal("old", File.ReadAllText(folder["out"]));
        Assert.Equal("", Run("fit @kako-2 --model gev --output", "", folder["out"]).Output);
        Assert.Equal(Run("fit @kako-2 --model gev").Output, File.ReadAllText(folder["out"]));
        Assert.Equal(["out"], folder.Names);
    }

    [Theory]
    [InlineData("--output")]
    [InlineData("--report")]
    public void The_input_and_plugins_are_never_overwritten(string flag)
    {
        File.Copy(Data("kako-2"), folder["in.csv"]);
        List<string> aliases = [folder["in.csv"], folder["x/../in.csv"]];
        if (!OperatingSystem.IsWindows())
        {
            aliases.Add(File.CreateSymbolicLink(folder["link"], "in.csv").FullName);
            aliases.Add(Path.Combine(Directory.CreateSymbolicLink(folder["here"], ".").FullName, "link"));
            using var link = Process.Start("ln", [folder["in.csv"], folder["hard"]]);
            link.WaitForExit();
            aliases.Add(folder["hard"]);
        }

        foreach (string alias in aliases)
        {
            Run("fit", "", folder["in.csv"], flag, alias).AssertRefused("overwrite");
            Run("fit", "", alias, flag, folder["in.csv"]).AssertRefused("overwrite");
            Run("fit @kako-2 --plugin", "", folder["in.csv"], flag, alias).AssertRefused("overwrite");
        }

        Assert.Equal(File.ReadAllBytes(Data("kako-2")), File.ReadAllBytes(folder["in.csv"]));
    }

    [Theory]
    [InlineData("fit", "Fit of normal")]
    [InlineData("predict", "Prediction from normal")]
    [InlineData("profile", "Profile of scale")]
    [InlineData("trace", "Paths of normal")]
    public void A_report_holds_every_group_and_keeps_their_names_as_text(string command, string title)
    {
        Tool run = Run(
            $"{command} - --model normal --by g --report",
            "g,x\n<i>,1\n<i>,2\n<i>,4\nb,oops\n",
            folder["r.html"]
        );
        string html = File.ReadAllText(folder["r.html"]);
        Assert.Equal(2, run.Exit);
        Assert.All([title, "&lt;i&gt;", "oops"], text => Assert.Contains(text, html));
        Assert.DoesNotContain("<i>", html);
    }

    [Fact]
    public void Inspect_writes_a_report()
    {
        Assert.Equal(
            0,
            Run(
                "inspect - --report",
                Run("trace @kako-2 --route gev-min,eggm4 --format json").Output,
                folder["r.html"]
            ).Exit
        );
        Assert.Contains("turning-point", File.ReadAllText(folder["r.html"]));
    }

    [Fact]
    public void A_bad_path_is_found_before_the_data_are_read()
    {
        Run("fit missing.csv --output", "", folder["no/out"]).AssertRefused("folder does not exist");
        Run("fit missing.csv --output", "", folder["out"], "--report", folder[""]).AssertRefused("is a folder");
        Run("fit missing.csv --output", "", folder["out"], "--report", folder["out"]).AssertRefused("same file");
        Assert.Empty(folder.Names);
    }

    [Theory]
    [InlineData(1, 1000)]
    [InlineData(2, 1000)]
    [InlineData(2, 50_000)] // Enough for many answers to be waiting when the file ends.
    public void Groups_stream_out_and_cancelling_stops_them(int threads, int groups)
    {
        using var cancellation = new CancellationTokenSource();
        using var output = new WatchedStream(cancellation.Cancel);
        int exit = Cli.Run(
            Split($"fit - --model gev --by g --format json --threads {threads}"),
            new MemoryStream(Encoding.UTF8.GetBytes(Groups(groups))),
            output,
            TextWriter.Null,
            cancellation.Token
        );
        Assert.Equal(130, exit);
        Assert.InRange(output.ToArray().Count(b => b == '\n'), 1, 200);
        Assert.Equal((byte)'\n', output.ToArray()[^1]);
    }

    [Fact]
    public void Cancelling_leaves_no_file_behind()
    {
        using var cancellation = new CancellationTokenSource(100);
        string[] args =
        [
            .. Split("simulate --model normal --parameters location=0,scale=1 --n 99 --replicates 2e9 --output"),
            folder["out"],
        ];
        Assert.Equal(130, Cli.Run(args, Stream.Null, Stream.Null, TextWriter.Null, cancellation.Token));
        Assert.Empty(folder.Names);
    }

    [Theory]
    [InlineData(true, @"^(\rSimulating: [\d,]+ of 2,000,000,000, \d+ s *)+\r +\r$")]
    [InlineData(false, "^$")]
    public void Progress_shows_on_a_terminal_only_and_is_erased(bool isTerminal, string pattern)
    {
        using var cancellation = new CancellationTokenSource(isTerminal ? 60_000 : 800);
        using var error = new WatchedWriter(() => cancellation.CancelAfter(0));
        string[] args = Split(
            "simulate --model normal --parameters location=0,scale=1 --n 99 --replicates 2e9 --threads 1"
        );
        Cli.Run(args, Stream.Null, Stream.Null, error, isTerminal, cancellation.Token);
        Assert.Matches(pattern, error.ToString());
    }

    [Theory]
    [InlineData(32, 0, false)]
    [InlineData(28, 2, true)]
    public void A_closed_pipe_ends_quietly_and_a_full_disk_does_not(int errno, int exit, bool complains)
    {
        using var output = new WatchedStream(() => throw new IOException("The write failed.", errno));
        using var error = new StringWriter();
        Assert.Equal(exit, Cli.Run(Split("models"), Stream.Null, output, error, default));
        Assert.Equal(complains, error.ToString().Length > 0);
    }

    private sealed class WatchedStream(Action onWrite) : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer)
        {
            onWrite();
            base.Write(buffer);
        }
    }

    private sealed class WatchedWriter(Action onWrite) : StringWriter
    {
        public override void Write(string value)
        {
            base.Write(value);
            onWrite();
        }
    }

    // The uniform's estimates are the least and greatest values themselves.
    [Fact]
    public void Json_numbers_read_back_exactly_and_are_as_short_as_the_runtimes()
    {
        var random = new Random(3);
        double[] values =
        [
            .. Enumerable
                .Range(0, 6000)
                .Select(_ => (random.Next(2) - 0.5) * Math.Pow(10, (24 * random.NextDouble()) - 7)),
            .. Enumerable.Range(0, 2000).Select(_ => Math.Round(1000 * random.NextDouble(), random.Next(8))),
            .. Enumerable
                .Range(-20, 75)
                .Select(e => Math.ScaleB(1, e))
                .Concat(Enumerable.Range(-6, 23).Select(e => Math.Pow(10, e)))
                .SelectMany(x => new[] { Math.BitDecrement(x), x, Math.BitIncrement(x) }),
        ];
        string input =
            "g,x\n" + string.Concat(values.Select((x, i) => FormattableString.Invariant($"g{i},{x:R}\ng{i},1e20\n")));
        static int Digits(string number) => number.Split('E')[0].Replace(".", "").Trim('-', '0').Length;
        var fits = Tool.Run("fit - --by g --model uniform --format json", input).Objects;
        Assert.Equal(values.Length, fits.Length);
        foreach ((double value, var fit) in values.Zip(fits))
        {
            Assert.Equal(value, (double)fit["parameters"]["lower"]);
            Assert.Equal(
                Digits(FormattableString.Invariant($"{value:R}")),
                Digits(fit["parameters"]["lower"].ToJsonString())
            );
        }
    }
}
