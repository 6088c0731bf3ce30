namespace Continuation.Paths;

/// <summary>Tells when a path has come back to its start.</summary>
internal sealed class LoopTest(NewtonCorrector corrector, Metric metric, int unknowns)
{
    private Node? abreast;

    public Node Start { get; } = new(unknowns);

    /// <summary>Whether the step passes close by the start, and the curve's point abreast of the start is the start itself.</summary>
    public bool Closes(in Segment step, double tolerance)
    {
        if (
            metric.Distance(Start.Point, step.From.Point) > 1.01 * step.Length
            || metric.Dot(Start.Tangent, step.From.Tangent) <= 0
        )
            return false;
        double u = step.FractionOf(Start.Point, metric);
        if (u is <= 0 or > 1.001)
            return false;
        abreast ??= new Node(unknowns);
        step.PointAt(u, abreast.Point);
        double gap = metric.Dot(Start.Point, Start.Tangent) - metric.Dot(abreast.Point, Start.Tangent);
        double along = gap / metric.Dot(Start.Tangent, Start.Tangent);
        for (int i = 0; i < unknowns; i++)
            abreast.Point[i] += along * Start.Tangent[i];
        corrector.Across(Start.Tangent);
        return corrector.Correct(abreast, tolerance, step.Length) == Correction.Converged
            && metric.Distance(abreast.Point, Start.Point) <= Math.Max(1e-6, 10 * tolerance);
    }
}
