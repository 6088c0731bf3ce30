using Continuation.Paths;

namespace Continuation.Likelihood;

/// <summary>
/// Follows a profile that is no smooth curve, as where an endpoint meets a censoring bound. It steps the freed quantity
/// itself and maximises over the rest; where the profile rises and then falls, it bisects for the top.
/// </summary>
internal sealed class March(ProfileCurve curve, int heading, Action<double[], double> found, StageRecorder? recorder)
{
    private const int MaximumSteps = 2000;
    private const double LongestStep = 0.1;

    private readonly Objective objective = curve.Objective;

    public StopReason Run(double[] here, bool stopsAtFirstMaximum, Action<ReadOnlySpan<double>>? visit)
    {
        double[] scales = new double[curve.Unknowns];
        double share = LongestStep;
        for (int step = 0; step < MaximumSteps && share > 1e-3; step++)
        {
            curve.TryGetScales(here, scales);
            if (curve.Settle(here, here[curve.Freed] + (share * heading * scales[curve.Freed])) is not { } next)
            {
                share /= 4;
                continue;
            }

            if (Rises(here) && !Rises(next) && TryBisect(here, next[curve.Freed]) && stopsAtFirstMaximum)
                return StopReason.Event;
            (here, share) = (next, Math.Min(LongestStep, 2 * share));
            ReadOnlySpan<double> point = here.AsSpan(0, objective.Dimension);
            recorder?.Add(point, here[curve.Score]);
            visit?.Invoke(point);
            Edge edge = objective.Surface.Locate(point);
            if (edge.Coordinate == curve.Freed && edge.Heading == heading && !Rises(here))
                return StopReason.Exhausted;
        }

        return StopReason.StepTooSmall;
    }

    private bool Rises(double[] point) => point[curve.Score] * heading > 1e-9;

    private bool TryBisect(double[] rising, double falling)
    {
        for (int i = 0; i < 45; i++)
        {
            double middle = (rising[curve.Freed] + falling) / 2;
            if (curve.Settle(rising, middle) is not { } settled)
                return false;
            (rising, falling) = Rises(settled) ? (settled, falling) : (rising, middle);
        }

        // A profile that only levels off has no top.
        double[] peak = rising[..objective.Dimension],
            scales = new double[curve.Unknowns];
        curve.TryGetScales(rising, scales);
        double further = curve.Settle(rising, falling + (0.01 * heading * scales[curve.Freed])) is null
            ? double.NegativeInfinity
            : objective.Value;
        if (!objective.TryEvaluate(peak) || objective.Value < further + 1e-10)
            return false;
        found(peak, objective.Value);
        recorder?.Add(peak, 0);
        recorder?.Mark(PathEventKind.Maximum);
        return true;
    }
}
