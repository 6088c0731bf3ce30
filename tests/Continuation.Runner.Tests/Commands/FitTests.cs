using System.Globalization;
using System.Text.Json.Nodes;
using static Continuation.Runner.Tests.Commands.Tool;

namespace Continuation.Runner.Tests.Commands;

public class FitTests
{
    private const string OneToFive = "1\n2\n3\n4\n5\n";

    [Theory]
    [InlineData("fit @kako-2 --model eggm4")]
    [InlineData("fit @kako-1 --model eggm4 --interval profile")]
    [InlineData("fit @no-maximum --model lognormal3 --interval wald")]
    public void Every_field_is_present_whatever_the_outcome(string command) =>
        Assert.Empty(
            (
                "group model n outcome form logLikelihood parameters fixed standardErrors covariance intervals "
                + "endpoints conventions candidates evaluations message"
            )
                .Split(' ')
                .Except(Json(command).AsObject().Select(field => field.Key))
        );

    [Fact]
    public void No_maximum_is_an_answer()
    {
        JsonNode fit = Json("fit @no-maximum --model lognormal3");
        Assert.Equal("none", (string)fit["outcome"]);
        Assert.Null(fit["parameters"] ?? fit["logLikelihood"] ?? fit["form"]);
        Assert.Contains("no maximum", (string)fit["message"]);
    }

    [Fact]
    public void The_normal_has_its_closed_form_errors_and_limits()
    {
        // σ² = 2. The errors are σ/√n and σ/√(2n); the profile limits are 3 ± σ√(exp(z²/n) − 1).
        const double Z = 1.6448536269514722;
        JsonNode wald = Json("fit - --model normal --interval wald --level 0.9", OneToFive);
        JsonNode profile = Json("fit - --model normal --interval profile --level 0.9", OneToFive);
        Assert.Equal(Math.Sqrt(0.2), (double)wald["standardErrors"]["scale"], 1e-7);
        Assert.Equal(0.4, (double)wald["covariance"][0][0], 1e-7);
        Assert.Equal(3 - (Z * Math.Sqrt(0.4)), (double)wald["intervals"]["location"][0], 1e-7);
        Assert.Equal(3 + Math.Sqrt(2 * (Math.Exp(Z * Z / 5) - 1)), (double)profile["intervals"]["location"][1], 1e-7);
    }

    [Fact]
    public void An_open_interval_says_why()
    {
        JsonNode fit = Json("fit @kako-2 --model eggm4 --interval profile");
        Assert.Null(fit["intervals"]["lambda"][1]);
        Assert.NotEmpty((string)fit["intervalDetails"]["lambda"]["reason"]);
    }

    [Fact]
    public void A_fixed_parameter_is_held()
    {
        JsonNode fit = Json("fit - --model normal --fix location=0", OneToFive);
        Assert.Equal(0, (double)fit["fixed"]["location"]);
        Assert.Equal(Math.Sqrt(11), (double)fit["parameters"]["scale"], 1e-8);
    }

    [Theory]
    [InlineData("t,s,c\n10,1,2\n30,0,1\n", "--column t --status s --count c")]
    [InlineData("a,b\n10,10\n10,10\n30,\n", "--lower a --upper b")]
    [InlineData("7\n10\n10\n>30\n", "--skip 1 --no-header")]
    [InlineData(
        "x|t\n1|10,0\n2|10,0\n3|>30,0\n",
        "--column 2 --delimiter | --decimal comma --encoding latin1 --header"
    )]
    public void The_data_flags_reach_the_reader(string table, string flags) =>
        Assert.Equal(50.0 / 2, (double)Json($"fit - --model exponential {flags}", table)["parameters"]["scale"], 1e-8);

    [Fact]
    public void Notes_and_warnings_go_to_standard_error()
    {
        Tool run = Run("fit - --model exponential --column hours --format json", "hours,status\n10,1\nNA,1\n30,0\n");
        Assert.Matches("note: Skipped 1 row(.|\n)*warning: .*status", run.Error);
        Assert.Equal(2, (int)Assert.Single(run.Objects)["n"]);
    }

    [Fact]
    public void Conventions_name_their_function_and_nest_by_package()
    {
        JsonNode conventions = Json("fit @kako-2 --model gev-min")["conventions"];
        Assert.Equal("genextreme true", $"{conventions["scipy"]["function"]} {conventions["scipy"]["negated"]}");
        AssertDigits("loc -3.36379245 shape 0.1593366", conventions["r"]["evd"]);
    }

    [Fact]
    public void Text_gives_the_verdict_then_parameters_conventions_and_candidates() =>
        Assert.Matches(
            @"^Fit of eggm4 to 'x' \(20 values\) The eggm4 likelihood has an interior maximum.* lambda 2\.751128 "
                + @".*lower endpoint 1\.481624 1\.267 .*hirose lambda = 2\.751128.*Other local maxima .*boundary gpd",
            Run("fit @kako-2 --model eggm4").Prose
        );

    [Fact]
    public void Text_keeps_the_digits_of_a_location_far_from_zero() =>
        Assert.Contains(
            "location 1000000003 ",
            Run("fit - --model normal", "1000000001\n1000000003\n1000000005\n").Prose
        );

    [Fact]
    public void Csv_has_the_numbers_of_json()
    {
        string[] lines = Run("fit @kako-4 --model eggm4 --format csv").Lines;
        var row = lines[0].Split(',').Zip(lines[1].Split(',')).ToDictionary();
        Assert.Equal(("eggm4-boundary", ""), (row["form"], row["kappa"]));
        Assert.Equal(Json("fit @kako-4 --model eggm4")["parameters"]["power"].ToJsonString(), row["power"]);
    }

