namespace Continuation.Likelihood;

/// <summary>
/// A censored likelihood has a kink where an endpoint passes a bound, and its maximum can lie on one. Where a single
/// coordinate places the endpoint, an ascent holds that coordinate on the kink and climbs in the others.
/// </summary>
internal struct Kinks(Objective objective)
{
    private const double Beside = 1e-9;

    /// <summary>One bit for each coordinate that is on a kink.</summary>
    public long Held { get; private set; }

    /// <summary>
    /// Bisects a step that overshoots for its highest point. If the slope jumps there, moves onto that kink and holds it.
    /// </summary>
    public bool TryMoveOnto(
        scoped ReadOnlySpan<double> point,
        scoped ReadOnlySpan<double> step,
        scoped ReadOnlySpan<double> scales,
        double share,
        scoped Span<double> onto
    )
    {
        int size = point.Length;
        Span<double> before = stackalloc double[size],
            after = stackalloc double[size];
        if (!objective.TryEvaluate(point))
            return false;
        objective.Gradient.CopyTo(before);
        double low = 0,
            high = share,
            start = objective.Value,
            firstJump = 0,
            jump = 0;
        int coordinate = -1;
        for (int halving = 0; halving < 46; halving++)
        {
            double middle = halving == 0 ? high : (low + high) / 2,
                slope = 0;
            Place(point, step, scales, middle, onto);
            if (!objective.TryEvaluate(onto))
                return false;
            for (int i = 0; i < size; i++)
                slope += objective.Gradient[i] * step[i] * scales[i];
            bool rises = slope > 0 && objective.Value >= start - 1e-11;
            objective.Gradient.CopyTo(rises ? before : after);
            (low, high, jump) = rises ? (middle, high, 0) : (low, middle, 0);
            for (int i = 0; i < size; i++)
            {
                if (step[i] != 0 && Math.Abs(before[i] - after[i]) * scales[i] > jump)
                    (coordinate, jump) = (i, Math.Abs(before[i] - after[i]) * scales[i]);
            }

            firstJump = halving == 0 ? jump : firstJump;
            if (low == high || jump <= 1e-4 * firstJump)
                return false;
        }

        // A cusp is infinitely steep on one side, so the higher of the two ends is the one to keep.
        Place(point, step, scales, high, onto);
        double beyond = objective.TryEvaluate(onto) ? objective.Value : double.NegativeInfinity;
        Place(point, step, scales, low, onto);
        if (objective.TryEvaluate(onto) && objective.Value < beyond)
            Place(point, step, scales, high, onto);
        Held |= 1L << coordinate;
        return objective.TryEvaluate(onto);
    }

    /// <summary>Steps off a held kink if the surface rises beside it.</summary>
    public bool TryRelease(scoped Span<double> point, scoped ReadOnlySpan<double> scales)
    {
        for (int i = 0; i < point.Length && Held != 0; i++)
        {
            double on = point[i];
            for (int side = -1; side <= 1 && (Held >>> i & 1) != 0; side += 2)
            {
                point[i] = on + (side * Beside * scales[i]);
                if (objective.TryEvaluate(point) && side * objective.Gradient[i] * scales[i] > 1e-7)
                {
                    Held &= ~(1L << i);
                    return true;
                }
            }

            point[i] = on;
        }

        objective.TryEvaluate(point);
        return false;
    }

    private static void Place(
        ReadOnlySpan<double> point,
        ReadOnlySpan<double> step,
        ReadOnlySpan<double> scales,
        double share,
        Span<double> placed
    )
    {
        for (int i = 0; i < point.Length; i++)
            placed[i] = point[i] + (share * step[i] * scales[i]);
    }
}
