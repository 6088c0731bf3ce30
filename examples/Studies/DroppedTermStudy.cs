using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Models.Simulation;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace Studies;

/// <summary>
/// Harter and Moore's rows with censoring from below do not follow from their likelihood. This solves their equations
/// with the last term of 2.5, that of the units censored below, left out, which comes close to what they print.
/// </summary>
public static class DroppedTermStudy
{
    public static Table Run(Experiment experiment, Distribution population, int replicates)
    {
        var table = new Table(
            "Harter and Moore, Table 2, without the last term of equation 2.5",
            ["n, q₁, q₂", "mean μ", "mean σ", "mean τ", "no solution"],
            4,
            500
        );
        foreach (string row in new[] { "0  3.8928 2.1795 10.8035 .000", "0.5  4.0565 2.4740 10.8608 .092" })
        {
            string?[] printed = Figure.Read(row);
            CyclicResult?[] run = experiment.Repeat(replicates, random =>
                Solve(Simulator.Draw(population, 100, random, 0.01, Figure.Parse(printed[0])))
            );
            Figure Mean(Func<CyclicResult, double> value, int column) =>
                Figure.Mean(run.OfType<CyclicResult>().Select(value), printed[column]);
            table.Rows.Add(
                (
                    $"100, 0.01, {printed[0]}",
                    [
                        Mean(r => r.Mu, 1),
                        Mean(r => r.Sigma, 2),
                        Mean(r => r.Threshold, 3),
                        Figure.Share(run.Select(r => r is null), printed[4]),
                    ]
                )
            );
        }

        return table;
    }

    // Closes the gap between the threshold and the smallest value until the truncated score changes its sign.
    private static CyclicResult? Solve(Sample sample)
    {
        CyclicResult At(double logGap) =>
            HarterMoore.Cyclic(
                sample,
                new() { Fixed = new Dictionary<string, double> { ["threshold"] = sample.Minimum - Math.Exp(logGap) } }
            );
        double Score(double logGap)
        {
            CyclicResult fit = At(logGap);
            return sample
                .GetObservations()
                .Where(o => double.IsFinite(o.Lower))
                .Sum(o =>
                {
                    double excess = o.Lower - fit.Threshold,
                        z = (Math.Log(excess) - fit.Mu) / fit.Sigma;
                    return o.Count
                        / excess
                        * (
                            o.Lower == o.Upper
                                ? 1 + (z / fit.Sigma)
                                : Normal.PDF(0, 1, z) / Normal.CDF(0, 1, -z) / fit.Sigma
                        );
                });
        }

        for (double logGap = 3; logGap > -12; logGap -= 0.5)
        {
            if (Score(logGap) <= 0)
                return Brent.TryFindRoot(Score, logGap, logGap + 0.5, 1e-6, 100, out double root) ? At(root) : null;
        }

        return null;
    }
}
