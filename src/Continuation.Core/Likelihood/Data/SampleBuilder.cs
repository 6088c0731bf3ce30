namespace Continuation.Likelihood;

/// <summary>Collects observations one at a time, in any order, at eight bytes for each plain value.</summary>
public sealed class SampleBuilder
{
    /// <summary>The most units a sample can hold: counts stay exact in a double up to here.</summary>
    public const long MaximumUnits = 1L << 53;

    private readonly Collector exact = new();
    private Collector? right;
    private Collector? left;
    private Collector? interval;

    /// <summary>The number of units added so far.</summary>
    public long Count { get; private set; }

    /// <summary>Adds one exact value.</summary>
    public void Add(double value) => Add(Observation.Exact(value));

    /// <summary>Adds an observation. One with a count of zero changes nothing.</summary>
    public void Add(Observation observation)
    {
        (double lower, double upper, long count) = (observation.Lower, observation.Upper, observation.Count);
        if (count > MaximumUnits - Count)
            throw new ArgumentOutOfRangeException(nameof(observation), count, "A sample holds at most 2^53 units.");
        if (count == 0)
            return;
        Count += count;
        if (lower == upper)
            exact.Add(lower, lower, count);
        else if (double.IsInfinity(upper))
            (right ??= new()).Add(lower, lower, count);
        else if (double.IsInfinity(lower))
            (left ??= new()).Add(upper, upper, count);
        else
            (interval ??= new()).Add(lower, upper, count);
    }

    /// <summary>Hands everything added so far to a new sample, and leaves the builder empty.</summary>
    /// <param name="threads">How many threads may sort a large sample.</param>
    /// <exception cref="InvalidOperationException">Nothing has been added.</exception>
    public Sample Build(int threads = 1)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(threads, 1);
        if (Count == 0)
            throw new InvalidOperationException("A sample needs at least one observation.");
        Count = 0;
        return new Sample(Drain(exact), Drain(right), Drain(left), Drain(interval));

        ObservationGroup Drain(Collector? collector) => collector?.Drain(threads) ?? ObservationGroup.Empty;
    }

    private sealed class Collector
    {
        private const int LargestChunk = 1 << 17;

        // Chunks instead of one doubling array, which would hold three times the data while it grows.
        private List<double[]>? fullChunks;
        private double[] chunk = [];
        private int used;
        private List<(double Value, double Upper, double Count)>? counted;

        public void Add(double value, double upper, long count)
        {
            if (count != 1 || upper != value)
            {
                (counted ??= []).Add((value, upper, count));
                return;
            }

            if (used == LargestChunk)
            {
                (fullChunks ??= []).Add(chunk);
                (chunk, used) = (new double[LargestChunk], 0);
            }
            else if (used == chunk.Length)
            {
                Array.Resize(ref chunk, Math.Max(16, 2 * used));
            }

            chunk[used++] = value;
        }

        public ObservationGroup Drain(int threads)
        {
            int full = fullChunks?.Count ?? 0,
                length = checked((full * LargestChunk) + used);
            ObservationGroup units = TieCounter.IsLarge(length)
                ? TieCounter.Of(
                    piece => piece < full ? fullChunks![piece] : chunk.AsSpan(0, used),
                    full + 1,
                    length,
                    threads
                )
                : TieCounter.Of(chunk[..used]);
            List<(double, double, double)>? rows = counted;
            (fullChunks, chunk, used, counted) = (null, [], 0, null);
            if (rows is null)
                return units;
            for (int i = 0; i < units.Length; i++)
                rows.Add((units.Values[i], units.Values[i], units.Counts[i]));
            return ObservationGroup.OfCounted(rows);
        }
    }
}
