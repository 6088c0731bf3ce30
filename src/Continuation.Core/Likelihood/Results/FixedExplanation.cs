using static System.FormattableString;

namespace Continuation.Likelihood;

/// <summary>Says in plain words why a fit with fixed parameters has no candidate.</summary>
internal static class FixedExplanation
{
    public static string WhyNoMaximum(FixedProblem problem, Solution solution)
    {
        if (
            problem.Held.Select(held => WhyImpossible(held, problem.Family)).FirstOrDefault(why => why is not null) is
            { } why
        )
            return why;
        if (solution.RunOffs is not { } ends)
            return "No distribution with these parameters fixed was found under which the sample is possible.";
        return problem.Sign is { } sign && ends.Exists(end => sign.Named.From(end) != sign.Value)
            ? $"With the endpoint {(sign.Value > 0 ? "below" : "above")} the data, it keeps climbing as that endpoint "
                + "recedes without limit. The sample is skewed the other way, so fit a model without one."
            : "With these parameters fixed it keeps climbing towards a degenerate distribution.";
    }

    private static string? WhyImpossible(FixedParameter held, DistributionFamily? family)
    {
        if (held.EndpointSide == 0 || family is not (_, double low, double high))
            return null;

        // A convention's endpoint can be on either side of the sample.
        if (held.Named.Convention is not null && (held.Value < low || held.Value > high))
            return null;
        bool isLower = held.EndpointSide < 0;
        string fixing = Invariant(
            $"With {held.Name} fixed at {held.Value}, the observation at {(isLower ? low : high)} "
        );
        if (held.Value == (isLower ? low : high))
            return fixing + $"lies on the endpoint itself. Fix a {(isLower ? "lower" : "higher")} value.";
        if (isLower && held.Value > low)
        {
            return fixing
                + "is impossible: the distribution starts above it. Fix a lower value or, for peaks over a threshold, "
                + "first remove the values below it from the data.";
        }

        return !isLower && held.Value < high
            ? fixing + "is impossible: the distribution ends below it. Fix a higher value."
            : null;
    }
}
