namespace Continuation.Paths;

/// <summary>Finds the point within one step where an event occurs.</summary>
internal sealed class EventLocator(NewtonCorrector corrector, Metric metric, int unknowns)
{
    public const double FullPrecision = 1e-14;

    // A tangent belongs to the point before the last correction, so that correction itself must be tiny.
    private const double TangentPrecision = 1e-17;
    private const double Resolution = 1e-10;
    private const double NarrowestGap = 1e-5;
    private const int MaximumIterations = 60;

    private readonly double[] scratch = new double[unknowns];

    /// <summary>Locates a sign change of the rule's test, and returns how far along the step it is; NaN if the corrector fails.</summary>
    public double Locate(in Segment step, EventRule rule, double before, double after, Node found)
    {
        if (corrector.IsCareful && step.From.Orientation != step.To.Orientation)
            return BisectCubic(step, rule, before, found);
        double guess = before / (before - after);
        if (rule.Kind == PathEventKind.Target)
        {
            // Newton's method with the coordinate held at its target converges faster than a bracket.
            guess = step[rule.Coordinate].Crossing(rule.Value);
            step.PointAt(guess, found.Point);
            found.Point[rule.Coordinate] = rule.Value;
            corrector.Holding(rule.Coordinate, after - before);
            if (
                corrector.Correct(found, FullPrecision, step.Length) == Correction.Converged
                && found.Orientation == step.From.Orientation
                && step.FractionOf(found.Point, metric) is > -0.1 and < 1.1 and double fraction
            )
                return Math.Clamp(fraction, 0, 1);
        }
        else if (rule.Kind == PathEventKind.TurningPoint)
        {
            (double first, double second) = step[rule.Coordinate].Extrema();
            guess =
                first is > 0 and < 1 ? first
                : second is > 0 and < 1 ? second
                : guess;
        }

        return Bracket(step, rule, before, after, guess, found);
    }

    /// <summary>
    /// Locates the zero of the determinant in a very short step. The corrector is singular there, but the cubic is
    /// then as accurate as its ends. NaN if the step has crossed a narrow gap between two curves instead.
    /// </summary>
    public double LocateBranchPoint(in Segment step, Node found)
    {
        corrector.Across(step.From.Tangent);
        bool mayBeGap = corrector.IsCareful && step.Length > NarrowestGap;
        double low = 0,
            high = 1,
            u = 0.5;
        for (int i = 0; i < MaximumIterations && (high - low) * step.Length > Resolution; i++)
        {
            u = (low + high) / 2;
            step.PointAt(u, found.Point);
            if (corrector.Factor(found.Point) != Correction.Converged)
                break;
            if (mayBeGap && i < 6 && metric.Norm(corrector.SolveForUpdate()) > NarrowestGap / 10)
                return double.NaN;
            (low, high) = corrector.Solver.DeterminantSign == step.From.Orientation ? (u, high) : (low, u);
        }

        step.NodeAt(u, found);
        return u;
    }

    /// <summary>Whether a change of sign in the rule's test is only the rounding noise of a coordinate that stands still.</summary>
    public bool IsNoise(EventRule rule, double before, double after) =>
        rule.Kind == PathEventKind.TurningPoint
        && corrector.IsCareful
        && Math.Max(Math.Abs(before), Math.Abs(after)) < metric.Noise(rule.Coordinate);

    // Beside a branch point the cubic is all there is to go by.
    private static double BisectCubic(in Segment step, EventRule rule, double before, Node found)
    {
        double low = 0,
            high = 1,
            u = 0.5;
        for (int i = 0; i < 50; i++)
        {
            step.NodeAt(u = (low + high) / 2, found);
            (low, high) = rule.Test(found) < 0 == before < 0 ? (u, high) : (low, u);
        }

        if (rule.Kind == PathEventKind.Target)
            found.Point[rule.Coordinate] = rule.Value;
        return u;
    }

    // The secant method along the step, kept inside a bracket.
    private double Bracket(in Segment step, EventRule rule, double before, double after, double u, Node found)
    {
        Span<double> offset = scratch;
        for (int i = 0; i < unknowns; i++)
            offset[i] = step.To.Point[i] - step.From.Point[i];
        corrector.Across(offset);
        offset.Clear();
        double tolerance = rule.Kind == PathEventKind.TurningPoint ? TangentPrecision : FullPrecision;
        double low = 0,
            high = 1;
        (double lastU, double lastTest) = u < 0.5 ? (0.0, before) : (1.0, after);
        for (int iteration = 0; iteration < MaximumIterations; iteration++)
        {
            for (int i = 0; i < unknowns; i++)
                found.Point[i] = step[i].At(u) + offset[i];
            if (corrector.Correct(found, tolerance, step.Length) != Correction.Converged)
                return double.NaN;
            double test = rule.Test(found);
            (low, high) = test < 0 == before < 0 ? (u, high) : (low, u);
            double next = u - (test * (u - lastU) / (test - lastTest));
            if (test == 0 || Math.Min(Math.Abs(next - u), high - low) * step.Length <= Resolution)
                return u;
            if (!(next > low && next < high) || (iteration > 6 && iteration % 2 == 1))
                next = (low + high) / 2;
            for (int i = 0; i < unknowns; i++)
                offset[i] = found.Point[i] - step[i].At(u);
            (lastU, lastTest, u) = (u, test, next);
        }

        return lastU;
    }
}
