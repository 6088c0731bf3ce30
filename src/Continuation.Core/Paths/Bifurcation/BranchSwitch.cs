namespace Continuation.Paths;

/// <summary>Steps from a simple branch point onto the branch that crosses the path there.</summary>
internal sealed class BranchSwitch
{
    // The share of the new branch's first smooth stretch at which its trace begins: short, yet clear of the
    // singularity.
    private const double Clearance = 1.0 / 64;

    // The length of that stretch, where the curve gives its own scales.
    private const double SmoothStretch = 0.1;

    // A branch point is located less exactly than other events, so a return to it is judged loosely.
    private const double SamePointDistance = 1e-3;
    private const double SameHeadingCosine = 0.99;

    // How far back the equations are sized, as a share of the path's length: a whole row may vanish at the point
    // itself.
    private const double SizingSetback = 1e-3;

    // Where the matrix is exactly singular, the least setback that can be factored gives the best null vector.
    private static readonly double[] FactoringSetbacks = [0, 1e-10, 1e-7];

    private readonly Metric metric;
    private readonly NewtonCorrector corrector;
    private readonly BranchPointMonitor monitor;
    private readonly int unknowns;

    public BranchSwitch(Curve curve)
    {
        unknowns = curve.Unknowns;
        metric = new Metric(curve);
        corrector = new NewtonCorrector(curve, metric);
        monitor = new BranchPointMonitor(corrector, metric, unknowns);
        Origin = new Node(unknowns);
        First = new Node(unknowns);
    }

    /// <summary>The branch point, with the new branch's tangent.</summary>
    public Node Origin { get; }

    /// <summary>A regular point of the new branch, close by.</summary>
    public Node First { get; }

    public int Evaluations => corrector.Evaluations;

    public bool TryLeave(PathPoint branchPoint, TraceOptions options)
    {
        int parameter = options.Parameter.GetOffset(unknowns);
        branchPoint.Coordinates.CopyTo(Origin.Point);
        metric.Reset(Origin.Point, parameter);
        corrector.Reset(options.Limits, isSafeguarded: true);
        if (!TryFindNullVector(branchPoint))
            return false;

        int held = metric.Dominant(Origin.Tangent);
        metric.Normalize(Origin.Tangent);
        double sense = Math.Sign(Origin.Tangent[held]) * (options.Backward ? -1 : 1);
        for (int i = 0; i < unknowns; i++)
            Origin.Tangent[i] *= sense;

        // Planes across the null vector are parallel to the old branch, so the corrector cannot fall back onto it.
        double[] border = new double[unknowns];
        metric.ToRow(Origin.Tangent, border);
        var probe = new ScaleProbe(corrector, metric, monitor, parameter, unknowns);
        double h = Clearance * (metric.Automatic is null ? SmoothStretch : probe.Measure(Origin, held, border));
        if (double.IsNaN(h))
            return false;
        for (int i = 0; i < unknowns; i++)
            First.Point[i] = Origin.Point[i] + (h * Origin.Tangent[i]);
        corrector.Bordering(border);
        if (corrector.Correct(First, NewtonCorrector.FullPrecision, double.PositiveInfinity) != Correction.Converged)
            return false;

        // On a parabola, the chord's slope is the mean of those at its ends.
        double length = metric.Distance(First.Point, Origin.Point);
        for (int i = 0; i < unknowns; i++)
            Origin.Tangent[i] = (2 * (First.Point[i] - Origin.Point[i]) / length) - First.Tangent[i];
        return true;
    }

    /// <summary>Whether the new branch has come round to where it began, heading the same way.</summary>
    public bool IsOrigin(Node node, Metric current) =>
        current.Distance(node.Point, Origin.Point) < SamePointDistance
        && current.Dot(node.Tangent, Origin.Tangent)
            > SameHeadingCosine * current.Norm(node.Tangent) * current.Norm(Origin.Tangent);

    // At the branch point, the response to a disturbance is dominated by the Jacobian's second null vector.
    private bool TryFindNullVector(PathPoint branchPoint)
    {
        for (int i = 0; i < unknowns; i++)
            metric.Automatic?.Widen(i, branchPoint.ArcLength * branchPoint.Tangent[i]);
        metric.Refresh();
        corrector.Across(branchPoint.Tangent.AsSpan());

        if (!TryFactorBefore(branchPoint, SizingSetback))
            return false;
        monitor.Begin();
        return FactoringSetbacks.Any(share => TryFactorBefore(branchPoint, share))
            && double.IsFinite(metric.Norm(monitor.Respond(Origin.Tangent)));
    }

    private bool TryFactorBefore(PathPoint branchPoint, double share)
    {
        for (int i = 0; i < unknowns; i++)
            First.Point[i] = branchPoint[i] - (share * branchPoint.ArcLength * branchPoint.Tangent[i]);
        corrector.Clamp(First.Point);
        return corrector.Factor(First.Point) == Correction.Converged;
    }
}
