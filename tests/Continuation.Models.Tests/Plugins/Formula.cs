using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Plugins;

namespace Continuation.Models.Tests.Plugins;

public delegate Real Term(Real x, ReadOnlySpan<Real> p);

public delegate (Real Lower, Real Upper) Ends(ReadOnlySpan<Real> p);

/// <summary>A model assembled in a test, from parts or by altering another.</summary>
public class Formula(string name, params Parameter[] parameters) : DistributionModel(name, "for a test", parameters)
{
    /// <summary>A copy of a model, optionally with other kinds of parameters.</summary>
    public Formula(DistributionModel model, params ParameterKind[] kinds)
        : this(model.Name, [.. model.Parameters.Select((p, i) => i < kinds.Length ? p with { Kind = kinds[i] } : p)])
    {
        (Density, Range, From, Begin, Edges) = (
            model.LogDensity,
            model.Support,
            model.Simpler,
            model.Start,
            model.Limits
        );
        Survival = (x, p) => model.LogSurvival(x, p)!.Value;
    }

    public Term Density { get; init; }

    public Term Survival { get; init; }

    public Ends Range { get; init; }

    public SimplerModel From { get; init; }

    public IReadOnlyList<SimplerModel> AlsoFrom { get; init; } = [];

    public bool IsOfCounts { get; init; }

    public Func<SampleSummary, double[]> Begin { get; init; }

    public IReadOnlyList<LimitModel> Edges { get; init; } = [];

    public override SimplerModel Simpler => From;

    public override IReadOnlyList<SimplerModel> SimplerModels => [.. base.SimplerModels, .. AlsoFrom];

    public override bool IsDiscrete => IsOfCounts;

    public override IReadOnlyList<LimitModel> Limits => Edges;

    public override Real LogDensity(Real x, ReadOnlySpan<Real> p) => Density(x, p);

    public override Real? LogSurvival(Real x, ReadOnlySpan<Real> p) => Survival?.Invoke(x, p);

    public override (Real Lower, Real Upper) Support(ReadOnlySpan<Real> p) => Range?.Invoke(p) ?? base.Support(p);

    public override double[] Start(SampleSummary sample) => Begin?.Invoke(sample);
}
