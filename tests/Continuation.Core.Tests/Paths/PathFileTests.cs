using System.Globalization;
using System.Text;
using Continuation.Paths;
using static Continuation.Core.Tests.Paths.Problems;

namespace Continuation.Core.Tests.Paths;

public class PathFileTests
{
    private static readonly string Saved = File.ReadAllText(
        Path.Combine(AppContext.BaseDirectory, "Paths", "format-1.json")
    );

    [Fact]
    public void A_saved_file_reads_and_is_written_again_unchanged()
    {
        IReadOnlyList<Stage> stages = Read(Saved);

        TracedPath path = stages[0].Path;
        Assert.Equal(
            ("arc", StopReason.StepLimit, new TraceStatistics(2, 1, 7)),
            (stages[0].Name, path.Stop, path.Statistics)
        );
        Assert.Same(path.Points[1], Assert.Single(path.TurningPoints).Point);
        Assert.Equal(
            (Math.PI / 2, 1, double.NaN),
            (path.Points[1].ArcLength, path.Points[1]["s"], path.Points[2]["x"])
        );
        Assert.Equal(Saved, Write(stages));
    }

    [Fact]
    public void A_traced_path_comes_back_whole_in_any_locale_and_can_be_branched_from()
    {
        Curve curve = Curve.FromEquations(3, TwoPointBratu, ["s", "s_", "λ"]);
        TracedPath path = curve.Trace([0, 0, 0], Until(0, 4));
        CultureInfo.CurrentCulture = new CultureInfo("")
        {
            NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "~" },
        };

        TracedPath read = Assert.Single(Read(Write([new("Bratu", path)]))).Path;

        Assert.Equal(path.Points.SelectMany(Numbers), read.Points.SelectMany(Numbers));
        Assert.Equal(path.Events.Select(e => e.ToString()), read.Events.Select(e => e.ToString()));
        Assert.Equal((path.Stop, path.Statistics), (read.Stop, read.Statistics));
        Assert.Equal(StopReason.Event, curve.TraceBranch(read.BranchPoints()[0], Until(0, 4)).Stop);

        static double[] Numbers(PathPoint point) => [point.ArcLength, .. point.Coordinates, .. point.Tangent];
    }

    [Theory]
    [InlineData("\"format\":1", "\"format\":2", "format 2")]
    [InlineData("\"format\":1,", "", "no \"format\"")]
    [InlineData("\"stages\":[", "\"stages\":[3,", "$.stages[0] must be an object")]
    [InlineData("step-limit", "tired", "$.stages[0].stop must be one of")]
    [InlineData("\"x\":null", "\"x\":\"1\"", "$.stages[0].points[2].x must be a number")]
    [InlineData("\"x\":null", "\"x\":1e999", "too large")]
    [InlineData("\"x\":null", "\"x\":1,\"x\":2", "not valid JSON")]
    [InlineData("\"steps\":2", "\"steps\":-2", "steps must be a count")]
    [InlineData(",[]]", "]", "one entry for each point")]
    [InlineData(",[]]", ",[1]]", "one number for each coordinate")]
    [InlineData("\"arc\"", "\"\\ud800\"", "not valid JSON")]
    public void A_damaged_file_is_refused_with_the_place(string from, string to, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<FormatException>(() => Read(Saved.Replace(from, to, StringComparison.Ordinal))).Message
        );

    [Fact]
    public void A_file_cut_short_anywhere_is_refused() =>
        Assert.All(Enumerable.Range(0, Saved.Length - 1), length =>
            Assert.Throws<FormatException>(() => Read(Saved[..length]))
        );

    [Fact]
    public void Csv_has_a_column_for_each_coordinate_and_no_formulas()
    {
        using var text = new StringWriter(new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = "," } });

        PathFile.WriteCsv(text, Read(Saved));

        string[] expected =
        [
            "stage,event,eventName,s,x,s_,'@y",
            "arc,,,0,1,0,",
            "arc,turning-point,s,1.5707963267948966,0,1,",
            "arc,,,2,,1E-300,",
            "\"'=1,\"\"2\"\"\",,,0,,,-0.5",
            "\"'=1,\"\"2\"\"\",maximum,,0.25,,,-0.75",
            "",
        ];
        Assert.Equal(expected, text.ToString().Split('\n'));
    }

    private static IReadOnlyList<Stage> Read(string json) =>
        PathFile.ReadJson(new MemoryStream(Encoding.UTF8.GetBytes(json)));

    private static string Write(IReadOnlyList<Stage> stages)
    {
        using var stream = new MemoryStream();
        PathFile.WriteJson(stream, stages);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
