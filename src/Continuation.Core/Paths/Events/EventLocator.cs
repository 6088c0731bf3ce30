using Continuation.Numerics;

namespace Continuation.Paths;

/// <summary>Finds the point within one step where an event occurs.</summary>
internal sealed class EventLocator(NewtonCorrector corrector, Metric metric, int unknowns)
{
    // A tangent belongs to the point before the last correction, so that correction itself must be tiny.
    private const double TangentPrecision = 1e-17;

    // How closely an event is placed along the curve, in scales: a hundredth of the default tolerance.
    private const double Resolution = 1e-10;

    // The same along a cubic, as a share of the step. That costs no evaluations, so it goes down to rounding.
    private const double CubicResolution = 1e-15;

    // The secant's estimate of the error counts once the test has fallen to this share of its size at the step's ends.
    private const double LinearShare = 0.01;

    // A place along a step is an estimate, so a target may seem to lie this share of it beyond either end.
    private const double Overhang = 0.1;

    // Two curves that pass closer than this are taken to cross. A wider gap leaves the cubic off both by a good part
    // of it, which shows in the first bisections; nearer the singularity, the Newton update means nothing.
    private const double NarrowestGap = 1e-5;
    private const double LargestMiss = NarrowestGap / 10;
    private const int GapChecks = 6;

    private readonly double[] scratch = new double[unknowns];

    /// <summary>
    /// Locates a sign change of the rule's test, and returns how far along the step it is; NaN if the corrector fails.
    /// </summary>
    public double Locate(in Segment step, EventRule rule, double before, double after, Node found)
    {
        if (corrector.IsSafeguarded && step.From.Orientation != step.To.Orientation)
            return LocateOnCubic(step, rule, before, after, found);
        double guess = Guess(step, rule, before, after);
        if (rule.Kind == PathEventKind.Target && HoldAtTarget(step, rule, after - before, guess, found) is double u)
            return u;
        return LocateOnCurve(step, rule, before, after, guess, found);
    }

    /// <summary>
    /// Locates the zero of the determinant in a very short step. The corrector is singular there, but the cubic is
    /// then as accurate as its ends. NaN if the step has crossed a narrow gap between two curves instead.
    /// </summary>
    public double LocateBranchPoint(in Segment step, Node found)
    {
        corrector.Across(step.From.Tangent);
        bool mayBeGap = corrector.IsSafeguarded && step.Length > NarrowestGap;

        // Only the determinant's sign is known, and infinite values make the bracket bisect.
        const double Before = double.NegativeInfinity,
            After = double.PositiveInfinity;
        var bracket = new RootBracket(0, Before, 1, After, Resolution / step.Length);
        double u = 0.5;
        for (int i = 0; bracket.TryNext(out double middle); i++)
        {
            u = middle;
            step.PointAt(u, found.Point);
            if (corrector.Factor(found.Point) != Correction.Converged)
                break;
            if (mayBeGap && i < GapChecks && metric.Norm(corrector.SolveForUpdate()) > LargestMiss)
                return double.NaN;
            bracket.Narrow(corrector.Solver.DeterminantSign == step.From.Orientation ? Before : After);
        }

        step.NodeAt(u, found);
        return u;
    }

    /// <summary>
    /// Whether a change of sign in the rule's test is only the rounding noise of a coordinate that stands still.
    /// </summary>
    public bool IsNoise(EventRule rule, double before, double after) =>
        rule.Kind == PathEventKind.TurningPoint
        && corrector.IsSafeguarded
        && Math.Max(Math.Abs(before), Math.Abs(after)) < metric.Noise(rule.Coordinate);

    private static double Guess(in Segment step, EventRule rule, double before, double after)
    {
        if (rule.Kind == PathEventKind.Target)
            return step[rule.Coordinate].Crossing(rule.Value);
        if (rule.Kind == PathEventKind.TurningPoint)
        {
            (double first, double second) = step[rule.Coordinate].Extrema();
            if (first is > 0 and < 1)
                return first;
            if (second is > 0 and < 1)
                return second;
        }

        return before / (before - after);
    }

    // Beside a branch point the cubic is all there is to go by.
    private static double LocateOnCubic(in Segment step, EventRule rule, double before, double after, Node found)
    {
        var bracket = new RootBracket(0, before, 1, after, CubicResolution);
        while (bracket.TryNext(out double u))
        {
            step.NodeAt(u, found);
            bracket.Narrow(rule.Test(found));
        }

        step.NodeAt(bracket.Root, found);
        if (rule.Kind == PathEventKind.Target)
            found.Point[rule.Coordinate] = rule.Value;
        return bracket.Root;
    }

    // Newton's method with the coordinate held at its target is faster than a bracket. Null if it leaves the step.
    private double? HoldAtTarget(in Segment step, EventRule rule, double heading, double guess, Node found)
    {
        step.PointAt(guess, found.Point);
        found.Point[rule.Coordinate] = rule.Value;
        corrector.Holding(rule.Coordinate, heading);
        if (
            corrector.Correct(found, NewtonCorrector.FullPrecision, step.Length) != Correction.Converged
            || found.Orientation != step.From.Orientation
        )
            return null;
        double u = step.FractionOf(found.Point, metric);
        return u is > -Overhang and < 1 + Overhang ? Math.Clamp(u, 0, 1) : null;
    }

    // Each trial is corrected across the chord, from the cubic plus the last trial's offset from it.
    private double LocateOnCurve(in Segment step, EventRule rule, double before, double after, double u, Node found)
    {
        Span<double> offset = scratch;
        for (int i = 0; i < unknowns; i++)
            offset[i] = step.To.Point[i] - step.From.Point[i];
        corrector.Across(offset);
        offset.Clear();

        double precision = rule.Kind == PathEventKind.TurningPoint ? TangentPrecision : NewtonCorrector.FullPrecision,
            resolution = Resolution / step.Length,
            smallTest = LinearShare * Math.Min(Math.Abs(before), Math.Abs(after));
        var bracket = new RootBracket(0, before, 1, after, resolution);
        (double U, double Test) last = u < 0.5 ? (0, before) : (1, after);
        while (TryCorrectAt(step, u, offset, precision, found))
        {
            double test = rule.Test(found);
            bracket.Narrow(u, test);

            // The secant's estimate saves the corrections that would close the bracket from the other side.
            double error = Math.Abs(test * (u - last.U) / (test - last.Test));
            if ((error <= resolution && Math.Abs(test) <= smallTest) || !bracket.TryNext(out double next))
                return u;
            last = (u, test);
            u = next;
        }

        return double.NaN;
    }

    private bool TryCorrectAt(in Segment step, double u, Span<double> offset, double precision, Node found)
    {
        for (int i = 0; i < unknowns; i++)
            found.Point[i] = step[i].At(u) + offset[i];
        if (corrector.Correct(found, precision, step.Length) != Correction.Converged)
            return false;
        for (int i = 0; i < unknowns; i++)
            offset[i] = found.Point[i] - step[i].At(u);
        return true;
    }
}
