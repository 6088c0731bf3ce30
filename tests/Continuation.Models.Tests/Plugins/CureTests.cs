using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Plugins;
using Continuation.Models.Simulation;
using Examples.LimitPlugins;
using static Continuation.Models.Tests.Plugins.Fits;

namespace Continuation.Models.Tests.Plugins;

// Estimates and limits are R's, by nlminb and uniroot with the quantile as a parameter.
public class CureTests
{
    private static readonly Sample Lives = Sample.FromObservations([
        .. ((double[])[2.1, 3.4, 4, 4.6, 5.2, 5.9, 6.3, 7.1, 8, 9.4, 10.2, 12.5]).Select(x => Observation.Exact(x)),
        Observation.RightCensored(20, 8),
    ]);

    [Fact]
    public void The_estimate_and_a_low_quantiles_limits_match_R()
    {
        FitResult fit = new WeibullCure().Fit(Lives);
        HasEstimate(fit, [2.42921197, 7.41823527, 0.39999115], 1e-6);
        ConfidenceInterval tenth = fit.ProfileInterval(Quantity.Quantile(0.1));
        Near(1.93010881426, tenth.Lower.Value, 1e-7);
        Near(5.46037912398, tenth.Upper.Value, 1e-7);
    }

    [Fact]
    public void An_upper_quantile_does_not_exist_and_the_median_need_not()
    {
        FitResult fit = new WeibullCure().Fit(Lives);
        ConfidenceInterval upper = fit.ProfileInterval(Quantity.Quantile(0.9));
        Assert.Equal((null, LimitKind.NoEstimate), (upper.Estimate, upper.LowerKind));
        Assert.Contains("a share of 0.4 never fails", upper.Reason);
        ConfidenceInterval median = fit.ProfileInterval(Quantity.Quantile(0.5));
        Near(6.49200436847, median.Lower.Value, 1e-7);
        Assert.True(median.UpperKind == LimitKind.NeverDrops, $"{median} {median.Reason}");
    }

    [Fact]
    public void A_member_keeps_its_share_at_infinity()
    {
        Distribution member = new Altered().Create(2, 3, 0.995);
        Near(0.005 * (1 - Math.Exp(-4)), member.CumulativeDistribution(6), 1e-11);
        Near(3 * Math.Sqrt(Math.Log(5)), member.Quantile(0.004), 1e-10);
        Assert.All([member.Mean, member.StdDev, member.Median, member.Quantile(0.006)], x =>
            Assert.Equal(double.PositiveInfinity, x)
        );
        double[] draws = new WeibullCure().Create(2, 3, 0.4).Draw(10_000, seed: 1);
        Assert.Equal(0.4, draws.Count(double.IsInfinity) / 1e4, 0.02);
        Assert.Contains(
            "never fails",
            Assert.Throws<ArgumentException>(() => Simulator.Draw(member, 9, new(1))).Message
        );
    }

    [Fact]
    public void The_checks_count_the_mass_and_try_the_quantile_function()
    {
        Assert.Empty(ModelChecker.Check(new WeibullCure()));
        Assert.Contains(ModelChecker.Check(new Altered { Share = 0 }), finding =>
            finding.Kind == FindingKind.TotalMass
        );
        Assert.Contains(
            "MassAtInfinity",
            Assert.Throws<PluginException>(() => new Altered { Share = 0.5 }.Fit(Lives)).Message
        );
        Assert.Contains("needs a LogSurvival", ModelChecker.Check(new Altered { Survival = null })[0].Message);
        var forgetsCure = new Altered { Inverse = (u, p) => p[1] * Real.Pow(-Real.Log1P(-u), 1 / p[0]) };
        Assert.Equal(FindingKind.Quantile, Assert.Single(ModelChecker.Check(forgetsCure)).Kind);
    }

    private sealed class Altered() : Formula(new WeibullCure())
    {
        public double Share { get; init; } = 1;

        public Term Inverse { get; init; }

        public override Real MassAtInfinity(ReadOnlySpan<Real> p) => Share * p[2];

        public override Real? QuantileFunction(Real probability, ReadOnlySpan<Real> p) =>
            Inverse?.Invoke(probability, p);
    }
}
