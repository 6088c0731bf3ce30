using Continuation.Runner.Input;
using static Continuation.Runner.Tests.Input.Reading;

namespace Continuation.Runner.Tests.Input;

public class CensoringAndGroupTests
{
    [Theory]
    [InlineData("1", "0")]
    [InlineData("1.0", "0.0")]
    [InlineData("F", "s")]
    [InlineData("Failed", "SUSPENDED")]
    [InlineData("TRUE", "false")]
    [InlineData("yes", "No")]
    [InlineData("Y", "n")]
    [InlineData("Fail", "Pass")]
    [InlineData("dead", "alive")]
    public void A_status_has_many_spellings(string observed, string censored)
    {
        DataSet data = Read($"s,x,n\n{observed},5,2\n{censored},7,3\n{observed},9,0", "--status s --count n");
        Assert.Equal("5x2 >7x3", Show(data));
        Assert.Empty(data.Warnings);
    }

    [Fact]
    public void Equal_bounds_are_exact_and_an_empty_one_is_open()
    {
        DataSet data = Read("a,b\n,1\n2,2\n3,4\n5,\nNA,NA", "--lower a --upper b");
        Assert.Equal(("2 >5 <1 3..4", 1), (Show(data), data.Groups[0].Skipped));
    }

    [Theory]
    [InlineData("Failed?", "yes", "no", "--status")]
    [InlineData("Outcome", "Fail", "Pass", "--status")]
    [InlineData("Outcome", "cracked", "intact", "--status")]
    [InlineData("z", "Y", "N", "--status")]
    [InlineData("z", "T", "F", "--status")]
    [InlineData("z", "0", "1", "--status")]
    [InlineData("event", "2", "1", "--status")]
    [InlineData("not censored", "1", "0", "--status")]
    [InlineData("Status (0 = censored)", "1", "0", "--status")]
    [InlineData("Censored", "0", "1", "--censored")]
    [InlineData("IsSuspended", "no", "yes", "--censored")]
    [InlineData("right_censored", "", "x", "--censored")]
    public void An_unused_status_draws_a_warning_with_the_flag_that_reads_it(
        string name,
        string first,
        string second,
        string flag
    )
    {
        DataSet data = Read($"h,{name}\n5.5,{first}\n7,{second}\n8,{first}\n12,{second}");
        Assert.Equal("5.5 7 8 12", Show(data));
        Assert.Contains($"marks no value as censored. To use it, give {flag} ", Assert.Single(data.Warnings));
    }

    [Fact]
    public void Data_named_for_failure_are_not_a_status() =>
        Assert.Empty(Read("sex,time to failure\nF,5\nM,17\nF,9").Warnings);

    [Theory]
    [InlineData("0", "1")]
    [InlineData("no", "Yes")]
    [InlineData("false", "TRUE")]
    [InlineData("F", "S")]
    public void Censored_turns_yes_and_no_round_but_not_words(string observed, string censored)
    {
        DataSet data = Read($"x,Suspended\n5,{observed}\n7,{censored}", "--censored Suspended");
        Assert.Equal(("5 >7", 0), (Show(data), data.Warnings.Count));
    }

    [Fact]
    public void A_flag_that_contradicts_the_name_of_its_column_draws_a_warning()
    {
        Assert.Contains(
            "give --censored censored",
            Assert.Single(Read("x,censored\n5,1\n7,0", "--status censored").Warnings)
        );
        Assert.Contains(
            "give --status failed",
            Assert.Single(Read("x,failed\n5,yes\n7,no", "--censored failed").Warnings)
        );
        Assert.Empty(Read("x,censored\n5,F\n7,S", "--status censored").Warnings);
        Assert.Contains("not both", Refusal("x,a,b\n5,1,0", "--status a --censored b"));
    }

