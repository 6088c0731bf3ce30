namespace Continuation.Paths;

/// <summary>Lengths and angles with each unknown measured in its own scale.</summary>
internal sealed class Metric(Curve curve)
{
    private readonly double[] scales = new double[curve.Unknowns];
    private readonly double[] weights = new double[curve.Unknowns];

    public double Scale(int coordinate) => scales[coordinate];

    public void Reset(ReadOnlySpan<double> start)
    {
        Array.Fill(scales, 1);
        MoveTo(start);
    }

    public void MoveTo(ReadOnlySpan<double> point)
    {
        bool given = curve.TryGetScales(point, scales);
        for (int i = 0; i < scales.Length; i++)
        {
            if (!given)
                scales[i] = Math.Max(scales[i], Math.Abs(point[i]));
            weights[i] = 1 / scales[i];
        }
    }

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

    /// <summary>The row whose plain dot product with a vector is this metric's product with <paramref name="direction"/>.</summary>
    public void Lower(ReadOnlySpan<double> direction, Span<double> row)
    {
        for (int i = 0; i < weights.Length; i++)
            row[i] = direction[i] * weights[i] * weights[i];
    }
}
