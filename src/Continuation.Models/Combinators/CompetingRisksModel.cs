using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Plugins;

namespace Continuation.Models;

/// <summary>The earlier of two independent lives: S = S₁·S₂.</summary>
internal sealed class CompetingRisksModel : PairModel, ILikelihoodModel
{
    // A coordinate this far out stands for its limit, and a risk that fewer than this share succumb to has vanished.
    private const double FarOut = 40;
    private const double Vanished = 1e-6;

    private readonly SimplerModel[] limits;

    public CompetingRisksModel(Component first, Component second)
        : base("competing", "competing risks", [], first, second) =>
        limits = [Without(first, second), Without(second, first)];

    public override IReadOnlyList<SimplerModel> SimplerModels => limits;

    protected override int OrderedBy => 0;

    public override (Real Lower, Real Upper) Support(ReadOnlySpan<Real> p)
    {
        var (one, other) = (First.Support(p), Second.Support(p));
        return (Extreme(-1, one.Lower, other.Lower), Extreme(-1, one.Upper, other.Upper));
    }

    public override Real LogDensity(Real x, ReadOnlySpan<Real> p) =>
        LogMath.Sum(
            First.LogDensity(x, p) + Second.LogSurvival(x, p)!.Value,
            Second.LogDensity(x, p) + First.LogSurvival(x, p)!.Value
        );

    public override Real? LogSurvival(Real x, ReadOnlySpan<Real> p) =>
        First.LogSurvival(x, p)!.Value + Second.LogSurvival(x, p)!.Value;

    public override Real MassAtInfinity(ReadOnlySpan<Real> p) => First.MassAtInfinity(p) * Second.MassAtInfinity(p);

    // Each start blames a run of neighbouring failures on one risk, and the rest on the other.
    public override IEnumerable<double[]> FurtherStarts(Sample sample)
    {
        var failures = new Failures(sample);
        List<double[]> starts = [];
        foreach ((double from, double to) in failures.Ends())
        {
            (List<Failure> within, List<Failure> beyond) = failures.Split(from, to);
            (Sample inside, Sample outside) = (failures.OfRisk(within, beyond), failures.OfRisk(beyond, within));
            if (First.Fit(inside) is { } part && Second.Fit(outside) is { } rest)
                starts.Add([.. part, .. rest]);
            if (!HasTwins && First.Fit(outside) is { } others && Second.Fit(inside) is { } run)
                starts.Add([.. others, .. run]);
        }

        return InOrder(starts);
    }

    Distribution ILikelihoodModel.CreateDistribution(ReadOnlySpan<double> parameters) =>
        new CompetingRisksDistribution(First.Member(parameters), Second.Member(parameters));

    // Within an interval each risk is blamed by the hazard that it adds there.
    protected override Func<Failure, double> LogOdds(ReadOnlySpan<double> p, Distribution one, Distribution other)
    {
        static double Risk(Distribution member, Failure row) =>
            row.IsExact
                ? member.Hazard(row.Lower)
                : Math.Max(0, member.LogSurvival(row.Lower) - member.LogSurvival(row.Upper));
        return row => Math.Log(Risk(one, row) / Risk(other, row));
    }

    // Finds a parameter that takes a risk away as it runs to an end of its range, such as a scale or a rate.
    private SimplerModel Without(Component gone, Component left)
    {
        double early = gone.Model.CreateDistribution(gone.Ordinary).Quantile(0.25);
        IEnumerable<(int Index, Parameter Item)> placesFirst = gone
            .Model.Parameters.Index()
            .OrderBy(p => p.Item.Kind is not (ParameterKind.Location or ParameterKind.LogScale))
            .ThenBy(p => p.Item.Kind != ParameterKind.Scale)
            .ThenBy(p => p.Item.Kind != ParameterKind.Positive);
        foreach ((int index, Parameter parameter) in placesFirst)
        {
            foreach (int heading in (int[])[1, -1])
            {
                Real[] p = new Real[Parameters.Count];
                for (int i = 0; i < gone.Count; i++)
                    p[gone.Offset + i] = gone.Ordinary[i];
                ParameterRange range = ParameterRange.Of(parameter);
                p[gone.Offset + index] = range.ToValue(heading * FarOut);
                if (gone.LogSurvival(early, p)!.Value.Value > -Vanished)
                    return Alone(left, gone.Offset + index, range.ToValue(heading * double.PositiveInfinity));
            }
        }

        throw gone.Refusal("none of its parameters can take its risk away, so there is no single risk to grow from");
    }
}
