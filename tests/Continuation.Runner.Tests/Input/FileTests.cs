using System.IO.Pipes;
using System.Reflection;
using System.Runtime.Loader;
using System.Text;
using Continuation.Runner.Input;
using static Continuation.Runner.Tests.Input.Reading;

namespace Continuation.Runner.Tests.Input;

public class FileTests
{
    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void The_encoding_is_found(int page, bool marked)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page);
        DataSet data = Read([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes("Größe €\r\n1.5\r\n2\r\n")]);
        Assert.Equal(("Größe €", "1.5 2"), (data.ColumnName, Show(data)));
    }

    [Fact]
    public void Another_code_page_can_be_named() =>
        Assert.Equal(
            "寿命",
            Read(
                CodePagesEncodingProvider.Instance.GetEncoding(932).GetBytes("寿命\n1\n2"),
                "--encoding cp932"
            ).ColumnName
        );

    [Fact]
    public void Legacy_bytes_far_down_keep_groups_apart_and_are_noted()
    {
        DataSet data = Read(Encoding.Latin1.GetBytes("g,x\n" + Repeat("a,1.5\n", 20_000) + "é,2\nè,3"), "--by g");
        Assert.Equal(["a", "é", "è"], data.Groups.Select(group => group.Name));
        Assert.Contains(data.Notes, note => note.Contains("--encoding"));
    }

    [Fact]
    public void Bytes_that_break_a_declared_encoding_are_refused() =>
        Assert.Contains("not valid utf-16", Refusal([0xFF, 0xFE, (byte)'1', 0, (byte)'2']));

    [Fact]
    public void Binary_files_are_refused()
    {
        byte[] junk = new byte[5000];
        new Random(1).NextBytes(junk);
        Assert.Contains("binary", Refusal(junk));
        Assert.Contains("binary", Refusal(new byte[100]));
        Assert.Contains("gzip", Refusal([0x1F, 0x8B, .. junk]));
    }

    [Theory]
    [InlineData("no/such.csv", "no/such.csv: there is no such file")]
    [InlineData(".", "directory")]
    [InlineData("", "name is empty")]
    public void A_path_that_is_no_file_is_refused(string path, string expected) =>
        Assert.Contains(
            expected,
            Assert.Throws<InputException>(() => DataReader.Read(path, Stream.Null, new(), default)).Message
        );

    [Fact]
    public void Input_past_a_limit_is_refused()
    {
        Assert.Contains("row 2: the row is longer than the limit", Refusal("x\n" + new string('1', 16_000_001)));
        Assert.Contains("16,384 columns", Refusal(Repeat(Repeat("1.5,", 16_385) + "\n", 2)));
    }

    [Fact]
    public void A_list_on_one_line_may_be_longer_than_a_table_is_wide() =>
        Assert.Equal("1.5x50000", Show(Read(Repeat("1.5 ", 50_000))));

    [Fact]
    public void Reading_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            DataReader.Read("-", new MemoryStream("1\n2"u8.ToArray()), new(), new CancellationToken(canceled: true))
        );

    [Fact]
    public void Waiting_for_standard_input_can_be_cancelled()
    {
        using var writer = new AnonymousPipeServerStream(PipeDirection.Out);
        var silent = new AnonymousPipeClientStream(PipeDirection.In, writer.ClientSafePipeHandle);
        using var cancellation = new CancellationTokenSource(millisecondsDelay: 20);
        Assert.ThrowsAny<OperationCanceledException>(() => DataReader.Read("-", silent, new(), cancellation.Token));
    }

    [Fact]
    public void Text_loads_no_heavy_assembly()
    {
        var context = new WatchingContext();
        Assembly runner = context.LoadFromAssemblyPath(typeof(DataReader).Assembly.Location);
        object selection = Activator.CreateInstance(runner.GetType(typeof(DataSelection).FullName));
        runner
            .GetType(typeof(DataReader).FullName)
            .GetMethods()
            .Single(m => m.Name == nameof(DataReader.Read) && m.GetParameters().Length == 4)
            .Invoke(null, ["-", new MemoryStream("id,x\n1,1.5\n2,2.5"u8.ToArray()), selection, CancellationToken.None]);
        Assert.Contains("Continuation.Core", context.Requested);
        Assert.All(context.Requested, name =>
            Assert.DoesNotMatch("Excel|RegularExpressions|Compression|Hashing|CodePages|Xml|Data", name)
        );
    }

    [Fact]
    public void A_row_allocates_little_more_than_its_value()
    {
        static long Allocated(int rows)
        {
            var input = new MemoryStream(
                Encoding.UTF8.GetBytes("g,x,note\n" + Repeat("a,12.5,\"some, text\"\n", rows))
            );
            long before = GC.GetAllocatedBytesForCurrentThread();
            DataReader.Read("-", input, new() { By = "g" }, default);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange((Allocated(500_000) - Allocated(250_000)) / 250_000.0, 0, 12);
    }

    private sealed class WatchingContext : AssemblyLoadContext
    {
        public List<string> Requested { get; } = [];

        protected override Assembly Load(AssemblyName assemblyName)
        {
            Requested.Add(assemblyName.Name);
            return null;
        }
    }
}
