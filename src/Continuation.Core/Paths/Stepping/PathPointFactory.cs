using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Continuation.LinearAlgebra;

namespace Continuation.Paths;

/// <summary>Copies a cursor's reused nodes into the immutable points of a path, and sums its arc length.</summary>
internal sealed class PathPointFactory(IReadOnlyList<string> names, int unknowns)
{
    private readonly Node lastNode = new(unknowns);
    private PathPoint? lastPoint;

    public PathPoint First(Node node) => Create(node, 0);

    /// <summary>The point at a node. Events at one place share one point.</summary>
    public PathPoint Next(Node node, Metric metric)
    {
        if (lastPoint is null)
            return First(node);
        if (node.Point.AsSpan().SequenceEqual(lastNode.Point))
            return lastPoint;
        metric.Normalize(lastNode.Tangent);
        return Create(node, lastPoint.ArcLength + new Segment(lastNode, node, metric).EuclideanLength());
    }

    private PathPoint Create(Node node, double arcLength)
    {
        double[] tangent = [.. node.Tangent];
        double sum = 0;
        foreach (double component in tangent)
            sum += component * component;
        Rows.Multiply(tangent, 1 / Math.Sqrt(sum));
        lastNode.CopyFrom(node);
        return lastPoint = new PathPoint(
            names,
            ImmutableArray.Create(node.Point),
            arcLength,
            ImmutableCollectionsMarshal.AsImmutableArray(tangent)
        );
    }
}