    [Theory]
    [InlineData("5,2", "--status b", "column 'b': '2' is not a status")]
    [InlineData("5,", "--status b", "column 'b': an empty cell is not a status")]
    [InlineData(">5,1", "--status b", "column 'b': the status '1' contradicts '>5'")]
    [InlineData("5,-1", "--count b", "column 'b': the count '-1' is negative")]
    [InlineData("5,1.5", "--count b", "column 'b': the count '1.5' is not a whole number")]
    [InlineData("5,", "--count b", "column 'b': the count is missing")]
    [InlineData("5,1e30", "--count b", "column 'b': the count '1e30' is above the limit")]
    [InlineData("5,4", "--lower a --upper b", "column 'a': the lower bound '5' is above the upper bound '4'")]
    [InlineData("5,Inf", "--lower a --upper b", "column 'b': 'Inf' is not a finite number. Leave the cell empty")]
    [InlineData(">5,6", "--lower a --upper b", "column 'a': '>5' is not a plain number")]
    public void A_bad_row_is_named(string row, string flags, string expected) =>
        Assert.Contains("row 3, " + expected, Refusal("a,b\n1,1\n" + row, flags));

    [Fact]
    public void Counts_cannot_add_up_past_what_a_sample_holds() =>
        Assert.Contains("row 9009: the counts add up", Refusal("x,n\n" + Repeat("1.5,1e12\n", 9100), "--count n"));

    [Fact]
    public void A_fault_spoils_only_its_own_group()
    {
        DataSet data = Read("g,x\nb,2.5\na,1\nbad,oops\nb,NA\nnone,\nbad,3\nb,1.5\n,4\nwide,1,5\na,7", "--by g");
        Assert.Equal(["b", "a", "bad", "none", "", "wide"], data.Groups.Select(group => group.Name));
        Assert.Equal(("1.5 2.5", 1, "1 7"), (Show(data.Groups[0]), data.Groups[0].Skipped, Show(data.Groups[1])));
        Assert.Contains("row 4, column 'x'", data.Groups[2].Error);
        Assert.Contains("no value for 'none'", data.Groups[3].Error);
        Assert.Contains("row 9, column 'g'", data.Groups[4].Error);
        Assert.Contains("row 10", data.Groups[5].Error);
        Assert.Throws<InvalidOperationException>(() => data.Groups[2].ToSample());
    }

    [Fact]
    public void Naming_a_group_column_settles_that_commas_separate() =>
        Assert.Equal(["5 8", "7"], Read("1,5\n1,8\n2,7", "--by 1").Groups.Select(Show));

    [Fact]
    public void One_stray_decimal_comma_does_not_outvote_the_file()
    {
        DataSet data = Read("g;x\na;1,5\nb;2.5\nb;3.5\nc;1.234", "--by g");
        Assert.Contains("row 2", data.Groups[0].Error);
        Assert.Equal(["2.5 3.5", "1.234"], data.Groups.Skip(1).Select(Show));
    }

    [Fact]
    public void A_group_gives_up_its_sample_once()
    {
        DataGroup group = Read("1\n2").Groups[0];
        Assert.Equal(2, group.ToSample().Count);
        Assert.Throws<InvalidOperationException>(() => group.ToSample());
    }

    [Fact]
    public void Groups_of_any_size_keep_their_own_rows_when_they_turn_up_again()
    {
        var random = new Random(6);
        List<(int Group, int Value)> rows = [];
        for (int run = 0; rows.Count < 300_000; run++)
        {
            int group = run % 7 == 6 ? random.Next(run) : run;
            for (int left = run % 50 == 49 ? 9000 : random.Next(1, 600); left > 0; left--)
                rows.Add((group, rows.Count));
        }

        DataSet data = Read("g,x\n" + string.Concat(rows.Select(row => $"g{row.Group},{row.Value}\n")), "--by g");
        Assert.Equal(
            rows.GroupBy(row => row.Group, row => row.Value)
                .Select(group => ($"g{group.Key}", string.Join(' ', group))),
            data.Groups.Select(group => (group.Name, Show(group)))
        );
    }
}
