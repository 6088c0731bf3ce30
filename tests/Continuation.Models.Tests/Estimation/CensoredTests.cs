using Continuation.Likelihood;
using Continuation.Models.Tests.Studies;
using static Continuation.Models.Distributions;

namespace Continuation.Models.Tests.Estimation;

public class CensoredTests
{
    // From R's survreg (survival 3.5), with the vehicles censored at 1500.
    [Theory]
    [InlineData("weibull", 7.16304808, 0.695813599, -113.894159)]
    [InlineData("lognormal", 6.83701712, 0.874978732, -112.998862)]
    [InlineData("exponential", 7.21176757, 1, -114.964746)]
    [InlineData("normal", 1070.10314, 669.439381, -116.627238)]
    [InlineData("gumbel-min", 1345.413, 580.59919, -118.360016)]
    public void Right_censored_fits_agree_with_survreg(
        string name,
        double intercept,
        double scale,
        double logLikelihood
    )
    {
        Sample sample = Sample.FromObservations(
            DataFiles.Values("vehicles").Select(x => x > 1500 ? Observation.RightCensored(1500) : Observation.Exact(x))
        );
        Candidate estimate = SearchTests.Named(name).Fit(sample).Estimate;
        Assert.Equal(logLikelihood, estimate.LogLikelihood, 1e-6);
        Assert.Equal(intercept, estimate.In("survreg")["intercept"], 1e-8 * intercept);
        Assert.Equal(scale, estimate.In("survreg")["scale"], 1e-8 * scale);
    }

    // From Nelder–Mead on SciPy's densities and distribution functions.
    [Theory]
    [InlineData("fibres-doubly-censored", "gamma3", -15.9826686)]
    [InlineData("fibres-doubly-censored", "gengamma", -15.9083120)]
    [InlineData("fibres-doubly-censored", "gamma", -16.6155119)]
    [InlineData("fibres-doubly-censored", "gev", -15.9007294)]
    [InlineData("fibres-doubly-censored", "exponential2", -23.3072596)]
    [InlineData("kako-2-grouped", "gamma3", -53.1392639)]
    public void Doubly_censored_and_grouped_fits_agree_with_direct_maximisation(
        string data,
        string name,
        double logLikelihood
    ) => Assert.Equal(logLikelihood, SearchTests.Named(name).Fit(DataFiles.Bounds(data)).Estimate.LogLikelihood, 1e-7);

    [Theory]
    [MemberData(nameof(SearchTests.Models), MemberType = typeof(SearchTests))]
    public void Each_estimate_is_a_maximum_of_the_censored_likelihood(string name)
    {
        ILikelihoodModel model = SearchTests.Named(name);
        int estimates = 0;
        for (int seed = 0; seed < 12; seed++)
        {
            Sample sample = RandomSamples.Censored(
                RandomSamples.SuitedTo(model, RandomSamples.Smooth(seed, 20, 60)),
                seed
            );
            FitResult fit = model.Fit(sample);
            Assert.True(fit.Outcome != Outcome.Failed, $"seed {seed}: {fit.Message}");
            if (fit.Estimate is not { } estimate)
                continue;
            estimates++;
            Assert.Equal(LogLikelihood(estimate.Distribution, sample), estimate.LogLikelihood, 1e-7);
            for (int i = 0; i < 2 * estimate.Form.CountParameters(); i++)
            {
                double[] moved = [.. estimate.Parameters.Values];
                moved[i / 2] *= i % 2 == 0 ? 1.0001 : 0.9999;
                Assert.False(
                    LogLikelihood(estimate.Form.Create(moved), sample) > estimate.LogLikelihood + 1e-7,
                    $"seed {seed}: {estimate}"
                );
            }
        }

        Assert.InRange(estimates, 9, 12);
    }

    // With the threshold at 0 the counts are geometric, with the rate log(1 + n/Σk). Below 0 mass is wasted; above it
    // the first bin, which is fuller than geometric, loses.
    [Fact]
    public void A_maximum_on_a_kink_is_found()
    {
        long[] counts = [30, 8, 5, 4, 3];
        Candidate estimate = Exponential2
            .Fit(Sample.FromObservations(counts.Select((c, k) => Observation.Between(k, k + 1, c))))
            .Estimate;
        Assert.Equal(0, estimate.Parameters["threshold"], 1e-9);
        Assert.Equal(1 / Math.Log(1 + (50.0 / 42)), estimate.Parameters["scale"], 1e-9);
    }

    [Fact]
    public void A_right_censored_time_below_the_threshold_does_not_limit_it()
    {
        double[] x = DataFiles.Values("vehicles");
        Sample sample = Sample.FromObservations([
            .. x.Select(v => Observation.Exact(v)),
            Observation.RightCensored(1, count: 5),
        ]);
        Assert.Equal(Weibull3.Fit(x).Estimate.LogLikelihood, Weibull3.Fit(sample).Estimate.LogLikelihood, 1e-9);
    }

    [Fact]
    public void One_failure_after_every_censoring_time_leaves_no_maximum()
    {
        FitResult fit = Weibull.Fit(
            Sample.FromObservations([Observation.RightCensored(2), Observation.RightCensored(4), Observation.Exact(5)])
        );
        Assert.Equal(Outcome.None, fit.Outcome);
        Assert.Equal(11, Exponential.Fit(fit.Sample).Estimate.Parameters["scale"], 1e-12);
    }

    [Fact]
    public void A_sample_with_no_failure_is_refused()
    {
        Sample sample = Sample.FromObservations([Observation.RightCensored(2), Observation.RightCensored(4)]);
        Assert.Contains("no failure", Assert.Throws<ArgumentException>("sample", () => Weibull.Fit(sample)).Message);
    }

    private static double LogLikelihood(Distribution d, Sample sample) =>
        sample
            .GetObservations()
            .Sum(o =>
                o.Count
                * (
                    o.Lower == o.Upper
                        ? d.DensityLn(o.Lower)
                        : Math.Log(
                            o.Lower > d.Median
                                ? d.Survival(o.Lower) - d.Survival(o.Upper)
                                : d.CumulativeDistribution(o.Upper) - d.CumulativeDistribution(o.Lower)
                        )
                )
            );
}
