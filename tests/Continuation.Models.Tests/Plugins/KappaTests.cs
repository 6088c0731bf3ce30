using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Plugins;

namespace Continuation.Models.Tests.Plugins;

public class KappaTests
{
    // csharpier-ignore
    private static readonly double[] Failures =
    [
        -1.5193, -1.3382, -1.3309, -1.1872, -1.1111, -1.1036, -1.0139, -0.98118, -0.9758, -0.96946,
        -0.96137, -0.95445, -0.9349, -0.91492, -0.90518, -0.88846, -0.85934, -0.85684, -0.84538, -0.83648,
        -0.8273, -0.81655, -0.81557, -0.80304, -0.78928, -0.78916, -0.78207, -0.75903, -0.66841, -0.66066,
        -0.59992, -0.56436, -0.55948, -0.54842, -0.54649, -0.51325, -0.50367, -0.49876, -0.48564, -0.48191,
        -0.47377, -0.45956, -0.43742, -0.4235, -0.42229, -0.41591, -0.40087, -0.39765, -0.37941, -0.36953,
        -0.34606, -0.3381, -0.3293, -0.31662, -0.31537, -0.3113, -0.29554, -0.28547, -0.24908, -0.23953,
        -0.23234, -0.21914, -0.20837, -0.19284, -0.19246, -0.18234, -0.18035, -0.16582, -0.1642, -0.16116,
        -0.15998, -0.1566, -0.13397, -0.10827, -0.1018, -0.085054, -0.072719, -0.0703, -0.059014, -0.050179,
        -0.045725, -0.03429, -0.021975, 0.014078, 0.02769, 0.039678, 0.043405, 0.069967, 0.12357, 0.13453,
        0.15271, 0.15599, 0.17618, 0.2334, 0.26931, 0.2979, 0.31935, 0.34187, 0.34232, 0.36996,
        0.37348, 0.39092, 0.39706, 0.41544, 0.41894, 0.4204, 0.42648, 0.45054, 0.45951, 0.46206,
        0.47229, 0.47778, 0.50696, 0.52706, 0.54073, 0.54391, 0.54881, 0.55553, 0.55946, 0.56994,
        0.58506, 0.60341, 0.60557, 0.66605, 0.75689, 0.78714, 0.79319, 0.79362, 0.81435, 0.81712,
        0.84961, 0.92138, 0.92197, 0.99045, 0.99066, 1.0169, 1.0309, 1.06, 1.075, 1.1056,
        1.1083, 1.124, 1.2397, 1.2428, 1.2774, 1.4041, 1.432, 1.4338, 1.4555, 1.4896,
    ];

    // The estimate has h < 0 and the limit h > 0. With the quantile at 2.376, SciPy's Nelder-Mead finds a drop of
    // 1.920.
    [Fact]
    public void A_quantile_limit_passes_the_place_where_the_lower_endpoint_changes_its_formula()
    {
        Sample sample = Sample.FromObservations([
            .. Failures.Select(x => Observation.Exact(x)),
            Observation.RightCensored(Failures[^1], 50),
        ]);

        ConfidenceInterval interval = new Kappa().Fit(sample).ProfileInterval(Quantity.Quantile(0.9));

        Assert.Equal(LimitKind.Found, interval.LowerKind);
        Assert.Equal(2.376, interval.Lower.Value, 1e-3);
    }

    // Hosking (1994): F = (1 − h·t)^(1/h), where t = (1 − kz)^(1/k).
    private sealed class Kappa()
        : DistributionModel(
            "kappa",
            "kappa",
            new("location", ParameterKind.Location),
            new("scale", ParameterKind.Scale),
            new("k", ParameterKind.Real),
            new("h", ParameterKind.Real)
        )
    {
        public override SimplerModel Simpler => new(Distributions.Gev, "h", gev => [gev[0], gev[1], -gev[2], 0]);

        public override (Real Lower, Real Upper) Support(ReadOnlySpan<Real> p)
        {
            (Real k, Real h) = (p[2], p[3]);
            Real lowest = Real.IfPositive(
                h,
                Real.Log(h) * Real.ExpM1Ratio(-k * Real.Log(h)),
                Real.IfPositive(-k, 1 / k, double.NegativeInfinity)
            );
            return (p[0] + (p[1] * lowest), Real.IfPositive(k, p[0] + (p[1] / k), double.PositiveInfinity));
        }

        public override Real LogDensity(Real x, ReadOnlySpan<Real> p) =>
            ((1 - p[2]) * LogT(x, p)) + ((1 - p[3]) * LogF(x, p)) - Real.Log(p[1]);

        public override Real? LogSurvival(Real x, ReadOnlySpan<Real> p) => Real.Log1MExp(LogF(x, p));

        private static Real LogT(Real x, ReadOnlySpan<Real> p)
        {
            Real z = (x - p[0]) / p[1];
            return -z * Real.Log1PRatio(-p[2] * z);
        }

        private static Real LogF(Real x, ReadOnlySpan<Real> p)
        {
            Real t = Real.Exp(LogT(x, p));
            return -t * Real.Log1PRatio(-p[3] * t);
        }
    }
}
