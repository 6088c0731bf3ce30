using Continuation.Likelihood;
using Continuation.Models.Simulation;

namespace Continuation.Models.Tests.Studies;

public class HarterMooreTests
{
    private static readonly Dictionary<string, double> Truth = new()
    {
        ["threshold"] = 10,
        ["mu"] = 4,
        ["sigma"] = 2,
    };

    [Theory]
    [InlineData("bearings", 144.1150, 0.9095404, 1)]
    [InlineData("bearings", 144.1150, 0.9095404, 1e-12)]
    [InlineData("vehicles", -40.36850, 0.7029054, 1)]
    [InlineData("pollution", 108.47139, 2.5134146, 1e9)]
    public void The_cycle_reaches_Komori_and_Hiroses_maxima_in_any_units(
        string name,
        double threshold,
        double sigma,
        double unit
    )
    {
        CyclicResult result = HarterMoore.Cyclic(Sample.FromValues([.. DataFiles.Values(name).Select(x => x * unit)]));
        Assert.Equal(CyclicStop.Converged, result.Stop);
        Assert.Equal(threshold, result.Threshold / unit, 5e-5);
        Assert.Equal(sigma, result.Sigma, 1e-7);
        Assert.True(result.AgreesWithPath);
    }

    [Theory]
    [InlineData("")]
    [InlineData("threshold")]
    [InlineData("mu")]
    [InlineData("sigma")]
    [InlineData("threshold mu")]
    [InlineData("threshold sigma")]
    [InlineData("mu sigma")]
    public void The_cycle_and_the_path_agree_under_every_censoring(string known)
    {
        var options = new FitOptions { Fixed = Truth.Where(pair => known.Contains(pair.Key)).ToDictionary() };
        Distribution population = Distributions.Lognormal3.Create(10 + Math.Exp(4), 2 * Math.Exp(4), 2);
        foreach ((double below, double above) in new[] { (0, 0), (0.01, 0), (0, 0.5), (0.01, 0.5) })
        {
            CyclicResult[] results =
            [
                .. Replicates.Run(5, 1966, random =>
                    HarterMoore.Cyclic(Simulator.Draw(population, 100, random, below, above), options)
                ),
            ];
            Assert.InRange(results.Count(result => result.AgreesWithPath), 3, 5);
            Assert.All(results, result =>
                Assert.True(
                    result.AgreesWithPath
                        || (result.Stop, result.Fit.Outcome) is (CyclicStop.RanToSmallest, Outcome.None),
                    $"{below} {above}: {result.Message} {result.Threshold} {result.LogLikelihood}; {result.Fit}"
                )
            );
        }
    }

    [Fact]
    public void With_mu_known_the_cycle_finds_the_higher_of_two_maxima()
    {
        var options = new FitOptions { Fixed = new Dictionary<string, double> { ["mu"] = 4 } };
        Distribution population = Distributions.Lognormal3.Create(10 + Math.Exp(4), 2 * Math.Exp(4), 2);
        CyclicResult[] twoPeaked =
        [
            .. Replicates
                .Run(300, 1, random => HarterMoore.Cyclic(Simulator.Draw(population, 100, random, 0, 0.5), options))
                .Where(result => result.Fit.Candidates.Count(candidate => candidate.Parameters["shape"] > 0) > 1),
        ];
        Assert.NotEmpty(twoPeaked);
        Assert.All(twoPeaked, result => Assert.True(result.AgreesWithPath));
    }

    [Fact]
    public void The_cycle_names_why_it_found_nothing()
    {
        Assert.Equal(CyclicStop.RanToSmallest, HarterMoore.Cyclic(DataFiles.Complete("no-maximum")).Stop);
        CyclicResult leftSkewed = HarterMoore.Cyclic(DataFiles.Complete("fibres-15cm"), maximumCycles: 300);
        Assert.Equal(
            (CyclicStop.CycleLimit, 300, false),
            (leftSkewed.Stop, leftSkewed.Cycles, leftSkewed.AgreesWithPath)
        );
    }

