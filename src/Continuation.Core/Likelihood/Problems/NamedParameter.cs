namespace Continuation.Likelihood;

/// <summary>A parameter of a problem or of one of its fixable conventions, found by name.</summary>
internal sealed record NamedParameter(Parameter Parameter, int Index, Convention? Convention)
{
    // Of ordinary size, an endpoint and the parameter that names it differ by rounding alone.
    private const double SamePlace = 1e-12;

    public static NamedParameter? Find(LikelihoodProblem problem, string name) =>
        Find(problem.Parameters, name) ?? Find(problem.Conventions, name);

    public static NamedParameter? Find(ILikelihoodModel model, string name) =>
        Find(model.Parameters, name) ?? Find(model.Conventions, name);

    /// <summary>Says that there is no such parameter, and which there are.</summary>
    public static string Unknown(
        string owner,
        IReadOnlyList<Parameter> parameters,
        IReadOnlyList<Convention> conventions,
        string name
    )
    {
        IEnumerable<Parameter> all = parameters.Concat(
            conventions.Where(c => c.IsFixable).SelectMany(c => c.Parameters)
        );
        return $"{owner} has no parameter '{name}'. It has: {string.Join(", ", all.Select(p => p.Name).Distinct())}.";
    }

    /// <summary>−1 or 1 if it is the lower or upper end of a typical member's support; otherwise 0.</summary>
    public int EndpointSide(LikelihoodProblem problem)
    {
        if (Parameter.Kind != ParameterKind.Location)
            return 0;
        double[] typical = problem.TypicalParameters();
        if (problem.Family?.TryCreate(typical) is not { } member)
            return 0;
        double value = From(typical);
        return Math.Abs(value - member.Minimum) < SamePlace ? -1
            : Math.Abs(value - member.Maximum) < SamePlace ? 1
            : 0;
    }

    /// <summary>Its value, given the problem's parameters; NaN where the convention does not apply.</summary>
    public double From(ReadOnlySpan<double> parameters) =>
        Convention is null ? parameters[Index] : Convention.Convert(parameters)?[Index] ?? double.NaN;

    /// <summary>Its value from the parameters of an edge, or of the problem itself; NaN where it has none.</summary>
    /// <param name="parent">The problem whose parameter it is.</param>
    /// <param name="edge">The edge, or null.</param>
    /// <param name="near">A value in the data's units, which tells the side of a convention's endpoint.</param>
    public Func<ReadOnlySpan<double>, double> ReaderOn(LikelihoodProblem parent, EdgeProblem? edge, double near)
    {
        if (edge is null)
            return From;

        // An endpoint keeps its meaning in a limit where the other parameters have none.
        bool isMapped = edge.Boundary.ParentParameters is not null;
        if (
            (Convention is not null || !isMapped)
            && edge.IsLimitOf(parent)
            && EndpointSide(parent) is not 0 and int side
        )
        {
            side =
                Convention is null ? side
                : near <= parent.Family!.Low ? -1
                : 1;
            return parameters => edge.Problem.Family!.Endpoint(parameters, side);
        }

        return parameters => isMapped ? From(edge.Boundary.ParentParameters!(parameters)) : double.NaN;
    }

    private static NamedParameter? Find(
        IReadOnlyList<Parameter> parameters,
        string name,
        Convention? convention = null
    ) =>
        ParameterValues.IndexOf(parameters, name) is >= 0 and int index
            ? new(parameters[index], index, convention)
            : null;

    private static NamedParameter? Find(IReadOnlyList<Convention> conventions, string name) =>
        conventions
            .Where(c => c.IsFixable)
            .Select(c => Find(c.Parameters, name, c))
            .FirstOrDefault(found => found is not null);
}
