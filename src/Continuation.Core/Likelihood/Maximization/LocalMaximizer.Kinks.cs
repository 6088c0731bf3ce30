using Continuation.Numerics;
using static Continuation.Likelihood.ClimbTolerances;

namespace Continuation.Likelihood;

// The one way across a kink: stop on it, hold it as a constraint, and leave it when the surface rises beside it.
internal sealed partial class LocalMaximizer
{
    // A start on a kink keeps it, if the other constraints allow.
    private bool TryStayOnKinks(Span<double> point)
    {
        foreach (Kinks kinks in objective.Kinks)
        {
            if (kinks.Under(point) is >= 0 and int kink)
                Constraints.Members.Add(kinks.Holding(kink));
        }

        if (!IsOnKink)
            return false;
        Span<double> restored = stackalloc double[point.Length];
        point.CopyTo(restored);
        if (Constraints.TryRestore(restored) && objective.TryEvaluate(restored))
        {
            restored.CopyTo(point);
            return true;
        }

        Constraints.Members.RemoveRange(firstKink, Constraints.Members.Count - firstKink);
        return false;
    }

    // After a step to `trial` has failed: moves that onto a kink within the step, unless the surface is lower there.
    private bool TryStopOnKink(ReadOnlySpan<double> point, double start, double share, int tries, Span<double> trial)
    {
        Constraint? kink = FindDeclaredKink(point, share, trial)
            ?? (tries == TriesBeforeKink ? FindGradientJump(point, start, share, trial) : null);
        if (kink is null)
            return false;
        Constraints.Members.Add(kink.Value);

        if (Constraints.TryRestore(trial) && objective.ValueAt(trial) >= start - objective.Noise)
            return true;
        Constraints.Members.RemoveAt(Constraints.Members.Count - 1);
        return false;
    }

    // A step across several kinks is first shortened like any other.
    private Constraint? FindDeclaredKink(ReadOnlySpan<double> point, double share, Span<double> trial)
    {
        foreach (Kinks kinks in objective.Kinks)
        {
            int first = kinks.FirstBetween(point, trial, out int count);
            if (count != 1 || InForce?.Members.Contains(kinks.Holding(first)) == true)
                continue;
            Constraint kink = kinks.Holding(first);
            double Miss(ReadOnlySpan<double> at) => kink.Function.At(at) - kink.Level;
            if (kinks.Under(point) == first)
            {
                point.CopyTo(trial);
                return kink;
            }

            var bracket = new RootBracket(0, Miss(point), share, Miss(trial), KinkShare * share);
            while (bracket.TryNext(out double along))
            {
                Place(point, model.Step, along, trial);
                bracket.Narrow(Miss(trial));
            }

            Place(point, model.Step, bracket.Root, trial);
            return kink;
        }

        return null;
    }

    // A formula can have kinks that nobody declares, as the Laplace has at each observation (see KinkTests). Bisects
    // the step for its highest point, and takes the coordinate whose derivative jumps most there.
    private Constraint? FindGradientJump(ReadOnlySpan<double> point, double start, double share, Span<double> trial)
    {
        Span<double> before = stackalloc double[point.Length];
        Span<double> after = stackalloc double[point.Length];
        if (!objective.TryEvaluate(trial))
            return null;
        objective.Gradient.CopyTo(after);
        objective.TryEvaluate(point);
        objective.Gradient.CopyTo(before);
        (int coordinate, double firstJump) = LargestJump(before, after);
        double resolution = KinkResolution / model.Length;
        var bracket = new RootBracket(0, double.PositiveInfinity, share, double.NegativeInfinity, resolution);
        while (bracket.TryNext(out double along))
        {
            if (!TryMove(point, model.Step, along, trial) || !objective.TryEvaluate(trial))
                return null;
            bool rises = SlopeAlongStep() > 0 && objective.Value >= start - objective.Noise;
            objective.Gradient.CopyTo(rises ? before : after);
            bracket.Narrow(rises ? double.PositiveInfinity : double.NegativeInfinity);
            (coordinate, double jump) = LargestJump(before, after);
            if (jump <= Math.Max(SmoothJump * firstJump, LeastJump + (UnresolvedGain * objective.Noise)))
                return null;
        }

        if (coordinate < 0 || !TryMove(point, model.Step, bracket.A, trial))
            return null;

        // A coordinate that is squared, to keep a gap positive, has its cusp at exactly 0. Any rounding would lose its
        // tip (see KinkTests), and restoration leaves that much.
        if (Math.Abs(trial[coordinate]) <= KinkMargins * KinkResolution * model.Scales[coordinate])
            trial[coordinate] = 0;
        return new(PointFunction.OfCoordinate(objective.Surface, coordinate), trial[coordinate]);
    }

    private double SlopeAlongStep()
    {
        double slope = 0;
        for (int i = 0; i < objective.Dimension; i++)
            slope += objective.Gradient[i] * model.Step[i] * model.Scales[i];
        return slope;
    }

    private (int Coordinate, double Size) LargestJump(ReadOnlySpan<double> before, ReadOnlySpan<double> after)
    {
        (int Coordinate, double Size) largest = (-1, 0);
        for (int i = 0; i < before.Length; i++)
        {
            double jump = Math.Abs(before[i] - after[i]) * model.Scales[i];
            if (model.Step[i] != 0 && jump > largest.Size)
                largest = (i, jump);
        }

        return largest;
    }

    // Steps off a held kink if the surface rises on either side of it.
    private bool TryLeaveKink(Span<double> point)
    {
        if (!IsOnKink)
            return false;
        for (int member = Constraints.Members.Count - 1; member >= firstKink; member--)
        {
            Constraint kink = Constraints.Members[member];
            double marginCost = KinkMargins * MarginOf(kink) * Math.Abs(Constraints.Multiplier(member));
            double level = objective.Value + objective.Noise + marginCost;
            double[] normal = Constraints.Normal(member).ToArray();
            Constraints.Members.RemoveAt(member);
            if (normal.Length > 0 && TryRiseBeside(point, normal, level))
                return true;
            Constraints.Members.Insert(member, kink);
            if (objective.TryEvaluate(point))
                model.TryBuild(objective, point, Constraints);
        }

        return false;
    }

    // A kink that is level on its smooth side holds nothing back, and only the curvature can say that the surface
    // falls. A Pareto fit to three bins ends on such a kink (see ConsistencyTests).
    private bool IsLevelBesideKink(ReadOnlySpan<double> point)
    {
        for (int member = firstKink; member < constraints?.Members.Count; member++)
        {
            double slope = Constraints.Multiplier(member) * Constraints.Members[member].Function.Sizes(point).Slope;
            if (Math.Abs(slope) >= LevelKinkSlope || Constraints.Normal(member).IsEmpty)
                continue;
            Constraints.Members.RemoveAt(member);
            return !model.TryRead(objective, point, InForce) || !model.IsConcave;
        }

        return false;
    }

    private static double MarginOf(Constraint kink) => Kinks.Margin * Math.Abs(kink.Level);

    private bool TryRiseBeside(Span<double> point, ReadOnlySpan<double> normal, double level)
    {
        Span<double> beside = stackalloc double[point.Length];
        foreach (double distance in KinkProbes)
        {
            foreach (int side in (ReadOnlySpan<int>)[1, -1])
            {
                if (TryMove(point, normal, side * distance, beside) && objective.ValueAt(beside) > level)
                {
                    beside.CopyTo(point);
                    return true;
                }
            }
        }

        return false;
    }
}
