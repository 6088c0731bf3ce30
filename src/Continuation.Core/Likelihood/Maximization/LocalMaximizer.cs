using static Continuation.Likelihood.ClimbTolerances;

namespace Continuation.Likelihood;

/// <summary>
/// Newton's method made to climb, under constraints: shifted where the surface is not concave, and shortened where it
/// would descend. A kink that stops it becomes one more constraint, until the surface rises beside it.
/// </summary>
internal sealed partial class LocalMaximizer(Objective objective)
{
    private readonly QuadraticModel model = new(objective.Dimension);

    // The objective's constraints, then the one that the caller holds, then the kinks. Null while there are none.
    private ConstraintSet? constraints;
    private int firstKink;
    private double lastMove;
    private int stepsBeyondEdge;

    /// <summary>After a climb with a quantity held, the slope of the maximum in that quantity.</summary>
    public double HeldScore => constraints!.Multiplier(firstKink - 1);

    private ConstraintSet Constraints => constraints ??= new(objective.Surface);

    private ConstraintSet? InForce => constraints is { Members.Count: > 0 } ? constraints : null;

    private bool IsOnKink => constraints?.Members.Count > firstKink;

    /// <summary>Moves a point uphill, and leaves the objective evaluated there to within rounding.</summary>
    /// <param name="point">The start, which need not meet the constraints, and then the end.</param>
    /// <param name="held">A constraint beside the objective's own.</param>
    /// <param name="reach">The longest first step. Each later one may be twice as long.</param>
    public Climb Climb(Span<double> point, Constraint? held = null, double reach = LongestStep)
    {
        if (!TryEnter(point, held))
            return new(ClimbEnd.Undefined);
        double previousLength = double.PositiveInfinity;
        int levelSteps = 0;
        stepsBeyondEdge = 0;
        bool isOnWall = false;
        for (int iteration = 0; iteration < MaximumIterations; iteration++)
        {
            if (!model.TryBuild(objective, point, InForce))
                return End(point, iteration == 0 ? ClimbEnd.Undefined : ClimbEnd.Stalled);

            bool isNoisy = IsNoisy(previousLength);
            if (IsFinal() || isNoisy)
            {
                if (TryLeaveKink(point) || (isNoisy && TryPassInflection(point)))
                    continue;
                return Converge(point);
            }

            bool isLevel = model.Gain <= UnresolvedGain * objective.Noise;
            levelSteps = isLevel && model.Length > NoisyStep ? levelSteps + 1 : 0;
            previousLength = model.Length;
            double before = objective.Value;
            if (levelSteps > LevelSteps || !TrySearchLine(point, reach, mayLose: isLevel && model.IsConcave))
            {
                if (TryLeaveKink(point))
                    continue;
                return End(point, isLevel ? ClimbEnd.LevelledOff : ClimbEnd.Stalled);
            }

            isOnWall = IsWall(before);
            reach = Math.Min(LongestStep, 2 * reach);
            if (!isOnWall && HasRunOff(point, iteration) is { } end)
                return new(end);
        }

        return new(lastMove > DivergingStep && !isOnWall ? ClimbEnd.Diverging : ClimbEnd.IterationLimit);
    }

    /// <summary>Moves a point onto the constraints, and evaluates the objective there.</summary>
    public bool TryEnter(Span<double> point, Constraint? held = null)
    {
        constraints?.Members.Clear();
        if (objective.Constraints.Length > 0)
            Constraints.Members.AddRange(objective.Constraints);
        if (held is { } constraint)
            Constraints.Members.Add(constraint);
        firstKink = constraints?.Members.Count ?? 0;
        if (TryStayOnKinks(point))
            return true;
        if (InForce is null)
            return objective.TryEvaluate(point);

        Span<double> start = stackalloc double[point.Length];
        point.CopyTo(start);
        foreach (double offset in StartOffsets)
        {
            for (int i = 0; i < point.Length; i++)
                point[i] = start[i] + offset;
            if (InForce.TryRestore(point) && objective.TryEvaluate(point))
                return true;
        }

        return false;
    }

    /// <summary>Whether the surface curves downwards in every direction that the constraints leave.</summary>
    public bool IsConcaveAt(Span<double> point) =>
        TryEnter(point) && model.TryRead(objective, point, InForce) && model.IsConcave;

