using Continuation.Likelihood;
using Continuation.Models.Tests.Intervals;
using static Continuation.Models.Distributions;

namespace Continuation.Models.Tests.Estimation;

/// <summary>The samples that the special cases of the search and of the limits exist for.</summary>
public class SpecialCaseTests
{
    private static readonly double[] Skewed = [3.9, 7.4, 8.3, 13.9, 23.4, 26.5, 38.6, 43.9, 54.8, 77.5, 89.8];

    // The free maximum has the threshold on the smallest value, where its coordinate does not move it to first order.
    [Fact]
    public void A_constraint_that_is_flat_at_the_start_is_met_from_beside_it()
    {
        FitResult fit = Exponential2.Holding(Sample.FromValues(Skewed), ("threshold", -12));

        Checks.Near(Skewed.Average() + 12, fit.Estimate?.Parameters["scale"]);
    }

    // The free scale is about 3. The shape solves ψ(shape) = mean log(x/scale).
    [Fact]
    public void A_distant_fixed_value_is_approached_along_its_profile()
    {
        double[] x = [60.1, 63.7, 75.2, 75.9, 77.6, 79, 79.1, 88.3, 91.8, 94.2, 95.8, 101.9, 102.5, 108, 111.4];

        FitResult fit = Gamma.Holding(Sample.FromValues(x), ("scale", 194));

        Assert.Equal(Outcome.Interior, fit.Outcome);
        Checks.Near(
            x.Average(value => Math.Log(value / 194)),
            MathNet.Numerics.SpecialFunctions.DiGamma(fit.Estimate.Parameters["shape"])
        );
    }

    // The profiles from the simpler models lead only to a maximum of −29.704.
    [Fact]
    public void A_maximum_in_a_piece_that_no_profile_enters_is_found()
    {
        double[] bins = [0, 0, 0, 0, 0, 15, 15, 30, 45, 75, 90, 135, 180];
        Distribution member = Eggm4.Create(191.115, 20, 0.108737, 30.49);
        double attained = bins.Sum(x => Math.Log(member.Survival(x) - member.Survival(x + 15)));
        Sample sample = Sample.FromObservations(bins.Select(x => Observation.Between(x, x + 15)));

        FitResult fit = Eggm4.Holding(sample, ("scale", 20));

        Assert.InRange(attained, -28, 0);
        Assert.InRange(fit.Estimate.LogLikelihood, attained, attained + 1e-3);
    }

    // SciPy's profile of the threshold has tops at 988.06 and at 986.00. The second is in the piece from 985.9 to 988,
    // and a minimum follows it there.
    [Fact]
    public void The_middle_of_a_piece_shows_a_maximum_that_its_ends_hide()
    {
        double[] atMost = [985.9, 988.6, 990.9, 991.9, 992];
        Sample sample = Sample.FromObservations([
            Observation.Exact(911.2),
            Observation.Between(707, 959),
            Observation.Between(957, 980),
            Observation.Between(980, 988),
            Observation.Between(981, 996),
            .. atMost.Select(x => Observation.LeftCensored(x)),
        ]);

        FitResult fit = Lognormal3.Fit(sample);

        Assert.Equal(-10.8682617, fit.Estimate.LogLikelihood, 1e-6);
        Assert.Contains(fit.Candidates, other => Math.Abs(other.LogLikelihood - -10.8853519) < 1e-6);
    }

    // SciPy's profile of the threshold has a top of −32.847 at 49.35, and a higher one on the kink at 51.
    [Fact]
    public void The_middle_of_a_piece_leads_a_fixed_fit_to_the_higher_of_two_maxima()
    {
        double[] lower = [27, 34, 37, 41, 51, 52, 52, 58, 58, 59, 101, 188, 1133];
        double[] upper = [56, 56, 107, 78, 60, 80, 92, 63, 69, 67, 117, 222, 1154];
        Sample sample = Sample.FromObservations(lower.Zip(upper, (a, b) => Observation.Between(a, b)));

        FitResult fit = Weibull3.Holding(sample, ("shape", 0.8));

        Assert.Equal(-32.8302519, fit.Estimate.LogLikelihood, 1e-6);
        Checks.Near(51, fit.Estimate.Parameters["threshold"]);
    }

    // The value is SciPy's. The maximum is barely above the normal's with that scale, −63.4135.
    [Fact]
    public void A_fixed_fit_finds_a_shallow_maximum_that_its_climbs_step_over()
    {
        double[] running = [0.023806, 35.158, 36.742, 57.41, 69.024, 71.919, 81.437];
        double[] failed =
        [
            82.679,
            83.711,
            86.64,
            90.656,
            91.762,
            99.444,
            119.55,
            122.17,
            123.41,
            138.64,
            141.53,
            149.32,
            165.48,
        ];
        Sample sample = Sample.FromObservations([
            .. running.Select(x => Observation.RightCensored(x)),
            .. failed.Select(x => Observation.Exact(x)),
        ]);

        FitResult fit = Gamma3.Holding(sample, ("scale", 40));

        Assert.Equal(Outcome.Interior, fit.Outcome);
        Assert.Equal(-63.39911, fit.Estimate.LogLikelihood, 1e-5);
    }

