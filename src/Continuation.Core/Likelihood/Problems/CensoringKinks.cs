namespace Continuation.Likelihood;

/// <summary>
/// The kinks of a censored likelihood. A lower endpoint can pass a value's lower bound, and an upper endpoint its upper
/// bound. From there on that bound no longer counts.
/// </summary>
internal static class CensoringKinks
{
    public static Kinks[] Of(LikelihoodProblem problem, Sample sample, LikelihoodSurface surface)
    {
        DistributionFamily family = problem.Family!;
        if (!(family.Low < family.High) || !problem.HasMovingEndpoint)
            return [];
        double[] below = [.. sample.RightCensored.Values, .. sample.IntervalCensored.Values];
        double[] above = [.. sample.LeftCensored.Values, .. sample.IntervalCensored.UpperValues];
        return
        [
            .. OfSide(problem, surface, -1, below.Where(bound => bound < family.Low)),
            .. OfSide(problem, surface, 1, above.Where(bound => bound > family.High)),
        ];
    }

    // An endpoint's position is the reciprocal of its distance from the middle of the data. That is smooth where a lone
    // endpoint runs off to infinity and comes back from the other side.
    private static Kinks[] OfSide(
        LikelihoodProblem problem,
        LikelihoodSurface surface,
        int side,
        IEnumerable<double> bounds
    )
    {
        DistributionFamily family = problem.Family!;
        (double low, double high) = family.LimitsIn(surface.Frame);
        double Position(double place) => side / (place - ((low + high) / 2));
        double[] places =
        [
            .. bounds
                .Distinct()
                .Select(bound => Position(surface.Frame.FromData(bound, ParameterKind.Location)))
                .Order(),
        ];
        double PositionAt(ReadOnlySpan<double> parameters)
        {
            if (family.TryCreate(parameters) is not { } member)
                return double.NaN;
            (double own, double other) = side < 0 ? (member.Minimum, member.Maximum) : (member.Maximum, member.Minimum);
            return Position(double.IsFinite(own) ? own : other);
        }

        return places.Length == 0
            ? []
            : [new(PointFunction.OfParameters(problem, surface, PositionAt), places) { End = 2 / (high - low) }];
    }
}