    private bool IsFinal() => model.IsConcave && model.Length <= FinalStep && model.Gain <= FinalGain * objective.Noise;

    private bool IsNoisy(double previousLength) =>
        model is { IsConcave: true, Length: > FinalStep and < NoisyStep }
        && model.Gain <= UnresolvedGain * objective.Noise
        && model.Length > previousLength / 3;

    private bool IsWall(double before) => before < 0 && objective.Value - before > WallShare * (WallFoot - before);

    // Far out, a formula's derivatives turn to rounding. A climb must stop on the plateau before that, not in the
    // noise.
    private ClimbEnd? HasRunOff(ReadOnlySpan<double> point, int iteration)
    {
        bool isCreeping = model is { IsConcave: true, Length: > PlateauStep } && model.Gain < objective.PlateauRise;
        if (iteration < UsualIterations && !isCreeping)
            return null;
        Edge edge = objective.Surface.Locate(point);
        stepsBeyondEdge = edge.IsReached ? stepsBeyondEdge + 1 : 0;
        return edge.IsReached && (edge.IsRemote || stepsBeyondEdge > StepsBeyondEdge) ? ClimbEnd.ReachedEdge
            : edge.IsRemote && isCreeping ? ClimbEnd.LevelledOff
            : edge.IsRemote && iteration > RemoteIterations ? ClimbEnd.Diverging
            : null;
    }

    private Climb Converge(Span<double> point)
    {
        Span<double> last = stackalloc double[point.Length];
        if (TryMove(point, model.Step, 1, last))
            last.CopyTo(point);
        Edge edge = objective.Surface.Locate(point);
        if (edge.IsReached)
            return new(ClimbEnd.ReachedEdge);
        if (IsLevelBesideKink(point))
            return new(ClimbEnd.LevelledOff);
        (double curvature, double share) = model.LeastPivot();
        return
            (edge.IsRemote && (curvature < objective.PlateauRise || IsRounding(point, curvature)))
            || (curvature < WeakCurvature && IsOnLevelRidge(point))
            ? new(ClimbEnd.LevelledOff)
            : new(ClimbEnd.Converged, IsOnKink, curvature, share);
    }

    // A level ridge that bends shows some curvature, from the slope towards it or a constraint's rounding. So values
    // decide: the maximum is sought again a little along it. Four bins under eggm4 need it (see ConsistencyTests).
    private bool IsOnLevelRidge(ReadOnlySpan<double> point)
    {
        if (firstKink > objective.Constraints.Length)
            return false;
        double[] direction = new double[point.Length];
        model.FindLeastCurved(direction, 1);
        double[] weights = [.. direction.Select((share, i) => share / model.Scales[i])];
        PointFunction along = PointFunction.Linear(objective.Surface, weights);
        Objective probe = objective.Under(objective.Constraints);
        double[] beside = new double[point.Length];
        foreach (int side in (ReadOnlySpan<int>)[1, -1])
        {
            if (
                TryMove(point, direction, side * RidgeProbe, beside)
                && probe.Maximizer.Climb(beside, new(along, along.At(beside))).End != ClimbEnd.Undefined
                && Math.Abs(probe.Value - objective.Value) <= RidgeChange * objective.Noise
            )
                return true;
        }

        return false;
    }

    // Far out, rounding can make a curvature or a kink that is far steeper than a plateau. Rounding does not repeat.
    // The probes are compared with each other, since they lie on one side of any true kink.
    private bool IsRounding(ReadOnlySpan<double> point, double curvature)
    {
        // A profile's own points, and those on a declared kink, are not judged by their curvature.
        if (firstKink > objective.Constraints.Length || objective.IsOnKink(point))
            return false;
        double fall = IsOnKink ? objective.PlateauRise : curvature;

        // A squared coordinate at 0 is on the tip of a cusp, where any step is a true change (see SpecialCaseTests).
        double[] step = [.. point.ToArray().Select(coordinate => Math.Abs(coordinate) < CuspTip ? 0 : RoundingStep)];
        Span<double> beside = stackalloc double[point.Length];
        (double Value, double[] Hessian)? first = null;
        bool differs = false;
        for (int probe = 1; probe <= RoundingProbes && !differs; probe++)
        {
            Place(point, step, probe, beside);
            if (!objective.TryEvaluate(beside))
                break;
            (double value, double[] hessian) = first ??= (objective.Value, [.. objective.Hessian]);
            differs =
                Math.Abs(objective.Value - value) > RoundingShare * fall
                || RoundingFrom(hessian) > RoundingShare * curvature;
        }

        objective.TryEvaluate(point);
        return differs;
    }

