namespace Continuation.Likelihood;

/// <summary>
/// Follows one branch of a quantity's profile in one direction, until the log-likelihood is z²/2 below the top. It goes
/// in legs, each in the transform of the quantity that is straightest where it begins.
/// </summary>
internal sealed class BranchLimit(ObservedInformation start, double top, double z, int heading)
{
    private const int MostLegs = 30;
    private const int StepsInLeg = 4;

    // A profile has levelled off if its last legs, by steps of some length, made up less than this share of the way.
    private const int LevelLegs = 8;
    private const double LevelShare = 1e-3;
    private const double LevelStep = 0.01;

    // The level is met to within this log-likelihood, beside its rounding.
    private const double OnLevel = 1e-8;

    // Maxima on a cusp are too rough for that, and meet it to within this.
    private const double RoughlyOnLevel = 1e-4;

    // An edge within this many scales of where a profile breaks off is what broke it.
    private const double Beside = 2e-3;

    // A quantity whose slope is below this share of its curvature is at its own extreme.
    private const double AtExtreme = 1e-3;

    // A quantity within this many scales of the end of its range has reached it.
    private const double AtEndOfRange = 1e-5;

    // A positive quantile or a hazard this small in its frame is about to underflow, and cannot be told from 0.
    private const double Vanishing = 1e-280;

    // A profile that starts on the level would not see itself cross it, so its start has this share of z.
    private const double JustInside = 0.999;

    // The tracer takes no shorter first step.
    private const double LeastStride = 1e-7;

    // So many halvings of a step find where a spike begins, to a thousandth of that step.
    private const int SpikeHalvings = 10;

    private readonly Objective objective = start.Objective;
    private QuantityFunction quantity = null!;
    private Transform transform = Transform.Identity;
    private PointFunction function = null!;
    private bool isSmooth = start.IsSmooth;

    // The latest step that led from a sound point to a spike; null while the last point is sound.
    private (double[] Sound, double[] Spike)? intoSpike;

    public ProfileRecorder? Recorder { get; init; }

    /// <summary>The farthest point reached within the region, in working coordinates.</summary>
    public double[] Last { get; private set; } = [.. start.Point];

    /// <param name="sought">The quantity.</param>
    /// <param name="functionOf">Gives another quantity on the same surface.</param>
    public LimitEnd Run(QuantityFunction sought, Func<Quantity, QuantityFunction> functionOf)
    {
        quantity = sought;
        bool isAtLastValue = sought.Reading * heading > 0 && IsSaturated(sought.ToData(sought.Reading));
        if (double.IsFinite(sought.Reading) && !isAtLastValue)
            return ShortOfSpike(Follow(sought));
        Recorder?.Add(Last);
        double value = sought.ToData(sought.Reading);
        if (sought.Reading * heading > 0 || sought.Quantity.EndpointInTheWay(sought.Reading) is not { } inTheWay)
            return LimitEnd.AtLevel(value);

        // The quantity stays as it is until an endpoint passes its point. From anywhere beyond that it has a profile.
        var approach = new BranchLimit(start, top, JustInside * z, inTheWay == Quantity.LowerEndpoint ? -1 : 1);
        QuantityFunction endpoint = functionOf(inTheWay);
        LimitEnd end = double.IsFinite(endpoint.Reading) ? approach.Follow(endpoint) : new(LimitCause.Lost, value);
        Last = approach.Last;
        isSmooth = false;
        if (double.IsFinite(sought.Plain.At(Last)))
            return Follow(sought);
        return end.Cause is LimitCause.Level or LimitCause.Blocked
            ? new(LimitCause.BeyondEndpoint, value)
            : end with
            {
                Value = value,
            };
    }

