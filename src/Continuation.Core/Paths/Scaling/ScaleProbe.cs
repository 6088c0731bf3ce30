namespace Continuation.Paths;

/// <summary>
/// Finds the longest stretch of a curve from a given point that one cubic describes, and makes the distances that the
/// unknowns cover in it their first scales.
/// </summary>
internal sealed class ScaleProbe(
    NewtonCorrector corrector,
    Metric metric,
    BranchPointMonitor monitor,
    int parameter,
    int unknowns
)
{
    // 4²⁴ is 3e14, so the first guess may be wrong by nearly all the digits of a double.
    private const int MaximumRescalings = 24;
    private const double Factor = 4;

    // The scales are still guesses, so the corrector is asked for no more than their noise allows.
    private const double Tolerance = AutomaticScales.NoiseLevel;

    // A cubic fits if it misses no unknown by more than this share of its range. Its slope's error is some three
    // times its value's.
    private const double LargestMiss = 0.05;
    private const double SlopeErrorRatio = 3;

    // A parameter that moves by less than this share of its size is constant but for rounding.
    private const double StillShare = 1e-14;

    private readonly Node end = new(unknowns);
    private readonly Node inner = new(unknowns);
    private readonly double[] progress = new double[unknowns];

    /// <summary>Returns the multiple of the origin's tangent that spans the stretch, or NaN if there is none.</summary>
    /// <param name="origin">
    /// Where to start. Orientation 0 marks a branch point, whose tangent only points away from the old branch.
    /// </param>
    /// <param name="dominant">The coordinate in which the tangent is longest.</param>
    /// <param name="border">The row whose product with a point measures progress.</param>
    public double Measure(Node origin, int dominant, ReadOnlySpan<double> border)
    {
        border.CopyTo(progress);
        double limit = metric.Automatic!.Range(parameter),
            guess = metric.Automatic.Range(dominant) / Math.Abs(origin.Tangent[dominant]);
        if (Fits(origin, guess))
            return Lengthen(origin, guess, limit);
        for (int i = 1; i <= MaximumRescalings; i++)
        {
            if (Fits(origin, guess / Math.Pow(Factor, i)))
                return guess / Math.Pow(Factor, i);
        }

        // A branch point is not exact, and the guess may have been lost in its error.
        for (int i = 1; origin.Orientation == 0 && i <= MaximumRescalings; i++)
        {
            if (Fits(origin, guess * Math.Pow(Factor, i)))
                return Lengthen(origin, guess * Math.Pow(Factor, i), limit);
        }

        metric.Automatic!.Guess(origin.Point, parameter);
        metric.Refresh();
        return double.NaN;
    }

    // A straight curve has no scale of its own, so the parameter's size is the limit.
    private double Lengthen(Node origin, double h, double limit)
    {
        for (int i = 0; i < MaximumRescalings; i++, h *= Factor)
        {
            if (Math.Abs(end.Point[parameter] - origin.Point[parameter]) / limit is < StillShare or > 1 / Factor)
                break;
            if (!Fits(origin, Factor * h))
                return Fits(origin, h) ? h : h / Factor;
        }

        return h;
    }

    private bool Fits(Node origin, double h)
    {
        if (!TryReach(origin, h) || (origin.Orientation != 0 && end.Orientation != origin.Orientation))
            return false;
        double endSpeed = h * Progress(origin) / Progress(end);
        for (int i = 0; i < unknowns; i++)
            metric.Automatic!.Widen(
                i,
                Math.Max(Math.Abs(end.Point[i] - origin.Point[i]), Math.Abs(endSpeed * end.Tangent[i]))
            );

        // Unrelated places, so that no period of the curve matches them all.
        return FitsAt(0.4, origin, h, endSpeed)
            && FitsAt(0.137, origin, h, endSpeed)
            && FitsAt(0.771, origin, h, endSpeed);
    }

    private bool FitsAt(double u, Node origin, double h, double endSpeed)
    {
        for (int i = 0; i < unknowns; i++)
            inner.Point[i] = Arc(i).At(u);
        if (!TryCorrect(inner) || inner.Orientation != end.Orientation)
            return false;
        double innerSpeed = h * Progress(origin) / Progress(inner);
        for (int i = 0; i < unknowns; i++)
        {
            double miss = Math.Abs(inner.Point[i] - Arc(i).At(u));
            double slopeMiss = Math.Abs((innerSpeed * inner.Tangent[i]) - Arc(i).SlopeAt(u));
            if (!(Math.Max(miss, slopeMiss / SlopeErrorRatio) <= LargestMiss * metric.Automatic!.Range(i)))
                return false;
        }

        return true;

        Cubic Arc(int i)
        {
            double rise = end.Point[i] - origin.Point[i],
                endSlope = endSpeed * end.Tangent[i];
            return new(
                origin.Point[i],
                end.Point[i],
                origin.Orientation == 0 ? (2 * rise) - endSlope : h * origin.Tangent[i],
                endSlope
            );
        }
    }

    // Newton's first correction reveals the unknowns that the tangent leaves still.
    private bool TryReach(Node origin, double h)
    {
        AutomaticScales scales = metric.Automatic!;
        scales.Restart(origin.Point);
        for (int i = 0; i < unknowns; i++)
        {
            end.Point[i] = origin.Point[i] + (h * origin.Tangent[i]);
            scales.Widen(i, h * origin.Tangent[i]);
        }

        metric.Refresh();
        corrector.Bordering(progress);
        if (corrector.Factor(end.Point) != Correction.Converged)
            return false;
        ReadOnlySpan<double> update = corrector.SolveForUpdate();
        for (int i = 0; i < unknowns; i++)
        {
            end.Point[i] -= update[i];
            scales.Widen(i, update[i]);
        }

        monitor.Begin();
        return TryCorrect(end);
    }

    private double Progress(Node node)
    {
        double sum = 0;
        for (int i = 0; i < unknowns; i++)
            sum += progress[i] * node.Tangent[i];
        return sum;
    }

    private bool TryCorrect(Node node)
    {
        metric.Refresh();
        corrector.Bordering(progress);
        return corrector.Correct(node, Tolerance, StepControl.Reach) == Correction.Converged;
    }
}
