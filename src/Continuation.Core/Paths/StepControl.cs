namespace Continuation.Paths;

/// <summary>Judges a corrected step, after Allgower and Georg, Introduction to Numerical Continuation Methods, section 6.1.</summary>
internal static class StepControl
{
    /// <summary>A corrected point farther than this share of the step from its prediction may be on another branch.</summary>
    public const double Reach = 0.5;

    private const double NominalContraction = 0.25;

    /// <summary>Features finer than this are not resolved by shortening the step.</summary>
    public const double FinestSplit = 1e-5;

    /// <summary>By what factor the step was too long: 1 is ideal, and above 2 it is rejected.</summary>
    public static double Excess(in Segment step, NewtonCorrector corrector, TraceOptions options)
    {
        // For a small angle α, α² ≈ 2(1 − cos α). Contraction and relative distance grow as the square of the step too.
        double angle = 2 * (1 - step.Cosine) / (options.Angle * options.Angle);
        double distance = corrector.Distance / (0.25 * options.Angle * step.Length);
        return Math.Sqrt(Math.Max(angle, Math.Max(distance, corrector.Contraction / NominalContraction)));
    }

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
                share = Math.Min(share, FoldWatch.SafeShare(step, rule.Coordinate, metric));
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
        double doubt = 0.05 * step.Length * step.Length * metric.Scale(coordinate);
        double before = step.From.Point[coordinate] - value,
            after = step.To.Point[coordinate] - value;
        (double first, double second) = cubic.Extrema();
        foreach (double u in (ReadOnlySpan<double>)[first, second])
        {
            if (u is not (> 0 and < 1))
                continue;
            double miss = cubic.At(u) - value;
            bool crosses = miss * before < 0 && (miss * after < 0 || (u == first && second < 1));
            if (crosses || (Math.Abs(miss) < doubt && u is > 0.15 and < 0.85))
                return Math.Clamp(u, 0.05, 0.95);
        }

        return 1;
    }
}
