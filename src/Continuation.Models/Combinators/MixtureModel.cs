using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Plugins;
using Continuation.Numerics;

namespace Continuation.Models;

/// <summary>F = weight·F₁ + (1 − weight)·F₂.</summary>
internal sealed class MixtureModel(Component first, Component second)
    : PairModel("mixture", "mixture", [new("weight", ParameterKind.Probability)], first, second),
        ILikelihoodModel
{
    // The kinds of parameter that can place a component on the axis, the most direct first.
    private static readonly ParameterKind[] Placing =
    [
        ParameterKind.Location,
        ParameterKind.LogScale,
        ParameterKind.Scale,
    ];

    public override bool IsDiscrete => First.Model.IsDiscrete;

    public override IReadOnlyList<SimplerModel> SimplerModels => [Alone(Second, 0, 0), Alone(First, 0, 1)];

    protected override int OrderedBy { get; } =
        Placing
            .Select(kind => first.Model.Parameters.ToList().FindIndex(parameter => parameter.Kind == kind))
            .FirstOrDefault(index => index >= 0);

    public override (Real Lower, Real Upper) Support(ReadOnlySpan<Real> p)
    {
        var (one, other) = (First.Support(p), Second.Support(p));
        return (Extreme(-1, one.Lower, other.Lower), Extreme(1, one.Upper, other.Upper));
    }

    public override Real LogDensity(Real x, ReadOnlySpan<Real> p) =>
        LogMath.Mix(p[0], First.LogDensity(x, p), Second.LogDensity(x, p));

    public override Real? LogSurvival(Real x, ReadOnlySpan<Real> p) =>
        First.LogSurvival(x, p) is { } one && Second.LogSurvival(x, p) is { } other
            ? LogMath.MixProbabilities(p[0], one, other)
            : null;

    public override Real MassAtInfinity(ReadOnlySpan<Real> p) =>
        (p[0] * First.MassAtInfinity(p)) + ((1 - p[0]) * Second.MassAtInfinity(p));

    public override IEnumerable<double[]> FurtherStarts(Sample sample)
    {
        List<double[]> starts = [];
        foreach ((double weight, double[] part, double[] rest) in MixtureStarts.Of(First, Second, sample))
            starts.Add([weight, .. part, .. rest]);
        foreach (
            (double weight, double[] part, double[] rest) in HasTwins ? [] : MixtureStarts.Of(Second, First, sample)
        )
            starts.Add([1 - weight, .. rest, .. part]);
        return InOrder(starts);
    }

    // The components' own members know their tails and moments, which quadrature about one bulk would miss.
    Distribution ILikelihoodModel.CreateDistribution(ReadOnlySpan<double> parameters) =>
        IsDiscrete
            ? CreateDistribution(parameters)
            : new MixtureDistribution(parameters[0], First.Member(parameters), Second.Member(parameters));

    protected override Func<Failure, double> LogOdds(ReadOnlySpan<double> p, Distribution one, Distribution other)
    {
        double prior = Math.Log(p[0] / (1 - p[0]));
        return row => prior + LogChance(one, row) - LogChance(other, row);
    }

    private static double LogChance(Distribution member, Failure row)
    {
        (double lower, double upper, _) = row;
        if (row.IsExact)
            return member.DensityLn(lower);
        double beyond = double.IsFinite(lower) ? member.LogSurvival(lower) : 0;
        return double.IsFinite(beyond)
            ? beyond + Special.Log1MExp(Math.Min(0, member.LogSurvival(upper) - beyond))
            : beyond;
    }
}
