using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Models.Prediction;
using Continuation.Models.Simulation;

namespace Studies;

/// <summary>Yang's comparison of the plug-in and the predictive estimates for a lognormal with μ = 1.</summary>
public static class YangStudy
{
    public static IReadOnlyList<Table> Run(Experiment experiment, int replicates)
    {
        static Table Make(string title) =>
            new(
                title,
                ["n, σ, t", "bias, plug-in", "bias, predictive", "MSE, plug-in", "MSE, predictive"],
                4,
                PrintedReplicates: 10_000
            );
        (Table reliability, Table hazard) = (Make("Yang, Table 1: reliability"), Make("Yang, Table 2: failure rate"));
        foreach (
            IGrouping<(string?, string?), string?[]> rows in YangFigures
                .Errors.Select(Figure.Read)
                .GroupBy(row => (row[0], row[1]))
        )
        {
            int n = (int)Figure.Parse(rows.Key.Item1);
            Distribution population = Distributions.Lognormal.Create(1, Figure.Parse(rows.Key.Item2));
            LognormalPrediction[] fits = experiment.Repeat(replicates, random =>
                LognormalPrediction.FromSample(Simulator.Draw(population, n, random))
            );
            foreach (string?[] row in rows)
            {
                void Add(Table table, int column, Func<Distribution, double> quantity)
                {
                    double truth = quantity(population);
                    double[] plugIn = [.. fits.Select(fit => quantity(fit.PlugIn) - truth)];
                    double[] predictive = [.. fits.Select(fit => quantity(fit.Predictive) - truth)];
                    IEnumerable<double>[] terms =
                    [
                        plugIn,
                        predictive,
                        plugIn.Select(e => e * e),
                        predictive.Select(e => e * e),
                    ];
                    table.Rows.Add(
                        (
                            string.Join(", ", row[..3]),
                            [.. terms.Select((values, i) => Figure.Mean(values, row[column + i]))]
                        )
                    );
                }

                double t = Figure.Parse(row[2]);
                Add(reliability, 3, distribution => distribution.Survival(t));
                Add(hazard, 7, distribution => distribution.Hazard(t));
            }
        }

        return [reliability, hazard, LengthRatios()];
    }

    private static Table LengthRatios()
    {
        double[] sigmas = [0.5, 1, 1.5, 2, 2.5];
        var table = new Table(
            "Yang, Table 3: the exact interval's length over the equal-tailed one's",
            ["n, α", "a", "b", .. sigmas.Select(sigma => FormattableString.Invariant($"σ = {sigma}"))],
            Decimals: 4
        );
        foreach (string?[] row in YangFigures.Ratios.Select(Figure.Read))
        {
            (long n, double level) = ((long)Figure.Parse(row[0]), 1 - Figure.Parse(row[1]));
            static double Length(PredictionInterval interval) => interval.Upper - interval.Lower;
            (double a, double b) = LognormalPrediction.FromEstimates(n, 0, 1).IntervalFactors(level);
            IEnumerable<double> ratios = sigmas
                .Select(sigma => LognormalPrediction.FromEstimates(n, 0, sigma))
                .Select(prediction =>
                    Length(prediction.ExactInterval(level)) / Length(prediction.EqualTailedInterval(level))
                );
            table.Rows.Add(
                (
                    $"{row[0]}, {row[1]}",
                    [.. ratios.Prepend(b).Prepend(a).Select((value, i) => Figure.Exact(value, row[2 + i]))]
                )
            );
        }

        return table;
    }
}
