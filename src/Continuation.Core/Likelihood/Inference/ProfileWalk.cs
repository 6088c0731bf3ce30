using Continuation.Paths;

namespace Continuation.Likelihood;

/// <summary>
/// Follows a quantity's profile in one direction until the log-likelihood has dropped by z²/2. The tracer follows the
/// curve while it consists of maxima. Where it folds, branches or breaks, the walk hops on by maximising afresh.
/// </summary>
internal sealed class ProfileWalk(Summit summit, Gauge gauge, int heading, double z, ProfileRecorder? recorder = null)
{
    private const int MaximumHops = 80;

    // An edge within this many scales of where the curve breaks is what broke it.
    private const double Beside = 2e-3;

    private readonly Objective objective = summit.Objective;
    private readonly ProfileEndings endings = new(gauge, heading);
    private readonly double stride = Math.Max(1e-9, z * summit.Stride(gauge));
    private Chart chart = Chart.Identity;
    private SmoothFunction function = null!;

    /// <summary>The farthest point reached within the likelihood region, in working coordinates.</summary>
    public double[] Last { get; private set; } = [.. summit.Point];

    /// <summary>Walks from the estimate, or from another point within the likelihood region.</summary>
    public Limit Run(double[]? from = null)
    {
        bool isOnCurve = from is null && summit.IsSmooth;
        Last = from ?? Last;
        recorder?.Add(Last);
        double share = 0.02 * Math.Min(1, stride),
            earlier = 0;
        for (int hops = 0; hops < MaximumHops; hops++, isOnCurve = true, share = Math.Min(0.5, 2 * share))
        {
            earlier = hops == MaximumHops - 20 ? Excess(Last) : earlier;
            function = gauge.In(chart = gauge.StraightestAt(Last));
            if (
                ((isOnCurve ? Trace() : null) ?? Hop(ref share)) is { } limit
                && !(limit.Kind == LimitKind.Found && TryJumpBranch())
            )
                return limit;
        }

        bool isLevel = share > 0.01 && Excess(Last) - earlier < 1e-3 * -earlier;
        return isLevel
            ? endings.LevelsOff()
            : Explain(function.At(Last), function.Sizes(Last).Slope, isStationary: false);
    }

    // The signed root of the likelihood ratio is nearly straight along the path, so its crossing takes few steps to locate.
    private double Excess(ReadOnlySpan<double> point) =>
        objective.TryEvaluate(point[..objective.Dimension])
            ? Math.Sqrt(2 * Math.Max(0, summit.LogLikelihood - objective.Value)) - z
            : z;

    private bool IsOnLevel(double excess) => Math.Abs(excess) * z <= 1e-8 + (1e-14 * Math.Abs(summit.LogLikelihood));

    private bool IsPastEnd(double from, double to) => chart.EndsAtZero && from != 0 && Math.CopySign(1, from) * to <= 0;

    private Limit Arrive(ReadOnlySpan<double> point)
    {
        Advance(point);
        return endings.Found(chart.Inverse(function.At(point)));
    }

    private void Advance(ReadOnlySpan<double> point)
    {
        point.CopyTo(Last);
        recorder?.Add(point);
    }

    private Limit? Trace()
    {
        var curve = new ProfileCurve(objective, function, summit.Constraints);
        (double slope, double curvature) = function.Sizes(Last);
        if (!(slope > 1e-6 * curvature) || curve.Lift(Last) is not { } start)
            return null;
        var cursor = new PathCursor(curve);
        cursor.Start(
            start,
            new TraceOptions
            {
                Parameter = curve.Freed,
                Backward = heading < 0,
                Events = [EventRule.Zero("limit", Excess).AndStop()],
                Tolerance = Math.Min(1, stride) * (recorder is null ? 3e-4 : 1e-6),
                InitialStep = recorder is null ? Math.Min(0.5, 1.2 * stride) : Math.Min(0.05, stride / 20),
                MaximumStep = recorder is null ? 0.8 : Math.Min(0.2, stride / 8),
                Angle = 0.5,
                MaximumSteps = recorder is null ? 100 : 1000,
            }
        );
        Limit? limit = Follow(cursor, curve, start[curve.Freed]);
        recorder?.Count(cursor.Statistics);
        return limit;
    }

    private Limit? Follow(PathCursor cursor, ProfileCurve curve, double origin)
    {
        // From a kink the corrector can slide to a distant part of the curve.
        if (!cursor.MoveNext() || objective.Distance(Last, cursor.Current.Point) > 0.05 * Math.Min(1, stride))
            return null;
        int orientation = cursor.Current.Orientation;
        while (cursor.MoveNext())
        {
            Node node = cursor.Current;
            ReadOnlySpan<double> point = node.Point.AsSpan(0, objective.Dimension);

            // Past a fold or a branch point the curve consists of saddles.
            if (!(node.Tangent[curve.Freed] * heading > 0) || node.Orientation != orientation)
                return null;
            Edge edge = objective.Surface.Locate(point);
            if (IsPastEnd(origin, node.Point[curve.Freed]))
            {
                Last = edge.IsReached ? Last : point.ToArray();
                return endings.RunsOff();
            }

            if (edge.IsReached)
                return endings.OnEdge(edge);

            // The corrector's last step is not evaluated, and may have left the quantity's domain.
            if (!double.IsFinite(function.At(point)))
                return null;
            if (cursor.Event is not null)
                return IsOnLevel(Excess(point)) ? Arrive(point) : null;
            Advance(point);
            if (endings.Saturated(chart.Inverse(node.Point[curve.Freed])) is { } saturated)
                return saturated;
            bool climbs = node.Point[curve.Score] * heading > 0 && node.Tangent[curve.Score] * heading > 0;
            if (climbs && node.Tangent[edge.Coordinate] * edge.Heading > 0)
                return endings.OnEdge(edge);
        }

        return null;
    }

