using Continuation.Likelihood;
using Continuation.Models.Simulation;
using MathNet.Numerics.Distributions;

namespace Continuation.Models.Tests.Simulation;

public class BootstrapTests
{
    private const int Many = 9999;

    private static readonly double[] Values = [2, 3, 5, 7, 13];
    private static readonly double[] Floods = [88, 131, 95, 142, 77, 108, 166, 101, 119, 93, 84, 113, 125, 99, 104];
    private static readonly BootstrapOptions Few = new() { Replicates = 99 };
    private static readonly Quantity Scale = Quantity.Parameter("scale");
    private static readonly Quantity Level = Quantity.ReturnLevel(50);

    [Fact]
    public void Calibrated_limits_of_a_normal_are_those_of_t_and_chi_squared()
    {
        IReadOnlyList<SimulatedInterval> found = Distributions
            .Normal.Fit(Values)
            .CalibratedIntervals([Quantity.Parameter("location"), Scale], new() { Replicates = Many });

        // The mean is 6, and the squares about it add up to 76.
        AssertTails(found[0], mean => StudentT.CDF(0, 1, 4, (mean - 6) / Math.Sqrt(76.0 / 20)));
        AssertTails(found[1], scale => 1 - ChiSquared.CDF(4, 76 / (scale * scale)));
        Assert.Equal((2 * Many, 2 * Many), (found[0].Replicates.Total, found[0].Replicates.Interior));
    }

    // Twice the sum of (t/scale)^shape over all units is χ² with twice as many degrees of freedom as failures.
    [Fact]
    public void A_known_shape_stays_fixed_and_a_test_stopped_at_a_failure_gets_its_exact_limits()
    {
        Sample sample = Sample.FromObservations([
            Observation.Exact(1),
            Observation.Exact(3),
            Observation.RightCensored(3, 99_998),
        ]);
        FitResult fit = Distributions.Weibull.Fit(
            sample,
            new() { Fixed = new Dictionary<string, double> { ["shape"] = 2 } }
        );

        IReadOnlyList<SimulatedInterval> found = fit.CalibratedIntervals(
            [Scale, Quantity.Parameter("shape")],
            new() { Replicates = Many }
        );

        AssertTails(found[0], scale => 1 - ChiSquared.CDF(4, 2 * (1 + (9 * 99_999)) / (scale * scale)));
        Assert.Equal(
            (LimitKind.Fixed, 2, 0),
            (found[1].Interval.LowerKind, found[1].Interval.Upper, found[1].Replicates.Total)
        );
    }

