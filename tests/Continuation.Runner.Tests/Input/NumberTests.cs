using System.Globalization;
using Continuation.Runner.Input;
using static Continuation.Runner.Tests.Input.Reading;

namespace Continuation.Runner.Tests.Input;

public class NumberTests
{
    [Theory]
    [InlineData("+1e3\n.5\n5.\n\u22122.5E\u22121", "", "-0.25 0.5 5 1000")]
    [InlineData("1,234\n2.5", "", "2.5 1234")]
    [InlineData("1,234\n2,5", "", "1.234 2.5")]
    [InlineData("1,234\n0,125", "", "0.125 1.234")]
    [InlineData("1,234\n1,234,567", "", "1234 1234567")]
    [InlineData("1.234\n1.234,5", "", "1234 1234.5")]
    [InlineData("\"1,234.5\"\n7", "", "7 1234.5")]
    [InlineData("1 234,5\n2\u00a0345\n3\u202f456", "", "1234.5 2345 3456")]
    [InlineData("1'234.5\n7", "", "7 1234.5")]
    [InlineData("1.234\n2.345", "", "1.234 2.345")]
    [InlineData("23,200\n950", "", "950 23200")]
    [InlineData("1,234\n2,345", "--decimal comma", "1.234 2.345")]
    [InlineData("1,234\n2,345", "--decimal point", "1234 2345")]
    [InlineData("1.234\n2.345", "--decimal ,", "1234 2345")]
    [InlineData(">1500\n1600+\n<0.5\n≥ 7\n<=2\n3", "", "3 >7 >1500 >1600 <0.5 <2")]
    public void Numbers_are_read_as_written(string cells, string flags, string expected) =>
        Assert.Equal(expected, Show(Read("x\n" + cells, flags)));

    [Theory]
    [InlineData("NaN", "not a finite number")]
    [InlineData("-Infinity", "not a finite number")]
    [InlineData("1e999", "out of range")]
    [InlineData("1e-999", "out of range")]
    [InlineData("2,5", "'1.5' in row 2")]
    [InlineData("1,23.5", "not a number")]
    [InlineData("1 2", "not a number")]
    [InlineData("1.2.3", "not a number")]
    [InlineData("12%", "not a number")]
    [InlineData("0x10", "not a number")]
    [InlineData("1e", "not a number")]
    [InlineData("-", "not a number")]
    [InlineData(">", "not a number")]
    [InlineData(">5+", "not a number")]
    [InlineData("5\0", @"'5\u0000' is not a number")]
    [InlineData("#DIV/0!", "not a number")]
    public void Anything_else_is_an_error_with_its_place(string cell, string expected)
    {
        string message = Refusal($"x\n1.5\n{cell}\n2.5\n3.5");
        Assert.Contains("row 3, column 'x'", message);
        Assert.Contains(expected, message);
    }

    [Theory]
    [InlineData("x\n1,234\n2,345")]
    [InlineData("name,x\na,\"1,234\"\nb,7")]
    [InlineData("name;x\na;23.200\nb;950")]
    public void A_mark_that_nothing_settles_asks_for_the_flag(string text) =>
        Assert.Contains("--decimal", Refusal(text));

    [Fact]
    public void Semicolons_suggest_decimal_commas_and_the_guess_is_stated()
    {
        DataSet data = Read("name;x\na;1,234\nb;2,345");
        Assert.Equal("1.234 2.345", Show(data));
        Assert.Contains("--decimal point", Assert.Single(data.Warnings));
    }

    [Theory]
    [InlineData("1,234\n", "2,5", "1.234x5000 2.5")]
    [InlineData("1,234\n", "2.5", "2.5 1234x5000")]
    [InlineData("7\n", "1,234\n2,5", "1.234 2.5 7x5000")]
    public void A_cell_far_down_can_settle_the_mark(string early, string late, string expected) =>
        Assert.Equal(expected, Show(Read("x\n" + Repeat(early, 5000) + late)));

    [Fact]
    public void A_late_cell_that_refutes_an_assumed_mark_stops_every_group() =>
        Assert.Contains("row 5002", Refusal("g\tx\n" + Repeat("a\t1.234\n", 5000) + "b\t2,5", "--by g"));

    [Fact]
    public void A_separator_taken_for_thousands_is_noted() =>
        Assert.Contains("Read '3,125' in row 3 as 3125, with a thousands separator.", Read("x\n1.5\n3,125").Notes);

    [Fact]
    public void The_locale_changes_nothing()
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NumberGroupSeparator) = (",", ".");
        CultureInfo.CurrentCulture = culture;
        Assert.Equal("1.234 2.5", Show(Read("x\n1.234\n2.5")));
    }

    [Fact]
    public void Long_numbers_round_as_the_runtime_rounds_them()
    {
        var random = new Random(4);
        string Draw(int digits) => string.Concat(Enumerable.Range(0, digits).Select(_ => random.Next(10)));
        string[] cells =
        [
            "0.5",
            "9007199254740993",
            "9007199254740995",
            "4503599627370497.5",
            "-2251799813685248.25",
            "999999999999999999",
            .. Enumerable
                .Range(0, 20_000)
                .Select(i => (i % 2 == 0 ? "-" : "") + Draw(14 + (i % 11)).Insert(random.Next(1, 14), ".")),
            .. Enumerable.Range(0, 2_000).Select(i => "0.000" + Draw(14 + (i % 7))),
        ];
        Assert.Equal(
            cells.Select(cell => double.Parse(cell, System.Globalization.CultureInfo.InvariantCulture)).Order(),
            Read("x\n" + string.Join('\n', cells)).Groups[0].ToSample().Exact.Values.ToArray()
        );
    }
}
