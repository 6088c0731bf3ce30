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
        new(
            From.Point[coordinate],
            To.Point[coordinate],
            Length * From.Tangent[coordinate],
            Length * To.Tangent[coordinate]
        );

    public void PointAt(double u, Span<double> point)
    {
        for (int i = 0; i < point.Length; i++)
            point[i] = this[i].At(u);
    }

    public void NodeAt(double u, Node node)
    {
        PointAt(u, node.Point);
        for (int i = 0; i < node.Tangent.Length; i++)
            node.Tangent[i] = this[i].SlopeAt(u) / Length;
    }

    /// <summary>The plain Euclidean length, by Gauss's three-point rule on each half.</summary>
    public double EuclideanLength()
    {
        const double Spread = 0.19364916731037085;
        ReadOnlySpan<double> places = [0.25 - Spread, 0.25, 0.25 + Spread, 0.75 - Spread, 0.75, 0.75 + Spread];
        Span<double> squares = stackalloc double[places.Length];
        for (int i = 0; i < From.Point.Length; i++)
        {
            Cubic cubic = this[i];
            for (int k = 0; k < places.Length; k++)
                squares[k] += cubic.SlopeAt(places[k]) * cubic.SlopeAt(places[k]);
        }

        double sum = 0;
        for (int k = 0; k < places.Length; k++)
            sum += (k % 3 == 1 ? 8 : 5) * Math.Sqrt(squares[k]);
        return sum / 36;
    }

    /// <summary>Roughly where a point near the arc lies along it.</summary>
    public double FractionOf(ReadOnlySpan<double> point, Metric metric)
    {
        double fromStart = metric.Distance(point, From.Point),
            fromEnd = metric.Distance(point, To.Point);
        return 0.5 + (((fromStart * fromStart) - (fromEnd * fromEnd)) / (2 * Length * Length));
    }
}
