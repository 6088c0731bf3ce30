namespace Continuation.Paths;

/// <summary>
/// Finds the first point of a path, its direction and its scales, when nothing is known of the unknowns' sizes.
/// </summary>
internal sealed class AutomaticStart(
    NewtonCorrector corrector,
    Metric metric,
    BranchPointMonitor monitor,
    TraceOptions options,
    int unknowns
)
{
    // A rough start may need many damped steps, and there is no shorter step to try instead.
    private const int MaximumIterations = 50;

    // A coordinate whose share of the tangent is smaller than this is at a fold.
    private const double Level = 1e-7;

    // While the scales are only guesses: a start this level in the parameter, and this near the curve, is on a fold.
    private const double RoughlyLevel = 1e-3;
    private const double OnCurve = 1e-10;

    // Within the noise level, Newton's method is done once it contracts no better than this, or has reached rounding.
    private const double StalledContraction = 0.7;
    private const double Rounding = 1e-13;

    private readonly int parameter = options.Parameter.GetOffset(unknowns);
    private readonly double[] scratch = new double[unknowns];

    public bool TryFind(ReadOnlySpan<double> point, ReadOnlySpan<double> heading, Node node)
    {
        if (!TrySettle(point, node))
            return false;
        int held = metric.Dominant(node.Tangent);
        double sense = options.Backward ? -1 : 1;
        double forward = heading.IsEmpty ? sense * node.Tangent[parameter] : metric.Dot(heading, node.Tangent);
        Face(node, forward != 0 ? forward : sense * node.Tangent[held]);
        Array.Clear(scratch);
        scratch[held] = Math.CopySign(1, node.Tangent[held]);
        bool hasScales = !double.IsNaN(
            new ScaleProbe(corrector, metric, monitor, parameter, unknowns).Measure(node, held, scratch)
        );
        corrector.Holding(held, node.Tangent[held]);
        if (corrector.Correct(node, NewtonCorrector.FullPrecision, double.PositiveInfinity) != Correction.Converged)
            return false;

        // At a fold, rounding errors must neither choose the direction nor make an event.
        if (hasScales && heading.IsEmpty && IsLevel(node, parameter))
            Face(node, sense * node.Tangent[held]);
        for (int i = 0; hasScales && i < unknowns; i++)
            node.Tangent[i] = IsLevel(node, i) ? 0 : node.Tangent[i];
        return true;
    }

    private static void Face(Node node, double sign)
    {
        if (sign < 0)
            node.Reverse();
    }

    private bool IsLevel(Node node, int coordinate) =>
        Math.Abs(node.Tangent[coordinate]) < Level * metric.Automatic!.Range(coordinate);

    // Holds the parameter, unless the curve turns in it.
    private bool TrySettle(ReadOnlySpan<double> point, Node node)
    {
        for (int i = 0; i < unknowns; i++)
            scratch[i] = BranchPointMonitor.Pattern(i) * metric.Scale(i);
        corrector.Across(scratch);
        if (corrector.Factor(point) != Correction.Converged || corrector.SetTangent(node) != Correction.Converged)
            return false;
        int dominant = metric.Dominant(node.Tangent);
        bool isOnFold =
            Math.Abs(node.Tangent[parameter]) < RoughlyLevel * metric.Scale(parameter)
            && metric.Norm(corrector.SolveForUpdate()) < OnCurve;
        return (!isOnFold && TryNewton(point, parameter, node)) || TryNewton(point, dominant, node);
    }

    // Unlike the corrector this demands no steady contraction, for the start may be rough and the scales are guesses.
    private bool TryNewton(ReadOnlySpan<double> point, int held, Node node)
    {
        point.CopyTo(node.Point);
        point.CopyTo(scratch);
        metric.Reset(point, parameter);
        double previous = double.PositiveInfinity;
        for (
            int iteration = 0;
            iteration < MaximumIterations && !options.Cancellation.IsCancellationRequested;
            iteration++
        )
        {
            corrector.Holding(held, 1);
            if (corrector.Factor(node.Point) != Correction.Converged)
            {
                if (iteration == 0)
                    return false;
                for (int i = 0; i < unknowns; i++)
                    node.Point[i] = (node.Point[i] + scratch[i]) / 2;
                continue;
            }

            ReadOnlySpan<double> update = corrector.SolveForUpdate();
            double size = metric.Norm(update);
            if (
                size == 0
                || (size <= AutomaticScales.NoiseLevel && (size > StalledContraction * previous || previous < Rounding))
            )
                return corrector.SetTangent(node) == Correction.Converged;
            node.Point.CopyTo(scratch, 0);
            for (int i = 0; i < unknowns; i++)
                node.Point[i] -= update[i];
            if (!Array.TrueForAll(node.Point, double.IsFinite))
                return false;
            corrector.Clamp(node.Point);
            metric.MoveTo(node.Point);
            previous = size;
        }

        return false;
    }
}