    private double RoundingFrom(double[] hessian)
    {
        double sum = 0;
        for (int k = 0; k < hessian.Length; k++)
        {
            (int i, int j) = Math.DivRem(k, objective.Dimension);
            double excess = Math.Abs(objective.Hessian[k] - hessian[k]) - (TrueChange * Math.Abs(hessian[k]));
            sum += Math.Max(0, excess) * model.Scales[i] * model.Scales[j];
        }

        return sum;
    }

    private Climb End(ReadOnlySpan<double> point, ClimbEnd end) =>
        !objective.TryEvaluate(point) ? new(ClimbEnd.Undefined)
        : objective.Surface.Locate(point).IsReached ? new(ClimbEnd.ReachedEdge)
        : new(end, IsOnKink);

    // Shortens the model's step until the objective rises or a kink stops it.
    private bool TrySearchLine(Span<double> point, double reach, bool mayLose)
    {
        Span<double> trial = stackalloc double[point.Length];
        double start = objective.Value;
        double least = mayLose ? start - (UnresolvedGain * objective.Noise) : start;
        double share = Math.Min(1, reach / model.Length);
        for (int tries = 1; share * model.Length > ShortestStep; tries++, share *= Backtracking)
        {
            if (!TryMove(point, model.Step, share, trial))
                continue;
            if (
                objective.ValueAt(trial)
                > least + (mayLose || !model.IsConcave ? 0 : SufficientGain * share * model.Gain)
            )
            {
                if (tries == 1 && (!model.IsConcave || IsWall(start)))
                    Lengthen(point, share, reach, trial);
            }
            else if (!TryStopOnKink(point, start, share, tries, trial))
            {
                continue;
            }

            lastMove = share * model.Length;
            trial.CopyTo(point);
            return true;
        }

        objective.TryEvaluate(point);
        return false;
    }

    // Doubles a step for as long as the objective rises. Beside a cusp a shifted step is a fraction of the way to it
    // (see KinkTests), and on an exponential wall Newton's method gains one e-fold a step (see AuthorSlipTests).
    private void Lengthen(ReadOnlySpan<double> point, double share, double reach, Span<double> best)
    {
        Span<double> trial = stackalloc double[point.Length];
        for (int doubling = 0; doubling < MostDoublings; doubling++)
        {
            double before = objective.Value;
            share *= 2;
            bool isAllowed = before < -WallFoot || share * model.Length <= reach;
            if (!isAllowed || !TryMove(point, model.Step, share, trial) || !(objective.ValueAt(trial) > before))
                break;
            trial.CopyTo(best);
        }

        objective.TryEvaluate(best);
    }

    // Newton's method also creeps up to a level inflection, beyond which it rises again (see LocalMaximizerTests).
    private bool TryPassInflection(Span<double> point)
    {
        Span<double> beyond = stackalloc double[point.Length];
        double level = objective.Value + objective.Noise;
        bool rises =
            TryMove(point, model.Step, InflectionProbe / model.Length, beyond) && objective.ValueAt(beyond) > level;
        if (rises)
            beyond.CopyTo(point);
        return objective.TryEvaluate(point) && rises;
    }

    private bool TryMove(ReadOnlySpan<double> point, ReadOnlySpan<double> step, double share, Span<double> moved)
    {
        Place(point, step, share, moved);
        return InForce?.TryRestore(moved) != false;
    }

    private void Place(ReadOnlySpan<double> point, ReadOnlySpan<double> step, double share, Span<double> placed)
    {
        ReadOnlySpan<double> scales = model.Scales;
        for (int i = 0; i < point.Length; i++)
            placed[i] = point[i] + (share * step[i] * scales[i]);
    }
}
