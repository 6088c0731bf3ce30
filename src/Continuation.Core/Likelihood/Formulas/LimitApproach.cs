namespace Continuation.Likelihood;

/// <summary>
/// The last stretch of a logarithmic coordinate before a limit. It is found from the log-likelihood, so it has no
/// units, and it ends before rounding can make false maxima.
/// </summary>
/// <param name="Boundary">The limit.</param>
/// <param name="Coordinate">The working coordinate that leads there.</param>
/// <param name="Side">1 if it rises towards the limit, −1 if it falls.</param>
/// <param name="End">The value beyond which a point counts as the limit.</param>
/// <param name="Rounding">The rounding error of the log-likelihood there.</param>
internal sealed record LimitApproach(Boundary Boundary, int Coordinate, int Side, double End, double Rounding)
{
    // A log-likelihood this close to the limit's, and this level, cannot be told from it by any test.
    private const double Indistinct = 1e-4;

    // The approach also ends where rounding is this share of what is left to gain or lose.
    private const double RoundingShare = 1e-3;

    // Over so short a step a parabola is exact, and what it misses is rounding.
    private const double Probe = 1e-5;

    // What is left then is below this share of the log-likelihood, which a constant that was left out is not.
    private const double LargestGap = 1e-3;

    private const int StepsInside = 4;

    // The parameter's units can put the approach anywhere from 1e-87 to 1e87.
    private const int MostSteps = 200;

    /// <summary>Where a path starts: just inside.</summary>
    public double Inside => End - (Side * StepsInside);

    /// <summary>Walks to the limit from a simpler maximum; null if the value does not tend to that one's.</summary>
    public static LimitApproach? Find(
        Objective objective,
        double[] point,
        int coordinate,
        int side,
        Maximum limit,
        Boundary boundary
    )
    {
        // The slope counts too, because the value also passes the limit's on the far side of a maximum.
        double gap = 0;
        double rounding = 0;
        bool IsPastEnd(int step)
        {
            point[coordinate] = side * step;
            if (!objective.TryEvaluate(point))
                return false;
            gap = Math.Abs(objective.Value - limit.LogLikelihood) + Math.Abs(objective.Gradient[coordinate]);
            rounding = MeasureRounding(objective, point, coordinate);
            return gap <= Indistinct || rounding >= RoundingShare * gap;
        }

        int end = 0;
        while (end > -MostSteps && IsPastEnd(end))
            end--;
        while (end < MostSteps && !IsPastEnd(end))
            end++;
        bool tends = gap <= LargestGap * (Math.Abs(limit.LogLikelihood) + limit.Problem.Observations);
        return tends && end < MostSteps ? new(boundary, coordinate, side, side * end, rounding) : null;
    }

    /// <summary>The terms that cancel grow in proportion to the parameter, or to its reciprocal.</summary>
    public double RoundingAt(ReadOnlySpan<double> point) => Rounding * Math.Exp(Side * (point[Coordinate] - End));

    public Edge Locate(ReadOnlySpan<double> point) =>
        (Side * (point[Coordinate] - End)) switch
        {
            >= 0 => Edge.Reached(Boundary) with { IsRemote = true },
            > -StepsInside => Edge.Remote(Boundary),
            _ => default,
        };

    // The objective is evaluated at the point.
    private static double MeasureRounding(Objective objective, double[] point, int coordinate)
    {
        double value = objective.Value;
        double slope = objective.Gradient[coordinate];
        double curvature = objective.Hessian[coordinate * (point.Length + 1)];
        double[] beside = [.. point];
        double rounding = 0;
        foreach (double step in (ReadOnlySpan<double>)[-Probe, Probe])
        {
            beside[coordinate] = point[coordinate] + step;
            double expected = value + (step * (slope + (step * curvature / 2)));
            rounding = Math.Max(rounding, Math.Abs(objective.ValueAt(beside) - expected));
        }

        return rounding;
    }
}
