namespace Continuation.Likelihood;

/// <summary>
/// The highest point of a problem, its edges included, at which a quantity has one value: one point of the profile that
/// <see cref="LimitSearch"/> follows.
/// </summary>
internal sealed class HeldMaximum(
    RegionMap map,
    double top,
    Quantity quantity,
    double value,
    CancellationToken cancellation
)
{
    // A quantity that is constant on an edge has the value there if the two agree to this share, which is rounding.
    private const double SameReading = 1e-11;

    // Other branches cost as much again to look for. Below this drop no usual level rejects the value on any of them.
    private const double SlightDrop = 0.8;

    private Maximum? highest;

    private double Height => highest?.LogLikelihood ?? double.NegativeInfinity;

    /// <summary>Null if no climb with the quantity held ends on a maximum.</summary>
    public Maximum? Find()
    {
        foreach (Form form in map.Forms)
        {
            // An edge is nowhere higher than its own maxima, so most cost nothing.
            if (form.Edge is null || form.Solution.Candidates.Exists(maximum => maximum.LogLikelihood > Height))
                Search(form);
        }

        return highest;
    }

    private void Search(Form form)
    {
        Objective free = form.Problem.CreateObjective(cancellation);
        Maximum[] maxima = [.. form.Solution.Candidates.Where(maximum => maximum.Edge is null)];
        QuantityFunction FunctionAt(double[] point) =>
            new(quantity, map.Forms[0].Problem, form.Edge, free.Surface, point, value);
        double[]? origin = maxima
            .Select(maximum => maximum.Point)
            .Concat(form.Passed.Select(passed => passed.Point))
            .FirstOrDefault(point => double.IsFinite(FunctionAt(point).Reading));
        if (origin is null)
            return;
        QuantityFunction function = FunctionAt(origin);
        double reading = function.FromData(value);
        if (!double.IsFinite(reading))
            return;
        if (
            origin == maxima.FirstOrDefault()?.Point
            && Math.Abs(function.Reading - reading) <= SameReading * Math.Abs(reading)
        )
        {
            Offer(maxima[0]);
            return;
        }

        Transform transform = function.StraightestAt(origin);
        var constraint = new Constraint(function.In(transform), transform.Forward(reading));
        if (!double.IsFinite(constraint.Level))
            return;
        Objective held = free.Under([.. free.Constraints, constraint]);
        void Climb(double[] point)
        {
            if (held.Maximizer.Climb(point).End is ClimbEnd.Converged or ClimbEnd.LevelledOff)
                Offer(new(form.Problem, held.Surface, point, held.Value));
        }

        foreach (Maximum maximum in maxima.Where(maximum => maximum.LogLikelihood > Height))
            Climb([.. maximum.Point]);
        if (Height > top - SlightDrop)
            return;

        // A point of a free profile bounds the likelihood about it, so only higher ones can lead to another branch.
        IEnumerable<double[]> passed = form.Passed.Where(point => point.Value > Height).Select(point => point.Point);
        foreach (double[] start in ConstrainedStarts.Choose(held, passed))
            Climb(start);
    }

    private void Offer(Maximum maximum) => highest = maximum.LogLikelihood > Height ? maximum : highest;
}
