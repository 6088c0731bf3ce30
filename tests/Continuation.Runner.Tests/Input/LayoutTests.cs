using Continuation.Runner.Input;
using static Continuation.Runner.Tests.Input.Reading;

namespace Continuation.Runner.Tests.Input;

public class LayoutTests
{
    [Theory]
    [InlineData("x\n1.5\n-2\n30.25\n")]
    [InlineData("1.5\n-2\n30.25")]
    [InlineData("x\r1.5\r\n-2\n30.25\r\r\n\u001a")]
    [InlineData("1.5 -2 30.25")]
    [InlineData("1.5,-2,30.25\n")]
    [InlineData("1.5, -2, 30.25")]
    [InlineData("1,5 -2 30,25")]
    [InlineData("1,5; -2; 30,25")]
    [InlineData("x\n1.5,-2,30.25")]
    [InlineData("x,1.5,-2,30.25")]
    [InlineData("x\n1,5\n\u22122\n30,25")]
    [InlineData("1,5\n-2\n30,25")]
    [InlineData("x\n\"1,5\"\n\"-2\"\n\"30,25\"")]
    [InlineData("Strength, MPa\n1,5\n-2\n30,25")]
    [InlineData("Time to failure\n1.5\n-2\n30.25")]
    [InlineData("id;x\n1;1,5\n2;-2\n3;30,25")]
    [InlineData("Lot, line;Load, kN\na;1,5\nb;-2\nc;30,25")]
    [InlineData("Results, spring\n\na\t1,5\nb\t-2,0\nc\t30,25")]
    [InlineData("Results, spring\n\n1,5\n-2,0\n30,25")]
    [InlineData("a;1,5\nb;-2,0\nc;30,25")]
    [InlineData("name\tx\na b\t1,5\nc, d\t-2\ne\t30,25")]
    [InlineData("name|x\na|1.5\nb|-2\nc|30.25")]
    [InlineData("  year     x\n  1990   1.5\n  1991    -2 \n  1992 30.25")]
    [InlineData("name x\na 1,5\nb -2,0\nc 30,25")]
    [InlineData("# made by a script\n# year x\n1990 1.5\n1991 -2\n1992 30.25")]
    [InlineData("\"x\"\n\"1\" 1.5\n\"2\" -2\n\"3\" 30.25")]
    [InlineData("\"\",\"x\"\n\"1\",1.5\n\"2\",-2\n\"3\",30.25")]
    [InlineData(",0\n0,1.5\n1,-2\n2,30.25")]
    [InlineData("sep=;\nname;x\na,1;1,5\nb,2;-2\nc,3;30,25")]
    [InlineData("Fatigue tests; lab 2\n\nid,x\n1,1.5\n2,-2\n3,30.25")]
    [InlineData("Fatigue tests, lab A\nid,x\n1,1.5\n2,-2\n3,30.25")]
    [InlineData("Fatigue tests, 2020\nid,x\n1,1.5\n2,-2\n3,30.25")]
    [InlineData("Fatigue tests, 2020\nx\n1.5\n-2\n30.25")]
    [InlineData("Fatigue tests of 2020\nx\n1.5\n-2\n30.25")]
    [InlineData("Fatigue tests of 2020\nid x\n1 1.5\n2 -2\n3 30.25")]
    [InlineData("Fatigue tests,\n,\nid,x\n1,1.5\n2,-2\n3,30.25")]
    [InlineData("Fatigue tests\na,1.5\nb,-2\nc,30.25")]
    [InlineData("Operator:,Ann\nTemperature:,23\nname,x\na,1.5\nb,-2\nc,30.25")]
    [InlineData("id,x\n,[MPa]\n1,1.5\n2,-2\n3,30.25")]
    [InlineData("id,x\n-,(kN)\n1,1.5\n2,-2\n3,30.25")]
    [InlineData("x,,\n1.5,,\n,,\n-2,,\n30.25,,\n,,\n")]
    [InlineData("x\n1.5,\n-2,\n30.25,\n")]
    [InlineData(",,\n,x,\n,1.5,\n,-2,\n,30.25,")]
    [InlineData("x,note\n1.5\n-2\n30.25,cracked")]
    [InlineData("name, x\n\"a, \"\"b\"\"\nc\", 1.5\n6\" pipe, \"-2\"\n\"A\" grade, 30.25")]
    [InlineData("date,x\n2020-01-05,1.5\n2020-03-01,-2\n2021-01-01,30.25")]
    [InlineData("05.01.2020;1,5\n01.03.2020;-2\n01.01.2021;30,25")]
    [InlineData("20200105,1.5\n20200301,-2\n20210101,30.25")]
    [InlineData("1990,1.5\n1991,-2\n1995,30.25")]
    [InlineData("x,Water year\n1.5,1950\n-2,1931\n30.25,1977")]
    [InlineData("Part no,x\n17,1.5\n4,-2\n230,30.25")]
    [InlineData("site,2020\n1,1.5\n2,-2\n3,30.25")]
    [InlineData("#1,1.5\n#2,-2\n#3,30.25")]
    [InlineData("count\n1.5\n-2\n30.25")]
    [InlineData("a,b\n7,1.5\n9,-2\n8,30.25", "--column 2")]
    [InlineData("a, Load \n7,1.5\n9,-2\n8,30.25", "--column LOAD")]
    [InlineData("2019,2020\n7,1.5\n9,-2\n8,30.25", "--column 2020")]
    [InlineData("5\n1.5\n-2\n30.25", "--header")]
    [InlineData("n,3\nname,x\na,1.5\nb,-2\nc,30.25", "--skip 1")]
    [InlineData("a:1.5\nb:-2\nc:30.25", "--delimiter :")]
    public void Files_as_people_save_them_give_the_same_values(string text, string flags = "") =>
        Assert.Equal("-2 1.5 30.25", Show(Read(text, flags)));

