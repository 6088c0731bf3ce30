using Continuation.Likelihood;
using Continuation.Models.Tests.Intervals;
using Continuation.Models.Tests.Studies;
using static Continuation.Models.Tests.Intervals.Checks;

namespace Continuation.Models.Tests;

public class FixedParameterTests
{
    private static readonly double[] Vehicles = DataFiles.Values("vehicles");
    private static readonly Sample Complete = Sample.FromValues(Vehicles);

    public static TheoryData<string> Models => [.. Distributions.All.Select(model => model.Name)];

    [Theory]
    [MemberData(nameof(Models))]
    public void AnyParametersHeldAtTheirEstimatesGiveTheSameFit(string name)
    {
        ILikelihoodModel model = Distributions.All.Single(m => m.Name == name);
        Distribution source = name is "gpd" or "eggm4-boundary"
            ? Distributions.Gpd.Create(5, 2, -0.1, 1)
            : Distributions.Weibull3.Create(5, 2.5, 3);
        Sample sample = Sample.FromValues([.. Enumerable.Range(1, 60).Select(i => source.Quantile(i / 61.0))]);
        Candidate free = model.Fit(sample).Estimate;
        (string, double)[] all = [.. free.Parameters.Where(p => p.Key != "direction").Select(p => (p.Key, p.Value))];
        Assert.NotEmpty(all);
        for (int subset = 1; subset < 1 << all.Length; subset++)
        {
            FitResult fit = model.Holding(sample, [.. all.Where((_, i) => (subset >> i & 1) == 1)]);
            Assert.True(
                Math.Abs(free.LogLikelihood - (fit.Estimate?.LogLikelihood ?? 0)) < 1e-7,
                $"{string.Join(", ", fit.Fixed.Keys)}: {fit}"
            );
        }
    }

    [Fact]
    public void AKnownThresholdLeavesALognormal()
    {
        double[] logs = [.. Vehicles.Select(x => Math.Log(x - 100))];
        double mu = logs.Average(),
            sigma = Math.Sqrt(logs.Average(y => (y - mu) * (y - mu)));
        FitResult fit = Distributions.Lognormal3.Holding(Complete, ("threshold", 100));
        Near(mu, fit.Estimate.In("threshold")["mu"]);
        Near(sigma / Math.Sqrt(logs.Length), fit.Measure(Quantity.Parameter("mu")).StandardError);
        Near(
            mu + (sigma * Math.Sqrt(Math.Exp(2 * Drop / logs.Length) - 1)),
            fit.ProfileInterval(Quantity.Parameter("mu")).Upper
        );
        Assert.Equal(LimitKind.Fixed, fit.ProfileInterval(Quantity.LowerEndpoint).LowerKind);
    }

    [Theory]
    [InlineData(0, "threshold")]
    [InlineData(0, "mu")]
    [InlineData(0, "sigma")]
    [InlineData(0, "mu sigma")]
    [InlineData(2, "threshold")]
    [InlineData(2, "mu")]
    [InlineData(2, "sigma")]
    [InlineData(2, "threshold mu")]
    [InlineData(2, "threshold sigma")]
    [InlineData(2, "mu sigma")]
    public void HarterAndMooresCasesMatchABruteForceSearch(int below, string known)
    {
        double[] values =
        [
            .. Enumerable.Range(1, 40).Select(i => 10 + Distributions.Lognormal.Create(4, 0.6).Quantile(i / 41.0)),
        ];
        Sample sample = below == 0 ? StopAfter(values, 32) : DataFiles.Censor(values, below, 8);
        Dictionary<string, double> truth = new()
        {
            ["threshold"] = 10,
            ["mu"] = 4,
            ["sigma"] = 0.6,
        };
        double Over(string name, double low, double high, Func<double, double> f) =>
            known.Contains(name) ? f(truth[name]) : Maximize(f, low, high);
        double expected = Over("threshold", -30, values[below] - 1, threshold =>
            Over("mu", 2, 6, mu =>
                Over("sigma", 0.1, 2, sigma =>
                    LogLikelihood(
                        Distributions.Lognormal3.Create(threshold + Math.Exp(mu), sigma * Math.Exp(mu), sigma),
                        sample
                    )
                )
            )
        );
        Near(
            expected,
            Distributions
                .Lognormal3.Holding(sample, [.. known.Split(' ').Select(name => (name, truth[name]))])
                .Estimate?.LogLikelihood,
            1e-9
        );
    }