    // With its threshold on 118 and an infinite shape, the lognormal tends to F = 9/10 at every later inspection.
    [Fact]
    public void A_point_mass_on_a_censoring_bound_is_no_maximum()
    {
        double[] running = [74, 105, 107, 118, 148];
        double[] failed = [122, 137, 139, 139, 151, 166, 187, 188, 259];

        FitResult fit = Lognormal3.Fit(
            Sample.FromObservations([
                .. running.Select(x => Observation.RightCensored(x)),
                .. failed.Select(x => Observation.LeftCensored(x)),
            ])
        );

        Assert.Equal(Outcome.None, fit.Outcome);
    }

    // A known shape that does not suit the long lower tail pushes the threshold into the first bin.
    [Fact]
    public void A_known_shape_makes_no_spike_inside_a_narrow_interval()
    {
        double[] x =
        [
            42,
            44,
            58,
            64,
            .. Enumerable.Range(0, 96).Select(i => 2 * Math.Round(Normal.Create(50, 8).Quantile((i + 0.5) / 96))),
        ];
        Sample sample = Sample.FromObservations(x.Select(value => Observation.Between(value - 1, value + 1)));

        FitResult fit = Gamma3.Holding(sample, ("shape", 0.7));

        double Cdf(double t) => t > 0 ? MathNet.Numerics.SpecialFunctions.GammaLowerRegularized(1 / 0.49, t) : 0;
        double At(double threshold, double scale) =>
            x.Sum(value => Math.Log(Cdf((value + 1 - threshold) / scale) - Cdf((value - 1 - threshold) / scale)));
        Assert.InRange(fit.Estimate.Distribution.Minimum, 41, 43);
        Checks.Near(
            Checks.Maximize(threshold => Checks.Maximize(scale => At(threshold, scale), 10, 60), 35, 42.9),
            fit.Estimate.LogLikelihood,
            1e-8
        );
    }

    // At the limit, the threshold has a maximum on 2.935 and a higher one on 4.494.
    [Fact]
    public void A_limit_takes_the_higher_of_two_kinks_that_are_close_together()
    {
        double[] lower =
        [
            double.NegativeInfinity,
            0.3297,
            2.935,
            4.494,
            32.09,
            62.13,
            67.98,
            74.47,
            74.9,
            79.72,
            131.6,
            166.6,
            168.3,
            182.4,
            253.2,
        ];
        double[] upper =
        [
            18.76,
            28.37,
            30.98,
            32.54,
            60.14,
            90.18,
            96.03,
            102.5,
            102.9,
            107.8,
            159.7,
            194.7,
            196.3,
            210.4,
            281.2,
        ];
        FitResult fit = Gamma3.Fit(Sample.FromObservations(lower.Zip(upper, (a, b) => Observation.Between(a, b))));

        double mean = fit.ProfileInterval(Quantity.Parameter("location")).Lower.Value;

        double Cdf(double x, double shape) =>
            x > 4.494
                ? MathNet.Numerics.SpecialFunctions.GammaLowerRegularized(shape, shape * (x - 4.494) / (mean - 4.494))
                : 0;
        double At(double shape) => lower.Zip(upper, (a, b) => Math.Log(Cdf(b, shape) - Cdf(a, shape))).Sum();
        Checks.Near(Checks.Drop, fit.Estimate.LogLikelihood - Checks.Maximize(At, 0.3, 2), 1e-6);
    }

    [Fact]
    public void A_threshold_can_be_fixed_where_the_median_is_far_beyond_the_data()
    {
        // csharpier-ignore
        double[] exact =
        [
            5.5493e-05, 8.4364e-05, 0.00051774, 0.00054557, 0.00067314, 0.00076847, 0.00078997, 0.0010891,
            0.0014949, 0.0015599, 0.0018348, 0.0019205, 0.0023057, 0.002351, 0.0024479, 0.002484,
            0.0025808, 0.002691, 0.0028008, 0.003701, 0.00379, 0.0042616, 0.0054439, 0.0055062,
            0.0063326, 0.0070523, 0.00923, 0.010748, 0.01124, 0.016564, 0.017466,
        ];
        Sample sample = Sample.FromObservations([
            Observation.RightCensored(0.00479, 10606),
            Observation.RightCensored(0.0122, 10449),
            Observation.RightCensored(0.0183, 10336),
            .. exact.Select(x => Observation.Exact(x)),
        ]);

        FitResult fit = Lognormal3.Holding(sample, ("threshold", 0));

        Checks.Near(Lognormal.Fit(sample).Estimate.LogLikelihood, fit.Estimate.LogLikelihood);
    }

