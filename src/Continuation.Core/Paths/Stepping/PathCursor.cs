namespace Continuation.Paths;

/// <summary>
/// The predictor–corrector loop, as a cursor over reused buffers: a step allocates nothing. It visits the start,
/// then each step's events in order, then the step's end.
/// </summary>
internal sealed class PathCursor
{
    // The square of a coordinate beyond this is still far from overflow.
    private const double UnboundedSize = 1e100;

    // Each unknown that is tried in place of the parameter costs a whole correction of the start.
    private const int MostStartAttempts = 8;

    // After this many failures of a loose step, the fault is more likely in the point that it leaves from.
    private const int FailuresBeforeRefining = 4;
    private const int MostPlaneTurns = 5;

    // A path needs this many steps to turn round, so an earlier pass by the start is only its setting out.
    private const int FewestStepsInLoop = 3;

    private readonly Metric metric;
    private readonly NewtonCorrector corrector;
    private readonly EventQueue events;
    private readonly ClosedLoopDetector loop;
    private BranchPointMonitor? monitor;
    private Node previous;
    private Node here;
    private Node next;
    private TraceOptions options = null!;
    private double stepLength;
    private int steps;
    private int rejected;
    private bool hereIsUnvisited;
    private bool metDomainEdge;
    private StopReason? stopAtHere;

    public PathCursor(Curve curve)
    {
        int unknowns = curve.Unknowns;
        metric = new Metric(curve);
        corrector = new NewtonCorrector(curve, metric);
        events = new EventQueue(new EventLocator(corrector, metric, unknowns), unknowns);
        loop = new ClosedLoopDetector(corrector, metric, unknowns);
        previous = new Node(unknowns);
        here = new Node(unknowns);
        next = new Node(unknowns);
        Current = here;
    }

    /// <summary>The point being visited. The next move overwrites it.</summary>
    public Node Current { get; private set; }

    /// <summary>The event at <see cref="Current"/>, if it is one.</summary>
    public Occurrence? Event { get; private set; }

    /// <summary>Why the path ended, once <see cref="MoveNext"/> has returned false.</summary>
    public StopReason? Stop { get; private set; }

    public TraceStatistics Statistics => new(steps, rejected, corrector.Evaluations);

    /// <summary>The metric in which the tangent at <see cref="Current"/> has unit length.</summary>
    public Metric Metric => metric;

    // A loose trace in the curve's own scales is for speed. Every other one has the corrector's safeguards, and
    // looks ahead for folds and branch points.
    private bool IsSafeguarded => corrector.IsSafeguarded;

    private BranchPointMonitor Monitor => monitor ??= new BranchPointMonitor(corrector, metric, here.Point.Length);

