using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Plugins;

namespace Continuation.Models.Families;

/// <summary>Y = location + scale·(exp(κW) − 1)/κ, where Y is X itself or log(X − threshold).</summary>
internal sealed record TransformedVariable(Real Location, Real Scale, Real Kappa, StandardVariable Variable)
{
    /// <summary>Null if Y is X itself.</summary>
    public Real? Threshold { get; init; }

    public bool IsStraight => Kappa is { IsConstant: true, Value: 0 };
}

/// <summary>A built-in family's formulas, for the combinators. Its own fits use the faster kernels.</summary>
internal sealed class TransformFormulas(ILikelihoodModel model, Func<ReadOnlySpan<Real>, TransformedVariable> member)
    : DistributionModel(model.Name, model.Description, [.. model.Parameters])
{
    public override (Real Lower, Real Upper) Support(ReadOnlySpan<Real> p)
    {
        TransformedVariable t = member(p);
        (Real lower, Real upper) = (t.Threshold ?? double.NegativeInfinity, double.PositiveInfinity);
        if (t.IsStraight)
            return (lower, upper);
        Real end = t.Location - (t.Scale / t.Kappa);
        end = t.Threshold is { } threshold ? threshold + Real.Exp(end) : end;
        return (Real.IfPositive(t.Kappa, end, lower), Real.IfPositive(-t.Kappa, end, upper));
    }

    public override Real LogDensity(Real x, ReadOnlySpan<Real> p)
    {
        TransformedVariable t = member(p);
        (Real y, Real w) = Reduce(x, t);
        Real logDensity = t.Variable.LogDensity(w) - Real.Log(t.Scale) - (t.IsStraight ? 0 : t.Kappa * w);
        return t.Threshold is null ? logDensity : logDensity - y;
    }

    public override Real? LogSurvival(Real x, ReadOnlySpan<Real> p)
    {
        TransformedVariable t = member(p);
        return t.Variable.LogSurvival(Reduce(x, t).W);
    }

    private static (Real Y, Real W) Reduce(Real x, TransformedVariable t)
    {
        Real y = t.Threshold is { } threshold ? Real.Log(x - threshold) : x;
        Real z = (y - t.Location) / t.Scale;
        return (y, t.IsStraight ? z : z * Real.Log1PRatio(t.Kappa * z));
    }
}
