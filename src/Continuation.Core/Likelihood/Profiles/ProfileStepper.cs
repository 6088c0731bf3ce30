using Continuation.LinearAlgebra;
using Continuation.Numerics;
using Continuation.Paths;

namespace Continuation.Likelihood;

/// <summary>
/// Follows a profile that is no smooth curve: it steps the quantity itself, and maximises over the rest. Its nodes have
/// the layout of the curve's, with tangents along which the quantity changes at unit rate.
/// </summary>
internal sealed class ProfileStepper(ProfileCurve curve)
{
    private const double Shrinking = 0.25;

    // A step towards a barrier leaves this share of the way.
    private const double BarrierShare = 0.2;

    // Kinks closer together than this are left to the maximiser, so that thousands of bounds cost a bounded time.
    private const double KinkSpacing = 1.0 / 128;

    // The middle of a narrower piece would lie so near its ends that the next step could pass over a kink.
    private const double NarrowPiece = 4 * KinkSpacing;

    // The steep side of a kink is visited at this distance, where its slope shows and rounding does not.
    private const double BesideKink = 1e-6;

    // A prediction longer than this comes from the steep side of a cusp, and is not used.
    private const double LongestPrediction = 2;

    // Events are located to this share of a step, unless their test vanishes first.
    private const double EventResolution = 1e-12;

    private readonly Objective objective = curve.Objective;
    private readonly int size = curve.Objective.Dimension;
    private readonly Node found = new(curve.Unknowns);
    private readonly Node inner = new(curve.Unknowns);
    private Node here = new(curve.Unknowns);
    private Node next = new(curve.Unknowns);
    private ProfileOptions options = null!;
    private bool isNextPending;
    private bool leftDomain;

    // The far side of the kink whose near side is the current point; and whether the current point is such a far side.
    private double? acrossKink;
    private bool hasLeftKink;

    private int steps;
    private int rejected;
    private int passesAtStart;

    public Node Current => Event == ProfileEvent.None ? here : found;

    public ProfileEvent Event { get; private set; }

    /// <summary>The next step, in the quantity's scale.</summary>
    public double Length { get; private set; }

    /// <summary>Where the maximiser last ran off since the last good step; empty if it did not.</summary>
    public double[] RanOffAt { get; private set; } = [];

    public TraceStatistics Statistics => new(steps, rejected, objective.Passes - passesAtStart);

    private IAugmentedSolver Solver => field ??= curve.CreateSolver();

    public void Start(Node from, ProfileOptions profileOptions)
    {
        options = profileOptions;
        Length = options.FirstStep;
        steps = rejected = 0;
        passesAtStart = objective.Passes;
        isNextPending = hasLeftKink = false;
        acrossKink = null;
        leftDomain = false;
        RanOffAt = [];
        here.CopyFrom(from);
        double pace = from.Tangent[curve.Freed] * options.Heading;
        Rows.Multiply(here.Tangent, pace > 0 ? 1 / pace : 0);
    }

    /// <summary>Moves to the next point or event; or says why there is none.</summary>
    public ProfileEnd? MoveNext()
    {
        if (!isNextPending)
        {
            if (steps >= options.MostSteps)
                return ProfileEnd.StepLimit;
            if (!TryStep())
                return RanOffAt.Length > 0 ? ProfileEnd.RanOff
                    : leftDomain ? ProfileEnd.DomainEdge
                    : ProfileEnd.Stalled;
            steps++;
            if (isNextPending = TryFindEvent())
                return null;
        }

        (here, next) = (next, here);
        isNextPending = false;
        Event = ProfileEvent.None;
        return null;
    }

    private bool TryStep()
    {
        (double slope, double curvature) = curve.Quantity.Sizes(here.Point.AsSpan(0, size));
        double unit = options.Heading * (slope > ProfileOptions.StationarySlope * curvature ? slope : curvature);
        for (bool isRetry = false; Length >= options.ShortestStep && Math.Abs(unit) > 0; isRetry = true, rejected++)
        {
            bool crossesKink = acrossKink is not null;
            double target = ChooseTarget(unit);
            if (TrySettle(here, target, next))
            {
                Length = Math.Min(options.LongestStep, isRetry ? Length : 2 * Length);
                hasLeftKink = crossesKink;
                RanOffAt = [];
                return true;
            }

            acrossKink = null;
            Length *= Shrinking;
        }

        return false;
    }

    private double ChooseTarget(double unit)
    {
        if (acrossKink is { } across)
        {
            acrossKink = null;
            return across;
        }

        double from = here.Point[curve.Freed];
        double target = from + (Length * unit);
        if ((target - options.Barrier) * (from - options.Barrier) <= 0 && from != options.Barrier)
            return options.Barrier + (BarrierShare * (from - options.Barrier));
        bool visitsKinks = options.VisitsKinks && curve.IsOfCoordinate && Length > KinkSpacing;
        if (!visitsKinks || FindKink(from + (KinkSpacing * unit), target) is not { } kink)
            return target;

        // A piece between two kinks can hold a maximum and a minimum, which its ends alone would not show.
        // See the two samples for the middle of a piece in SpecialCaseTests.
        if (hasLeftKink && Math.Abs(kink.Place - from) > NarrowPiece * Math.Abs(unit))
            return (from + kink.Place) / 2;
        double steepSide = kink.Place + (kink.IsSteepAhead ? BesideKink * unit : -BesideKink * unit);
        acrossKink = kink.IsSteepAhead ? steepSide : kink.Place;
        return kink.IsSteepAhead ? kink.Place : steepSide;
    }

