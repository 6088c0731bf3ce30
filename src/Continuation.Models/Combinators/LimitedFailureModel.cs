using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Plugins;

namespace Continuation.Models;

/// <summary>F = fraction·F₁, so that the other units never fail (Meeker's limited failure population).</summary>
internal sealed class LimitedFailureModel(Component life)
    : DistributionModel(
        $"{life.Model.Name}-cure",
        $"{life.Model.Name} for a fraction, while the rest never fail",
        [Fraction, .. life.Parameters]
    ),
        ILikelihoodModel
{
    public static Parameter Fraction { get; } = new("fraction", ParameterKind.Probability);

    public override bool IsDiscrete => life.Model.IsDiscrete;

    public override SimplerModel Simpler => new(life.Model, Fraction.Name, p => [1, .. p]);

    public override IReadOnlyList<Convention> Conventions => field ??= CombinedConventions.Of([Fraction], life);

    public override (Real Lower, Real Upper) Support(ReadOnlySpan<Real> p) =>
        (life.Support(p).Lower, double.PositiveInfinity);

    public override Real LogDensity(Real x, ReadOnlySpan<Real> p) => Real.Log(p[0]) + life.LogDensity(x, p);

    public override Real? LogSurvival(Real x, ReadOnlySpan<Real> p) =>
        LogMath.MixProbabilities(p[0], life.LogSurvival(x, p)!.Value, 0);

    public override Real MassAtInfinity(ReadOnlySpan<Real> p) => 1 - (p[0] * (1 - life.MassAtInfinity(p)));

    // The far end of the profile from the single model: every unit that can fail has done so.
    public override IEnumerable<double[]> FurtherStarts(Sample sample)
    {
        var failures = new Failures(sample);
        return failures.Units < sample.Count && life.Fit(failures.Alone()) is { } own
            ?
            [
                [failures.Units / sample.Count, .. own],
            ]
            : [];
    }

    public override double[]? Relabel(ReadOnlySpan<double> p) =>
        life.Relabel(life.Own(p)) is { } own ? [p[0], .. own] : null;

    public override string? WhySpike(ReadOnlySpan<double> p, Sample sample) => life.WhySpike(p, sample);

    Distribution ILikelihoodModel.CreateDistribution(ReadOnlySpan<double> parameters) =>
        IsDiscrete
            ? CreateDistribution(parameters)
            : new LimitedFailureDistribution(parameters[0], life.Member(parameters));
}
