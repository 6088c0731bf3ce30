using System.Numerics;
using System.Runtime.CompilerServices;

namespace Continuation.Likelihood;

/// <summary>
/// An immutable sample of exact, censored and counted observations. The order they came in leaves no trace.
/// </summary>
public sealed class Sample
{
    /// <summary>About how many rows a thread takes at a time.</summary>
    internal const int RowsInPart = 1 << 15;

    // The sample whose extremes a part reports as its own.
    private readonly Sample? whole;

    internal Sample(
        ObservationGroup exact,
        ObservationGroup right,
        ObservationGroup left,
        ObservationGroup interval,
        Sample? whole = null
    )
    {
        this.whole = whole;
        Exact = exact;
        RightCensored = right;
        LeftCensored = left;
        IntervalCensored = interval;
        Count = (long)Math.Round(exact.Units + right.Units + left.Units + interval.Units);
        double leastUpper = double.PositiveInfinity;
        double greatestUpper = double.NegativeInfinity;
        foreach (double upper in interval.UpperValues)
        {
            leastUpper = Math.Min(leastUpper, upper);
            greatestUpper = Math.Max(greatestUpper, upper);
        }

        LowerEndpointLimit = whole?.LowerEndpointLimit ?? Math.Min(Math.Min(First(exact), First(left)), leastUpper);
        UpperEndpointLimit = whole?.UpperEndpointLimit ?? Math.Max(Math.Max(Last(exact), Last(right)), Last(interval));
        Minimum = whole?.Minimum ?? Math.Min(LowerEndpointLimit, Math.Min(First(right), First(interval)));
        Maximum = whole?.Maximum ?? Math.Max(UpperEndpointLimit, Math.Max(Last(left), greatestUpper));
    }

    /// <summary>The number of units.</summary>
    public long Count { get; }

    /// <summary>The values that were seen exactly.</summary>
    public ObservationGroup Exact { get; }

    /// <summary>The bounds that a value is known to exceed.</summary>
    public ObservationGroup RightCensored { get; }

    /// <summary>The bounds that a value is known not to exceed.</summary>
    public ObservationGroup LeftCensored { get; }

    /// <summary>The intervals that a value is known to lie in.</summary>
    public ObservationGroup IntervalCensored { get; }

    /// <summary>Whether any observation is censored.</summary>
    public bool IsCensored => RightCensored.Length + LeftCensored.Length + IntervalCensored.Length > 0;

    /// <summary>The least finite value or bound.</summary>
    public double Minimum { get; }

    /// <summary>The greatest finite value or bound.</summary>
    public double Maximum { get; }

    /// <summary>
    /// The highest that a distribution's lower endpoint can be: the least exact value or upper bound, or +∞ if there is
    /// none.
    /// </summary>
    public double LowerEndpointLimit { get; }

    /// <summary>
    /// The lowest that a distribution's upper endpoint can be: the greatest exact value or lower bound, or −∞ if there
    /// is none.
    /// </summary>
    public double UpperEndpointLimit { get; }

    /// <summary>The number of distinct observations.</summary>
    internal int Rows => Exact.Length + RightCensored.Length + LeftCensored.Length + IntervalCensored.Length;

    // Kept, since every model of positive values asks for it. Threads that race compute equal samples.
    private Sample Logarithms => field ??= TakeLogarithms();

    /// <summary>A sample of exact values.</summary>
    /// <param name="values">The values, in any order.</param>
    /// <param name="threads">How many threads may sort a large sample.</param>
    /// <exception cref="ArgumentException">There is no value, or one is not finite.</exception>
    public static unsafe Sample FromValues(ReadOnlySpan<double> values, int threads = 1)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(threads, 1);
        if (values.IsEmpty)
            throw new ArgumentException("A sample needs at least one value.", nameof(values));
        if (FirstNotFinite(values) is >= 0 and int index)
            throw new ArgumentException(
                FormattableString.Invariant($"The value at index {index} is {values[index]}."),
                nameof(values)
            );
        if (!TieCounter.IsLarge(values.Length))
            return new(
                TieCounter.Of(values.ToArray()),
                ObservationGroup.Empty,
                ObservationGroup.Empty,
                ObservationGroup.Empty
            );