    [Fact]
    public void A_threshold_that_the_tracer_takes_just_past_the_least_value_is_bounded_by_it()
    {
        // csharpier-ignore
        double[] exact =
        [
            57.675, 61.24, 69.568, 73.953, 77.258, 78.314, 81.564, 81.79,
            84.512, 87.155, 90.25, 91.091, 92.555, 93.119, 98.331, 102.25,
            109.03, 111.26, 114.85, 126.65, 137.99, 153.74, 157.28, 158.04,
            171.38, 174.3, 186.27, 196.92, 211.89, 225.83, 279.21, 298.73,
            317.68, 333.4,
        ];
        Sample sample = Sample.FromObservations([
            Observation.LeftCensored(66.7, 5),
            Observation.LeftCensored(73.7, 11),
            .. exact.Select(x => Observation.Exact(x)),
        ]);

        ConfidenceInterval interval = Gpd.Fit(sample).ProfileInterval(Quantity.Parameter("threshold"));

        Assert.Equal(LimitKind.Bound, interval.UpperKind);
        Checks.Near(exact[0], interval.Upper);
    }

    // With a power below 1 the density has a cusp at its threshold, which is on the least value.
    [Fact]
    public void Fixing_a_threshold_on_its_cusp_gives_the_free_fit()
    {
        double[] exact =
        [
            54.635,
            75.136,
            92.156,
            97.544,
            101.17,
            101.94,
            110.07,
            122.32,
            126.22,
            127.86,
            129.62,
            132.25,
            236.16,
            237.08,
            282.09,
            345.29,
            396.76,
            747.24,
        ];
        double[] below = [60.4, 93.81, 160.6, 187.0, 237.6];
        Sample sample = Sample.FromObservations([
            .. exact.Select(x => Observation.Exact(x)),
            .. below.Select(x => Observation.LeftCensored(x)),
            Observation.RightCensored(55.59),
            Observation.Between(60.4, 78.4, 1),
            Observation.Between(78.4, 99.9, 1),
            Observation.RightCensored(126.8),
            Observation.Between(134.0, 219.0, 3),
        ]);

        FitResult fit = Eggm4Boundary.Holding(sample, ("threshold", exact[0]));

        Checks.Near(Eggm4Boundary.Fit(sample).Estimate.LogLikelihood, fit.Estimate.LogLikelihood);
    }

    // The profile folds within the region, and beyond that the likelihood climbs towards an infinite shape.
    [Fact]
    public void A_limit_is_open_where_its_profile_folds_onto_a_ridge()
    {
        double[] failed = [79.556, 85.998, 89.721, 92.229];
        Sample sample = Sample.FromObservations([
            .. failed.Select(x => Observation.Exact(x)),
            Observation.RightCensored(94.5, 16),
        ]);

        Assert.Equal(LimitKind.Edge, Gpd.Fit(sample).ProfileInterval(Quantity.Quantile(0.1)).UpperKind);
    }

    // The only maximum is on the edge, where the shape is 1 throughout.
    [Fact]
    public void A_limit_leaves_an_edge_on_which_its_quantity_is_constant()
    {
        FitResult fit = Weibull3.Fit(Skewed);

        ConfidenceInterval interval = fit.ProfileInterval(Quantity.Parameter("shape"));

        Assert.Equal((Outcome.Boundary, LimitKind.Bound, 1.0), (fit.Outcome, interval.LowerKind, interval.Lower));
        double shape = interval.Upper.Value;
        double At(double threshold) =>
            Skewed.Sum(x => Math.Log(shape) + ((shape - 1) * Math.Log(x - threshold)) - 1)
            - (Skewed.Length * Math.Log(Skewed.Average(x => Math.Pow(x - threshold, shape))));
        Checks.Near(Checks.Drop, fit.Estimate.LogLikelihood - Checks.Maximize(At, -100, Skewed[0]), 1e-6);
    }

    // The estimate has an upper endpoint, and the region also holds mirror images, whose threshold is below the data.
    [Fact]
    public void A_threshold_across_the_data_is_no_part_of_the_interval()
    {
        double[] x = [6.6, 22.2, 22.7, 28.4, 50.7, 54.3, 56.9, 58.1, 60.2, 67.6, 90.8];

        ConfidenceInterval interval = Gamma3.Fit(x).ProfileInterval(Quantity.Parameter("threshold"));

        Assert.InRange(interval.Lower.GetValueOrDefault(), x[^1], interval.Estimate.Value);
    }
}
