namespace Continuation.Likelihood;

/// <summary>A parameter of a model or of one of its fixable conventions, found by name.</summary>
internal sealed record NamedParameter(Parameter Parameter, int Index, Convention? Convention)
{
    /// <summary>Every parameter that has a name of its own, the model's first.</summary>
    public static IEnumerable<NamedParameter> All(ILikelihoodModel model) => model.Parameters
        .Select((parameter, i) => new NamedParameter(parameter, i, null))
        .Concat(model.Conventions.Where(c => c.IsFixable).SelectMany(c => c.Parameters.Select((parameter, i) => new NamedParameter(parameter, i, c))))
        .DistinctBy(named => named.Parameter.Name);

    public static NamedParameter? Find(ILikelihoodModel model, string name) => All(model).FirstOrDefault(named => named.Parameter.Name == name);

    public static string Unknown(ILikelihoodModel model, string name) =>
        $"{model.Name} has no parameter '{name}'. It has: {string.Join(", ", All(model).Select(named => named.Parameter.Name))}.";

    /// <summary>Its value, given the model's parameters; NaN where the convention does not apply.</summary>
    public double From(ReadOnlySpan<double> parameters) =>
        Convention is null ? parameters[Index] : Convention.Convert(parameters)?[Index] ?? double.NaN;
}
