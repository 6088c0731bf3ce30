namespace Continuation.Paths;

/// <summary>
/// The predictor–corrector loop, as a cursor over reused buffers: a step allocates nothing. It visits the start,
/// then each step's events in order, then the step's end.
/// </summary>
internal sealed class PathCursor
{
    private const double MinimumStep = 1e-11;

    // A change of orientation that survives down to this step is a branch point, not a jump to a neighbouring curve.
    private const double BranchStep = 1e-4;
    private const double Infinity = 1e100;

    private readonly Metric metric;
    private readonly NewtonCorrector corrector;
    private readonly EventQueue events;
    private readonly Node start;
    private Node previous;
    private Node here;
    private Node next;
    private TraceOptions options = null!;
    private double stepLength;
    private int steps;
    private int rejected;
    private bool hereIsUnvisited;
    private StopReason? stopAtHere;

    public PathCursor(Curve curve)
    {
        int unknowns = curve.Unknowns;
        metric = new Metric(curve);
        corrector = new NewtonCorrector(curve, metric);
        events = new EventQueue(new EventLocator(corrector, metric, unknowns), unknowns);
        (start, previous, here, next) = (new(unknowns), new(unknowns), new(unknowns), new(unknowns));
        Current = here;
    }

    /// <summary>The point being visited. The next move overwrites it.</summary>
    public Node Current { get; private set; }

    /// <summary>The event at <see cref="Current"/>, if it is one.</summary>
    public Occurrence? Event { get; private set; }

    /// <summary>Why the path ended, once <see cref="MoveNext"/> has returned false.</summary>
    public StopReason? Stop { get; private set; }

    public TraceStatistics Statistics => new(steps, rejected, corrector.Evaluations);

    /// <summary>Begins a new path at the point of the curve nearest to <paramref name="point"/>.</summary>
    public void Start(ReadOnlySpan<double> point, TraceOptions traceOptions)
    {
        options = traceOptions;
        (steps, rejected, stepLength, corrector.Evaluations, corrector.Bounds) = (0, 0, options.InitialStep, 0, options.Bounds);
        (Stop, stopAtHere, Event, hereIsUnvisited) = (null, null, null, true);
        metric.Reset(point);
        if (!TryCorrectStart(point))
        {
            Stop = StopReason.StartFailed;
            return;
        }

        start.CopyFrom(here);
        events.Reset(options.Events, here);
    }

    public bool MoveNext()
    {
        if (Event?.Rule is { Stops: true })
            Stop ??= StopReason.Event;
        while (Stop is null)
        {
            Event = events.Take();
            if (Event is not null || hereIsUnvisited)
            {
                Current = Event?.Node ?? here;
                hereIsUnvisited &= Current != here;
                return true;
            }

            Stop = stopAtHere ?? Step();
        }

        return false;
    }

    // Holds the parameter; where the curve turns in it, holds another unknown.
    private bool TryCorrectStart(ReadOnlySpan<double> point)
    {
        int parameter = options.Parameter.GetOffset(point.Length);
        for (int attempt = 0; attempt < Math.Min(point.Length, 8); attempt++)
        {
            point.CopyTo(here.Point);
            corrector.Holding((parameter + attempt) % point.Length, options.Backward ? -1 : 1);
            if (corrector.Correct(here, options.Tolerance, double.PositiveInfinity) == Correction.Converged)
                return true;
        }

        return false;
    }

    private StopReason? Step()
    {
        if (steps >= options.MaximumSteps)
            return StopReason.StepLimit;
        metric.MoveTo(here.Point);
        metric.Normalize(here.Tangent);
        bool leftDomain = false;
        for (bool isRetry = false; stepLength >= MinimumStep; isRetry = true, rejected++)
        {
            if (options.Cancellation.IsCancellationRequested)
                return StopReason.Cancelled;
            Predict();
            int bounded = ClipToBounds();
            if (bounded >= 0 && next.Point[bounded] == here.Point[bounded])
                return StopReason.Boundary;
            Correction correction = corrector.Correct(next, options.Tolerance, StepControl.Reach * stepLength);
            leftDomain = correction == Correction.OutsideDomain;
            if (correction != Correction.Converged)
                stepLength *= 0.4;
            else if (TryAccept(bounded, isRetry))
                return null;
        }

        return leftDomain ? StopReason.DomainEdge : StopReason.StepTooSmall;
    }