    [Theory]
    [InlineData(100, 1912.596424, -0.80083726)]
    [InlineData(184, 1680.645007, -0.71839756)]
    public void GpdOverAThresholdMatchesSciPy(double threshold, double scale, double shape)
    {
        Candidate estimate = Distributions.Gpd.Holding(Complete, ("threshold", threshold)).Estimate;
        Near(scale, estimate.Parameters["scale"], 1e-6);
        Near(shape, estimate.Parameters["shape"], 1e-6);
    }

    [Fact]
    public void GpdFarAboveItsThresholdIsUniform()
    {
        FitResult fit = Distributions.Gpd.Holding(Complete, ("threshold", -3000));
        Assert.Equal(Outcome.Corner, fit.Outcome);
        Near(-Vehicles.Length * Math.Log(Vehicles[^1] + 3000), fit.Estimate.LogLikelihood);
    }

    [Fact]
    public void AKnownThresholdAllowsAWeibullShapeBelowOne()
    {
        Sample sample = DataFiles.Complete("menon");
        FitResult fit = Distributions.Weibull3.Holding(sample, ("threshold", 0));
        Near(0.50102606, fit.Estimate?.Parameters["shape"], 1e-6); // SciPy
        Near(
            Distributions.Weibull.Fit(sample).GetUncertainty().StandardErrors["shape"],
            fit.GetUncertainty().StandardErrors["shape"],
            1e-6
        );
        Assert.Equal(0, fit.GetUncertainty().StandardErrors["threshold"]);
    }

    [Theory]
    [InlineData(7, 50)]
    [InlineData(1, 50)]
    [InlineData(7, 80)]
    public void OneFailureSufficesWithAKnownShape(int survivors, double age)
    {
        Sample sample = Sample.FromObservations([Observation.Exact(50), Observation.RightCensored(age, survivors)]);
        FitResult fit = Distributions.Weibull.Holding(sample, ("shape", 2));
        double scale = Math.Sqrt(2500 + (survivors * age * age));
        Near(scale, fit.Estimate?.Parameters["scale"]);
        Near(scale / 2, fit.GetUncertainty().StandardErrors["scale"], 1e-6);
    }

    [Fact]
    public void FixedShapesGiveTheSimplerModels()
    {
        Near(
            Distributions.Gumbel.Fit(Complete).Estimate.LogLikelihood,
            Distributions.Gev.Holding(Complete, ("shape", 0)).Estimate.LogLikelihood,
            1e-12
        );
        FitResult exponential = Distributions.Weibull3.Holding(Complete, ("shape", 1));
        Assert.Equal(Outcome.Boundary, exponential.Outcome);
        Near(Vehicles.Average() - Vehicles[0], exponential.Estimate.Parameters["scale"]);
        Assert.Equal(Outcome.None, Distributions.Weibull3.Holding(Complete, ("shape", 0.8)).Outcome);
    }

    [Fact]
    public void ImpossibleValuesGiveNoEstimate()
    {
        foreach (
            ILikelihoodModel model in new[]
            {
                Distributions.Weibull3,
                Distributions.Lognormal3,
                Distributions.Gpd,
                Distributions.Exponential2,
            }
        )
        {
            FitResult fit = model.Holding(Complete, ("threshold", 500));
            Assert.Equal(Outcome.None, fit.Outcome);
            Assert.Contains("possible", fit.Message);
        }

        Assert.Throws<ArgumentException>("options", () => Distributions.Weibull.Holding(Complete, ("shape", -1)));
    }
}
