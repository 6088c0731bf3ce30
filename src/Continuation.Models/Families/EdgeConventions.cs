using Continuation.Likelihood;
using static Continuation.Models.Families.ParameterFactory;

namespace Continuation.Models.Families;

/// <summary>How others write the edge models. The last parameter of each is its direction.</summary>
internal static class EdgeConventions
{
    public static IReadOnlyList<Convention> Exponential2() =>
        [
            new("hirose", Conventions.HiroseParameters, p => [p[2], 1, p[1], p[0] + (p[2] * p[1])]),
            .. BothWays("scipy", null, "expon", [Location("loc"), Scale()], p => [p[0], p[1]]),
            .. BothWays("r", "evd", "dgpd", [Location("loc"), Scale(), Signed("shape")], p => [p[0], p[1], 0]),
        ];

    public static IReadOnlyList<Convention> LogExponential2() =>
        [
            new("scipy", [Positive("b"), Scale()], p => p[2] > 0 ? [1 / p[1], p[0]] : null) { Function = "pareto" },
            new("scipy", [Positive("a"), Scale()], p => p[2] < 0 ? [1 / p[1], p[0]] : null) { Function = "powerlaw" },
        ];

    public static IReadOnlyList<Convention> Gpd() =>
        [
            .. BothWays("scipy", null, "genpareto", [Location("loc"), Scale(), Signed("c")], p => [p[0], p[1], p[2]]),
            .. BothWays("r", "evd", "dgpd", [Location("loc"), Scale(), Signed("shape")], p => [p[0], p[1], p[2]]),
        ];

    public static IReadOnlyList<Convention> UnitPareto() =>
        [
            .. BothWays("scipy", null, "genpareto", [Location("loc"), Scale(), Signed("c")], p => [p[0], p[1], 1]),
            .. BothWays("r", "evd", "dgpd", [Location("loc"), Scale(), Signed("shape")], p => [p[0], p[1], 1]),
        ];

    // Hirose's equation 16 has the power λ² and the scale λσ, with k = 1/λ² and μ = endpoint + λσ.
    public static IReadOnlyList<Convention> HalfPower() =>
        [
            new("hirose", Conventions.HiroseParameters, p =>
                [p[3] * Math.Sqrt(p[2]), 1 / p[2], p[1] / Math.Sqrt(p[2]), p[0] + (p[3] * p[1])]
            ),
            .. BothWays("scipy", null, "halfgennorm", [Location("loc"), Scale(), Positive("beta")], p =>
                [p[0], p[1], p[2]]
            ),
        ];

    public static IReadOnlyList<Convention> Uniform() =>
        [
            new("scipy", [Location("loc"), Scale()], p => [p[0], p[1] - p[0]]) { Function = "uniform" },
            new("r", [Location("min"), Location("max")], p => [p[0], p[1]]) { Package = "stats", Function = "dunif" },
        ];

    // A mirror image is the same function of −x, with the first value, a location, negated.
    private static Convention[] BothWays(
        string name,
        string? package,
        string function,
        Parameter[] parameters,
        Func<ReadOnlySpan<double>, double[]> convert
    ) =>
        [
            new(name, parameters, p => p[^1] > 0 ? convert(p) : null) { Package = package, Function = function },
            new(name, parameters, p => p[^1] < 0 ? convert([-p[0], .. p[1..]]) : null)
            {
                Package = package,
                Function = function,
                Negated = true,
            },
        ];
}