    // The first kink that the freed coordinate meets when it moves alone between two values.
    private (double Place, bool IsSteepAhead)? FindKink(double first, double last)
    {
        double[] from = here.Point[..size];
        double[] to = here.Point[..size];
        from[curve.Freed] = first;
        foreach (Kinks kinks in objective.Kinks)
        {
            to[curve.Freed] = last;
            if (kinks.FirstBetween(from, to, out _) is not (>= 0 and int index))
                continue;
            double Miss(double[] point) => kinks.Position.At(point) - kinks.Holding(index).Level;
            var bracket = new RootBracket(first, Miss(from), last, Miss(to));
            while (bracket.TryNext(out to[curve.Freed]))
                bracket.Narrow(Miss(to));
            return (bracket.Root, Miss(from) > 0);
        }

        return null;
    }

    private bool TrySettle(Node from, double target, Node settled)
    {
        Span<double> point = settled.Point.AsSpan(0, size);
        double change = target - from.Point[curve.Freed];
        for (int i = 0; i < size; i++)
            point[i] = from.Point[i] + (Math.Abs(change) * Math.Sign(change * options.Heading) * from.Tangent[i]);

        // A prediction would leave a kink, and the maximiser would have to find it again.
        if (objective.IsOnKink(from.Point) || !(objective.Distance(from.Point, point) <= LongestPrediction))
            from.Point.AsSpan(0, size).CopyTo(point);

        Climb climb = objective.Maximizer.Climb(point, new(curve.Quantity, target));
        leftDomain = climb.End == ClimbEnd.Undefined;

        // A level top has no place, but it has its height: a uniform of a given width can slide (see ConsistencyTests).
        if (
            climb.End is not (ClimbEnd.Converged or ClimbEnd.Stalled)
            && !Verdict.IsLevelTop(climb, objective.Surface.Locate(point))
        )
        {
            if (Verdict.HasRunOff(climb, objective.Surface.Locate(point)))
                RanOffAt = point.ToArray();
            return false;
        }

        settled.Point[curve.Freed] = target;
        settled.Point[curve.Score] = objective.Maximizer.HeldScore;
        if (!curve.IsOfCoordinate || curve.IsLarge || climb.IsOnKink || !TrySetTangent(settled))
        {
            for (int i = 0; i < settled.Point.Length; i++)
                settled.Tangent[i] = options.Heading * (settled.Point[i] - from.Point[i]) / change;
        }

        return true;
    }

    // From the maximiser's last evaluation, which costs no further pass.
    private bool TrySetTangent(Node node)
    {
        double[] jacobian = new double[Solver.JacobianLength];
        double[] border = new double[curve.Unknowns];
        border[curve.Freed] = options.Heading;
        if (!curve.TryEvaluate([.. objective.Point, 0], node.Tangent, jacobian) || !Solver.TryFactor(jacobian, border))
            return false;
        Array.Clear(node.Tangent);
        node.Tangent[^1] = 1;
        Solver.Solve(node.Tangent);
        return Array.TrueForAll(node.Tangent, double.IsFinite);
    }

    private bool TryFindEvent()
    {
        foreach (EventRule rule in options.Trace.Rules)
        {
            bool isSmooth =
                curve is { IsOfCoordinate: true, IsLarge: false }
                && !hasLeftKink
                && !objective.IsOnKink(here.Point)
                && !objective.IsOnKink(next.Point);
            if (rule.Kind == PathEventKind.Target || (rule.Kind == PathEventKind.TurningPoint && !isSmooth))
                continue;
            double before = rule.Test(here);
            double after = rule.Test(next);
            if (before < 0 ? after < 0 : !(before > 0 && after <= 0))
                continue;
            Locate(rule, before, after);
            Event = rule.Kind == PathEventKind.Zero ? ProfileEvent.Level : ProfileEvent.TurningPoint;
            return true;
        }

        return false;
    }

    // Leaves the zero in `found` or, if the test jumps, the last point before that.
    private void Locate(EventRule rule, double before, double after)
    {
        double first = here.Point[curve.Freed];
        double last = next.Point[curve.Freed];
        found.CopyFrom(after == 0 ? next : here);
        var bracket = new RootBracket(first, before, last, after, EventResolution * Math.Abs(last - first));
        while (bracket.TryNext(out double target))
        {
            double test = TrySettle(found, target, inner) ? rule.Test(inner) : double.NaN;
            if (test * before >= 0)
                found.CopyFrom(inner);
            bracket.Narrow(test);
        }
    }
}
