using Continuation.Paths;

namespace Continuation.Likelihood;

/// <summary>
/// Follows a profile in one direction, point by point, for the search, routes, fixed parameters and limits alike. The
/// tracer follows it for as long as it is a smooth curve. From a kink or a break, a <see cref="ProfileStepper"/> goes
/// on.
/// </summary>
internal sealed class Profile(ProfileCurve curve)
{
    // The tracer's next step can be this much longer than its nominal limit, once corrected.
    private const double LookAhead = 1.5;

    // So many steps in a row, each below this share of the longest, are the tracer creeping through rounding noise.
    private const int MostShortSteps = 40;
    private const double ShortStep = 0.05;

    private readonly Objective objective = curve.Objective;
    private readonly PathCursor cursor = new(curve);
    private ProfileStepper? stepper;
    private ProfileOptions options = null!;
    private Phase phase;
    private int orientation;
    private int shortSteps;

    private enum Phase
    {
        Starting,
        Tracing,
        Broken,
        Stepping,
    }

    /// <summary>The point being visited. The next move overwrites it.</summary>
    public Node Current { get; private set; } = null!;

    /// <summary>The last point before it that was no event.</summary>
    public Node Previous { get; } = new(curve.Unknowns);

    public ProfileEvent Event { get; private set; }

    /// <summary>Why it ended, once <see cref="MoveNext"/> has returned false.</summary>
    public ProfileEnd End { get; private set; }

    /// <summary>Whether the point came from a step in the quantity, so that no zero of the score was located.</summary>
    public bool IsStepped => phase == Phase.Stepping;

    public bool IsLoose => options.IsLoose;

    public ReadOnlySpan<double> Coordinates => Current.Point.AsSpan(0, objective.Dimension);

    public double Quantity => Current.Point[curve.Freed];

    public double Score => Current.Point[curve.Score];

    /// <summary>The length that the next step in the quantity would have.</summary>
    public double NextStep => IsStepped ? stepper!.Length : options.FirstStep;

    /// <summary>Where a profile that ran off was last heading, in working coordinates.</summary>
    public ReadOnlySpan<double> RanOffAt => stepper!.RanOffAt;

    public TraceStatistics Statistics
    {
        get
        {
            TraceStatistics traced = options.StartsStepping ? default : cursor.Statistics;
            return IsStepped ? traced.Plus(stepper!.Statistics) : traced;
        }
    }

    /// <summary>Begins at a maximum over all but the quantity, in working coordinates.</summary>
    public void Start(ReadOnlySpan<double> coordinates, ProfileOptions profileOptions)
    {
        options = profileOptions;
        Current = Previous;
        Event = ProfileEvent.None;
        phase = Phase.Starting;
        shortSteps = 0;
        Array.Clear(Previous.Tangent);
        if (
            curve.TryLift(coordinates, Previous.Point)
            && !options.StartsStepping
            && !curve.IsLarge
            && !objective.IsOnKink(coordinates)
        )
        {
            cursor.Start(Previous.Point, options.Trace);
            return;
        }

        options = options with { StartsStepping = true };
        Previous.Point[curve.Freed] = curve.Quantity.At(coordinates);
    }

    public bool MoveNext()
    {
        if (Event == ProfileEvent.Level)
            return Finish(ProfileEnd.Arrived);
        if (phase == Phase.Starting)
            return VisitStart();
        if (Event is ProfileEvent.None or ProfileEvent.Start)
            Previous.CopyFrom(Current);
        if (phase == Phase.Tracing && !(options.VisitsKinks && IsKinkAhead()))
        {
            if (TryTrace())
                return !(options.IsLoose && MayHideMaximum()) || Finish(ProfileEnd.InDoubt);
            if (cursor.Stop is StopReason.Closed or StopReason.Unbounded)
                return Finish(cursor.Stop == StopReason.Closed ? ProfileEnd.Closed : ProfileEnd.Exhausted);
            if (options.IsLoose)
                return Finish(ProfileEnd.InDoubt);
        }

        return Step();
    }