    // The estimate is the mean, whose replicates are gamma and whose acceleration is a sixth of its skewness.
    [Fact]
    public void Bootstrap_limits_of_an_exponential_mean_follow_Efrons_formula()
    {
        double[] values = [.. Enumerable.Range(0, 300).Select(i => -Math.Log((i + 0.5) / 300))];
        double mean = values.Average();
        double Sum(int power) => values.Sum(x => Math.Pow(x - mean, power));
        double acceleration = Sum(3) / (6 * Math.Pow(Sum(2), 1.5));
        double Score(double limit) => Normal.InvCDF(0, 1, Gamma.CDF(300, 300, limit / mean));
        double bias = Score(mean);

        SimulatedInterval found = Distributions
            .Exponential.Fit(values)
            .BootstrapIntervals([Scale], new() { Replicates = Many })[0];

        // The bias is simulated too, which about doubles the error.
        AssertTails(
            found,
            limit => Normal.CDF(0, 1, (1 / ((1 / (Score(limit) - bias)) + acceleration)) - bias),
            errors: 6
        );
        var jackknife = new Jackknife(
            Sample.FromValues(values),
            s => [s.GetObservations().Average(o => o.Lower)],
            new()
        );
        Assert.Equal(acceleration, jackknife.Acceleration(0), 1e-3 * acceleration);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Limits_depend_on_the_seed_but_not_on_threads_units_origin_or_other_quantities(bool isCalibrated)
    {
        ConfidenceInterval Limits(double[] values, BootstrapOptions options, params Quantity[] others) =>
            Find(isCalibrated, values, [.. others, Level], options)[^1].Interval;

        ConfidenceInterval one = Limits(Floods, Few with { Threads = 1 });
        ConfidenceInterval several = Limits(Floods, Few with { Threads = 3 }, Scale);
        ConfidenceInterval moved = Limits([.. Floods.Reverse().Select(x => (x * 1e-6) - 5)], Few);

        Assert.Equal((one.Lower, one.Upper), (several.Lower, several.Upper));
        Assert.Equal(1, (moved.Lower.Value + 5) * 1e6 / one.Lower.Value, 1e-6);
        Assert.Equal(1, (moved.Upper.Value + 5) * 1e6 / one.Upper.Value, 1e-6);
        Assert.NotEqual(one.Upper, Limits(Floods, Few with { Seed = 2 }).Upper);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void One_side_has_the_whole_level(bool isCalibrated)
    {
        ConfidenceInterval both = Find(isCalibrated, Floods, [Level], Few with { Level = 0.9 })[0].Interval;
        ConfidenceInterval upper = Find(isCalibrated, Floods, [Level], Few with { Side = IntervalSide.Upper })[
            0
        ].Interval;

        Assert.Equal((IntervalSide.Upper, LimitKind.NotAsked, 0.95), (upper.Side, upper.LowerKind, upper.Level));
        Assert.Equal(1, upper.Upper.Value / both.Upper.Value, 1e-7);
    }

    [Theory]
    [InlineData(true, 4 * 99)]
    [InlineData(false, 99)]
    public void Progress_rises_to_the_number_of_replicates_and_the_run_can_be_cancelled(bool isCalibrated, int total)
    {
        List<int> seen = [];
        using var source = new CancellationTokenSource();

        Find(isCalibrated, Floods, [Scale, Level], Few with { Progress = new Listener(seen.Add) });

        Assert.Equal(seen.Order(), seen);
        Assert.Equal(total, seen[^1]);
        BootstrapOptions stopped = Few with
        {
            Progress = new Listener(_ => source.Cancel()),
            Cancellation = source.Token,
        };
        Assert.ThrowsAny<OperationCanceledException>(() => Find(isCalibrated, Floods, [Level], stopped));
    }

    // At the upper limit L of the mean, no unit fails with probability exp(−1000/L).
    [Fact]
    public void Replicates_without_a_failure_are_counted()
    {
        FitResult fit = Distributions.Exponential.Fit(
            Sample.FromObservations([Observation.Exact(0.5), Observation.RightCensored(1, 999)])
        );

        SimulatedInterval found = fit.CalibratedIntervals([Scale], new() { Side = IntervalSide.Upper })[0];

        double share = Math.Exp(-1000 / fit.ProfileInterval(Scale, 0.95, IntervalSide.Upper).Upper.Value);
        Assert.Equal(2000 * share, found.Replicates.WithoutFailure, 4 * Math.Sqrt(2000 * share * (1 - share)));
        Assert.Contains("had no failure", found.Replicates.ToString());
    }

    [Fact]
    public void Too_few_usable_replicates_give_a_reason_and_no_limit()
    {
        FitResult fit = Distributions.Exponential.Fit(
            Sample.FromObservations([Observation.Exact(0.5), Observation.RightCensored(1, 999)])
        );

        SimulatedInterval found = fit.BootstrapIntervals([Scale], new() { Replicates = 39 })[0];

        Assert.Equal((LimitKind.Failed, null), (found.Interval.LowerKind, found.Interval.Upper));
        Assert.Equal(
            $"Only {39 - found.Replicates.LeftOut} replicates gave an estimate, and the level needs 39.",
            found.Interval.Reason
        );
    }

    [Fact]
    public void A_limit_at_the_end_of_its_range_stays_there()
    {
        FitResult fit = Distributions.Gev.Fit(Floods);
        ConfidenceInterval found = fit.CalibratedIntervals([Quantity.Reliability(400)], Few)[0].Interval;

        Assert.Equal(0, found.Lower);
        Assert.InRange(found.Upper.Value, 1e-4, 0.5);
    }

    [Fact]
    public void An_endpoint_on_the_smallest_value_has_no_percentile_limits()
    {
        FitResult fit = Distributions.Exponential2.Fit(Floods);

        ConfidenceInterval found = fit.BootstrapIntervals([Quantity.LowerEndpoint], Few with { Replicates = 199 })[
            0
        ].Interval;

        Assert.Equal((LimitKind.NotRegular, null), (found.LowerKind, found.Upper));
    }

    [Fact]
    public void Without_a_likelihood_there_is_nothing_to_calibrate()
    {
        FitResult fit = Distributions.Gev.Fit(Sample.FromValues(Floods), new() { Estimator = Estimators.LMoments });

        SimulatedInterval found = fit.CalibratedIntervals([Level])[0];

        Assert.Equal((LimitKind.NotRegular, 0), (found.Interval.UpperKind, found.Replicates.Total));
    }

    [Theory]
    [InlineData(38, 0.95, IntervalSide.Both)]
    [InlineData(2000, 1, IntervalSide.Both)]
    [InlineData(2000, 0.3, IntervalSide.Lower)]
    [InlineData(2000, 0.95, (IntervalSide)7)]
    public void Bad_options_are_named(int replicates, double level, IntervalSide side) =>
        Assert.Throws<ArgumentOutOfRangeException>("options", () => Find(
                true,
                Floods,
                [Level],
                new()
                {
                    Replicates = replicates,
                    Level = level,
                    Side = side,
                }
            ));

    [Fact]
    public void The_manuals_example_runs()
    {
        FitResult fit = Distributions.Gumbel.Fit(Floods);

        // <snippet calibrated>
        var options = new BootstrapOptions
        {
            Level = 0.95,
            Side = IntervalSide.Upper,
            Seed = 7,
        };
        SimulatedInterval flood = fit.CalibratedIntervals([Quantity.ReturnLevel(100)], options)[0];
        (double? limit, long leftOut) = (flood.Interval.Upper, flood.Replicates.LeftOut);
        // </snippet>

        Assert.True(limit > fit.ProfileInterval(Quantity.ReturnLevel(100), 0.95, IntervalSide.Upper).Upper);
        Assert.Equal(0, leftOut);
    }

    private static IReadOnlyList<SimulatedInterval> Find(
        bool isCalibrated,
        double[] values,
        Quantity[] quantities,
        BootstrapOptions options
    ) =>
        isCalibrated
            ? Distributions.Gev.Fit(values).CalibratedIntervals(quantities, options)
            : Distributions
                .Gev.Fit(Sample.FromValues(values), new() { Estimator = Estimators.LMoments })
                .BootstrapIntervals(quantities, options);

    // The exact confidence below each limit is the nominal one, to within so many Monte Carlo errors.
    private static void AssertTails(SimulatedInterval found, Func<double, double> confidenceBelow, double errors = 4)
    {
        double error = Math.Sqrt(0.025 * 0.975 / Many);
        Assert.Equal(0.025, confidenceBelow(found.Interval.Lower.Value), errors * error);
        Assert.Equal(0.975, confidenceBelow(found.Interval.Upper.Value), errors * error);
    }

    private sealed class Listener(Action<int> hear) : IProgress<int>
    {
        public void Report(int value) => hear(value);
    }
}