    // A spike's height has no bound, but it moves a feature of the distribution no farther than to its observations.
    // A profile may pass among spikes on its way to the level or to an end of its range. If it stays there, it is cut.
    private LimitEnd ShortOfSpike(LimitEnd end)
    {
        if (
            intoSpike is not var (sound, spike)
            || quantity.Quantity.Kind == QuantityKind.Parameter
            || end.Cause is not (LimitCause.Ridge or LimitCause.Flat or LimitCause.Lost or LimitCause.Blocked)
        )
            return end;
        for (int i = 0; i < SpikeHalvings; i++)
        {
            double[] middle = [.. sound.Zip(spike, (from, to) => (from + to) / 2)];
            (sound, spike) = objective.Surface.WhySpike(middle) is null ? (middle, spike) : (sound, middle);
        }

        Last = sound;
        return End(LimitCause.Spike);
    }

    private LimitEnd Follow(QuantityFunction sought)
    {
        quantity = sought;
        Recorder?.Add(Last);
        double stride = Math.Max(LeastStride, z * start.Stride(quantity));
        double? step = null;
        double earlier = 0;
        for (int leg = 0; leg < MostLegs; leg++)
        {
            if (leg == MostLegs - LevelLegs)
                earlier = Excess(Last);
            Profile profile = StartLeg(stride, step);
            LimitEnd? end = FollowLeg(profile);
            Recorder?.Count(profile.Statistics);
            if (end is not null)
                return end.Value;
            step = profile.NextStep;
            isSmooth = true;
        }

        return step > LevelStep && Excess(Last) - earlier < LevelShare * -earlier
            ? End(LimitCause.LevelsOff)
            : WhyStuck();
    }

    private Profile StartLeg(double stride, double? step)
    {
        transform = quantity.StraightestAt(Last);
        function = quantity.In(transform);
        (double slope, double curvature) = function.Sizes(Last);
        var curve = new ProfileCurve(objective, function);
        var options = ProfileOptions.ToLevel(curve, heading, Excess, stride, Recorder is not null);
        var profile = new Profile(curve);
        profile.Start(
            Last,
            options with
            {
                StartsStepping = !isSmooth || !(slope > ProfileOptions.StationarySlope * curvature),
                Barrier = transform.EndsAtZero ? 0 : double.NaN,
                FirstStep = step ?? options.FirstStep,
                MostSteps = StepsInLeg,
            }
        );
        return profile;
    }

    // Null if the next leg can go on from Last.
    private LimitEnd? FollowLeg(Profile profile)
    {
        double origin = function.At(Last);
        while (profile.MoveNext())
        {
            if (profile.Event != ProfileEvent.Start && Visit(profile, origin) is { } end)
                return end;
        }

        return profile.End switch
        {
            ProfileEnd.RanOff => EdgeBeside(profile.RanOffAt) is { } edge ? AtEdge(edge) : End(LimitCause.Flat),
            ProfileEnd.Exhausted => OutOfRange(),
            ProfileEnd.StepLimit or ProfileEnd.Arrived => null,
            _ => WhyStuck(),
        };
    }

    private LimitEnd? Visit(Profile profile, double origin)
    {
        ReadOnlySpan<double> point = profile.Coordinates;
        Edge edge = objective.Surface.Locate(point);
        if (IsPastEnd(origin, profile.Quantity))
        {
            if (!edge.IsReached)
                point.CopyTo(Last);
            return OutOfRange();
        }

        if (edge.IsReached)
            return AtEdge(edge);

        // The corrector's last step is not evaluated, and may have left the quantity's domain or missed the level.
        bool isLevel = profile.Event == ProfileEvent.Level;
        if (!profile.IsStepped && (!double.IsFinite(function.At(point)) || (isLevel && Excess(point) != 0)))
        {
            profile.Reject();
            return null;
        }

        intoSpike = objective.Surface.WhySpike(point) is null ? null : intoSpike ?? ([.. Last], point.ToArray());
        point.CopyTo(Last);
        Recorder?.Add(point);
        if (isLevel)
            return Math.Abs(Excess(point)) * z < RoughlyOnLevel ? LimitEnd.AtLevel(LastValue()) : null;
        if (
            heading < 0
            && quantity.Quantity.Kind == QuantityKind.Hazard
            && quantity.Plain.At(Last) < Math.Log(Vanishing)
        )
            return LimitEnd.AtLevel(0);
        if (IsSaturated(LastValue()))
            return LimitEnd.AtLevel(LastValue());
        if (HasVanished() || (profile.IsStepped && IsNearEndOfRange(AtEndOfRange)))
            return OutOfRange();
        double[] tangent = profile.Current.Tangent;
        bool climbs = profile.Score * heading > 0 && tangent[^1] * heading > 0;
        return climbs && tangent[edge.Coordinate] * edge.Heading > 0 ? AtEdge(edge) : null;
    }

