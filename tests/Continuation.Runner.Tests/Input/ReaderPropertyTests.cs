using System.Globalization;
using System.Text;
using Continuation.Runner.Input;
using CsCheck;
using static Continuation.Runner.Tests.Input.Reading;

namespace Continuation.Runner.Tests.Input;

public class ReaderPropertyTests
{
    private static readonly Gen<string> LineEnds = OneOf("\n", "\r\n", "\r");
    private static readonly Gen<Encoding> Encodings = OneOf(new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode);

    [Fact]
    public void Every_double_comes_back_exactly() =>
        Property.Check(Gen.Select(Gen.Double.Where(double.IsFinite).Array[1, 30], LineEnds, Encodings), file =>
        {
            (double[] values, string end, Encoding encoding) = file;
            string text = string.Join(end, values.Select(value => value.ToString(CultureInfo.InvariantCulture)));
            Assert.Equal(
                values.Order(),
                Values(Read([.. encoding.GetPreamble(), .. encoding.GetBytes(text)]).Groups[0])
            );
        });

    [Fact]
    public void Decimals_round_as_the_runtime_rounds_them() =>
        Property.Check(
            Gen.Select(Gen.String[Gen.Char["0123456789"], 0, 9], Gen.String[Gen.Char["0123456789"], 1, 10]).Array[20],
            parts =>
            {
                string[] cells = [.. parts.Select(part => $"-{part.Item1}.{part.Item2}")];
                IEnumerable<double> expected = cells.Select(cell => double.Parse(cell, CultureInfo.InvariantCulture));
                Assert.Equal(expected.Order(), Values(Read(string.Join('\n', cells)).Groups[0]));
            }
        );

    [Fact]
    public void No_way_of_saving_a_table_changes_its_values()
    {
        var layouts = Gen.Select(
            OneOf(",", ";", "\t", " ", "|"),
            OneOf(("", "."), ("", ","), (",", "."), (".", ","), ("\u00a0", ",")),
            OneOf("", "Results of test 7\n", "Results, spring 2020\n\n", "# exported\n"),
            OneOf("", "name", "id", "year", "date"),
            Gen.Bool,
            Gen.Bool,
            LineEnds
        );
        Property.Check(
            Gen.Select(Gen.Int[-99_999_999, 99_999_999].Array[4, 20], layouts),
            file =>
            {
                var (cents, (delimiter, (thousands, mark), title, label, header, trailing, end)) = file;
                var format = new NumberFormatInfo { NumberGroupSeparator = thousands, NumberDecimalSeparator = mark };
                string Line(string first, string value) =>
                    (label == "" ? "" : first + delimiter)
                    + (value.Contains(delimiter) ? $"\"{value}\"" : value)
                    + (trailing ? delimiter : "")
                    + end;
                string Label(int i) =>
                    label switch
                    {
                        "name" => $"u{i}",
                        "id" => $"{i + 1}",
                        "year" => $"{1990 + i}",
                        _ => $"2020-01-{i + 10}",
                    };
                string text =
                    title
                    + (header ? Line(label, "load") : "")
                    + string.Concat(cents.Select((value, i) => Line(Label(i), (value / 100m).ToString("N2", format))));
                double[] expected = [.. cents.Select(value => value / 100.0).Order()];
                Exception fault = Record.Exception(() => Assert.Equal(expected, Values(Read(text).Groups[0])));
                bool asksInDoubt =
                    !header && delimiter == " " && fault is InputException && fault.Message.Contains("--delimiter");
                Assert.True(fault is null || asksInDoubt, $"{text.ReplaceLineEndings()}\n{fault?.Message}");
            },
            count: 3000
        );
    }

    [Fact]
    public void Quoted_names_survive_wherever_the_buffer_ends() =>
        Property.Check(
            Gen.Select(Gen.String[Gen.Char["a,;\" \r\né寿"], 0, 12].Array[1, 6], LineEnds, Encodings),
            file =>
            {
                string[] names = [.. file.Item1.Select(name => $"<{name}>").Distinct()];
                var text = new StringBuilder("g,x" + file.Item2);
                for (int i = 0; i < 6000; i++)
                    text.Append(
                        CultureInfo.InvariantCulture,
                        $"\"{names[i % names.Length].Replace("\"", "\"\"")}\",{i}{file.Item2}"
                    );
                DataSet data = Read([.. file.Item3.GetPreamble(), .. file.Item3.GetBytes(text.ToString())], "--by g");
                Assert.Equal(names, data.Groups.Select(group => group.Name));
                Assert.DoesNotContain(data.Notes, note => note.StartsWith("Skipped", StringComparison.Ordinal));
                for (int g = 0; g < names.Length; g++)
                    Assert.Equal(
                        Enumerable.Range(0, 6000).Where(i => i % names.Length == g).Select(i => (double)i),
                        Values(data.Groups[g])
                    );
            },
            count: 40
        );

    [Fact]
    public void One_bad_cell_is_found_in_any_row() =>
        Property.Check(
            Gen.Select(Gen.Int[0, 1500], OneOf("oops", "NaN", "1.2.3", "7 kg", "1e999"), Gen.Bool),
            file =>
            {
                (int before, string bad, bool labelled) = file;
                string label = labelled ? "a," : "";
                string text = $"{label}x\n{Repeat(label + "2.5\n", before)}{label}{bad}\n{Repeat(label + "3.5\n", 3)}";
                Assert.Contains($"row {before + 2}, column 'x': '{bad}'", Refusal(text));
            },
            count: 200
        );

    [Fact]
    public void Any_text_gives_samples_or_a_printable_refusal()
    {
        Gen<string> pieces = OneOf(
            "1",
            "0",
            "2.5",
            "1,234",
            "2020",
            ",",
            ",",
            ";",
            "\t",
            " ",
            "\n",
            "\n",
            "\n",
            "\r",
            "\"",
            "x",
            "y",
            "#",
            ":",
            "NA",
            ">",
            "+",
            "-",
            "e",
            "\0",
            "\u001b",
            "[m]",
            "count",
            "sep="
        );
        Gen<string> flags = OneOf(
            "",
            "",
            "",
            "--column x",
            "--by 1",
            "--status 2",
            "--count y",
            "--lower 1 --upper 2",
            "--header",
            "--no-header",
            "--skip 1"
        );
        int groups = 0;
        Property.Check(
            Gen.Select(pieces.Array[0, 25].Select(string.Concat), flags),
            file =>
            {
                Exception fault = Record.Exception(() => Assert.All(Read(file.Item1, file.Item2).Groups, group =>
                    {
                        Assert.True(group.Error is not null || group.ToSample().Count > 0);
                        groups += group.Error is null ? 1 : 0;
                    }));
                Assert.True(
                    fault is null || (fault is InputException && !fault.Message.Any(char.IsControl)),
                    fault?.ToString()
                );
            },
            count: 20_000
        );
        Assert.True(groups >= 200, $"only {groups} groups were read");
    }

    private static Gen<T> OneOf<T>(params T[] choices) =>
        Gen.Int[0, choices.Length - 1].Select(index => choices[index]);

    private static IEnumerable<double> Values(DataGroup group) =>
        group
            .ToSample()
            .GetObservations()
            .SelectMany(observation => Enumerable.Repeat(observation.Lower, (int)observation.Count));
}
