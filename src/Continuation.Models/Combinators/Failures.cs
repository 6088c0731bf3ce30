using Continuation.Likelihood;

namespace Continuation.Models;

/// <summary>
/// A sample's failures in order. A run of them is given by the units below its two ends, and takes its share of a tie.
/// </summary>
internal sealed class Failures
{
    // Each length of run is this many times the next, down to the fewest failures that a sound component has.
    private const double Growth = 1.5;

    // Runs of one length begin this share of it apart. One stray value in a short run hides a tight cluster, so the
    // shortest begin at every failure.
    private const double Shift = 1 / Spikes.FewestFailures;

    // Of each length, at most this many runs are tried, which bounds the work on a large sample.
    private const int MostPlaces = 24;

    private readonly Sample sample;
    private readonly Failure[] rows;

    public Failures(Sample sample)
    {
        this.sample = sample;
        rows = [.. Failure.AllOf(sample).OrderBy(row => row.Middle)];
        Units = rows.Sum(row => row.Count);
    }

    public double Units { get; }

    /// <summary>Runs of every length from the first failure and up to the last.</summary>
    public IEnumerable<(double From, double To)> Ends() =>
        Lengths().SelectMany(length => ((double, double)[])[(0, length), (Units - length, Units)]);

    /// <summary>Runs of every length that cover the failures, each overlapping its neighbours.</summary>
    public IEnumerable<(double From, double To)> Runs() =>
        from length in Lengths()
        let steps = (int)Math.Clamp(Math.Ceiling((Units - length) / (Shift * length)), 1, MostPlaces - 1)
        from step in Enumerable.Range(0, steps + 1)
        let start = Math.Round((Units - length) * step / steps)
        select (start, start + length);

    /// <summary>The rows with their units inside a run, and with those outside it.</summary>
    public (List<Failure> Inside, List<Failure> Outside) Split(double from, double to)
    {
        (List<Failure> inside, List<Failure> outside) = ([], []);
        double below = 0;
        foreach (Failure row in rows)
        {
            double within = Math.Clamp(Math.Min(to, below + row.Count) - Math.Max(from, below), 0, row.Count);
            below += row.Count;
            if (within > 0)
                inside.Add(row with { Count = within });
            if (within < row.Count)
                outside.Add(row with { Count = row.Count - within });
        }

        return (inside, outside);
    }

    /// <summary>The sample as one risk sees it, to which the other risk's failures are censored.</summary>
    public Sample OfRisk(List<Failure> own, List<Failure> others)
    {
        ObservationGroup running = sample.RightCensored;
        return Sample.FromObservations([
            .. own.Select(ToObservation),
            .. others.Select(row => Observation.RightCensored(row.Middle, Whole(row.Count))),
            .. Enumerable
                .Range(0, running.Length)
                .Select(i => Observation.RightCensored(running.Values[i], Whole(running.Counts[i]))),
        ]);
    }

    /// <summary>The failures without the units that are still running.</summary>
    public Sample Alone() => Sample.FromObservations(rows.Select(ToObservation));

    private static Observation ToObservation(Failure row) =>
        Observation.Between(row.Lower, row.Upper, Whole(row.Count));

    // A thinned sample's counts are not whole.
    private static long Whole(double count) => (long)Math.Ceiling(count);

    private IEnumerable<double> Lengths()
    {
        for (double length = Units / 2; length >= 1; length /= Growth)
        {
            yield return Math.Round(length);
            if (length <= Spikes.FewestFailures)
                break;
        }
    }
}