    // The signed root of the likelihood ratio is nearly straight along the path, so its zero takes few steps to locate.
    private double Excess(ReadOnlySpan<double> point)
    {
        if (!objective.TryEvaluate(point[..objective.Dimension]))
            return z;
        double excess = Math.Sqrt(2 * Math.Max(0, top - objective.Value)) - z;
        return Math.Abs(excess) * z <= OnLevel + objective.Noise ? 0 : excess;
    }

    private double LastValue() => quantity.ToData(quantity.Plain.At(Last));

    // Whether this is already the last value that the quantity can show.
    private bool IsSaturated(double value) =>
        double.IsInfinity(value)
        || (value == 1 && heading > 0 && quantity.Quantity.Kind == QuantityKind.Reliability)
        || (value == 0 && heading < 0 && quantity.Quantity.Kind is QuantityKind.Reliability or QuantityKind.Hazard);

    private bool HasVanished() =>
        heading < 0
        && quantity.Quantity.IsQuantile
        && quantity.Natural == Transform.Log
        && quantity.Plain.At(Last) < Vanishing;

    private bool IsPastEnd(double from, double to) =>
        transform.EndsAtZero && from != 0 && Math.CopySign(1, from) * to <= 0;

    private bool IsNearEndOfRange(double scales)
    {
        double here = function.At(Last);
        return transform.EndsAtZero && IsPastEnd(here, here + (heading * scales * function.Sizes(Last).Slope));
    }

    private LimitEnd End(LimitCause cause) => new(cause, LastValue());

    private LimitEnd OutOfRange() =>
        new(
            LimitCause.Unbounded,
            heading < 0 && quantity.Natural == Transform.Log ? 0 : heading * double.PositiveInfinity
        );

    private LimitEnd AtEdge(Edge edge) =>
        End(edge.Boundary is null ? LimitCause.Ridge : LimitCause.Boundary) with
        {
            Boundary = edge.Boundary,
        };

    private LimitEnd WhyStuck()
    {
        if (IsNearEndOfRange(Beside))
            return OutOfRange();
        if (Around(Last).Any(point => quantity.Plain.At(point) * heading == double.PositiveInfinity))
            return LimitEnd.AtLevel(quantity.ToData(heading * double.PositiveInfinity));
        if (EdgeBeside(Last) is { } edge)
            return AtEdge(edge);
        (double slope, double curvature) = function.Sizes(Last);
        return End(slope <= AtExtreme * curvature ? LimitCause.Blocked : LimitCause.Lost);
    }

    private Edge? EdgeBeside(ReadOnlySpan<double> point)
    {
        Edge here = objective.Surface.Locate(point);
        Edge beside = here.IsReached
            ? here
            : Around(point).Select(at => objective.Surface.Locate(at)).FirstOrDefault(edge => edge.IsReached, here);
        return beside == default ? null : beside;
    }

    private List<double[]> Around(ReadOnlySpan<double> point)
    {
        double[] scales = new double[point.Length];
        objective.Surface.GetScales(point, scales);
        List<double[]> points = [];
        for (int i = 0; i < 2 * point.Length; i++)
        {
            points.Add(point.ToArray());
            points[i][i / 2] += (i % 2 == 0 ? Beside : -Beside) * scales[i / 2];
        }

        return points;
    }
}