    private void Predict()
    {
        Span<double> point = next.Point;
        double h = stepLength;
        if (steps == 0)
        {
            for (int i = 0; i < point.Length; i++)
                point[i] = here.Point[i] + (h * here.Tangent[i]);
            return;
        }

        metric.Normalize(previous.Tangent);
        var last = new Segment(previous, here, metric);
        if (options.Tolerance <= 1e-6 && h <= 2.5 * last.Length)
        {
            last.PointAt(1 + (h / last.Length), point);
            return;
        }

        // A cubic would magnify the errors of loosely corrected points; a parabola does not.
        double bend = h * Math.Min(h / last.Length, 4) / 2;
        for (int i = 0; i < point.Length; i++)
            point[i] = here.Point[i] + (h * here.Tangent[i]) + (bend * (here.Tangent[i] - previous.Tangent[i]));
    }

    // Shortens a prediction to the first bound that it crosses, aims the corrector, and returns that bound's coordinate or −1.
    private int ClipToBounds()
    {
        int bounded = -1;
        for (int b = 0; b < options.Bounds.Count; b++)
        {
            (int coordinate, double lower, double upper) = options.Bounds[b];
            double from = here.Point[coordinate], to = next.Point[coordinate], limit = Math.Clamp(to, lower, upper);
            if (limit == to)
                continue;
            for (int i = 0; i < next.Point.Length; i++)
                next.Point[i] = here.Point[i] + ((limit - from) / (to - from) * (next.Point[i] - here.Point[i]));
            next.Point[bounded = coordinate] = limit;
            corrector.Holding(coordinate, to - from);
        }

        if (bounded < 0)
            corrector.Across(here.Tangent);
        return bounded;
    }

    private bool TryAccept(int bounded, bool isRetry)
    {
        var step = new Segment(here, next, metric);
        double excess = StepControl.Excess(step, corrector, options);
        bool mayHaveJumped = next.Orientation != here.Orientation && stepLength > BranchStep;
        double share = !(excess <= 2) || mayHaveJumped ? 0.5 : StepControl.SafeShare(step, metric, options);
        if (share < 1)
        {
            stepLength = share * Math.Min(stepLength, step.Length);
            return false;
        }

        bool closes = steps > 2 && PassesStart(step);
        if (closes)
        {
            next.CopyFrom(start);
            metric.Normalize(next.Tangent);
            step = new Segment(here, next, metric);
        }

        if (!events.TryCollect(step))
        {
            stepLength /= 2;
            return false;
        }

        if (bounded >= 0 && !closes)
            events.Add(new(PathEventKind.Boundary, bounded, null, next, 1));
        stopAtHere = closes ? StopReason.Closed : bounded >= 0 ? StopReason.Boundary : null;
        if (Array.Exists(next.Point, static value => Math.Abs(value) > Infinity))
            stopAtHere = StopReason.Unbounded;
        stepLength = Math.Min(options.MaximumStep, stepLength / Math.Max(excess, isRetry ? 0.7 : 0.5));
        (previous, here, next) = (here, next, previous);
        (steps, hereIsUnvisited) = (steps + 1, true);
        return true;
    }

    // The step passes close by the start, and the curve's point abreast of the start is the start itself.
    private bool PassesStart(in Segment step)
    {
        if (metric.Distance(start.Point, here.Point) > 1.01 * step.Length || metric.Dot(start.Tangent, here.Tangent) <= 0)
            return false;
        double u = step.FractionOf(start.Point, metric);
        if (u is <= 0 or > 1.001)
            return false;
        var abreast = new Node(start.Point.Length);
        step.PointAt(u, abreast.Point);
        double along = (metric.Dot(start.Point, start.Tangent) - metric.Dot(abreast.Point, start.Tangent)) / metric.Dot(start.Tangent, start.Tangent);
        for (int i = 0; i < abreast.Point.Length; i++)
            abreast.Point[i] += along * start.Tangent[i];
        corrector.Across(start.Tangent);
        return corrector.Correct(abreast, options.Tolerance, step.Length) == Correction.Converged
            && metric.Distance(abreast.Point, start.Point) <= Math.Max(1e-7, 10 * options.Tolerance);
    }
}
