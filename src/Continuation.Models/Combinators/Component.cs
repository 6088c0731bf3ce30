using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Plugins;

namespace Continuation.Models;

/// <summary>One model within a combination: where its parameters lie, and its formulas on the whole line.</summary>
internal sealed class Component
{
    private readonly DistributionModel formulas;

    /// <param name="model">The model.</param>
    /// <param name="offset">The index of its first parameter among the combination's.</param>
    /// <param name="suffix">What its parameters' names end in there.</param>
    /// <param name="argument">The name of the argument that it came from.</param>
    public Component(ILikelihoodModel model, int offset, string suffix, string argument)
    {
        ArgumentNullException.ThrowIfNull(model, argument);
        (Model, Offset, Suffix, Argument) = (model, offset, suffix, argument);
        formulas =
            model as DistributionModel
            ?? (model as IFormulaModel)?.Formulas
            ?? throw Refusal(
                "it gives no formulas for its density. Of the built-in models, those whose density ends abruptly at "
                    + "an estimated endpoint give none"
            );
        Ordinary = [.. model.Parameters.Select((parameter, i) => OrdinaryValue(parameter, i))];
    }

    public ILikelihoodModel Model { get; }

    public int Offset { get; }

    public string Suffix { get; }

    public string Argument { get; }

    public int Count => Model.Parameters.Count;

    public IEnumerable<Parameter> Parameters => Named(Model.Parameters);

    /// <summary>Some legal parameters of the model, no two alike.</summary>
    public double[] Ordinary { get; }

    public bool HasSurvival => formulas.LogSurvival(1, [.. Ordinary.Select(value => (Real)value)]) is not null;

    public IEnumerable<Parameter> Named(IEnumerable<Parameter> parameters) =>
        parameters.Select(parameter => parameter with { Name = parameter.Name + Suffix });

    public ArgumentException Refusal(string why) => new($"{Model.Name} cannot be combined so: {why}.", Argument);

    public ReadOnlySpan<T> Own<T>(ReadOnlySpan<T> p) => p.Slice(Offset, Count);

    public Distribution Member(ReadOnlySpan<double> p) => Model.CreateDistribution(Own(p));

    public (Real Lower, Real Upper) Support(ReadOnlySpan<Real> p) => formulas.Support(Own(p));

    public Real MassAtInfinity(ReadOnlySpan<Real> p) => formulas.MassAtInfinity(Own(p));

    public double[]? Relabel(ReadOnlySpan<double> own) => formulas.Relabel(own);

    public string? WhySpike(ReadOnlySpan<double> p, Sample sample) => formulas.WhySpike(Own(p), sample);

    public Real LogDensity(Real x, ReadOnlySpan<Real> p)
    {
        (Real lower, Real upper) = Support(p);
        Real value = formulas.LogDensity(x, Own(p));
        if (!IsInfinite(upper))
            value = Real.IfPositive(x - upper, double.NegativeInfinity, value);
        if (IsInfinite(lower))
            return value;
        return lower.IsConstant && lower.Value == Model.SupportMinimum
            ? Real.IfPositive(lower - x, double.NegativeInfinity, value)
            : Real.IfPositive(x - lower, value, double.NegativeInfinity);
    }

    public Real? LogSurvival(Real x, ReadOnlySpan<Real> p)
    {
        if (formulas.LogSurvival(x, Own(p)) is not { } value)
            return null;
        (Real lower, Real upper) = Support(p);
        if (!IsInfinite(upper))
            value = Real.IfPositive(upper - x, value, double.NegativeInfinity);

        // The least count has a mass of its own.
        return IsInfinite(lower) ? value : Real.IfPositive(x - lower + (Model.IsDiscrete ? 1 : 0), value, 0);
    }

    /// <summary>The model's estimate for a sample; null unless it has an interior one.</summary>
    public double[]? Fit(Sample sample) =>
        Model.WhyUnsuited(sample) is null
        && Model.Fit(sample, new() { Threads = 1 }).Estimate is { Outcome: Outcome.Interior } estimate
        && Model.Parameters.Zip(estimate.Parameters.Values).All(pair => pair.First.Allows(pair.Second))
            ? [.. estimate.Parameters.Values]
            : null;

    private static bool IsInfinite(Real end) => end.IsConstant && double.IsInfinity(end.Value);

    private static double OrdinaryValue(Parameter parameter, int index) =>
        ParameterRange.Of(parameter).ToValue((index + 1) / 10.0);
}
