namespace Continuation.Paths;

/// <summary>
/// Judges a corrected step, after Allgower and Georg, Introduction to Numerical Continuation Methods, section 6.1.
/// </summary>
internal static class StepControl
{
    /// <summary>
    /// A corrected point farther than this share of the step from its prediction may be on another branch.
    /// </summary>
    public const double Reach = 0.5;

    /// <summary>A shorter step moves a point by little more than the corrector's error.</summary>
    public const double MinimumStep = 1e-11;

    /// <summary>A smooth curve is straight over this length, so what fails here is no fault of the predictor.</summary>
    public const double ShortStep = 1e-4;

    /// <summary>Features finer than this are not resolved by shortening the step.</summary>
    public const double FinestSplit = 1e-5;

    /// <summary>A step that was more than this many times too long is rejected.</summary>
    public const double LargestExcess = 2;

    /// <summary>What is left of a step that was corrected but rejected.</summary>
    public const double ShareAfterRejection = 0.5;

    /// <summary>What is left of a step that the corrector failed on, which is the worse sign.</summary>
    public const double ShareAfterFailure = 0.4;

    // A step at most doubles, and grows less straight after a rejection, so as not to repeat it.
    private const double LeastExcess = 0.5;
    private const double LeastExcessAfterRetry = 0.7;

    // In an ideal step: the corrector's contraction, and its distance as a share of the angle times the length.
    private const double NominalContraction = 0.25;
    private const double NominalDistance = 0.25;

    // The cubic's error in a coordinate is taken to be at most this times the square of the step.
    private const double CubicError = 0.05;

    // A near miss within this share of either end shows in that end's own value.
    private const double EndZone = 0.15;

    // A split keeps this share clear of both ends, so that it makes progress.
    private const double SplitMargin = 0.05;

    /// <summary>By what factor the step was too long: 1 is ideal.</summary>
    /// <param name="step">The corrected step.</param>
    /// <param name="distance">How far the prediction was from the curve.</param>
    /// <param name="contraction">The ratio of the corrector's second update to its first.</param>
    /// <param name="nominalAngle">By how much the tangent should turn.</param>
    public static double Excess(in Segment step, double distance, double contraction, double nominalAngle)
    {
        // For a small angle α, α² ≈ 2(1 − cos α). The other two measures grow as the square of the step too.
        double byAngle = 2 * (1 - step.Cosine) / (nominalAngle * nominalAngle);
        double byDistance = distance / (NominalDistance * nominalAngle * step.Length);
        return Math.Sqrt(Math.Max(byAngle, Math.Max(byDistance, contraction / NominalContraction)));
    }

    /// <summary>The length of the step after an accepted one.</summary>
    public static double NextLength(double length, double excess, bool isRetry) =>
        length / Math.Max(excess, isRetry ? LeastExcessAfterRetry : LeastExcess);

    /// <summary>The share of the step to take instead if two events could hide in it, or 1 if none can.</summary>
    public static double SafeShare(in Segment step, Metric metric, TraceOptions options)
    {
        double share = 1;
        if (step.Length <= FinestSplit)
            return share;
        for (int i = 0; i < options.Rules.Length; i++)
        {
            EventRule rule = options.Rules[i];
            if (rule.Kind == PathEventKind.TurningPoint)
                share = Math.Min(share, FoldMonitor.SafeShare(step, rule.Coordinate, metric));
            else if (rule.Kind == PathEventKind.Target)
                share = Math.Min(share, AtGraze(step, rule.Coordinate, rule.Value, metric));
        }

        for (int i = 0; i < options.Limits.Length; i++)
        {
            (int coordinate, double lower, double upper) = options.Limits[i];
            share = Math.Min(
                share,
                Math.Min(AtGraze(step, coordinate, lower, metric), AtGraze(step, coordinate, upper, metric))
            );
        }

        return share;
    }

    // The coordinate turns back inside the step, beyond the value or too near it for the cubic to tell.
    private static double AtGraze(in Segment step, int coordinate, double value, Metric metric)
    {
        Cubic cubic = step[coordinate];
        if (Math.Abs(cubic.SlopeAt(0)) + Math.Abs(cubic.SlopeAt(1)) <= metric.Noise(coordinate))
            return 1;
        double doubt = CubicError * step.Length * step.Length * metric.Scale(coordinate);
        double before = step.From.Point[coordinate] - value,
            after = step.To.Point[coordinate] - value;
        (double first, double second) = cubic.Extrema();
        foreach (double u in (ReadOnlySpan<double>)[first, second])
        {
            if (u is not (> 0 and < 1))
                continue;
            double miss = cubic.At(u) - value;
            bool crosses = miss * before < 0 && (miss * after < 0 || (u == first && second < 1));
            if (crosses || (Math.Abs(miss) < doubt && u is > EndZone and < 1 - EndZone))
                return Math.Clamp(u, SplitMargin, 1 - SplitMargin);
        }

        return 1;
    }
}
