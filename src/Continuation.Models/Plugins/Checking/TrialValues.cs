using Continuation.Likelihood;

namespace Continuation.Models.Plugins;

/// <summary>Ordinary but irregular parameters and points, at which a model's properties are tried.</summary>
internal static class TrialValues
{
    // Enough for every pair of neighbouring parameters to take all four pairs of signs.
    private const int SetCount = 6;

    // Steps near the irrational (√5 − 1)/2 and √2 − 1 spread the values evenly and avoid special ones.
    private const double StepBySet = 0.618034;
    private const double StepByParameter = 0.414214;

    /// <summary>Six sets of parameters, in which each signed one takes both signs and no two are equal.</summary>
    public static IEnumerable<double[]> Parameters(ILikelihoodModel model) =>
        Enumerable
            .Range(0, SetCount)
            .Select(set =>
                model
                    .Parameters.Select(
                        (parameter, i) =>
                        {
                            double u = (0.3 + (StepBySet * set) + (StepByParameter * i * (set + 1))) % 1,
                                sign = ((set >> (i % 2)) & 1) == 0 ? 1 : -1;
                            return parameter.Kind switch
                            {
                                ParameterKind.Location => (2.5 * sign * i) + u - 1.5,
                                ParameterKind.Scale => 0.6 + u,
                                ParameterKind.Positive => 1.2 + (2 * u),
                                ParameterKind.Probability => 0.2 + (0.6 * u),
                                ParameterKind.Direction => 1,
                                _ => ParameterRange.Of(parameter).ToValue(sign * (0.1 + (0.3 * u))),
                            };
                        }
                    )
                    .ToArray()
            );

    /// <summary>Points well inside a support; none if it is empty.</summary>
    public static IEnumerable<double> Points(double lower, double upper, bool isDiscrete = false) =>
        isDiscrete
            ? ((double[])[0, 1, 2, 4, 7]).Select(k => lower + k).Where(x => x <= upper)
            : ((double[])[-1.7, -0.6, 0.2, 0.9, 1.6])
                .Select(t => Spread(t, lower, upper))
                .Where(x => x > lower && x < upper);

    /// <summary>Maps the whole line onto a support.</summary>
    public static double Spread(double t, double lower, double upper) =>
        (double.IsFinite(lower), double.IsFinite(upper)) switch
        {
            (true, true) => t < 0
                ? lower + ((upper - lower) / (1 + Math.Exp(-t)))
                : upper - ((upper - lower) / (1 + Math.Exp(t))),
            (true, false) => lower + Math.Exp(t),
            (false, true) => upper - Math.Exp(-t),
            _ => Math.Sinh(t),
        };
}
