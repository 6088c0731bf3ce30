using Continuation.Likelihood;

namespace Continuation.Models.Simulation;

/// <summary>The fits that leave out one unit, which show how an estimate's spread changes with its value.</summary>
internal sealed class Jackknife
{
    // Of each kind of observation, so many at each end are left out singly, since those sway an estimate most.
    private const int Extremes = 32;

    // Between them a unit's influence is smooth in its value, so one row stands for each of this many runs.
    private const int MostRuns = 64;

    private readonly (double[] Values, long Units)[] fits;

    /// <param name="sample">The sample.</param>
    /// <param name="estimate">The quantities of a sample; null if it has no estimate.</param>
    /// <param name="options">Threads and cancellation.</param>
    public Jackknife(Sample sample, Func<Sample, double[]?> estimate, ReplicateOptions options)
    {
        Observation[] rows = [.. sample.GetObservations()];
        (int Row, long Units)[] chosen = sample.Count > 1 ? [.. Choose(sample, rows)] : [];
        (double[]?, long) Without(int index)
        {
            (int left, long units) = chosen[index];
            Observation[] rest = [.. rows];
            rest[left] = Observation.Between(rows[left].Lower, rows[left].Upper, rows[left].Count - 1);
            return (estimate(Sample.FromObservations(rest)), units);
        }

        fits =
        [
            .. from fit in Replicates.InOrder(chosen.Length, Without, options with { Progress = null })
            where fit.Item1 is not null
            select (fit.Item1!, fit.Item2),
        ];
    }

    /// <summary>Efron's acceleration Σd³/6(Σd²)^(3/2), where d is a unit's influence on the quantity.</summary>
    public double Acceleration(int quantity)
    {
        (double Value, double Units)[] finite =
        [
            .. fits.Select(fit => (Value: fit.Values[quantity], (double)fit.Units))
                .Where(f => double.IsFinite(f.Value)),
        ];
        if (finite.Length == 0)
            return 0;

        // Scaled first, since cubes could overflow.
        double least = finite.Min(fit => fit.Value);
        double range = finite.Max(fit => fit.Value) - least;
        if (range == 0)
            return 0;
        double mean = finite.Sum(fit => fit.Units * ((fit.Value - least) / range)) / finite.Sum(fit => fit.Units);
        double Sum(int power) => finite.Sum(fit => fit.Units * Math.Pow(mean - ((fit.Value - least) / range), power));
        return Sum(3) / (6 * Math.Pow(Sum(2), 1.5));
    }

    private static IEnumerable<(int Row, long Units)> Choose(Sample sample, Observation[] rows)
    {
        int first = 0;
        foreach (
            ObservationGroup kind in new[]
            {
                sample.Exact,
                sample.RightCensored,
                sample.LeftCensored,
                sample.IntervalCensored,
            }
        )
        {
            int inner = kind.Length - Extremes;

            // Odd, so that a run has a middle row.
            int run = (1 + ((inner - Extremes - 1) / MostRuns)) | 1;
            for (int i = 0, length; i < kind.Length; i += length)
            {
                length = i < Extremes || i >= inner ? 1 : Math.Min(run, inner - i);
                yield return (first + i + (length / 2), rows.Skip(first + i).Take(length).Sum(row => row.Count));
            }

            first += kind.Length;
        }
    }
}