    [Theory]
    [InlineData("x\n1\n2\n3", "1 2 3")]
    [InlineData("name,x\na,1\nb,2\nc,3", "1 2 3")]
    [InlineData("1,2,3", "1 2 3")]
    [InlineData("100,200,300", "100 200 300")]
    [InlineData("year,x\n1990,12\n1991,7", "7 12")]
    [InlineData("id,x\n1,12\n2,7\n3,9", "7 9 12")]
    [InlineData("id x\n1 120\n2 700\n3 900", "120 700 900")]
    [InlineData("id,cycles\n1,1850\n2,1920\n3,2050", "1850 1920 2050")]
    [InlineData("5", "5")]
    [InlineData("x\n12,5", "12.5")]
    public void Whole_numbers_are_not_mistaken_for_labels_or_decimals(string text, string expected) =>
        Assert.Equal(expected, Show(Read(text)));

    [Theory]
    [InlineData("", "", "empty")]
    [InlineData(" \n,,\n", "", "empty")]
    [InlineData("x\n", "", "no data under the header 'x'")]
    [InlineData("x\nNA\nNA", "", "no value")]
    [InlineData("x\nabc\n1\n2", "", "row 2, column 'x': 'abc' is not a number")]
    [InlineData("time\nabc\n1\n2", "--column time", "row 2, column 'time': 'abc'")]
    [InlineData("name,time\nAnn,abc\nBob,1\nCy,2", "", "row 2, column 'time': 'abc'")]
    [InlineData("id,x\n1,abc\n2,1.5\n3,2.5", "", "row 2, column 'x': 'abc'")]
    [InlineData("1,abc\n2,1.5\n3,2.5", "", "row 1, column 2: 'abc'")]
    [InlineData("id,x\n1,12 kg\n2,13 kg\n3,9 kg", "", "row 2, column 'x': '12 kg'")]
    [InlineData("x\n(.5)\n2", "", "row 2, column 'x': '(.5)'")]
    [InlineData("1..5\n2\n3", "", "row 1, column 1: '1..5'")]
    [InlineData("NaN\n2\n3", "", "row 1, column 1: 'NaN' is not a finite number")]
    [InlineData("x\n1\n2", "--no-header", "row 1, column 1: 'x'")]
    [InlineData("x\n1\n\n2\nx\n3", "", "row 5, column 'x'")]
    [InlineData("1.5 2.5 oops 4.5", "", "row 1, item 3: 'oops'")]
    [InlineData("name,x\n\"a\nb\",1\nc,?", "", "row 3 (line 4), column 'x'")]
    [InlineData("name,x\na,1\n\"b,2\nc,3", "", "row 3: the quote that opens cell 1 is never closed")]
    [InlineData("name,x\na,1\n\"b,2\n\"c,3\nd,4", "", "row 3: the quote")]
    [InlineData("name,x\na,1,5\nb,2,5", "--column x", "row 2: there are 3 cells where the table has 2")]
    [InlineData("name,x\na,900\nb,1,200\nc,800", "", "row 3: there are 3 cells")]
    [InlineData("id x y\n1 2.5 3.5\n2 4.5\n3 1.5 2.5", "--column x", "row 3: there are cells for only 2 of the 3")]
    [InlineData("a,b\n1.5,2.5\n3.5,1.5", "", "'a' (1), 'b' (2). Choose one with --column")]
    [InlineData("a,b\n1.5,2.5", "--column c", "no column 'c' for --column. The columns are 'a' (1), 'b' (2)")]
    [InlineData("a,b\n1.5,2.5", "--column 0", "no column '0'")]
    [InlineData("a,b\n1.5,2.5", "--column 3", "no column '3'")]
    [InlineData("x,x\n1.5,2.5", "--column x", "Give a position")]
    [InlineData("a,b\n1,2.5", "--column b --by b", "--by and --column both name")]
    [InlineData("lower,upper,count\n1,2,5\n2,3,7", "", "--lower lower --upper upper")]
    [InlineData("year,count\n1990,5\n1991,7", "", "--column")]
    [InlineData("1,12\n2,7\n3,9", "", "--delimiter none")]
    [InlineData("A 12,5\nB 7,25", "", "--delimiter comma or --delimiter space")]
    [InlineData("12,1\n70,0\n9,1", "", "--delimiter comma")]
    [InlineData("x\n1", "--lower x", "--lower and --upper go together")]
    [InlineData("x\n1", "--sheet 1", "no sheets")]
    [InlineData("x\n1", "--delimiter tabs", "--delimiter takes")]
    [InlineData("x\n1", "--decimal x", "--decimal takes")]
    [InlineData("x\n1", "--encoding klingon", "--encoding 'klingon'")]
    [InlineData("<html><table>", "", "HTML")]
    public void A_refusal_names_the_cause_and_the_place(string text, string flags, string expected) =>
        Assert.Contains(expected, Refusal(text, flags));

