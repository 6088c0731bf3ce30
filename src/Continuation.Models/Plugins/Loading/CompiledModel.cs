using Continuation.Differentiation;
using Continuation.Likelihood;

namespace Continuation.Models.Plugins;

/// <summary>A plugin's recorded formulas, and all else that its fits share.</summary>
/// <remarks>
/// Each formula's constants start with the origin, the reciprocal of the unit, and the sample's extremes.
/// </remarks>
internal sealed class CompiledModel
{
    public const int ConstantCount = 5;

    public CompiledModel(DistributionModel model)
    {
        Code = new(model);
        Properties = new(Code);
        RelatedModels = new(Code, Properties);
        WorkingCoordinates = new(Code, Properties, [.. RelatedModels.Origins.Select(origin => origin.Freed)]);
        Tails = new(this);
        Declarations.CheckRelatives(model, RelatedModels);
        Density = SumFormula.Record(1, Dimension, ConstantCount, (x, v, c) => LogDensity(x[0], v, c));
        if (Properties.HasSurvival)
            Censored = new(Dimension, ConstantCount, LogDensity, LogSurvival);
    }

    public GuardedModel Code { get; }

    public ModelProperties Properties { get; }

    public RelatedModels RelatedModels { get; }

    public WorkingCoordinates WorkingCoordinates { get; }

    public TailFormulas Tails { get; }

    public int Dimension => Code.Kinds.Length;

    /// <summary>The log-likelihood of exact values, in the frame's units.</summary>
    public SumFormula Density { get; }

    /// <summary>The same for observations of every kind; null if the model has no survival function.</summary>
    public LikelihoodFormula? Censored { get; }

    public Real[] Parameters(ReadOnlySpan<Real> point, ReadOnlySpan<Real> constants) =>
        WorkingCoordinates.Parameters(point, new EndpointLimits<Real>(constants[2], constants[3], constants[4]));

    // 0, or −∞ if a moving end cuts into the sample. The author's formula need not notice that.
    private Real Barrier(Real[] p, ReadOnlySpan<Real> constants)
    {
        (Real lower, Real upper) = Code.Support(p);
        Real barrier = Properties.LowerMoves ? Real.IfPositive(lower - constants[2], double.NegativeInfinity, 0) : 0;
        return Properties.UpperMoves
            ? Real.IfPositive(constants[3] - upper, double.NegativeInfinity, barrier)
            : barrier;
    }

    private Real LogDensity(Real x, ReadOnlySpan<Real> point, ReadOnlySpan<Real> constants)
    {
        Real[] p = Parameters(point, constants);
        return Code.LogDensity(Standardize(x, constants), p) + Barrier(p, constants);
    }

    private Real Standardize(Real x, ReadOnlySpan<Real> constants) =>
        (Properties.Shifts ? x - constants[0] : x) * constants[1];

    public Real LogSurvival(Real bound, ReadOnlySpan<Real> point, ReadOnlySpan<Real> constants)
    {
        Real[] p = Parameters(point, constants);
        (Real lower, Real upper) = Code.Support(p);
        Real x = Standardize(bound, constants);
        Real value = Code.LogSurvival(x, p) ?? throw Code.Fault("its LogSurvival is null only some of the time.");
        if (Properties.UpperMoves || double.IsFinite(upper.Value))
            value = Real.IfPositive(upper - x, value, double.NegativeInfinity);

        // The least count has a mass of its own.
        lower -= Properties.IsDiscrete ? 1 : 0;
        return Properties.LowerMoves || double.IsFinite(lower.Value) ? Real.IfPositive(x - lower, value, 0) : value;
    }
}
