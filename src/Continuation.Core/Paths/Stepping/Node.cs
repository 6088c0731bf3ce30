namespace Continuation.Paths;

/// <summary>A reusable point of a curve with its tangent.</summary>
internal sealed class Node(int unknowns)
{
    public double[] Point { get; } = new double[unknowns];

    /// <summary>Points along the path, with unit length in the metric that was current when it was computed.</summary>
    public double[] Tangent { get; } = new double[unknowns];

    /// <summary>The sign of det [J; tangent]. It is constant along a regular curve.</summary>
    public int Orientation { get; set; }

    public void Reverse()
    {
        Orientation = -Orientation;
        for (int i = 0; i < Tangent.Length; i++)
            Tangent[i] = -Tangent[i];
    }

    public void CopyFrom(Node other)
    {
        other.Point.AsSpan().CopyTo(Point);
        other.Tangent.AsSpan().CopyTo(Tangent);
        Orientation = other.Orientation;
    }
}