    [Fact]
    public void With_no_model_all_that_suit_are_ranked_and_edges_stand_apart()
    {
        Tool run = Run("fit @fibres-15cm --format json");
        JsonNode[] ranked = [.. run.Objects.TakeWhile(fit => fit["comparison"]["rank"] is not null)];
        double[] aicc = [.. ranked.Select(fit => (double)fit["comparison"]["aicc"])];
        Assert.Equal(0, run.Exit);
        Assert.Equal(aicc.Order(), aicc);
        Assert.Equal(
            (2 * 2.00359) + (8.0 * 46 / 41),
            (double)ranked.Single(fit => (string)fit["model"] == "eggm4")["comparison"]["aicc"],
            2e-5
        );
        Assert.True((bool)run.Objects.Single(fit => (string)fit["model"] == "uniform")["comparison"]["onEdge"]);
        Assert.Matches(
            "Ranking by AICc.* eggm4 .*On an edge, and not ranked.* uniform .*Likelihood-ratio",
            Run("fit @fibres-15cm").Prose
        );
    }

    [Fact]
    public void Unsuited_models_are_skipped_aloud_unless_named()
    {
        const string Values = "-3\n-1\n0.5\n1\n2\n2.2\n4\n7\n";
        Tool all = Run("fit - --model all --format json", Values),
            named = Run("fit - --model weibull,normal --format json", Values);
        Assert.Equal((0, 2), (all.Exit, named.Exit));
        Assert.Contains("weibull", all.Error);
        Assert.Contains(all.Objects, fit => (string)fit["model"] == "normal");
        Assert.DoesNotContain(all.Objects, fit => (string)fit["model"] == "weibull");
        Assert.Matches("weibull, gamma, [^:]*: The model needs positive values", Run("fit -", Values).Prose);
        Assert.Contains("positive", (string)named.Objects[0]["error"]);
        Assert.Equal("interior", (string)named.Objects[1]["outcome"]);
    }

    [Theory]
    [InlineData("fit")]
    [InlineData("predict")]
    [InlineData("profile")]
    [InlineData("trace")]
    public void A_bad_group_is_reported_in_its_place(string command)
    {
        Tool run = Run(
            $"{command} - --model normal --by g --format json",
            "g,x\na,1\na,2\nb,oops\nc,4\nc,4\nd,3\nd,5\n"
        );
        Assert.Equal(2, run.Exit);
        Assert.Equal(["a", "b", "c", "d"], run.Objects.Select(fit => (string)fit["group"]));
        Assert.Equal([false, true, true, false], run.Objects.Select(fit => fit["error"] is not null));
        Assert.Contains("2 of 4 groups", run.Error);
    }

    [Theory]
    [InlineData("text")]
    [InlineData("json")]
    [InlineData("csv")]
    public void No_result_depends_on_threads_or_locale(string format)
    {
        string command = $"fit - --model gev,gumbel --by g --level 0.9 --interval wald --format {format}",
            table = Groups(300);
        Tool expected = Run(command + " --threads 1", table);
        CultureInfo before = CultureInfo.CurrentCulture,
            other = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (
            other.NumberFormat.NumberDecimalSeparator,
            other.NumberFormat.NumberGroupSeparator,
            other.NumberFormat.NegativeSign
        ) = (",", ".", "~");
        CultureInfo.CurrentCulture = other;
        Tool actual = Run(command + " --threads 3", table);
        CultureInfo.CurrentCulture = before;
        Assert.Contains("g299", expected.Output);
        Assert.Equal(expected, actual);
    }

    [Fact]
    public void Harter_and_Moores_procedures_are_methods()
    {
        JsonNode cyclic = Json("fit @bearings --model lognormal3 --method cyclic")["cyclic"];
        AssertDigits("threshold 144.1150 sigma 0.90954", cyclic);
        Assert.True((bool)cyclic["agreesWithPath"]);
        JsonNode modified = Json("fit @no-maximum --method modified");
        Assert.Equal(1, (int)modified["modified"]["censoredCount"]);
        Assert.NotNull(modified["parameters"]);
    }

    [Theory]
    [InlineData("")]
    [InlineData("g3,11.5\ng700,oops\n")]
    [InlineData("empty,NA\nlast,1\n")]
    public void Groups_answered_while_the_file_is_read_come_out_as_on_one_thread(string moreRows)
    {
        string input = "g,x\nlonely,1\n" + Tool.Groups(3000)[4..] + moreRows;
        Tool one = Tool.Run("fit - --by g --model gumbel --format json --threads 1", input);
        Assert.Equal(one, Tool.Run("fit - --by g --model gumbel --format json --threads 3", input));
        Assert.Equal(moreRows.StartsWith("g3", StringComparison.Ordinal) ? 13 : 12, (int)one.Objects[4]["n"]);
    }

    [Fact]
    public void A_censored_group_that_was_answered_early_can_turn_up_again()
    {
        string input = "g,x\nfirst,>11\nfirst,9\nfirst,10\nfirst,10\n" + Tool.Groups(3000)[4..] + "first,12\n";
        Assert.Equal(
            Json("fit - --model gumbel", "x\n>11\n9\n10\n10\n12\n")["parameters"].ToJsonString(),
            Run("fit - --by g --model gumbel --format json --threads 3", input).Objects[0]["parameters"].ToJsonString()
        );
    }
}