    /// <summary>Begins a new path at the point of the curve nearest to <paramref name="point"/>.</summary>
    /// <param name="point">A point on or near the curve.</param>
    /// <param name="traceOptions">How to trace.</param>
    /// <param name="heading">Roughly the tangent to set out along, or empty to leave that to the options.</param>
    public void Start(ReadOnlySpan<double> point, TraceOptions traceOptions, ReadOnlySpan<double> heading = default)
    {
        Reset(point, traceOptions);
        bool found = metric.Automatic is null
            ? TryCorrectStart(point, heading)
            : new AutomaticStart(corrector, metric, Monitor, options, point.Length).TryFind(point, heading, here);
        if (!found)
        {
            Stop = options.Cancellation.IsCancellationRequested ? StopReason.Cancelled : StopReason.StartFailed;
            return;
        }

        if (IsSafeguarded)
            Monitor.Begin();
        loop.Start.CopyFrom(here);
        events.Reset(options.Rules, here);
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

    private void Reset(ReadOnlySpan<double> point, TraceOptions traceOptions)
    {
        options = traceOptions;
        steps = 0;
        rejected = 0;
        stepLength = Math.Min(options.InitialStep, options.MaximumStep);
        Stop = null;
        Event = null;
        stopAtHere = null;
        hereIsUnvisited = true;
        metDomainEdge = false;
        metric.Reset(point, options.Parameter.GetOffset(point.Length));

        bool isTight = options.Tolerance <= Predictor.TightTolerance;
        corrector.Reset(options.Limits, isSafeguarded: isTight || metric.Automatic is not null);
        if (IsSafeguarded && !isTight)
            options = options with { Tolerance = Predictor.TightTolerance };
    }

    // Holds the parameter; where the curve turns in it, holds another unknown.
    private bool TryCorrectStart(ReadOnlySpan<double> point, ReadOnlySpan<double> heading)
    {
        int first = heading.IsEmpty ? options.Parameter.GetOffset(point.Length) : metric.Dominant(heading);
        double sense = options.Backward ? -1 : 1;
        for (int attempt = 0; attempt < Math.Min(point.Length, MostStartAttempts); attempt++)
        {
            int held = (first + attempt) % point.Length;
            point.CopyTo(here.Point);
            corrector.Holding(held, heading.IsEmpty ? sense : heading[held]);
            if (corrector.Correct(here, options.Tolerance, double.PositiveInfinity) == Correction.Converged)
                return true;
        }

        return false;
    }

    // Tries ever shorter steps until one is accepted. Null unless the path ends with nothing more to visit.
    private StopReason? Step()
    {
        if (steps >= options.MaximumSteps)
            return StopReason.StepLimit;
        metric.MoveTo(here.Point);
        metric.Normalize(here.Tangent);

        // Beside an edge the last failures are those of rounding, so remember what drove the step down.
        metDomainEdge &= stepLength < StepControl.ShortStep;
        bool leftDomain = false;
        for (int attempt = 0; stepLength >= StepControl.MinimumStep; attempt++, rejected++)
        {
            if (options.Cancellation.IsCancellationRequested)
                return StopReason.Cancelled;
            if (attempt == FailuresBeforeRefining && !IsSafeguarded)
                RefineHere();

            int? bounded = Predict();
            if (bounded is int coordinate && next.Point[coordinate] == here.Point[coordinate])
                return EndOnBound(coordinate);

            Correction correction = Correct(bounded);
            leftDomain = correction == Correction.OutsideDomain;
            metDomainEdge |= leftDomain && IsSafeguarded;
            if (correction != Correction.Converged)
                stepLength *= StepControl.ShareAfterFailure;
            else if (TryAccept(bounded, isRetry: attempt > 0))
                return null;
        }

        return EndAtStall(leftDomain);
    }

    // Returns the coordinate whose bound cut the prediction short, if any.
    private int? Predict()
    {
        Predictor.Predict(steps == 0 ? null : previous, here, stepLength, metric, options.Tolerance, next.Point);
        return Predictor.ClipToBounds(here, options.Limits, metric, next.Point);
    }

    private Correction Correct(int? bounded)
    {
        if (bounded is int coordinate)
            corrector.Holding(coordinate, next.Point[coordinate] - here.Point[coordinate]);
        else
            corrector.Across(here.Tangent);
        bool needsFullPrecision = IsSafeguarded && (bounded is not null || MagnifiesErrors());
        double tolerance = needsFullPrecision ? NewtonCorrector.FullPrecision : options.Tolerance;
        return corrector.Correct(next, tolerance, StepControl.Reach * stepLength);
    }

    // Short steps may be beside a branch point, which magnifies their errors; and errors could flip a slope near zero.
    private bool MagnifiesErrors() =>
        stepLength < 2 * BranchPointMonitor.CrossingStep || FoldMonitor.IsNearlyLevel(here, metric, options);

    // Moves on to the corrected point, or else shortens the step.
    private bool TryAccept(int? bounded, bool isRetry)
    {
        var step = new Segment(here, next, metric);
        bool changesOrientation = next.Orientation != here.Orientation;
        double excess = Excess(step, endsOnBound: bounded is not null);
        double share =
            !(excess <= StepControl.LargestExcess) || (changesOrientation && MayHaveJumped())
                ? StepControl.ShareAfterRejection
                : StepControl.SafeShare(step, metric, options);
        if (share < 1)
            return Reject(share * Math.Min(stepLength, step.Length));

        double longest = double.PositiveInfinity;
        if (IsSafeguarded && !Monitor.TryMeasure(step.Length, changesOrientation, out longest))
            return Reject(StepControl.ShareAfterRejection * stepLength);

        bool closes = TryCloseLoop(ref step);
        if (!events.TryCollect(step))
            return Reject(StepControl.ShareAfterRejection * stepLength);

        NoteStop(closes, bounded);
        stepLength = Math.Min(
            StepControl.NextLength(stepLength, excess, isRetry),
            Math.Min(options.MaximumStep, longest)
        );
        Advance(step);
        return true;
    }

    private double Excess(in Segment step, bool endsOnBound)
    {
        double excess =
            endsOnBound && step.Length < BoundContact.Touching
                ? 1
                : StepControl.Excess(step, corrector.Distance, corrector.Contraction, options.Angle);
        return IsSafeguarded
            ? Math.Max(excess, FoldMonitor.Excess(step, corrector.Displacement, metric, options))
            : excess;
    }

    // A change of orientation is a jump to a neighbouring curve, unless it survives down to a short step.
    private bool MayHaveJumped() =>
        stepLength > (IsSafeguarded ? BranchPointMonitor.CrossingStep : StepControl.ShortStep);

    private bool Reject(double shorterLength)
    {
        stepLength = shorterLength;
        return false;
    }

    // A step that passes the start is cut short there.
    private bool TryCloseLoop(ref Segment step)
    {
        if (steps < FewestStepsInLoop || !loop.Closes(step, options.Tolerance))
            return false;
        next.CopyFrom(loop.Start);
        metric.Normalize(next.Tangent);
        step = new Segment(here, next, metric);
        return true;
    }

    private void NoteStop(bool closes, int? bounded)
    {
        if (closes)
        {
            stopAtHere = StopReason.Closed;
        }
        else if (bounded is int coordinate)
        {
            events.Add(new(PathEventKind.Boundary, coordinate, null, next, 1));
            stopAtHere = StopReason.Boundary;
        }

        if (Array.Exists(next.Point, static value => Math.Abs(value) > UnboundedSize))
            stopAtHere = StopReason.Unbounded;
    }

    private void Advance(in Segment step)
    {
        if (IsSafeguarded)
            Monitor.Accept();
        metric.Automatic?.Forget(next, step.Cosine);
        (previous, here, next) = (here, next, previous);
        steps++;
        hereIsUnvisited = true;
    }

    // No step can be shorter than the error of the point that it leaves from.
    private void RefineHere()
    {
        next.CopyFrom(here);
        corrector.Across(here.Tangent);
        int turns = 0;
        while (corrector.Correct(next, NewtonCorrector.FullPrecision, options.MaximumStep) != Correction.Converged)
        {
            // Beyond the tip of a sharp bend the plane misses the curve, so turn it to the latest tangent.
            if (
                turns++ == MostPlaneTurns
                || corrector.Factor(next.Point) != Correction.Converged
                || corrector.SetTangent(next) != Correction.Converged
            )
                return;
            corrector.Across(next.Tangent);
        }

        if (next.Orientation != here.Orientation)
            next.Reverse();
        here.CopyFrom(next);
    }

    // Even the shortest step has failed.
    private StopReason? EndAtStall(bool leftDomain)
    {
        var contact = new BoundContact(corrector, metric, here, scratch: next);
        foreach (Bound bound in options.Limits)
        {
            if (IsSafeguarded && contact.HasReached(bound, steps > 0 ? previous : null, loop.Start))
                return EndOnBound(bound.Coordinate);
        }

        return leftDomain || metDomainEdge ? StopReason.DomainEdge : StopReason.StepTooSmall;
    }

    // The stop waits until its event has been visited.
    private StopReason? EndOnBound(int coordinate)
    {
        events.Add(new(PathEventKind.Boundary, coordinate, null, here, 1));
        stopAtHere = StopReason.Boundary;
        return null;
    }
}
