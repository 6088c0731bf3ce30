namespace Continuation.Likelihood;

/// <summary>A parameter of a model or of one of its fixable conventions, found by name.</summary>
internal sealed record NamedParameter(Parameter Parameter, int Index, Convention? Convention)
{
    /// <summary>Every parameter that has a name of its own, the model's first.</summary>
    public static IEnumerable<NamedParameter> All(ILikelihoodModel model) =>
        model
            .Parameters.Select((parameter, i) => new NamedParameter(parameter, i, null))
            .Concat(
                model
                    .Conventions.Where(c => c.IsFixable)
                    .SelectMany(c => c.Parameters.Select((parameter, i) => new NamedParameter(parameter, i, c)))
            )
            .DistinctBy(named => named.Parameter.Name);

    public static NamedParameter? Find(ILikelihoodModel model, string name) =>
        ParameterValues.IndexOf(model.Parameters, name) is >= 0 and int index
            ? new(model.Parameters[index], index, null)
            : All(model).FirstOrDefault(named => named.Parameter.Name == name);

    public static string Unknown(ILikelihoodModel model, string name) =>
        $"{model.Name} has no parameter '{name}'. It has: {string.Join(", ", All(model).Select(named => named.Parameter.Name))}.";

    /// <summary>
    /// −1 or 1 if it is the lower or upper end of the support, as seen in one ordinary member of the family; otherwise 0.
    /// </summary>
    public int EndpointSide(ILikelihoodModel model)
    {
        double[] typical =
        [
            .. model.Parameters.Select((p, i) => p.Kind == ParameterKind.Direction ? 1 : (i + 2.0) / (i + 5.5)),
        ];
        if (Parameter.Kind != ParameterKind.Location || model.TryCreate(typical) is not { } member)
            return 0;
        double value = From(typical);
        return Math.Abs(value - member.Minimum) < 1e-12 ? -1
            : Math.Abs(value - member.Maximum) < 1e-12 ? 1
            : 0;
    }

    /// <summary>Its value, given the model's parameters; NaN where the convention does not apply.</summary>
    public double From(ReadOnlySpan<double> parameters) =>
        Convention is null ? parameters[Index] : Convention.Convert(parameters)?[Index] ?? double.NaN;
}
