using System.Globalization;
using Continuation.Likelihood;
using static Continuation.Models.Tests.Intervals.Checks;

namespace Continuation.Models.Tests.Estimation;

/// <summary>What must hold between fits of censored and grouped samples, whatever their answers are.</summary>
public class ConsistencyTests
{
    private const int Seeds = 4;

    public static TheoryData<string> Kinds => ["right", "heavy", "left", "inspected", "current", "rounded"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void No_fit_depends_on_the_units_or_on_mirroring(string kind)
    {
        int estimates = 0;
        foreach (
            (Observation[] rows, (string name, string mirrored)) in Cases(
                kind,
                ("gev", "gev-min"),
                ("gamma3", "gamma3"),
                ("lognormal3", "lognormal3"),
                ("eggm4", "eggm4")
            )
        )
        {
            FitResult fit = Fit(name, rows);
            double exact = rows.Where(row => row.Lower == row.Upper).Sum(row => row.Count);
            Same(
                fit,
                Fit(name, rows.Select(row => Observation.Between(row.Lower / 1000, row.Upper / 1000, row.Count))),
                exact * Math.Log(1000)
            );
            Same(fit, Fit(mirrored, rows.Select(row => Observation.Between(-row.Upper, -row.Lower, row.Count))));
            estimates += fit.Estimate is null ? 0 : 1;
        }

        Assert.InRange(estimates, 3 * Seeds, 4 * Seeds);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_model_with_a_parameter_fixed_is_its_slice(string kind)
    {
        int compared = 0;
        foreach (
            (Observation[] rows, (string name, string parameter, double value, string slice)) in Cases(
                kind,
                ("weibull3", "threshold", 0.0, "weibull"),
                ("gamma3", "threshold", 0, "gamma"),
                ("gengamma", "q", 1, "weibull"),
                ("eggm4", "lambda", -1, "gev")
            )
        )
        {
            if (Fit(slice, rows) is not { Outcome: Outcome.Interior } expected)
                continue;
            Same(expected, SearchTests.Named(name).Holding(expected.Sample, (parameter, value)));
            compared++;
        }

        Assert.InRange(compared, 3 * Seeds, 4 * Seeds);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_limit_that_is_found_passes_the_refit(string kind)
    {
        int limits = 0;
        foreach ((Observation[] rows, string name) in Cases(kind, "weibull3", "gamma3", "gev"))
        {
            FitResult fit = Fit(name, rows);
            if (fit.Outcome != Outcome.Interior)
                continue;
            ConfidenceInterval scale = fit.ProfileInterval(Quantity.Parameter("scale"));
            foreach (
                (LimitKind found, double? limit) in new[]
                {
                    (scale.LowerKind, scale.Lower),
                    (scale.UpperKind, scale.Upper),
                }
            )
            {
                Assert.NotEqual(LimitKind.Failed, found);
                if (found != LimitKind.Found)
                    continue;
                FitResult refit = fit.Model.Holding(fit.Sample, ("scale", limit.Value));
                Assert.Equal(Drop, fit.Estimate.LogLikelihood - refit.Estimate.LogLikelihood, 1e-4);
                limits++;
            }
        }

        Assert.InRange(limits, 2 * Seeds, 6 * Seeds);
    }

    [Theory]
    [InlineData("weibull3")]
    [InlineData("lognormal3")]
    [InlineData("gev")]
    [InlineData("gamma3")]
    [InlineData("gpd")]
    [InlineData("eggm4")]
    public void Narrow_intervals_give_the_estimate_of_the_exact_values(string name)
    {
        const double Width = 1e-5;
        for (int seed = 0; seed < 12; seed++)
        {
            double[] values = Distributions.Weibull3.Create(50, 0.8 + (0.3 * seed), 100).Draw(10 + seed, seed);
            FitResult narrow = Fit(name, values.Select(x => Observation.Between(x - (Width / 2), x + (Width / 2))));
            Same(SearchTests.Named(name).Fit(values), narrow, values.Length * Math.Log(Width));
        }
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e-8)]
    public void Intervals_whose_probabilities_have_lost_most_digits_still_give_the_maximum(double width)
    {
        for (int seed = 0; seed < 12; seed++)
        {
            double[] values = Distributions.Gev.Create(90, 35, 0.1).Draw(40, seed);
            Observation[] rows = [.. values.Select(x => Observation.Between(x - (width / 2), x + (width / 2)))];
            Same(Distributions.Gev.Fit(values), Fit("gev", rows), rows.Sum(row => Math.Log(row.Upper - row.Lower)));
        }
    }

    [Fact]
    public void A_fixed_threshold_gives_its_slice_where_no_simpler_model_has_a_maximum()
    {
        double[] failed = [0.071516, 0.21977, 0.72675, 2.3914, 5.5759, 6.7441, 34.729, 42.135, 68.873];
        double[] running = [1.5009, 7.7182, 11.779, 17.961, 18.989, 37.023, 50.107, 52.146, 95.428, 100.94, 204.95];
        FitResult slice = Fit(
            "gengamma",
            [.. failed.Select(x => Observation.Exact(x)), .. running.Select(x => Observation.RightCensored(x))]
        );
        Assert.Equal(Outcome.Interior, slice.Outcome);
        Same(slice, Distributions.Eggm4.Holding(slice.Sample, ("threshold", 0)));
    }

    [Fact]
    public void A_fixed_scale_finds_the_branch_through_a_simpler_maximum()
    {
        double[] failed =
        [
            .. (
                "5.695 8.2143 8.5585 8.6036 9.7628 10.351 10.378 10.447 10.465 10.516 11.256 11.427 11.508 "
                + "11.702 11.971 12.187 12.236 12.485 12.518 12.646 12.71 13.192 13.32 13.59 13.881 14.657 "
                + "15.244 15.483 15.522 15.791 16.529 16.779 16.796 16.9 17.03 17.246 17.3 17.483 17.53 "
                + "17.922 18.129 18.228 18.24 18.241 18.283 18.349 19.005 19.018 19.235"
            )
                .Split(' ')
                .Select(x => double.Parse(x, CultureInfo.InvariantCulture)),
        ];
        (double Age, long Units)[] running =
        [
            (12.5, 3474),
            (13.1, 3574),
            (13.9, 3508),
            (14.3, 3547),
            (15.7, 3626),
            (16.4, 3506),
            (16.7, 3526),
            (17.7, 3466),
            (18.6, 3496),
            (19.1, 3607),
            (19.2, 3499),
            (19.5, 3387),
        ];
        var sample = Sample.FromObservations([
            .. failed.Select(x => Observation.Exact(x)),
            .. running.Select(row => Observation.RightCensored(row.Age, row.Units)),
        ]);

        // Any member with that scale bounds the maximum from below.
        Distribution member = Distributions.Eggm4.Create(155.32, 78, 0.5104, 0.5658);
        double bound = failed.Sum(member.DensityLn) + running.Sum(row => row.Units * member.LogSurvival(row.Age));
        Assert.InRange(Distributions.Eggm4.Holding(sample, ("scale", 78)).Estimate.LogLikelihood, bound, bound + 0.01);
    }

    // With the threshold held, the likelihood levels off above the maximum as λ grows. That is a limit, and no ridge.
    [Fact]
    public void A_fixed_threshold_gives_its_slice_where_a_limit_is_higher()
    {
        double[] exact =
        [
            42.891,
            60.348,
            69.706,
            79.715,
            89.932,
            92.084,
            108.87,
            110.77,
            122.3,
            144.68,
            150.21,
            171.25,
            191.31,
            196.98,
        ];
        Observation[] rows =
        [
            Observation.LeftCensored(73.7, 3),
            Observation.LeftCensored(82.3, 3),
            .. exact.Select(x => Observation.Exact(x)),
        ];
        Same(Fit("gengamma", rows), Distributions.Eggm4.Holding(Sample.FromObservations(rows), ("threshold", 0)));
    }

    [Fact]
    public void A_top_within_rounding_of_a_limit_leaves_the_limit_as_the_estimate()
    {
        double[] exact =
        [
            58.617,
            59.291,
            71.488,
            73.525,
            80.438,
            81.335,
            83.653,
            84.674,
            85.953,
            88.224,
            91.415,
            93.873,
            94.281,
            94.582,
            96.052,
            97.12,
        ];
        Observation[] rows = [Observation.RightCensored(97.9, 14), .. exact.Select(x => Observation.Exact(x))];
        FitResult fit = Fit("eggm4", rows.Select(row => Observation.Between(-row.Upper, -row.Lower, row.Count)));
        Assert.Equal(Outcome.Boundary, fit.Outcome);
        Same(Fit("eggm4", rows), fit);
    }

    // The region runs along a plateau towards λ = −∞, where each refit finds the same limit in other digits.
    [Fact]
    public void A_limit_that_only_rounding_moves_has_not_failed()
    {
        (double Time, int Failed, int Running)[] visits =
        [
            (62.8, 1, 6),
            (63.3, 2, 4),
            (109, 4, 6),
            (131, 3, 8),
            (160, 11, 4),
            (161, 8, 3),
        ];
        FitResult fit = Fit(
            "eggm4",
            visits.SelectMany(visit =>
                (Observation[])
                    [
                        Observation.LeftCensored(visit.Time, visit.Failed),
                        Observation.RightCensored(visit.Time, visit.Running),
                    ]
            )
        );

        ConfidenceInterval interval = fit.ProfileInterval(Quantity.Quantile(0.99), 0.975, IntervalSide.Lower);

        Assert.Contains(interval.LowerKind, (LimitKind[])[LimitKind.Edge, LimitKind.Bound]);
    }

    [Fact]
    public void Every_B10_life_has_both_limits()
    {
        var outcomes = new HashSet<Outcome>();
        for (int seed = 0; seed < 60; seed++)
        {
            FitResult fit = Distributions.Weibull3.Fit(
                Distributions.Weibull3.Create(50, 0.9 + (seed % 6), 100).Draw(20, seed)
            );
            ConfidenceInterval life = fit.ProfileInterval(Quantity.Quantile(0.1));
            Assert.True(life.Lower < life.Estimate && life.Estimate < life.Upper, $"seed {seed}: {life}");
            Assert.Equal(Drop, fit.Estimate.LogLikelihood - BestWithB10(fit.Sample, life.Upper.Value), 1e-4);
            Assert.Equal(Drop, fit.Estimate.LogLikelihood - BestWithB10(fit.Sample, life.Lower.Value), 1e-4);
            outcomes.Add(fit.Outcome);
        }

        Assert.Equal([Outcome.Interior, Outcome.Boundary], outcomes.Order());
    }

    [Fact]
    public void Three_bins_do_not_determine_three_parameters() =>
        Assert.NotEqual(
            Outcome.Interior,
            Fit(
                "gpd",
                [Observation.Between(0, 25, 3), Observation.Between(25, 50, 6), Observation.Between(50, 75, 2)]
            ).Outcome
        );

    [Fact]
    public void Three_bins_with_an_open_end_do_not_determine_three_parameters() =>
        Assert.NotEqual(
            Outcome.Interior,
            Fit(
                "gpd",
                [
                    Observation.Between(63.6, 84.8, 4),
                    Observation.Between(84.8, 106, 15),
                    Observation.RightCensored(106, 11),
                ]
            ).Outcome
        );

    // Four bins have three free shares, which eggm4 matches along a whole curve of its four parameters.
    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    [InlineData(1e-3)]
    [InlineData(-1e-3)]
    public void Four_bins_do_not_determine_four_parameters(double unit)
    {
        Observation Bin(double from, double to, int count) =>
            Observation.Between(Math.Min(unit * from, unit * to), Math.Max(unit * from, unit * to), count);
        Observation last =
            unit > 0 ? Observation.RightCensored(107 * unit, 14) : Observation.LeftCensored(107 * unit, 14);
        FitResult fit = Fit("eggm4", [Bin(42.8, 64.2, 2), Bin(64.2, 85.6, 5), Bin(85.6, 107, 19), last]);
        Assert.Equal(Outcome.None, fit.Outcome);
        Assert.Contains("level along a ridge", fit.Message, StringComparison.Ordinal);
    }

    // A uniform that is wider than the sample has the likelihood (bin ÷ width)ⁿ wherever it lies.
    [Fact]
    public void A_limit_is_followed_along_a_uniform_that_can_slide()
    {
        int[] bins = [6, 7, 8, 10, 10, 10, 11, 12, 12, 12, 13, 13, 16, 17, 20];
        var sample = Sample.FromObservations(bins.Select(bin => Observation.Between(9 * (bin - 0.5), 9 * (bin + 0.5))));
        FitResult fit = Distributions.Gpd.Fit(sample);
        ConfidenceInterval scale = fit.ProfileInterval(Quantity.Parameter("scale"));
        Assert.Equal(LimitKind.OnEdge, scale.UpperKind);
        Assert.Equal(9 * Math.Exp((1.920729410347062 - fit.Estimate!.LogLikelihood) / 15), scale.Upper!.Value, 1e-5);
        FitResult held = Distributions.Gpd.Holding(sample, ("scale", scale.Upper.Value));
        Assert.Contains("level along a ridge", held.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_endpoint_cannot_be_fixed_on_the_top_of_an_occupied_bin()
    {
        var sample = Sample.FromObservations([
            Observation.Between(20, 30, 2),
            Observation.Between(30, 40, 3),
            Observation.Between(40, 50),
        ]);
        Assert.Equal(Outcome.None, Distributions.Uniform.Holding(sample, ("lower", 30)).Outcome);
    }

    // By brute force over k = 1/shape in (0, 1], and the distance from the threshold to the least value or the B10.
    private static double BestWithB10(Sample sample, double life)
    {
        double[] values = [.. sample.Exact.Values];
        double At(double k, double logGap)
        {
            double threshold = Math.Min(life, values[0]) - Math.Exp(logGap);
            double LogHazard(double x) =>
                Math.Log(-Math.Log(0.9)) + (Math.Log((x - threshold) / (life - threshold)) / k);
            return values.Sum(x => LogHazard(x) - Math.Exp(LogHazard(x)) - Math.Log(k * (x - threshold)));
        }

        double Profile(double k) => Maximize(logGap => At(k, logGap), -25, 6 - Math.Log(k));
        double best = Enumerable.Range(0, 21).Select(i => Math.Max(1e-6, i / 20.0)).MaxBy(Profile);
        return Math.Max(Profile(best), Maximize(Profile, Math.Max(1e-6, best - 0.05), Math.Min(1, best + 0.05)));
    }

    private static FitResult Fit(string name, IEnumerable<Observation> rows) =>
        SearchTests.Named(name).Fit(Sample.FromObservations(rows));

    private static void Same(FitResult expected, FitResult actual, double shift = 0) =>
        Assert.True(
            expected.Outcome == actual.Outcome
                && expected.Outcome != Outcome.Failed
                && !(Math.Abs((actual.Estimate?.LogLikelihood - expected.Estimate?.LogLikelihood - shift) ?? 0) > 1e-4),
            $"{expected} against {actual}"
        );

    private static IEnumerable<(Observation[], T)> Cases<T>(string kind, params T[] cases) =>
        Enumerable
            .Range(0, Seeds)
            .Select(seed => Draw(kind, seed))
            .SelectMany(rows => cases.Select(each => (rows, each)));

    private static Observation[] Draw(string kind, int seed)
    {
        Distribution source = Distributions.Weibull3.Create(20, 1.5 + seed, 100);
        int count = kind switch
        {
            "heavy" => 1500,
            "current" => 90,
            _ => 25,
        };
        double[] times = source.Draw(count, 100 + seed);
        Observation Observe(double x, int i)
        {
            double age = source.Quantile(0.005 * (1 + (i % 3)));
            double visit = Math.Round(times[i] / 10) * 10;
            double inspection = (30 * Math.Floor((x - times[i]) / 30)) + times[i];
            return kind switch
            {
                "right" => x <= 1.2 * times[i] ? Observation.Exact(x) : Observation.RightCensored(1.2 * times[i]),
                "heavy" => x <= age ? Observation.Exact(x) : Observation.RightCensored(age),
                "left" => x >= source.Quantile(0.3)
                    ? Observation.Exact(x)
                    : Observation.LeftCensored(source.Quantile(0.3)),
                "inspected" => Observation.Between(inspection, inspection + 30),
                "current" => x <= visit ? Observation.LeftCensored(visit) : Observation.RightCensored(visit),
                _ => Observation.Between(5 * Math.Floor(x / 5), (5 * Math.Floor(x / 5)) + 5),
            };
        }

        return [.. source.Draw(count, seed).Select(Observe)];
    }
}
