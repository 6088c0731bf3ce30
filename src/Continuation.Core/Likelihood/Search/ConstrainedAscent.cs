namespace Continuation.Likelihood;

/// <summary>Climbs to a maximum under constraints, from a point that need not meet them.</summary>
internal sealed class ConstrainedAscent(
    ILikelihoodModel model,
    Sample sample,
    Objective objective,
    IReadOnlyList<SmoothFunction> constraints
)
{
    private const int MostKinks = 4;

    private readonly Manifold manifold = new(objective.Surface, constraints);

    /// <summary>Moves a point onto the constraints. One can be flat or undefined just there, so further tries start beside it.</summary>
    public bool TryRestore(double[] point)
    {
        double[] original = [.. point];
        foreach (double offset in (ReadOnlySpan<double>)[0, 0.05, -0.05])
        {
            for (int i = 0; i < point.Length; i++)
                point[i] = original[i] + offset;
            if (manifold.TryRestore(point) && objective.TryEvaluate(point))
                return true;
        }

        return false;
    }

    public AscentEnd Climb(double[] point)
    {
        if (!TryRestore(point))
            return AscentEnd.Failed;
        AscentEnd end = new Ascent(objective, manifold).Climb(point);

        // A censored likelihood has a crease where an endpoint meets a bound. Newton's method stops on it, short of its top.
        for (
            int round = 0;
            round < MostKinks && sample.IsCensored && IsStalled(end, point) && TryClimbCrease(point);
            round++
        )
            end = new Ascent(objective, manifold).Climb(point);
        return end;
    }

    private bool IsStalled(AscentEnd end, double[] point) =>
        end == AscentEnd.Kink || (end == AscentEnd.RanOff && !objective.Surface.Locate(point).IsReached);

    // The censoring bound beside a place, in the surface's frame; NaN if there is none.
    private double BoundBeside(double place)
    {
        (double nearest, double distance) = (double.NaN, 1e-3);
        foreach (
            ObservationGroup group in (ReadOnlySpan<ObservationGroup>)
                [sample.RightCensored, sample.LeftCensored, sample.IntervalCensored]
        )
        {
            foreach (double value in (double[])[.. group.Values, .. group.UpperValues])
            {
                double bound = objective.Surface.Frame.FromData(value, ParameterKind.Location);
                if (Math.Abs(bound - place) < distance)
                    (nearest, distance) = (bound, Math.Abs(bound - place));
            }
        }

        return nearest;
    }

    private bool TryClimbCrease(double[] point)
    {
        bool hasRisen = false;
        foreach (int side in (ReadOnlySpan<int>)[-1, 1])
        {
            SmoothFunction endpoint = model.Endpoint(objective.Surface, side);
            double place = BoundBeside(endpoint.At(point));
            if (!double.IsFinite(place) || !objective.TryEvaluate(point))
                continue;

            // Just inside the crease the bound is beyond the support, and the surface is smooth.
            double before = objective.Value,
                inside = place - (side * 1e-12);
            double[] trial = [.. point];
            var crease = new Manifold(
                objective.Surface,
                [.. constraints, new(objective.Surface, at => endpoint.At(at) - inside)]
            );
            if (new Ascent(objective, crease).Climb(trial) != AscentEnd.Failed && objective.Value > before + 1e-10)
            {
                trial.CopyTo(point, 0);
                hasRisen = true;
            }
        }

        objective.TryEvaluate(point);
        return hasRisen;
    }
}
