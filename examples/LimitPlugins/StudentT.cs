using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Models.Plugins;

namespace Examples.LimitPlugins;

// <snippet student-t>
/// <summary>Student's t with nu degrees of freedom.</summary>
public sealed class StudentT()
    : DistributionModel(
        "student-t",
        "Student's t",
        new("location", ParameterKind.Location),
        new("scale", ParameterKind.Scale),
        new("nu", ParameterKind.Positive)
    )
{
    public override IReadOnlyList<LimitModel> Limits => [new(Distributions.Normal, "nu", double.PositiveInfinity)];

    public override Real LogDensity(Real x, ReadOnlySpan<Real> p) =>
        LogPeak(p[2]) - Real.Log(p[1]) - ((p[2] + 1) / 2 * Real.Log1P(Real.Square((x - p[0]) / p[1]) / p[2]));

    public override Real? LogSurvival(Real x, ReadOnlySpan<Real> p)
    {
        (Real t, Real nu) = ((x - p[0]) / p[1], p[2]);
        Real beyond = Real.LogBetaLower(nu / 2, 0.5, Real.Log(nu / (t * t))) - Math.Log(2);

        // The incomplete beta sees only t², and so loses the slope at t = 0. Two terms of the series keep it.
        Real central = Real.Log(0.5 - (Real.Exp(LogPeak(nu)) * t * (1 - ((nu + 1) * t * t / (6 * nu)))));
        return Real.IfPositive(1e-4 - Real.Abs(t), central, Real.IfPositive(t, beyond, Real.Log1MExp(beyond)));
    }

    public override double[] Start(SampleSummary sample) => [sample.Median, 0.7 * sample.StandardDeviation, 5];

    private static Real LogPeak(Real nu) => -Real.LogBeta(nu / 2, 0.5) - (0.5 * Real.Log(nu));
}
// </snippet>
