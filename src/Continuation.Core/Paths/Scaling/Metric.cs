using System.Runtime.CompilerServices;

namespace Continuation.Paths;

/// <summary>Lengths and angles with each unknown measured in its own scale.</summary>
internal sealed class Metric(Curve curve)
{
    // Components within this ratio tie, so that rounding does not choose between symmetric unknowns.
    private const double TieRatio = 1.001;

    private readonly double[] scales = new double[curve.Unknowns];
    private readonly double[] weights = new double[curve.Unknowns];
    private AutomaticScales? automatic;

    /// <summary>The source of the scales, or null if the curve gives its own.</summary>
    public AutomaticScales? Automatic { get; private set; }

    /// <summary>How large each unknown is, for weighing the terms of an equation.</summary>
    public ReadOnlySpan<double> Sizes => Automatic is null ? scales : Automatic.Sizes;

    public double Scale(int coordinate) => scales[coordinate];

    /// <summary>A change in a coordinate that is no larger than this may be a rounding error.</summary>
    public double Noise(int coordinate) =>
        Automatic?.Noise(coordinate) ?? NewtonCorrector.FullPrecision * scales[coordinate];

    public void Reset(ReadOnlySpan<double> start, int parameter)
    {
        Automatic = curve.TryGetScales(start, scales) ? null : automatic ??= new AutomaticScales(scales.Length);
        Automatic?.Guess(start, parameter);
        Refresh();
    }

    public void MoveTo(ReadOnlySpan<double> point)
    {
        if (Automatic is null)
            curve.TryGetScales(point, scales);
        else
            Automatic.Cover(point);
        Refresh();
    }

    /// <summary>Takes up a change in <see cref="Automatic"/>.</summary>
    public void Refresh()
    {
        Automatic?.Write(scales);
        for (int i = 0; i < scales.Length; i++)
            weights[i] = 1 / scales[i];
    }

    /// <summary>The coordinate in which a vector is longest; among near ties, the first.</summary>
    public int Dominant(ReadOnlySpan<double> vector)
    {
        int best = 0;
        for (int i = 1; i < weights.Length; i++)
            best = Math.Abs(vector[i]) * weights[i] > TieRatio * Math.Abs(vector[best]) * weights[best] ? i : best;
        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < weights.Length; i++)
            sum += a[i] * weights[i] * (b[i] * weights[i]);
        return sum;
    }

    public double Norm(ReadOnlySpan<double> vector) => Math.Sqrt(Dot(vector, vector));

    public double Distance(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            double difference = (a[i] - b[i]) * weights[i];
            sum += difference * difference;
        }

        return Math.Sqrt(sum);
    }

    public void Normalize(Span<double> vector)
    {
        double factor = 1 / Norm(vector);
        for (int i = 0; i < vector.Length; i++)
            vector[i] *= factor;
    }

    /// <summary>
    /// The row whose plain dot product with a vector is this metric's product with <paramref name="direction"/>.
    /// </summary>
    public void ToRow(ReadOnlySpan<double> direction, Span<double> row)
    {
        for (int i = 0; i < weights.Length; i++)
            row[i] = direction[i] * weights[i] * weights[i];
    }
}