    /// <summary>Discards a traced point, and steps on from the one before it.</summary>
    public void Reject()
    {
        Current = Previous;
        Event = ProfileEvent.None;
        phase = Phase.Broken;
    }

    private bool VisitStart()
    {
        Event = ProfileEvent.Start;
        bool isRegular =
            !options.StartsStepping
            && cursor.MoveNext()
            && (options.PassesFolds || objective.Distance(Previous.Point, cursor.Current.Point) <= options.StartReach);
        phase = isRegular ? Phase.Tracing : Phase.Broken;
        if (isRegular)
        {
            Current = cursor.Current;
            orientation = Current.Orientation;
        }

        return true;
    }

    private bool TryTrace()
    {
        if (Event == ProfileEvent.BranchPoint || shortSteps > MostShortSteps || !cursor.MoveNext())
            return false;
        Current = cursor.Current;
        Event = cursor.Event?.Kind switch
        {
            null => ProfileEvent.None,
            PathEventKind.TurningPoint => ProfileEvent.TurningPoint,
            PathEventKind.BranchPoint => ProfileEvent.BranchPoint,
            PathEventKind.Zero => ProfileEvent.Level,
            _ => ProfileEvent.Stationary,
        };
        if (objective.Surface.IsStiff)
            shortSteps =
                objective.Distance(Previous.Point, Current.Point) < ShortStep * options.Trace.MaximumStep
                    ? shortSteps + 1
                    : 0;
        bool hasAdvanced = (Quantity - Previous.Point[curve.Freed]) * options.Heading >= 0;
        return options.PassesFolds
            || (
                hasAdvanced && Current.Tangent[curve.Freed] * options.Heading > 0 && Current.Orientation == orientation
            );
    }

    private bool Step()
    {
        if (phase != Phase.Stepping)
        {
            phase = Phase.Stepping;

            // The tracer's tolerance can leave the quantity beyond its own extreme (see SpecialCaseTests).
            if (!curve.IsOfCoordinate)
                Previous.Point[curve.Freed] = curve.Quantity.At(Previous.Point.AsSpan(0, objective.Dimension));
            (stepper ??= new(curve)).Start(Previous, options);
        }

        if (stepper!.MoveNext() is { } end)
            return Finish(end);
        Current = stepper.Current;
        Event = stepper.Event;
        return true;
    }

    private bool Finish(ProfileEnd end)
    {
        End = end;
        return false;
    }

    private bool IsKinkAhead()
    {
        if (objective.Kinks.Length == 0 || Event is not (ProfileEvent.None or ProfileEvent.Start))
            return false;
        Span<double> ahead = stackalloc double[objective.Dimension];
        for (int i = 0; i < ahead.Length; i++)
            ahead[i] = Previous.Point[i] + (LookAhead * options.Trace.MaximumStep * Previous.Tangent[i]);
        return objective.CrossesKink(Previous.Point.AsSpan(0, ahead.Length), ahead);
    }

    // The score turns back too near zero to tell whether it crossed, or crosses so level that it may do so three times.
    // ShallowMaximumTests has samples of both kinds.
    private bool MayHideMaximum()
    {
        double scale = cursor.Metric.Scale(curve.Score);
        if (Event != ProfileEvent.None)
            return Event == ProfileEvent.BranchPoint
                || Math.Abs(Current.Tangent[curve.Score]) < ProfileOptions.LevelSlope * scale;
        Cubic score = new Segment(Previous, Current, cursor.Metric)[curve.Score];
        double doubt = ProfileOptions.LooseError * scale;
        if (score.KeepsFromZero(doubt))
            return false;
        (double first, double second) = score.Extrema();
        return (first is > 0 and <= 1 && Math.Abs(score.At(first)) < doubt)
            || (second is > 0 and <= 1 && Math.Abs(score.At(second)) < doubt);
    }
}