    // Moves on by a share of the quantity's scale, or less. Null if the walk can go on from there.
    private Limit? Hop(ref double share)
    {
        function = gauge.In(chart = gauge.StraightestAt(Last));
        (double slope, double curvature) = function.Sizes(Last);
        double here = function.At(Last),
            length = slope > 1e-6 * curvature ? slope : curvature;
        Edge? ranInto = null;
        for (int attempt = 0; attempt < 5 && length > 0 && share > 1e-8 * stride; attempt++, share /= 5)
        {
            double target = here + (heading * share * length);
            if (IsPastEnd(here, target))
                target = 0.2 * here;
            AscentEnd end = Settle(Last, target, out double[] point);
            if (end == AscentEnd.Failed || !((function.At(point) - here) / (target - here) > 0.5))
                continue;
            if (Excess(point) >= 0)
            {
                if (Bisect(here, target) is { } found)
                    return found;
                here = function.At(Last);
            }
            else if (end == AscentEnd.RanOff)
            {
                ranInto = objective.Surface.Locate(point);
            }
            else
            {
                Advance(point);
                return IsPastEnd(target, target + (heading * 1e-5 * length))
                    ? endings.RunsOff()
                    : endings.Saturated(chart.Inverse(target));
            }
        }

        return ranInto is { } edge
            ? endings.OnEdge(edge)
            : Explain(here, length, isStationary: !(slope > 1e-3 * curvature));
    }

    // Grouped data give a threshold model one branch of maxima for each bin that its endpoint can lie in or on the edge
    // of. Another can be higher at the limit than the one followed, and the walk must then go on along that.
    private bool TryJumpBranch()
    {
        if (summit.Sample.IntervalCensored.Length == 0 || Last.Length - summit.Constraints.Length < 3)
            return false;
        double[] scales = new double[Last.Length];
        objective.Surface.GetScales(Last, scales);
        double value = function.At(Last);
        for (int probe = 0; probe < 2 * Last.Length; probe++)
        {
            double[] start = [.. Last];
            start[probe / 2] += probe % 2 == 0 ? scales[probe / 2] : -scales[probe / 2];
            if (
                Settle(start, value, out double[] point) is AscentEnd.Maximum or AscentEnd.Kink
                && Excess(point) < -1e-3
            )
            {
                Advance(point);
                return true;
            }
        }

        return false;
    }

    // Why the walk can go no further.
    private Limit Explain(double here, double length, bool isStationary)
    {
        if (IsPastEnd(here, here + (heading * Beside * length)))
            return endings.RunsOff();
        double[] scales = new double[Last.Length];
        objective.Surface.GetScales(Last, scales);
        bool leavesSupport = false;
        for (int probe = 0; probe < 2 * Last.Length; probe++)
        {
            double[] point = [.. Last];
            point[probe / 2] += (probe % 2 == 0 ? Beside : -Beside) * scales[probe / 2];
            if (objective.Surface.Locate(point) is { IsReached: true } edge)
                return endings.OnEdge(edge);
            double value = function.At(point);
            if (value * heading == double.PositiveInfinity && endings.Saturated(value) is { } saturated)
                return saturated;
            leavesSupport |= !double.IsFinite(value) || !objective.TryEvaluate(point);
        }

        return objective.Surface.Locate(Last) is { Heading: not 0 } near ? endings.OnEdge(near)
            : isStationary || leavesSupport ? endings.Blocked()
            : endings.Failed();
    }

    // Regula falsi in the Illinois form, between a value within the interval and one beyond it.
    private Limit? Bisect(double inside, double outside)
    {
        (double below, double above, int lastSide) = (Excess(Last), double.NaN, 0);
        for (int iteration = 0; iteration < 60; iteration++)
        {
            double share = double.IsNaN(above) ? 0.5 : Math.Clamp(below / (below - above), 1e-3, 0.999);
            double target = inside + (share * (outside - inside));
            AscentEnd end = Settle(Last, target, out double[] point);
            double excess = end == AscentEnd.Failed ? double.NaN : Excess(point);
            if (end == AscentEnd.RanOff && !(excess > 0))
                return endings.OnEdge(objective.Surface.Locate(point));
            if (end != AscentEnd.RanOff && IsOnLevel(excess))
                return Arrive(point);
            if (excess < 0)
            {
                Advance(point);
                (inside, below, above, lastSide) = (target, excess, lastSide < 0 ? above / 2 : above, -1);
            }
            else
            {
                (outside, above, below, lastSide) = (target, excess, lastSide > 0 ? below / 2 : below, 1);
            }
        }

        // Maxima on a kink are too rough to meet the level exactly.
        return Math.Abs(Excess(Last)) < 1e-4 ? endings.Found(chart.Inverse(inside)) : null;
    }

    private AscentEnd Settle(double[] from, double value, out double[] point)
    {
        SmoothFunction held = new(objective.Surface, at => function.At(at) - value);
        return new ConstrainedAscent(summit.Model, summit.Sample, objective, [.. summit.Constraints, held]).Climb(
            point = [.. from]
        );
    }
}
