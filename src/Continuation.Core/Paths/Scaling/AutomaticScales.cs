namespace Continuation.Paths;

/// <summary>
/// Measures each unknown by the range it has lately covered, which depends on neither its unit nor its origin. A probe
/// gives the ranges at the start. No scale falls so low that rounding noise would count as movement.
/// </summary>
internal sealed class AutomaticScales(int unknowns)
{
    /// <summary>No rounding noise exceeds this, in these scales.</summary>
    public const double NoiseLevel = 1e-6;

    // A rounding error of 1e-16 is then 1e-8 of the scale.
    private const double NoiseMargin = 1e-8;

    // Smaller values may be zeros with rounding errors, and tell nothing of an unknown's size.
    private const double Tiny = 1e-9;

    // No scale follows a dying unknown below this, where the square of its reciprocal is still far from overflow.
    private const double SmallestScale = 1e-100;

    // An unknown that has covered less than this share of the least scale has not moved.
    private const double StillShare = 1e-4;

    // A correction below this share of all that an unknown has covered may be its accumulated rounding.
    private const double RoundingShare = 1e-12;

    // The remembered range shrinks by e as the path turns by this many radians, down to this share of the widest.
    private const double RememberedTurn = 4;
    private const double LeastRememberedShare = 1e-3;

    // The scale of a dying unknown is at most this many times what is left of it, and falls by at most this factor a
    // step.
    private const double CeilingRatio = 100;
    private const double FastestFall = 4;

    // A change counts as movement only when it is this many times the noise.
    private const double SignalRatio = 10;

    private readonly double[] lowest = new double[unknowns];
    private readonly double[] highest = new double[unknowns];
    private readonly double[] ranges = new double[unknowns];
    private readonly double[] recent = new double[unknowns];
    private readonly double[] ceilings = new double[unknowns];
    private readonly double[] magnitudes = new double[unknowns];
    private readonly double[] noise = new double[unknowns];
    private readonly double[] learnt = new double[unknowns];

    // Beyond four, the other unknowns count by their root mean square, so that refining a mesh adds no steps.
    private readonly double crowding = Math.Sqrt(Math.Max(1, (unknowns - 1) / 4.0));
    private int parameter;
    private double least;

    public double[] Sizes { get; } = new double[unknowns];

    /// <summary>Guesses that each unknown may move by its own size, or by 1 if it is zero.</summary>
    public void Guess(ReadOnlySpan<double> point, int parameterIndex)
    {
        parameter = parameterIndex;
        Restart(point);
        for (int i = 0; i < unknowns; i++)
            Widen(i, magnitudes[i] > Tiny ? magnitudes[i] : 1);
    }

    /// <summary>Forgets every range.</summary>
    public void Restart(ReadOnlySpan<double> point)
    {
        Array.Clear(ranges);
        Array.Clear(recent);
        Array.Clear(noise);
        Array.Clear(learnt);
        Array.Fill(ceilings, double.PositiveInfinity);
        for (int i = 0; i < unknowns; i++)
        {
            lowest[i] = highest[i] = point[i];
            magnitudes[i] = Math.Abs(point[i]);
        }
    }

    public void Widen(int coordinate, double movement)
    {
        recent[coordinate] = Math.Max(recent[coordinate], Math.Abs(movement));
        ranges[coordinate] = Math.Max(ranges[coordinate], recent[coordinate]);
    }

    public void Cover(ReadOnlySpan<double> point)
    {
        for (int i = 0; i < unknowns; i++)
        {
            lowest[i] = Math.Min(lowest[i], point[i]);
            highest[i] = Math.Max(highest[i], point[i]);
            magnitudes[i] = Math.Abs(point[i]);
            Widen(i, highest[i] - lowest[i]);
        }
    }

    /// <summary>
    /// Narrows the scales after a step that ended at <paramref name="node"/> and turned by the angle with this cosine.
    /// </summary>
    public void Forget(Node node, double cosine)
    {
        // Measured against its whole length, a long wavy curve is a row of hairpins, and a step could jump from one to
        // another.
        double kept = Math.Exp(-Math.Sqrt(2 * Math.Max(0, 1 - cosine)) / RememberedTurn);
        for (int i = 0; i < unknowns; i++)
        {
            double value = node.Point[i],
                remains = Math.Abs(value) + Math.Abs(node.Tangent[i]);
            (lowest[i], highest[i]) = (value - (kept * (value - lowest[i])), value + (kept * (highest[i] - value)));
            recent[i] = Math.Max(kept * recent[i], LeastRememberedShare * ranges[i]);

            // The scale of an unknown that dies away follows it down, for the equations may still depend on its digits.
            double ceiling = Math.Max(
                Math.Max(CeilingRatio * remains, SmallestScale),
                Math.Min(ceilings[i], recent[i]) / FastestFall
            );
            ceilings[i] = HasMoved(i) && remains > 0 ? ceiling : double.PositiveInfinity;
        }
    }

    /// <summary>Notes how far the unknowns move when each equation changes by the size of its terms.</summary>
    public void SetResponse(ReadOnlySpan<double> response)
    {
        for (int i = 0; i < unknowns; i++)
            noise[i] = double.IsFinite(response[i]) ? NoiseMargin * Math.Abs(response[i]) : 0;
    }

    /// <summary>
    /// Takes a correction that has stopped shrinking for noise if all that is notable in it is a tiny change in
    /// unknowns near zero. Terms that cancel within an equation leave such noise, and the Jacobian shows nothing of
    /// them.
    /// </summary>
    public bool TryLearnNoise(ReadOnlySpan<double> update)
    {
        for (int i = 0; i < unknowns; i++)
        {
            double negligible = HasMoved(i) ? RoundingShare * ranges[i] : StillShare * least;
            if (!(Math.Abs(update[i]) <= Math.Max(NoiseLevel * Range(i), negligible)))
                return false;
        }

        for (int i = 0; i < unknowns; i++)
        {
            if (Math.Abs(update[i]) > NoiseLevel * Range(i))
                learnt[i] = Math.Abs(update[i]) / NoiseMargin;
        }

        return true;
    }

    /// <summary>The scale of one unknown taken alone.</summary>
    public double Range(int coordinate) => Math.Max(Extent(coordinate), Floor(coordinate));

    public double Noise(int coordinate) =>
        SignalRatio * NoiseLevel * Math.Max(Floor(coordinate), HasMoved(coordinate) ? 0 : least);

    public void Write(Span<double> scales)
    {
        double widest = 0;
        foreach (double range in ranges)
            widest = Math.Max(widest, range);
        least = Tiny * Math.Min(1, widest);
        for (int i = 0; i < unknowns; i++)
        {
            Sizes[i] = Extent(i) + magnitudes[i];
            scales[i] = i == parameter ? Range(i) : crowding * Range(i);
        }
    }

    private bool HasMoved(int coordinate) => ranges[coordinate] > StillShare * least;

    private double Extent(int coordinate) => Math.Min(Math.Max(recent[coordinate], least), ceilings[coordinate]);

    private double Floor(int coordinate) =>
        Math.Max(Math.Max(learnt[coordinate], noise[coordinate]), NoiseMargin * Sizes[coordinate]);
}
