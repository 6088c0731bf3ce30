namespace Continuation.Paths;

/// <summary>Keeps two folds of a watched coordinate out of one step, where their changes of sign would cancel.</summary>
internal static class FoldWatch
{
    // The predictor's error in a coordinate, as a share of how far that coordinate moves.
    private const double NominalError = 0.1;

    /// <summary>By what factor the step was too long to resolve the watched coordinates, however little they bend the curve.</summary>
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
            if (error <= Math.Max(100 * options.Tolerance * metric.Scale(coordinate), metric.Noise(coordinate)))
                continue;
            Cubic cubic = step[coordinate];
            double first = cubic.SlopeAt(0),
                last = cubic.SlopeAt(1),
                u = cubic.Inflection;
            double movement = (Math.Abs(first) + (4 * Math.Abs(cubic.SlopeAt(0.5))) + Math.Abs(last)) / 6;
            worst = Math.Max(worst, error / (NominalError * movement));

            // The least slope must stand clear of the cubic's own error.
            if (first * last > 0 && u is > -0.25 and < 1.25 && Math.Abs(cubic.SlopeAt(Math.Clamp(u, 0, 1))) < error / 2)
                return double.PositiveInfinity;
        }

        return Math.Cbrt(worst);
    }

    /// <summary>The share of the step to take instead if the slope has one sign at both ends, but dips to zero or nearly so.</summary>
    public static double SafeShare(in Segment step, int coordinate, Metric metric)
    {
        Cubic cubic = step[coordinate];
        double first = cubic.SlopeAt(0),
            last = cubic.SlopeAt(1),
            u = cubic.Inflection;
        double least = Math.Min(Math.Abs(first), Math.Abs(last));
        bool dips = first * last > 0 && u is > 0 and < 1 && cubic.SlopeAt(u) * Math.Sign(first) < 0.3 * least;
        double negligible = Math.Max(1e-6 * step.Length * metric.Scale(coordinate), metric.Noise(coordinate));
        return dips && least > negligible ? Math.Clamp(u, 0.1, 0.9) : 1;
    }

    public static bool IsNearlyLevel(Node node, Metric metric, TraceOptions options)
    {
        for (int i = 0; i < options.Rules.Length; i++)
        {
            if (
                options.Rules[i] is { Kind: PathEventKind.TurningPoint, Coordinate: int coordinate }
                && Math.Abs(node.Tangent[coordinate]) < 1e-3 * metric.Scale(coordinate)
            )
                return true;
        }

        return false;
    }
}