        // Pinned, the span can be read by the sorting threads without a copy.
        fixed (double* pinned = values)
        {
            (nint first, int length) = ((nint)pinned, values.Length);
            int Start(int piece) => Workers.StartOf(piece, threads, length);
            ReadOnlySpan<double> Read(int piece) => new((double*)first + Start(piece), Start(piece + 1) - Start(piece));
            return new(
                TieCounter.Of(Read, threads, length, threads),
                ObservationGroup.Empty,
                ObservationGroup.Empty,
                ObservationGroup.Empty
            );
        }
    }

    /// <summary>A sample of exact, censored and counted observations.</summary>
    /// <exception cref="ArgumentException">The observations stand for no unit.</exception>
    public static Sample FromObservations(IEnumerable<Observation> observations)
    {
        ArgumentNullException.ThrowIfNull(observations);
        var builder = new SampleBuilder();
        foreach (Observation observation in observations)
            builder.Add(observation);
        return builder.Count > 0
            ? builder.Build()
            : throw new ArgumentException("A sample needs at least one unit.", nameof(observations));
    }

    /// <summary>
    /// Every distinct observation with its count: exact, then right-, left- and interval-censored, each ascending.
    /// </summary>
    public IEnumerable<Observation> GetObservations()
    {
        for (int i = 0; i < Exact.Length; i++)
            yield return Observation.Exact(Exact.Values[i], (long)Exact.Counts[i]);
        for (int i = 0; i < RightCensored.Length; i++)
            yield return Observation.RightCensored(RightCensored.Values[i], (long)RightCensored.Counts[i]);
        for (int i = 0; i < LeftCensored.Length; i++)
            yield return Observation.LeftCensored(LeftCensored.Values[i], (long)LeftCensored.Counts[i]);
        for (int i = 0; i < IntervalCensored.Length; i++)
            yield return Observation.Between(
                IntervalCensored.Values[i],
                IntervalCensored.UpperValues[i],
                (long)IntervalCensored.Counts[i]
            );
    }

    /// <summary>
    /// The sample of log(x / <see cref="LowerEndpointLimit"/>), which keeps the digits of values that are close
    /// together. A lower bound that is not positive bounds nothing there, and is left open.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// <see cref="LowerEndpointLimit"/> is not a positive number.
    /// </exception>
    public Sample ToLogarithms() => Logarithms;

    private Sample TakeLogarithms()
    {
        double reference = LowerEndpointLimit;
        if (!(reference > 0 && double.IsFinite(reference)))
            throw new InvalidOperationException("Only a sample of positive values has logarithms.");
        ObservationGroup left = LeftCensored
            .WithUpperEnds(IntervalCensored, IntervalCensored.CountNotPositive())
            .ToLogarithms(reference);
        return new(
            Exact.ToLogarithms(reference),
            RightCensored.ToLogarithms(reference),
            left,
            IntervalCensored.ToLogarithms(reference),
            whole?.Logarithms
        );
    }

    /// <summary>
    /// One of several equal shares of the observations, whose log-likelihoods add up to the whole's. It reports the
    /// extremes of <paramref name="whole"/>, so that a model gives it the same working coordinates.
    /// </summary>
    internal Sample Part(int part, int parts, Sample whole) =>
        new Sample(
            Exact.Part(part, parts),
            RightCensored.Part(part, parts),
            LeftCensored.Part(part, parts),
            IntervalCensored.Part(part, parts),
            whole
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FirstNotFinite(ReadOnlySpan<double> values)
    {
        int i = 0;
        while (
            i + Vector<double>.Count <= values.Length
            && Vector.AllWhereAllBitsSet(Vector.IsFinite(Vector.Create(values[i..])))
        )
            i += Vector<double>.Count;
        while (i < values.Length && double.IsFinite(values[i]))
            i++;
        return i < values.Length ? i : -1;
    }

    private static double First(ObservationGroup group) => group.Length > 0 ? group.Values[0] : double.PositiveInfinity;

    private static double Last(ObservationGroup group) => group.Length > 0 ? group.Values[^1] : double.NegativeInfinity;
}
