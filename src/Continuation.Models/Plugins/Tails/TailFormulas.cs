using Continuation.Differentiation;

namespace Continuation.Models.Plugins;

/// <summary>The formulas behind a plugin's tail probabilities. Each is recorded when it is first needed.</summary>
internal sealed class TailFormulas(CompiledModel model)
{
    private const int Constants = CompiledModel.ConstantCount;

    public SumFormula Upper => field ??= Record((x, v, c) => model.LogSurvival(x[0], v, c));

    public SumFormula Lower => field ??= Record((x, v, c) => Real.Log1MExp(model.LogSurvival(x[0], v, c)));

    public SumFormula Integrand => field ??= TailQuadrature.Record(model);

    /// <summary>The log density, with a standardised x as the last variable.</summary>
    public SumFormula DensityByX =>
        field ??= SumFormula.Record(1, model.Dimension + 1, Constants, (_, v, c) =>
            model.Code.LogDensity(v[^1], model.Parameters(v[..^1], c))
        );

    /// <summary>The terms of a <see cref="CountSum"/> in working coordinates.</summary>
    public SumFormula MassByPoint =>
        field ??= CountSum.Record(model.Dimension, Constants, (x, v, c) =>
            model.Code.LogDensity(x, model.Parameters(v, c))
        );

    /// <summary>The same without derivatives, with the parameters as constants.</summary>
    public SumFormula Mass =>
        field ??= CountSum.Record(0, model.Dimension, (x, _, c) => model.Code.LogDensity(x, c.ToArray()));

    private SumFormula Record(SumTerm term) => SumFormula.Record(1, model.Dimension, Constants, term);
}
