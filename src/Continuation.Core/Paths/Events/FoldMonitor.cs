namespace Continuation.Paths;

/// <summary>
/// Keeps two folds of a watched coordinate out of one step, where their changes of sign would cancel.
/// </summary>
internal static class FoldMonitor
{
    // The predictor's error in a coordinate, as a share of how far that coordinate moves.
    private const double NominalError = 0.1;

    // A predictor's error within this many tolerances may be only that of the points it was extrapolated from.
    private const double InheritedTolerances = 100;

    // The cubic's least slope still warns of folds when it lies this share of the step beyond either end.
    private const double Overhang = 0.25;

    // A slope that falls to this share of its size at the ends may reach zero on the curve itself.
    private const double DeepDip = 0.3;

    // In scales for each unit of length: a slope too small to be worth a split, and one that an error could flip.
    private const double NegligibleSlope = 1e-6;
    private const double NearlyLevelSlope = 1e-3;

    // A split keeps this share clear of both ends, so that it makes progress.
    private const double SplitMargin = 0.1;

    /// <summary>
    /// By what factor the step was too long to resolve the watched coordinates, however little they bend the curve.
    /// </summary>
    public static double Excess(
        in Segment step,
        ReadOnlySpan<double> predictorError,
        Metric metric,
        TraceOptions options
    )
    {
        double worst = 0;
        for (int i = 0; i < options.Rules.Length && step.Length > StepControl.FinestSplit; i++)
        {
            if (options.Rules[i] is not { Kind: PathEventKind.TurningPoint, Coordinate: int coordinate })
                continue;
            double error = Math.Abs(predictorError[coordinate]);
            if (
                error
                <= Math.Max(
                    InheritedTolerances * options.Tolerance * metric.Scale(coordinate),
                    metric.Noise(coordinate)
                )
            )
                continue;
            Cubic cubic = step[coordinate];
            double first = cubic.SlopeAt(0),
                last = cubic.SlopeAt(1),
                u = cubic.Inflection;
            double movement = (Math.Abs(first) + (4 * Math.Abs(cubic.SlopeAt(0.5))) + Math.Abs(last)) / 6;
            worst = Math.Max(worst, error / (NominalError * movement));

            // The least slope must stand clear of the cubic's own error.
            if (
                first * last > 0
                && u is > -Overhang and < 1 + Overhang
                && Math.Abs(cubic.SlopeAt(Math.Clamp(u, 0, 1))) < error / 2
            )
                return double.PositiveInfinity;
        }

        return Math.Cbrt(worst);
    }

    /// <summary>
    /// The share of the step to take instead if the slope has one sign at both ends, but dips to zero or nearly so.
    /// </summary>
    public static double SafeShare(in Segment step, int coordinate, Metric metric)
    {
        Cubic cubic = step[coordinate];
        double first = cubic.SlopeAt(0),
            last = cubic.SlopeAt(1),
            u = cubic.Inflection;
        double least = Math.Min(Math.Abs(first), Math.Abs(last));
        bool dips = first * last > 0 && u is > 0 and < 1 && cubic.SlopeAt(u) * Math.Sign(first) < DeepDip * least;
        double negligible = Math.Max(
            NegligibleSlope * step.Length * metric.Scale(coordinate),
            metric.Noise(coordinate)
        );
        return dips && least > negligible ? Math.Clamp(u, SplitMargin, 1 - SplitMargin) : 1;
    }

    public static bool IsNearlyLevel(Node node, Metric metric, TraceOptions options)
    {
        for (int i = 0; i < options.Rules.Length; i++)
        {
            if (
                options.Rules[i] is { Kind: PathEventKind.TurningPoint, Coordinate: int coordinate }
                && Math.Abs(node.Tangent[coordinate]) < NearlyLevelSlope * metric.Scale(coordinate)
            )
                return true;
        }

        return false;
    }
}
