using Continuation.Paths;

namespace Continuation.Likelihood;

/// <summary>Hears what a <see cref="ProfileScan"/> finds. Points are in working coordinates.</summary>
internal interface IScanListener
{
    /// <summary>A climb from a place where the profile has a maximum. The objective is evaluated at its end.</summary>
    void OnClimb(ReadOnlySpan<double> point, Climb climb);

    /// <summary>An ordinary point of the profile, with its log-likelihood.</summary>
    void OnPoint(Profile profile, ProfileCurve curve, double value) { }
}

/// <summary>Follows a profile past every maximum, until none can lie further on.</summary>
internal sealed class ProfileScan(ProfileCurve curve, IScanListener listener)
{
    // A start is on the curve if Newton's method would move no other coordinate by more than this share of its scale.
    private const double OnCurve = 1e-3;

    // A traced zero of the score this close to the last evaluation is confirmed from there, which saves a pass.
    private const double SameEvaluation = 1e-6;

    // A profile that has fallen by this much and by one for each observation, and still falls, does not come back.
    private const double HopelessDrop = 20;

    // A fading slope that makes up less than this share of a profile's drop, over one scale, will never make up the
    // rest.
    private const double NegligibleShare = 0.01;

    // A cubic's slope is a parabola, so any two places either side of an extremum tell a top from a trough.
    private const double BesideExtremum = 1e-3;

    // A profile that is far out and past its top after so many passes is being followed through rounding noise.
    private const int NoisyPasses = 1000;

    // A convex score stays beyond its tangents, so it crosses zero only if they do. Half the way allows for others.
    private const double DeepDip = 0.5;

    private readonly Objective objective = curve.Objective;
    private readonly Profile profile = new(curve);
    private StageRecorder? recorder;
    private int heading;
    private int passesAtStart;
    private double previousValue;
    private double highestValue;
    private double lastTop;
    private double leastValue = double.NegativeInfinity;

    /// <summary>Whether to go as a route does: to the first maximum, or else all the way to an edge.</summary>
    public bool IsRoute { get; init; }

    public required double Observations { get; init; }

    /// <summary>The edge that the latest path ran into or towards.</summary>
    public Edge Edge { get; private set; }

    /// <summary>Where it met a boundary; empty if it did not.</summary>
    public double[] Arrival { get; private set; } = [];

    /// <summary>Whether it ended because the likelihood had levelled off.</summary>
    public bool EndsOnPlateau { get; private set; }

    /// <summary>The last point at which it evaluated the likelihood; empty if that was undefined.</summary>
    public ReadOnlySpan<double> LastPoint => objective.Point;

    /// <summary>
    /// The log-likelihood at its last ordinary point; or less, if its last top rose no further above that than a
    /// plateau does. Such a top is not listed, and the limit stands for it.
    /// </summary>
    public double JustInside => Math.Min(previousValue, lastTop - objective.PlateauRise);

    /// <summary>Whether it was still falling where it came too close to a limit to go on.</summary>
    public bool FallsIntoLimit => Edge is { IsReached: true, IsRemote: true } && profile.Score * heading < 0;

    public TraceStatistics Statistics => profile.Statistics;

    /// <summary>Moves a point onto the curve, and gives the score there; or else the climb that failed.</summary>
    public bool TryPlace(Span<double> point, out double score, out Climb climb)
    {
        climb = new(ClimbEnd.Undefined);
        Span<double> lifted = stackalloc double[curve.Unknowns];
        bool isDefined = curve.TryLift(point, lifted);
        score = lifted[^1];
        if (!isDefined || !curve.IsOfCoordinate || IsOnCurve(point))
            return isDefined;
        climb = objective.Maximizer.Climb(point, new(curve.Quantity, point[curve.Freed]));
        if (climb.End is not (ClimbEnd.Converged or ClimbEnd.Stalled))
            return false;
        score = objective.Maximizer.HeldScore;
        return true;
    }

    /// <summary>Follows one direction. A search tries loosely first, and exactly if that leaves a doubt.</summary>
    public ProfileEnd Run(ReadOnlySpan<double> start, int direction, StageRecorder? stageRecorder)
    {
        heading = direction;
        recorder = stageRecorder;
        bool mayBeLoose = recorder is null && !objective.Surface.IsStiff;
        if (mayBeLoose && Follow(start, ProfileOptions.Loose(curve, heading)) is not ProfileEnd.InDoubt and var end)
            return end;
        return Follow(
            start,
            ProfileOptions.Exact(curve, heading, recorder is not null) with
            {
                VisitsKinks = !IsRoute,
            }
        );
    }

