namespace Continuation.Paths;

/// <summary>The cubic arc between two nodes whose tangents have unit length.</summary>
internal readonly struct Segment
{
    public Segment(Node from, Node to, Metric metric)
    {
        (From, To) = (from, to);
        Cosine = metric.Dot(from.Tangent, to.Tangent);

        // A circular arc that turns by α is longer than its chord by α²/24 ≈ (1 − cos α)/12.
        Length = metric.Distance(from.Point, to.Point) * (1 + ((1 - Cosine) / 12));
    }

    public Node From { get; }

    public Node To { get; }

    /// <summary>The cosine of the angle between the tangents.</summary>
    public double Cosine { get; }

    public double Length { get; }

    public Cubic this[int coordinate] =>
        new(From.Point[coordinate], To.Point[coordinate], Length * From.Tangent[coordinate], Length * To.Tangent[coordinate]);

    public void PointAt(double u, Span<double> point)
    {
        for (int i = 0; i < point.Length; i++)
            point[i] = this[i].At(u);
    }

    /// <summary>Roughly where a point near the arc lies along it.</summary>
    public double FractionOf(ReadOnlySpan<double> point, Metric metric)
    {
        double fromStart = metric.Distance(point, From.Point), fromEnd = metric.Distance(point, To.Point);
        return 0.5 + (((fromStart * fromStart) - (fromEnd * fromEnd)) / (2 * Length * Length));
    }
}