    // The expected values of the next two are from SciPy's lognorm, maximised by Nelder–Mead.
    [Fact]
    public void The_modified_procedure_ends_on_its_bound_if_the_likelihood_still_rises_there()
    {
        ModifiedResult result = HarterMoore.Modified(Sample.FromValues([1, 2, 2.1, 2.3, 2.6, 3.2, 4.5, 7, 15, 40]));
        Assert.Equal((1, 1, 1, true), (result.CensoredValue, result.CensoredCount, result.Bound, result.IsOnBound));
        Assert.Equal(1.0232882, result.Fit.Estimate.In("threshold")["mu"], 1e-6);
        Assert.Equal(1.2853024, result.Fit.Estimate.In("threshold")["sigma"], 1e-6);
        Assert.Equal(-26.99612092599, result.Fit.Estimate.LogLikelihood, 1e-8);
    }

    [Fact]
    public void The_modified_procedure_finds_a_maximum_where_the_complete_sample_has_none()
    {
        ModifiedResult result = HarterMoore.Modified(DataFiles.Complete("no-maximum"));
        Assert.False(result.IsOnBound);
        Assert.Equal(-1.0106505, result.Fit.Estimate.In("threshold")["threshold"], 1e-6);
        Assert.Equal(-18.37446466856, result.Fit.Estimate.LogLikelihood, 1e-8);
    }

    [Fact]
    public void Ties_and_earlier_censored_units_move_to_the_next_value()
    {
        ModifiedResult result = HarterMoore.Modified(DataFiles.Censor([0, 1, 1, 2, 3, 5, 9, 20, 30], 1, 1));
        Assert.Equal(2, result.CensoredCount);
        Assert.Equal(Observation.LeftCensored(2, 3), result.Fit.Sample.GetObservations().Last());
        Assert.InRange(result.Fit.Estimate.Distribution.Minimum, -100, 1 + 1e-9);
    }

    [Fact]
    public void A_ridge_at_the_upper_end_is_not_passed_off_as_an_estimate()
    {
        ModifiedResult result = HarterMoore.Modified(
            Sample.FromValues([.. DataFiles.Values("no-maximum").Select(x => -x)])
        );
        Assert.Equal((Outcome.None, false), (result.Fit.Outcome, result.IsOnBound));
    }

    [Fact]
    public void The_modified_procedure_never_gives_a_mirrored_fit()
    {
        Sample leftSkewed = Sample.FromValues([.. DataFiles.Values("bearings").Select(x => -x)]);
        Assert.True(double.IsFinite(Distributions.Lognormal3.Fit(leftSkewed).Estimate.Distribution.Maximum));
        ModifiedResult result = HarterMoore.Modified(leftSkewed);
        Assert.Equal((Outcome.None, false), (result.Fit.Outcome, result.IsOnBound));
        Assert.Contains("skewed the other way", result.Message);
    }

    [Fact]
    public void What_the_procedures_cannot_take_is_refused_with_the_cause()
    {
        Sample bearings = DataFiles.Complete("bearings");
        static FitOptions Fix(string name, double value) =>
            new() { Fixed = new Dictionary<string, double> { [name] = value } };
        Assert.Contains(
            "'shape'",
            Assert.Throws<ArgumentException>("options", () => HarterMoore.Cyclic(bearings, Fix("shape", 1))).Message
        );
        Assert.Contains("below the smallest", HarterMoore.WhyUnsuited(bearings, Fix("threshold", 152.7)));
        Assert.Contains("is fixed", HarterMoore.WhyNotModifiable(bearings, Fix("threshold", 0)));
        Assert.Contains("at least 4", HarterMoore.WhyNotModifiable(Sample.FromValues([1, 2, 9])));
        Assert.Contains(
            "interval",
            HarterMoore.WhyUnsuited(Sample.FromObservations([.. bearings.GetObservations(), Observation.Between(1, 2)]))
        );
    }
}
