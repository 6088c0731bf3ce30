namespace Continuation.Paths;

/// <summary>Tells when a path has come back to its start.</summary>
internal sealed class ClosedLoopDetector(NewtonCorrector corrector, Metric metric, int unknowns)
{
    // A step's length, and a place along it, are estimates. These margins keep a start at its very end from being
    // missed.
    private const double LengthMargin = 1.01;
    private const double FractionMargin = 1.001;

    // Two corrected points are the same within this many tolerances, or within the noise of automatic scales.
    private const double SamePointTolerances = 10;

    private Node? abreast;

    public Node Start { get; } = new(unknowns);

    /// <summary>
    /// Whether the step passes close by the start, and the curve's point abreast of the start is the start itself.
    /// </summary>
    public bool Closes(in Segment step, double tolerance)
    {
        if (
            metric.Distance(Start.Point, step.From.Point) > LengthMargin * step.Length
            || metric.Dot(Start.Tangent, step.From.Tangent) <= 0
        )
            return false;
        double u = step.FractionOf(Start.Point, metric);
        if (u is <= 0 or > FractionMargin)
            return false;
        abreast ??= new Node(unknowns);
        step.PointAt(u, abreast.Point);
        double gap = metric.Dot(Start.Point, Start.Tangent) - metric.Dot(abreast.Point, Start.Tangent);
        double along = gap / metric.Dot(Start.Tangent, Start.Tangent);
        for (int i = 0; i < unknowns; i++)
            abreast.Point[i] += along * Start.Tangent[i];
        corrector.Across(Start.Tangent);
        return corrector.Correct(abreast, tolerance, step.Length) == Correction.Converged
            && metric.Distance(abreast.Point, Start.Point)
                <= Math.Max(AutomaticScales.NoiseLevel, SamePointTolerances * tolerance);
    }
}