    /// <summary>Follows one direction coarsely, and gives it up once it is below a value and falling.</summary>
    public void RunAbove(ReadOnlySpan<double> start, int direction, double value)
    {
        heading = direction;
        leastValue = value;
        Follow(start, ProfileOptions.Coarse(curve, heading));
    }

    private bool IsOnCurve(ReadOnlySpan<double> point)
    {
        Span<double> scales = stackalloc double[point.Length];
        objective.Surface.GetScales(point, scales);
        for (int i = 0; i < point.Length; i++)
        {
            double curvature = Math.Abs(objective.Hessian[i * (point.Length + 1)]);
            if (i != curve.Freed && Math.Abs(objective.Gradient[i]) > OnCurve * curvature * scales[i])
                return false;
        }

        return true;
    }

    private ProfileEnd Follow(ReadOnlySpan<double> start, ProfileOptions options)
    {
        Edge = default;
        Arrival = [];
        EndsOnPlateau = false;
        passesAtStart = objective.Passes;
        highestValue = double.NegativeInfinity;
        profile.Start(start, options);
        while (profile.MoveNext())
        {
            if (Visit() is { } end)
                return end;
        }

        if (profile.End == ProfileEnd.RanOff)
            return EndAt(objective.Surface.Locate(profile.RanOffAt), profile.RanOffAt);

        // A profile that still rises where its formula gives out may have a maximum beyond.
        ProfileEnd last =
            profile.End == ProfileEnd.DomainEdge && profile.Previous.Point[curve.Score] * heading > 0
                ? ProfileEnd.Stalled
                : profile.End;
        bool hasRunOff = last is ProfileEnd.Stalled or ProfileEnd.StepLimit && Edge.IsRemote;
        return hasRunOff ? EndAt(Edge, profile.Previous.Point) : last;
    }

    private ProfileEnd? Visit()
    {
        // The last evaluation is the point's own, but for the corrector's final step.
        double value = objective.Value;
        if (profile is { IsStepped: true, Event: ProfileEvent.None } && TryClimbBetween(value) && IsRoute)
            return ProfileEnd.Arrived;
        if (profile is { IsStepped: false, IsLoose: false, Event: ProfileEvent.None } && !IsRoute)
            ClimbFromDip();
        Edge = objective.Surface.Locate(profile.Coordinates);
        recorder?.Add(profile.Coordinates, profile.Score);
        if (Edge.IsReached && profile.Event != ProfileEvent.Start)
            return EndAt(Edge, profile.Coordinates);
        if (profile.Event is not (ProfileEvent.None or ProfileEvent.Start))
            return VisitEvent();

        if (profile.Event == ProfileEvent.Start || value > previousValue)
            lastTop = value;
        previousValue = value;
        highestValue = Math.Max(highestValue, value);
        listener.OnPoint(profile, curve, value);
        if (profile.Event == ProfileEvent.Start)
            return profile.Score == 0 && !Edge.IsReached ? VisitEvent() : null;
        return WhyNoMaximumAhead();
    }

    private ProfileEnd? VisitEvent()
    {
        if (profile.Event is ProfileEvent.TurningPoint or ProfileEvent.BranchPoint)
        {
            bool isTurn = profile.Event == ProfileEvent.TurningPoint;
            recorder?.Mark(isTurn ? PathEventKind.TurningPoint : PathEventKind.BranchPoint, isTurn ? "t" : null);
            return null;
        }

        // The zero came from loosely corrected points, so Newton's method has the last word. It usually costs no pass.
        Span<double> point = stackalloc double[objective.Dimension];
        bool isEvaluated =
            !objective.Point.IsEmpty && objective.Distance(profile.Coordinates, objective.Point) <= SameEvaluation;
        (isEvaluated ? objective.Point : profile.Coordinates).CopyTo(point);
        bool isMaximum = objective.Maximizer.IsConcaveAt(point) && TryClimb(point, ClimbTolerances.LongestStep);
        recorder?.Mark(isMaximum ? PathEventKind.Maximum : PathEventKind.Saddle);
        return isMaximum && IsRoute ? ProfileEnd.Arrived : null;
    }

