using Continuation.Paths;

namespace Continuation.Likelihood;

/// <summary>A point from which a profile sets out, with the coordinate that it sets free.</summary>
/// <param name="source">
/// The step from the simpler problem whose maximum it is; null for a start of the problem's own.
/// </param>
/// <param name="point">The working coordinates.</param>
/// <param name="coordinate">The freed one.</param>
internal sealed class Seed(SimplerProblem? source, double[] point, int coordinate)
{
    // A loosely traced curve passes within this many scales of a point that lies on it.
    private const double OnCurve = 0.03;

    public SimplerProblem? Source => source;

    public double[] Point => point;

    public int Coordinate => coordinate;

    /// <summary>Whether it is already a maximum over the other coordinates.</summary>
    public bool IsPlaced { get; init; }

    /// <summary>Whether a profile has passed through it, so that its own would be the same curve.</summary>
    public bool IsCovered { get; set; }

    /// <summary>Notes whether the latest step of a profile passed through it.</summary>
    public void Watch(Profile profile, ProfileCurve curve)
    {
        Node from = profile.Previous;
        Node to = profile.Current;
        double width = to.Point[coordinate] - from.Point[coordinate];
        double u = (point[coordinate] - from.Point[coordinate]) / width;
        if (IsCovered || coordinate != curve.Freed || u is not (>= 0 and <= 1))
            return;
        Span<double> between = stackalloc double[point.Length];
        for (int i = 0; i < between.Length; i++)
        {
            double Slope(Node node) => width * node.Tangent[i] / node.Tangent[coordinate];
            between[i] = new Cubic(from.Point[i], to.Point[i], Slope(from), Slope(to)).At(u);
        }

        IsCovered = curve.Objective.Distance(point, between) < OnCurve;
    }
}
