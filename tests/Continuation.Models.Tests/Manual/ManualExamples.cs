using Continuation.Likelihood;
using Continuation.Models.Prediction;
using Continuation.Models.Tests.Studies;
using Continuation.Paths;
using Microsoft.Extensions.DependencyInjection;

namespace Continuation.Models.Tests.Manual;

/// <summary>The code that the README and the pages on fitting, models and prediction show.</summary>
public class ManualExamples
{
    [Fact]
    public void First_fit()
    {
        double[] data = DataFiles.Values("kako-2");

        // <snippet first-fit>
        FitResult fit = Distributions.Eggm4.Fit(data);
        if (fit.Estimate is { } estimate)
            Console.WriteLine($"{estimate.Parameters}; 1% quantile {estimate.Distribution.Quantile(0.01)}");
        Console.WriteLine(fit.Message);
        // </snippet>

        Assert.Equal(-6.805987, fit.Estimate.LogLikelihood, 1e-6);
    }

    [Fact]
    public void Hiroses_route()
    {
        double[] data = DataFiles.Values("kako-2");

        // <snippet paper-route>
        FitResult paper = Route
            .From(Distributions.GumbelMin)
            .Then(Distributions.GevMin)
            .Then(Distributions.Eggm4)
            .Fit(data);
        foreach (PathEvent turn in paper.Stages[^1].Path.TurningPoints)
            Console.WriteLine(turn);
        // </snippet>

        Assert.Equal(-4.115242, paper.Stages[^1].Path.TurningPoints[0].Point["t"], 1e-6);
    }

    [Fact]
    public void A_life_test_with_a_known_shape()
    {
        // <snippet life-test>
        Sample lives = Sample.FromObservations([
            Observation.Exact(300),
            Observation.Exact(400),
            Observation.RightCensored(500, count: 7),
        ]);
        FitResult fit = Distributions.Weibull.Fit(
            lives,
            new() { Fixed = new Dictionary<string, double> { ["shape"] = 2 } }
        );
        // </snippet>

        Assert.Equal(Math.Sqrt((90_000 + 160_000 + (7 * 250_000)) / 2.0), fit.Estimate.Parameters["scale"], 1e-7);
    }

    [Fact]
    public void Models_by_name_and_other_conventions()
    {
        double[] data = DataFiles.Values("kako-2");

        // <snippet by-name>
        ModelCatalog catalog = new ServiceCollection()
            .AddContinuation()
            .BuildServiceProvider()
            .GetRequiredService<ModelCatalog>();
        Candidate? estimate = catalog.Find("gev-min")?.Fit(data).Estimate;
        double? k = estimate?.In("hirose")?["k"];
        Distribution gev = Distributions.Gev.Create(10, 2, 0.1);
        double level = gev.InverseSurvival(1.0 / 100);
        // </snippet>

        Assert.Equal(-0.1593366, k.Value, 1e-7);
        Assert.Equal(10 + (20 * (Math.Pow(-Math.Log(0.99), -0.1) - 1)), level, 1e-12);
    }

    [Fact]
    public void Yangs_prediction()
    {
        Sample lives = DataFiles.Complete("guidance-systems");

        // <snippet next-failure>
        LognormalPrediction next = LognormalPrediction.FromSample(lives);
        double reliability = next.Predictive.Survival(500);
        PredictionInterval interval = next.ExactInterval(0.9);
        // </snippet>

        Assert.Equal(0.1492, reliability, 1e-4);
        Assert.Equal(1958.893, interval.Upper, 1e-3);
    }
}
