using Continuation.Likelihood;
using Continuation.Models.Comparison;
using Continuation.Models.Simulation;

namespace Continuation.Models.Tests.Studies;

public class SnippetTests
{
    [Fact]
    public void The_comparison_example_runs()
    {
        Sample sample = DataFiles.Complete("kako-2");

        // <snippet compare>
        ModelComparison comparison = ModelComparison.Compare(sample, Distributions.All);
        foreach (ComparedFit entry in comparison.Ranked)
            Console.WriteLine(
                $"{entry.Rank} {entry.Fit.Model.Name}: AICc {entry.Aicc:F2}, A² {entry.Goodness?.AndersonDarling:F3}"
            );
        // </snippet>
        // The Gompertz is the Gumbel for minima cut off at 0, so it is always a little more likely.
        Assert.Equal(["gompertz", "gumbel-min"], comparison.Ranked.Take(2).Select(entry => entry.Fit.Model.Name));

        // <snippet average>
        ModelAverage flood = comparison.Average(Quantity.ReturnLevel(100));
        Console.WriteLine($"{flood.Value} {flood.Reason}");
        // </snippet>
        Assert.NotNull(flood.Value);
    }

    [Fact]
    public void The_simulation_example_runs()
    {
        // <snippet simulate>
        SimulationResult result = Simulator.Run(
            Distributions.Lognormal3,
            [0, 1, 1.5],
            n: 10,
            replicates: 1000,
            seed: 1
        );
        MonteCarloEstimate none = result.Outcomes[Outcome.None];
        // </snippet>

        // Komori finds a maximum in 543 of 1000 such samples.
        Assert.Equal(1 - 0.543, none.Value, 3 * Math.Sqrt(2) * none.Error);
    }
}
