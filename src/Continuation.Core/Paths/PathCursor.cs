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

    // A step onto a bound that is shorter than this has no direction to judge.
    private const double Touching = 1e-7;
    private const double Infinity = 1e100;

    private readonly Metric metric;
    private readonly NewtonCorrector corrector;
    private readonly EventQueue events;
    private readonly LoopTest loop;
    private Sensitivity? sensitivity;
    private Node previous;
    private Node here;
    private Node next;
    private TraceOptions options = null!;
    private double stepLength;
    private int steps;
    private int rejected;
    private bool hereIsUnvisited;
    private bool metEdge;
    private StopReason? stopAtHere;

    public PathCursor(Curve curve)
    {
        int unknowns = curve.Unknowns;
        metric = new Metric(curve);
        corrector = new NewtonCorrector(curve, metric);
        events = new EventQueue(new EventLocator(corrector, metric, unknowns), unknowns);
        loop = new LoopTest(corrector, metric, unknowns);
        (previous, here, next) = (new(unknowns), new(unknowns), new(unknowns));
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

    /// <summary>Begins a new path at the point of the curve nearest to <paramref name="point"/>.</summary>
    /// <param name="point">A point on or near the curve.</param>
    /// <param name="traceOptions">How to trace.</param>
    /// <param name="heading">Roughly the tangent to set out along, or empty to leave that to the options.</param>
    public void Start(ReadOnlySpan<double> point, TraceOptions traceOptions, ReadOnlySpan<double> heading = default)
    {
        options = traceOptions;
        (steps, rejected, stepLength) = (0, 0, Math.Min(options.InitialStep, options.MaximumStep));
        (Stop, stopAtHere, Event, hereIsUnvisited, metEdge) = (null, null, null, true, false);
        metric.Reset(point, options.Parameter.GetOffset(point.Length));

        // A loose trace in the curve's own scales is for speed: it neither scales rows nor looks ahead for branch points.
        corrector.Reset(
            options.Limits,
            careful: metric.Automatic is not null || options.Tolerance <= Predictor.TightTolerance
        );
        if (corrector.IsCareful && options.Tolerance > Predictor.TightTolerance)
            options = options with { Tolerance = Predictor.TightTolerance };
        if (corrector.IsCareful)
            sensitivity ??= new Sensitivity(corrector, metric, point.Length);
        bool found = metric.Automatic is null
            ? TryCorrectStart(point, heading)
            : new AutomaticStart(corrector, metric, sensitivity!, options, point.Length).TryFind(point, heading, here);
        if (!found)
        {
            Stop = options.Cancellation.IsCancellationRequested ? StopReason.Cancelled : StopReason.StartFailed;
            return;
        }

        if (corrector.IsCareful)
            sensitivity!.Begin();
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

    // Holds the parameter; where the curve turns in it, holds another unknown.
    private bool TryCorrectStart(ReadOnlySpan<double> point, ReadOnlySpan<double> heading)
    {
        int first = heading.IsEmpty ? options.Parameter.GetOffset(point.Length) : metric.Dominant(heading);
        for (int attempt = 0; attempt < Math.Min(point.Length, 8); attempt++)
        {
            int held = (first + attempt) % point.Length;
            point.CopyTo(here.Point);
            corrector.Holding(
                held,
                !heading.IsEmpty ? heading[held]
                    : options.Backward ? -1
                    : 1
            );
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

        // Beside an edge the last failures are those of rounding, so a careful trace remembers what drove the step down.
        metEdge &= stepLength < BranchStep;
        bool leftDomain = false;
        for (int attempt = 0; stepLength >= MinimumStep; attempt++, rejected++)
        {
            if (options.Cancellation.IsCancellationRequested)
                return StopReason.Cancelled;
            if (attempt == 4 && !corrector.IsCareful)
                RefineHere();
            Predictor.Predict(steps == 0 ? null : previous, here, stepLength, metric, options.Tolerance, next.Point);
            int bounded = Predictor.ClipToBounds(here, options.Limits, metric, next.Point);
            if (bounded < 0)
                corrector.Across(here.Tangent);
            else if (next.Point[bounded] == here.Point[bounded])
                return EndOnBound(bounded);
            else
                corrector.Holding(bounded, next.Point[bounded] - here.Point[bounded]);

            double tolerance =
                corrector.IsCareful && (bounded >= 0 || IsDelicate()) ? EventLocator.FullPrecision : options.Tolerance;
            Correction correction = corrector.Correct(next, tolerance, StepControl.Reach * stepLength);
            leftDomain = correction == Correction.OutsideDomain;
            metEdge |= leftDomain && corrector.IsCareful;
            if (correction != Correction.Converged)
                stepLength *= 0.4;
            else if (TryAccept(bounded, isRetry: attempt > 0))
                return null;
        }

        foreach (Bound bound in options.Limits)
        {
            if (corrector.IsCareful && RunsInto(bound))
                return EndOnBound(bound.Coordinate);
        }

        return leftDomain || metEdge ? StopReason.DomainEdge : StopReason.StepTooSmall;
    }

    // Short steps may be beside a branch point, which magnifies their errors; and errors could flip a slope near zero.
    private bool IsDelicate() =>
        stepLength < 2 * Sensitivity.CrossingStep || FoldWatch.IsNearlyLevel(here, metric, options);

    // No step can be shorter than the error of the point that it leaves from.
    private void RefineHere()
    {
        next.CopyFrom(here);
        corrector.Across(here.Tangent);
        for (
            int round = 0;
            corrector.Correct(next, EventLocator.FullPrecision, options.MaximumStep) != Correction.Converged;
            round++
        )
        {
            // Beyond the tip of a sharp bend the plane misses the curve, so each round turns it to the latest tangent.
            if (
                round == 5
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

    // The path cannot end exactly on a bound where the curve is singular. One that fails to leave a bound has not reached it.
    private bool RunsInto(Bound bound)
    {
        int i = bound.Coordinate;
        double limit = here.Point[i] - bound.Lower < bound.Upper - here.Point[i] ? bound.Lower : bound.Upper;
        double Gap(Node node) => Math.Abs(node.Point[i] - limit);
        if (Gap(here) > Touching * metric.Scale(i))
            return false;
        return (steps > 0 && Gap(here) < Math.Max(Gap(previous), Gap(loop.Start))) || CurvesOut(bound);
    }

    // Whether a short step along the tangent would be corrected to beyond the bound.
    private bool CurvesOut(Bound bound)
    {
        for (int i = 0; i < next.Point.Length; i++)
            next.Point[i] = here.Point[i] + (BranchStep * here.Tangent[i]);
        corrector.Clamp(next.Point);
        corrector.Across(here.Tangent);
        if (corrector.Factor(next.Point) != Correction.Converged)
            return false;
        double corrected = next.Point[bound.Coordinate] - corrector.SolveForUpdate()[bound.Coordinate];
        return corrected < bound.Lower || corrected > bound.Upper;
    }

    // The stop waits until its event has been visited.
    private StopReason? EndOnBound(int coordinate)
    {
        events.Add(new(PathEventKind.Boundary, coordinate, null, here, 1));
        stopAtHere = StopReason.Boundary;
        return null;
    }

    private bool TryAccept(int bounded, bool isRetry)
    {
        var step = new Segment(here, next, metric);
        double excess = bounded >= 0 && step.Length < Touching ? 1 : StepControl.Excess(step, corrector, options);
        if (corrector.IsCareful)
            excess = Math.Max(excess, FoldWatch.Excess(step, corrector.Displacement, metric, options));
        bool crosses = next.Orientation != here.Orientation;
        bool mayHaveJumped = crosses && stepLength > (corrector.IsCareful ? Sensitivity.CrossingStep : BranchStep);
        double share = !(excess <= 2) || mayHaveJumped ? 0.5 : StepControl.SafeShare(step, metric, options);
        if (share < 1)
        {
            stepLength = share * Math.Min(stepLength, step.Length);
            return false;
        }

        double longest = double.PositiveInfinity;
        if (corrector.IsCareful && !sensitivity!.TryMeasure(step.Length, crosses, out longest))
        {
            stepLength /= 2;
            return false;
        }

        bool closes = steps > 2 && loop.Closes(step, options.Tolerance);
        if (closes)
        {
            next.CopyFrom(loop.Start);
            metric.Normalize(next.Tangent);
            step = new Segment(here, next, metric);
        }

        if (!events.TryCollect(step))
        {
            stepLength /= 2;
            return false;
        }

        if (corrector.IsCareful)
            sensitivity!.Accept();
        metric.Automatic?.Forget(next, step.Cosine);
        if (bounded >= 0 && !closes)
            events.Add(new(PathEventKind.Boundary, bounded, null, next, 1));
        stopAtHere =
            closes ? StopReason.Closed
            : bounded >= 0 ? StopReason.Boundary
            : null;
        if (Array.Exists(next.Point, static value => Math.Abs(value) > Infinity))
            stopAtHere = StopReason.Unbounded;
        stepLength = Math.Min(
            Math.Min(options.MaximumStep, longest),
            stepLength / Math.Max(excess, isRetry ? 0.7 : 0.5)
        );
        (previous, here, next) = (here, next, previous);
        (steps, hereIsUnvisited) = (steps + 1, true);
        return true;
    }
}