    [Theory]
    [InlineData("x,status\n5,1\n7,0", "--status status")]
    [InlineData("x,state\n5,F\n7,S", "--status state")]
    [InlineData("x,d\n5,1\n7,0\n9,1", "--status d")]
    [InlineData("Count,x\n1,5\n2,7", "--count Count")]
    [InlineData("x,lower,upper\n5,4,6\n7,6.5,9", "--lower lower")]
    [InlineData("name,x\na,5\nb,7\nTotal,12", "row 4, labelled 'Total'")]
    [InlineData("Results\nx\n5\n7", "Took 'x' in row 2 as the header")]
    [InlineData("x,temp\nabc,20\nabd,25\n3.5,20", "Passed over column 'x'")]
    [InlineData("2020\n5\n7", "--header")]
    [InlineData("12,5\n17,25", "--delimiter comma")]
    public void What_may_be_misread_draws_a_warning(string text, string expected) =>
        Assert.Contains(Read(text).Warnings, warning => warning.Contains(expected));

    [Fact]
    public void The_notes_account_for_the_column_and_every_skipped_row()
    {
        DataSet data = Read("Floods\nyear,flow\n1990,5.5\n1991,\n\n1992,NA\n1993,n/a\n1994,#N/A\n1995,7\n");
        Assert.Equal(
            [
                "Skipped 1 row above the data: row 1 'Floods'.",
                "Used column 'flow'.",
                "Skipped 4 rows with an empty or NA value, the first being row 4.",
                "Skipped 1 empty row.",
            ],
            data.Notes
        );
        Assert.Empty(data.Warnings);
        Assert.Equal(
            ("standard input", "flow", null, 4),
            (data.Source, data.ColumnName, data.Groups[0].Name, data.Groups[0].Skipped)
        );
    }

    [Fact]
    public void Quoted_text_is_short_and_cannot_drive_a_terminal()
    {
        string message = Refusal("x\n1\n\u001b[2J\u202e" + new string('a', 5000));
        Assert.Contains(@"'\u001B[2J\u202Eaaa", message);
        Assert.InRange(message.Length, 0, 250);
    }
}
