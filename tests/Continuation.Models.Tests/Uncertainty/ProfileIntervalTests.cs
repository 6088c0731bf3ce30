using Continuation.Likelihood;
using Continuation.Models.Tests.Studies;
using static Continuation.Models.Tests.Intervals.Checks;

namespace Continuation.Models.Tests.Intervals;

public class ProfileIntervalTests
{
    private static readonly double[] Fibres = DataFiles.Values("fibres-15cm");

    [Fact]
    public void NormalMeanMatchesItsClosedForm()
    {
        double mean = Fibres.Average(),
            variance = Fibres.Average(x => (x - mean) * (x - mean));
        double half = Math.Sqrt(variance * (Math.Exp(2 * Drop / Fibres.Length) - 1));
        ConfidenceInterval interval = Distributions.Normal.Fit(Fibres).ProfileInterval(Quantity.Parameter("location"));
        Near(mean - half, interval.Lower, 1e-9);
        Near(mean + half, interval.Upper, 1e-9);
    }

    [Fact]
    public void CensoredWeibullLimitsLieOnABruteForceProfile()
    {
        Sample sample = StopAfter(Fibres, 20);

        // <snippet uncertainty>
        FitResult fit = Distributions.Weibull.Fit(sample);
        ConfidenceInterval life = fit.ProfileInterval(Quantity.Quantile(0.1));
        ConfidenceInterval reliability = fit.ProfileInterval(Quantity.Reliability(0.5), level: 0.95);
        // </snippet>

        double DropThrough(double x, double survival) =>
            fit.Estimate.LogLikelihood
            - Maximize(
                shape =>
                    LogLikelihood(
                        Distributions.Weibull.Create(shape, x / Math.Pow(-Math.Log(survival), 1 / shape)),
                        sample
                    ),
                0.5,
                15
            );
        Assert.All([life.Lower, life.Upper], limit => Near(Drop, DropThrough(limit.Value, 0.9)));
        Assert.All([reliability.Lower, reliability.Upper], limit => Near(Drop, DropThrough(0.5, limit.Value)));
    }

    [Fact]
    public void ACensoredThresholdMatchesWeibullFitsOfTheExcesses()
    {
        double[] values = [.. Enumerable.Range(1, 200).Select(i => 10 + Math.Pow(-Math.Log(1 - (i / 201.0)), 0.4))];
        FitResult fit = Distributions.Weibull3.Fit(StopAfter(values, 150));
        ConfidenceInterval interval = fit.ProfileInterval(Quantity.Parameter("threshold"));
        Assert.All([interval.Lower, interval.Upper], limit =>
            Near(
                Drop,
                fit.Estimate.LogLikelihood
                    - Distributions
                        .Weibull.Fit(StopAfter([.. values.Select(x => x - limit.Value)], 150))
                        .Estimate.LogLikelihood
            )
        );
    }

    [Fact]
    public void AnEndpointRunsOffAsTheShapePassesZero()
    {
        FitResult fit = Distributions.Gev.Fit([.. Enumerable.Range(1, 40).Select(i => -Math.Log(-Math.Log(i / 41.0)))]);
        Assert.True(fit.Estimate.Parameters["shape"] < 0 && fit.ProfileInterval(Quantity.Parameter("shape")).Upper > 0);
        ConfidenceInterval endpoint = fit.ProfileInterval(Quantity.UpperEndpoint);
        Assert.Equal((LimitKind.Found, LimitKind.NeverDrops), (endpoint.LowerKind, endpoint.UpperKind));
        Assert.Contains("infinity", endpoint.Reason);

        // Beyond the fitted endpoint the estimate is 0, but the limit is the dual of a return level's.
        double x = endpoint.Estimate.Value + 1;
        ConfidenceInterval reliability = fit.ProfileInterval(Quantity.Reliability(x));
        Assert.Equal((0.0, 0.0), (reliability.Estimate.Value, reliability.Lower.Value));
        Near(x, fit.ProfileInterval(Quantity.ReturnLevel(1 / reliability.Upper.Value)).Upper, 1e-6);
        Assert.Null(fit.Measure(Quantity.Reliability(x)).StandardError);
    }

    [Fact]
    public void ARidgeLeavesTheIntervalOpen()
    {
        ConfidenceInterval interval = Distributions
            .Lognormal3.Fit(DataFiles.Values("bearings"))
            .ProfileInterval(Quantity.Parameter("threshold"), 0.999);
        Assert.Equal((null, LimitKind.Edge), (interval.Upper, interval.UpperKind));
        Assert.Contains("ridge", interval.Reason);
    }

    [Fact]
    public void AnExponentialThresholdIsBoundedByTheSmallestValue()
    {
        // The profile is −n·log(mean − threshold), up to the smallest value.
        ConfidenceInterval interval = Distributions
            .Exponential2.Fit(Fibres)
            .ProfileInterval(Quantity.Parameter("threshold"));
        Near(Fibres.Average() - ((Fibres.Average() - Fibres[0]) * Math.Exp(Drop / Fibres.Length)), interval.Lower);
        Assert.Equal((LimitKind.Bound, Fibres[0]), (interval.UpperKind, interval.Upper));
    }

    [Fact]
    public void TheRecordedProfileEndsAtTheLimits()
    {
        FitResult fit = Distributions.GevMin.Fit(Fibres);
        Quantity shape = Quantity.Parameter("shape");
        var stages = fit.Profile(shape, 0.95);
        Assert.Equal(2, stages.Count);
        Near(fit.ProfileInterval(shape).Lower.Value, stages[0].Path.Points[^1]["shape"]);
        Assert.All(stages, stage => Near(Drop, fit.Estimate.LogLikelihood - stage.Path.Points[^1]["logLikelihood"]));
        Assert.All(stages, stage => Assert.InRange(stage.Path.Points.Count, 8, 200));
    }

    [Fact]
    public void EveryModelGivesOrderedLimitsOrAReason()
    {
        foreach (
            (ILikelihoodModel model, int seed) in Distributions.All.SelectMany(
                (model, i) => Enumerable.Range(12 * i, 12).Select(seed => (model, seed))
            )
        )
        {
            double[] values =
            [
                .. Distributions.Weibull3.Create(5, 1.5 + (seed % 3), 3).Draw(20 + (seed % 4 * 10), seed).Order(),
            ];
            FitResult fit = model.Fit(StopAfter(values, values.Length - (seed % 2 * 5)));
            foreach (
                Quantity quantity in model
                    .Parameters.Select(p => Quantity.Parameter(p.Name))
                    .Append(Quantity.Quantile(0.1))
            )
            {
                ConfidenceInterval found = fit.ProfileInterval(quantity);
                bool isOrdered =
                    (found.Lower is null || found.Lower <= found.Estimate)
                    && (found.Upper is null || found.Upper >= found.Estimate);
                bool isExplained = found.Reason is not null || (found.Lower is not null && found.Upper is not null);
                Assert.True(
                    isOrdered
                        && isExplained
                        && found.LowerKind != LimitKind.Failed
                        && found.UpperKind != LimitKind.Failed,
                    $"{model.Name}, seed {seed}, {quantity}: {found}"
                );
            }
        }
    }
}
