namespace Continuation.Paths;

/// <summary>
/// Tells whether a path that has stalled did so on a bound. It cannot end exactly on one where the curve is singular.
/// </summary>
internal readonly struct BoundContact(NewtonCorrector corrector, Metric metric, Node here, Node scratch)
{
    /// <summary>A point this near a bound is on it, and so short a step has no direction to judge.</summary>
    public const double Touching = 1e-7;

    /// <summary>A path that merely fails to leave a bound has not reached it.</summary>
    public bool HasReached(Bound bound, Node? previous, Node start)
    {
        int i = bound.Coordinate;
        double limit = here.Point[i] - bound.Lower < bound.Upper - here.Point[i] ? bound.Lower : bound.Upper;
        double Gap(Node node) => Math.Abs(node.Point[i] - limit);
        if (Gap(here) > Touching * metric.Scale(i))
            return false;
        return (previous is not null && Gap(here) < Math.Max(Gap(previous), Gap(start))) || CurvesOut(bound);
    }

    // Whether a short step along the tangent would be corrected to beyond the bound.
    private bool CurvesOut(Bound bound)
    {
        for (int i = 0; i < scratch.Point.Length; i++)
            scratch.Point[i] = here.Point[i] + (StepControl.ShortStep * here.Tangent[i]);
        corrector.Clamp(scratch.Point);
        corrector.Across(here.Tangent);
        if (corrector.Factor(scratch.Point) != Correction.Converged)
            return false;
        double corrected = scratch.Point[bound.Coordinate] - corrector.SolveForUpdate()[bound.Coordinate];
        return corrected < bound.Lower || corrected > bound.Upper;
    }
}