    // Between two stepped points, the cubic through their values and scores shows where a maximum may lie.
    private bool TryClimbBetween(double value)
    {
        double[] from = profile.Previous.Point;
        double width = profile.Quantity - from[curve.Freed];
        double rise = value - previousValue;
        double firstSlope = from[curve.Score] * width;
        double lastSlope = profile.Score * width;

        var cubic = new Cubic(0, rise, firstSlope, lastSlope);
        (double first, double second) = cubic.Extrema();
        bool IsTop(double u) =>
            u is >= 0 and <= 1 && cubic.SlopeAt(u - BesideExtremum) > cubic.SlopeAt(u + BesideExtremum);
        if (!IsTop(first) && !IsTop(second))
            return false;

        double top = IsTop(first) ? first : second;
        Span<double> point = stackalloc double[objective.Dimension];
        for (int i = 0; i < point.Length; i++)
            point[i] = from[i] + (top * (profile.Coordinates[i] - from[i]));
        if (!TryClimb(point, Math.Max(objective.Distance(from, profile.Coordinates) / 2, OnCurve)))
            return false;
        recorder?.Add(point, 0);
        recorder?.Mark(PathEventKind.Maximum);
        return true;
    }

    // The tracer sees no zero where the score crosses and comes back within one step. So where it turns back, it is
    // tried at the meeting of its tangents, which is the vertex of a parabola and of a kink alike.
    private void ClimbFromDip()
    {
        (Node from, Node to) = (profile.Previous, profile.Current);
        double first = from.Point[curve.Score];
        double width = profile.Quantity - from.Point[curve.Freed];
        double Slope(Node node) => width * node.Tangent[curve.Score] / node.Tangent[curve.Freed] / first;
        double u = ((profile.Score / first) - Slope(to) - 1) / (Slope(from) - Slope(to));
        if (!(profile.Score / first > 0 && Slope(to) > 0 && u is > 0 and < 1 && Slope(from) * u < -DeepDip))
            return;
        Span<double> point = stackalloc double[objective.Dimension];
        for (int i = 0; i < point.Length; i++)
            point[i] = from.Point[i] + (u * (to.Point[i] - from.Point[i]));
        Climb held = objective.Maximizer.Climb(point, new(curve.Quantity, from.Point[curve.Freed] + (u * width)));
        if (held.End == ClimbEnd.Converged && objective.Maximizer.HeldScore / first < 0)
            TryClimb(point, ClimbTolerances.CautiousStep);
    }

    private bool TryClimb(Span<double> point, double reach)
    {
        Climb climb = objective.Maximizer.Climb(point, reach: reach);
        listener.OnClimb(point, climb);
        return Verdict.IsMaximum(climb);
    }

    private ProfileEnd? WhyNoMaximumAhead()
    {
        double pace = profile.Current.Tangent[curve.Freed];
        if (Edge.IsRemote && pace * heading < 0)
            return ProfileEnd.RanOff;
        if (EndsOnPlateau = Edge.IsRemote && IsOnPlateau())
            return EndAt(Edge, profile.Coordinates);
        bool isHopeless =
            previousValue < Math.Max(leastValue, highestValue - HopelessDrop - Observations)
            && profile.Score * pace < 0;
        bool isInNoise =
            Edge.IsRemote && previousValue < highestValue && objective.Passes - passesAtStart > NoisyPasses;
        if (!IsRoute)
            return isHopeless || isInNoise || IsPastLastMaximum(pace) ? ProfileEnd.Exhausted : null;

        // A route goes on to the edge itself, unless it has folded away from a ridge or may only pass the boundary by.
        bool staysAway = Edge.Coordinate != curve.Freed && (Edge.Boundary is null || !curve.IsOfCoordinate);
        return staysAway && IsPastLastMaximum(pace) ? EndAt(Edge, profile.Coordinates) : null;
    }

    // A profile that sets out inwards from a plateau grows steeper, and goes on.
    private bool IsOnPlateau()
    {
        double before = Math.Abs(profile.Previous.Point[curve.Score]);
        double negligible = Math.Max(objective.PlateauRise, NegligibleShare * (highestValue - previousValue));
        return Math.Abs(profile.Score) <= before
            && before * curve.Quantity.Sizes(profile.Coordinates).Slope < negligible;
    }

    // The rule of Edge.Near.
    private bool IsPastLastMaximum(double pace)
    {
        if (Edge.Heading == 0)
            return false;
        double[] tangent = profile.Current.Tangent;

        // After an odd number of folds the other coordinates are at a saddle, which near an edge it stays.
        if (Edge.Coordinate != curve.Freed)
            return pace * heading < 0 && tangent[Edge.Coordinate] * Edge.Heading > 0;
        return pace * Edge.Heading > 0 && (profile.Score * pace < 0 || tangent[curve.Score] * pace > 0);
    }

    private ProfileEnd EndAt(Edge edge, ReadOnlySpan<double> point)
    {
        Edge = edge;
        if (edge.Boundary is null)
            return ProfileEnd.RanOff;
        Arrival = point[..objective.Dimension].ToArray();
        recorder?.Mark(PathEventKind.Boundary, edge.Boundary.Name);
        return ProfileEnd.Boundary;
    }
}
