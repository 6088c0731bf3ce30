using Continuation.Likelihood;
using Continuation.Models.Tests.Studies;
using Examples.Plugins;
using static Continuation.Models.Distributions;
using static Continuation.Models.Tests.Intervals.Checks;

namespace Continuation.Models.Tests.Intervals;

public class OneSidedTests
{
    private static readonly Sample Survivors = Sample.FromObservations([Observation.RightCensored(1000, 4)]);

    // All four survive with probability 0.1 if each does with this.
    private static readonly double Each = Math.Pow(0.1, 0.25);

    [Fact]
    public void One_side_at_95_percent_is_that_side_of_both_at_90()
    {
        FitResult fit = Weibull.Fit(DataFiles.Complete("vehicles"));
        Quantity life = Quantity.Quantile(0.1);

        ConfidenceInterval lower = fit.ProfileInterval(life, 0.95, IntervalSide.Lower);
        ConfidenceInterval upper = fit.WaldInterval(life, 0.95, IntervalSide.Upper);

        Near(fit.ProfileInterval(life, 0.9).Lower.Value, lower.Lower);
        Near(fit.WaldInterval(life, 0.9).Upper.Value, upper.Upper);
        Assert.Equal((null, LimitKind.NotAsked, 0.95), (lower.Upper, lower.UpperKind, lower.Level));
        Assert.Equal((null, LimitKind.NotAsked), (upper.Lower, upper.LowerKind));
        Assert.Equal(lower.Estimate, fit.ProfileInterval(life, 0.5, IntervalSide.Lower).Lower);
        Assert.Throws<ArgumentOutOfRangeException>("level", () => fit.ProfileInterval(life, 0.4, IntervalSide.Lower));
        Assert.Throws<ArgumentOutOfRangeException>("side", () => fit.WaldInterval(life, 0.9, (IntervalSide)7));
    }

    // The scale's limit is (Σt^β / −log α)^(1/β).
    [Theory]
    [InlineData(0.3, 1e-9)]
    [InlineData(2, 1)]
    [InlineData(30, 1e9)]
    public void Weibayes_has_its_closed_form(double shape, double unit)
    {
        Sample sample = Sample.FromObservations([
            Observation.RightCensored(unit, 3),
            Observation.RightCensored(1.2 * unit),
        ]);
        double scale = unit * Math.Pow((3 + Math.Pow(1.2, shape)) / -Math.Log(0.1), 1 / shape);

        FitResult fit = Weibull.Holding(sample, ("shape", shape));

        Assert.Equal(Outcome.None, fit.Outcome);
        Near(scale, Lower(fit, Quantity.Parameter("scale")), 1e-12);
        Near(scale * Math.Pow(-Math.Log(0.9), 1 / shape), Lower(fit, Quantity.Quantile(0.1)), 1e-12);
        Near(Math.Exp(-Math.Pow(unit / scale, shape)), Lower(fit, Quantity.Reliability(unit)), 1e-12);
        ConfidenceInterval hazard = fit.ProfileInterval(Quantity.Hazard(unit), 0.8);
        Near(shape / unit * Math.Pow(unit / scale, shape), hazard.Upper, 1e-12);
        Assert.Equal((null, LimitKind.NeverDrops), (hazard.Lower, hazard.LowerKind));
        Assert.Equal(LimitKind.Fixed, fit.ProfileInterval(Quantity.Parameter("shape")).LowerKind);
        Assert.Equal(LimitKind.Fixed, fit.ProfileInterval(Quantity.LowerEndpoint).LowerKind);
    }

    [Fact]
    public void Any_model_with_one_free_scale_or_location_has_exact_limits()
    {
        double z = MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, Each);
        (FitResult Fit, string Free, double Limit)[] cases =
        [
            (Exponential.Fit(Survivors), "scale", 4000 / Math.Log(10)),
            (Normal.Holding(Survivors, ("scale", 50)), "location", 1000 + (50 * z)),
            (Lognormal.Holding(Survivors, ("sigma", 0.5)), "mu", Math.Log(1000) + (0.5 * z)),
            (Lognormal3.Holding(Survivors, ("threshold", 100), ("sigma", 0.5)), "mu", Math.Log(900) + (0.5 * z)),
            (Lognormal3.Holding(Survivors, ("mu", 3), ("sigma", 0.5)), "threshold", 1000 - Math.Exp(3 - (0.5 * z))),
            (Weibull3.Holding(Survivors, ("threshold", 100), ("shape", 1)), "scale", 3600 / Math.Log(10)),
            (Weibull3.Holding(Survivors, ("scale", 40), ("shape", 1)), "threshold", 1000 - (10 * Math.Log(10))),
            (Uniform.Holding(Survivors, ("lower", 0)), "upper", 1000 / (1 - Each)),
            (new LogLogistic().Holding(Survivors, ("shape", 2)), "scale", 1000 * Math.Sqrt(Each / (1 - Each))),
        ];

        Assert.All(cases, c => Near(c.Limit, Lower(c.Fit, Quantity.Parameter(c.Free)), 1e-9));
        Assert.All(cases, c => Near(Each, Lower(c.Fit, Quantity.Reliability(1000)), 1e-9));
    }

    // A lognormal's hazard rises and then falls, and at 2000 the limiting one is already past its peak.
    [Fact]
    public void A_quantity_that_moves_both_ways_gets_no_limit()
    {
        FitResult fit = Lognormal3.Holding(Survivors, ("mu", 5), ("sigma", 1));

        Assert.Equal(LimitKind.NotRegular, fit.ProfileInterval(Quantity.Hazard(2000)).UpperKind);
    }

    [Fact]
    public void Other_samples_without_a_failure_are_still_refused()
    {
        Func<FitResult>[] refused =
        [
            () => Weibull.Fit(Survivors),
            () => Weibull.Holding(Survivors, ("scale", 900)),
            () => Normal.Holding(Survivors, ("location", 900)),
            () => Weibull3.Holding(Survivors, ("shape", 2)),
            () => Weibull3.Holding(Survivors, ("shape", 2), ("threshold", 1000)),
            () => Route.From(Exponential).Fit(Survivors),
        ];

        Assert.All(refused, fit => Assert.Contains("no failure", Assert.Throws<ArgumentException>(fit).Message));
    }

    private static double? Lower(FitResult fit, Quantity quantity) =>
        fit.ProfileInterval(quantity, 0.9, IntervalSide.Lower).Lower;
}
