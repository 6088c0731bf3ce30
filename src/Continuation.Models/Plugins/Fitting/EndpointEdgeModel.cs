using Continuation.Differentiation;
using Continuation.Likelihood;
using static System.FormattableString;

namespace Continuation.Models.Plugins;

/// <summary>
/// A plugin with one shape held where its density ends abruptly, as a Weibull's does at shape 1. That is an edge:
/// beyond it the density is infinite at the end, and the likelihood unbounded.
/// </summary>
internal sealed class EndpointEdgeModel : DistributionModel
{
    private readonly DistributionModel parent;
    private readonly int index;
    private readonly double value;

    private EndpointEdgeModel(DistributionModel parent, int index, double value, int side)
        : base(
            $"{parent.Name}-{(side < 0 ? "lower" : "upper")}-edge",
            Invariant($"{parent.Name} with {parent.Parameters[index].Name} = {value}"),
            [.. parent.Parameters.Where((_, i) => i != index)]
        )
    {
        this.parent = parent;
        this.index = index;
        this.value = value;
    }

    // The shapes at which families in use end abruptly: a power, its reciprocal or its half is then 1 or 0.
    private static ReadOnlySpan<double> Shapes => [1, -1, 2, -2, 0.5, -0.5, 0];

    /// <summary>The edge on one side, if a single shape leads there.</summary>
    public static Boundary? Find(GuardedModel code, int side)
    {
        double[][] trials = [.. TrialValues.Parameters(code.Model)];
        if (code.Kinds.Length < 2 || code.EndsAbruptly(trials, side))
            return null;
        for (int i = 0; i < code.Kinds.Length; i++)
        {
            foreach (double shape in Shapes)
            {
                bool isShape =
                    code.Model.Parameters[i].Kind is ParameterKind.Real or ParameterKind.Positive
                    && code.Model.Parameters[i].Allows(shape);
                if (
                    isShape
                    && code.EndsAbruptly(trials.Select(p => (double[])[.. p[..i], shape, .. p[(i + 1)..]]), side)
                )
                    return new EndpointEdgeModel(code.Model, i, shape, side).AsBoundary(side);
            }
        }

        return null;
    }

    public override Real LogDensity(Real x, ReadOnlySpan<Real> p) => parent.LogDensity(x, Whole(p));

    public override Real? LogSurvival(Real x, ReadOnlySpan<Real> p) => parent.LogSurvival(x, Whole(p));

    public override Real? QuantileFunction(Real probability, ReadOnlySpan<Real> p) =>
        parent.QuantileFunction(probability, Whole(p));

    public override Real MassAtInfinity(ReadOnlySpan<Real> p) => parent.MassAtInfinity(Whole(p));

    public override (Real Lower, Real Upper) Support(ReadOnlySpan<Real> p) => parent.Support(Whole(p));

    public override double[] Start(SampleSummary sample)
    {
        double spread = sample.Maximum - sample.Minimum is > 0 and var range ? range : 1;
        double Ordinary(Parameter parameter) =>
            parameter.Kind switch
            {
                ParameterKind.Location => sample.Median,
                ParameterKind.Scale => spread,
                ParameterKind.LogScale => Math.Log(spread),
                _ => ParameterRange.Of(parameter).ToValue(0.0),
            };
        return [.. Parameters.Select(Ordinary)];
    }

    private Real[] Whole(ReadOnlySpan<Real> p) => [.. p[..index], value, .. p[index..]];

    // Null if the parent's formulas do not hold at that shape, or no parameter can put the end on an observation.
    private Boundary? AsBoundary(int side)
    {
        try
        {
            if (
                !Compiled.WorkingCoordinates.AbruptEnds.Sides.Contains(side)
                || FirstFitCheck.FindMistake(Compiled) is not null
            )
                return null;
        }
        catch (PluginException)
        {
            return null;
        }

        string end = side < 0 ? "lower endpoint sits on the smallest" : "upper endpoint sits on the largest";
        return new(this, Invariant($"{parent.Parameters[index].Name} is {value} and the {end} value"))
        {
            ParentParameters = p => [.. p[..index], value, .. p[index..]],
        };
    }
}
