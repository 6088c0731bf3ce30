namespace Continuation.Paths;

/// <summary>
/// Measures each unknown by the range it has covered, which depends on neither its unit nor its origin. A probe gives
/// the ranges at the start. No scale falls so low that rounding noise would count as movement.
/// </summary>
internal sealed class AutomaticScales(int unknowns)
{
    /// <summary>No rounding noise exceeds this, in these scales.</summary>
    public const double NoiseLevel = 1e-6;

    // A rounding error of 1e-16 is then 1e-8 of the scale.
    private const double NoiseMargin = 1e-8;

    // Smaller values may be zeros with rounding errors, and tell nothing of an unknown's size.
    private const double Tiny = 1e-9;

    private readonly double[] lowest = new double[unknowns];
    private readonly double[] highest = new double[unknowns];
    private readonly double[] ranges = new double[unknowns];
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
            ranges[i] = magnitudes[i] > Tiny ? magnitudes[i] : 1;
    }

    /// <summary>Forgets every range.</summary>
    public void Restart(ReadOnlySpan<double> point)
    {
        Array.Clear(ranges);
        Array.Clear(noise);
        Array.Clear(learnt);
        for (int i = 0; i < unknowns; i++)
            (lowest[i], highest[i], magnitudes[i]) = (point[i], point[i], Math.Abs(point[i]));
    }

    public void Widen(int coordinate, double movement) => ranges[coordinate] = Math.Max(ranges[coordinate], Math.Abs(movement));

    public void Cover(ReadOnlySpan<double> point)
    {
        for (int i = 0; i < unknowns; i++)
        {
            (lowest[i], highest[i], magnitudes[i]) = (Math.Min(lowest[i], point[i]), Math.Max(highest[i], point[i]), Math.Abs(point[i]));
            Widen(i, highest[i] - lowest[i]);
        }
    }

    /// <summary>Notes how far the unknowns move when each equation changes by the size of its terms.</summary>
    public void SetResponse(ReadOnlySpan<double> response)
    {
        for (int i = 0; i < unknowns; i++)
            noise[i] = double.IsFinite(response[i]) ? NoiseMargin * Math.Abs(response[i]) : 0;
    }

    /// <summary>
    /// Takes a correction that has stopped shrinking for noise if all that is notable in it is a trifle in unknowns that
    /// have never moved. Terms that cancel within an equation leave such noise, and the Jacobian shows nothing of them.
    /// </summary>
    public bool TryLearnNoise(ReadOnlySpan<double> update)
    {
        double trifle = 1e-3 * least;
        for (int i = 0; i < unknowns; i++)
        {
            if (!(Math.Abs(update[i]) <= NoiseLevel * Range(i) || Math.Max(Math.Abs(update[i]), ranges[i]) <= trifle))
                return false;
        }

        for (int i = 0; i < unknowns; i++)
            learnt[i] = ranges[i] <= trifle ? Math.Max(learnt[i], Math.Abs(update[i]) / NoiseMargin) : learnt[i];
        return true;
    }

    /// <summary>The scale of one unknown taken alone.</summary>
    public double Range(int coordinate) => Math.Max(ranges[coordinate], Floor(coordinate));

    public double Noise(int coordinate) => 10 * NoiseLevel * Floor(coordinate);

    public void Write(Span<double> scales)
    {
        double widest = 0;
        foreach (double range in ranges)
            widest = Math.Max(widest, range);
        least = Tiny * Math.Min(1, widest);
        for (int i = 0; i < unknowns; i++)
        {
            Sizes[i] = ranges[i] + magnitudes[i] + least;
            scales[i] = i == parameter ? Range(i) : crowding * Range(i);
        }
    }

    private double Floor(int coordinate) =>
        Math.Max(Math.Max(least + learnt[coordinate], noise[coordinate]), NoiseMargin * Sizes[coordinate]);
}
