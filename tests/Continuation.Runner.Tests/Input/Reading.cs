using System.Globalization;
using System.Text;
using Continuation.Likelihood;
using Continuation.Runner.Input;

namespace Continuation.Runner.Tests.Input;

/// <summary>Reads text as a pipe delivers it, with flags written as on the command line.</summary>
internal static class Reading
{
    public static DataSet Read(string text, string flags = "") => Read(Encoding.UTF8.GetBytes(text), flags);

    public static DataSet Read(byte[] bytes, string flags = "") =>
        DataReader.Read("-", new Pipe(bytes), Selection(flags), default);

    public static string Refusal(string text, string flags = "") => Refusal(Encoding.UTF8.GetBytes(text), flags);

    public static string Refusal(byte[] bytes, string flags = "") =>
        Assert.Throws<InputException>(() => Read(bytes, flags)).Message;

    public static string Show(DataSet data) => Show(Assert.Single(data.Groups));

    /// <summary>The observations in the sample's order, as in "1.5 2x3 &gt;4 &lt;1 2..3".</summary>
    public static string Show(DataGroup group) => string.Join(' ', group.ToSample().GetObservations().Select(Show));

    public static DataSelection Selection(string flags)
    {
        var selection = new DataSelection();
        foreach (
            string flag in flags.Split("--", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        )
        {
            selection = flag.Split(' ', 2) switch
            {
                ["column", var value] => selection with { Column = value },
                ["by", var value] => selection with { By = value },
                ["status", var value] => selection with { Status = value },
                ["censored", var value] => selection with { Censored = value },
                ["lower", var value] => selection with { Lower = value },
                ["upper", var value] => selection with { Upper = value },
                ["count", var value] => selection with { Count = value },
                ["sheet", var value] => selection with { Sheet = value },
                ["delimiter", var value] => selection with { Delimiter = value },
                ["decimal", var value] => selection with { Decimal = value },
                ["encoding", var value] => selection with { Encoding = value },
                ["skip", var value] => selection with { Skip = int.Parse(value, CultureInfo.InvariantCulture) },
                ["header"] => selection with { Header = true },
                ["no-header"] => selection with { Header = false },
                _ => throw new ArgumentException(flag, nameof(flags)),
            };
        }

        return selection;
    }

    public static string Repeat(string text, int times) => new StringBuilder().Insert(0, text, times).ToString();

    private static string Show(Observation o) =>
        FormattableString.Invariant(
            o.Lower == o.Upper ? (FormattableString)$"{o.Lower}"
            : double.IsInfinity(o.Upper) ? (FormattableString)$">{o.Lower}"
            : double.IsInfinity(o.Lower) ? (FormattableString)$"<{o.Upper}"
            : $"{o.Lower}..{o.Upper}"
        ) + (o.Count > 1 ? $"x{o.Count}" : "");

    /// <summary>Cannot seek, and returns an odd number of bytes at a time, which cuts characters in two.</summary>
    private sealed class Pipe(byte[] bytes) : MemoryStream(bytes)
    {
        public override bool CanSeek => false;

        public override long Length => throw new NotSupportedException();

        public override int Read(byte[] buffer, int offset, int count) =>
            base.Read(buffer, offset, Math.Min(count, 1021));
    }
}
