namespace Continuation.Likelihood;

/// <summary>A parameter that is held at a value, in the data's units.</summary>
internal sealed record FixedParameter(NamedParameter Named, double Value, int EndpointSide)
{
    public string Name => Named.Parameter.Name;

    public ParameterKind Kind => Named.Parameter.Kind;
}

/// <summary>A problem, or one of its edges, with some of the problem's parameters held fixed.</summary>
internal sealed class FixedProblem : LikelihoodProblem
{
    private readonly LikelihoodProblem parent;
    private readonly EdgeProblem? edge;

    public FixedProblem(LikelihoodProblem problem, IReadOnlyDictionary<string, double> values)
    {
        parent = problem;
        Held =
        [
            .. from pair in values.OrderBy(pair => pair.Key, StringComparer.Ordinal)
            let named = NamedParameter.Find(problem, pair.Key)!
            select new FixedParameter(named, pair.Value, named.EndpointSide(problem)),
        ];
    }

    private FixedProblem(FixedProblem whole, EdgeProblem edge)
    {
        parent = whole.parent;
        Held = edge.Boundary.Undetermined.Count == 0 ? whole.Held : [.. whole.Held.Where(held => Matters(held, edge))];
        this.edge = edge;
    }

    public IReadOnlyList<FixedParameter> Held { get; }

    public override string Name => Unconstrained.Name;

    public override IReadOnlyList<Parameter> Parameters => Unconstrained.Parameters;

    internal override IReadOnlyList<Convention> Conventions => Unconstrained.Conventions;

    internal override double Observations => parent.Observations;

    internal override DistributionFamily? Family => Unconstrained.Family;

    internal override string Criterion => parent.Criterion;

    internal override LikelihoodProblem Unconstrained => edge?.Problem ?? parent;

    /// <summary>
    /// A convention's direction, which is the sign of a shape. As a constraint it would stop a climb at shape 0, which
    /// is no maximum, so the other sign counts as beyond an edge instead.
    /// </summary>
    public FixedParameter? Sign =>
        edge is null
            ? Held.FirstOrDefault(held => held is { Kind: ParameterKind.Direction, Named.Convention: not null })
            : null;

    /// <summary>
    /// Whether an endpoint is held on a bound that it cannot reach. Rounding would leave it some likelihood.
    /// </summary>
    public bool IsImpossible =>
        Family is { } family
        && Held.Any(held =>
            held is { EndpointSide: not 0, Named.Convention: null }
            && (
                held.EndpointSide < 0
                    ? family.IsLowCensored && held.Value == family.Low
                    : family.IsHighCensored && held.Value == family.High
            )
        );

    /// <summary>Whether no parameter is left free.</summary>
    public bool HoldsAll =>
        edge is null
        && Held.Count(held => held.Kind != ParameterKind.Direction)
            >= Parameters.Count(parameter => parameter.Kind != ParameterKind.Direction);

    /// <summary>Whether only the location and the scale are left free.</summary>
    public bool HoldsShapes =>
        Held.Count(held => IsShape(held.Kind)) >= Parameters.Count(parameter => IsShape(parameter.Kind));

    internal override double LogLikelihoodAt(Maximum maximum) => Unconstrained.LogLikelihoodAt(maximum);

    internal override Objective CreateObjective(CancellationToken cancellation) =>
        Constrain(Unconstrained.CreateObjective(cancellation));

    internal override Objective? CreateStandIn(CancellationToken cancellation) =>
        Unconstrained.CreateStandIn(cancellation) is { } standIn ? Constrain(standIn) : null;

    internal override IReadOnlyList<EdgeProblem> GetEdges(LikelihoodSurface surface) =>
        edge is not null
            ? []
            : [.. parent.GetEdges(surface).Where(CanMeet).Select(e => e with { Problem = new FixedProblem(this, e) })];

    internal override string? ExplainNoMaximum(Solution solution, CancellationToken cancellation) =>
        FixedExplanation.WhyNoMaximum(this, solution);

    /// <summary>
    /// Writes the fixed values as they were given, not as they came back through working coordinates.
    /// </summary>
    public void Restate(Span<double> parameters)
    {
        foreach (FixedParameter held in Held)
        {
            if (edge is null && held.Named.Convention is null)
                parameters[held.Named.Index] = held.Value;
        }
    }

    // In a limit some parameters have a value that they only tend to, and holding one of those keeps the limit away.
    public bool CanMeet(EdgeProblem candidate) =>
        !candidate.IsLimitOf(parent)
        || Held.All(held =>
        {
            if (!Matters(held, candidate))
                return true;
            Func<ReadOnlySpan<double>, double> read = held.Named.ReaderOn(parent, candidate, held.Value);
            double value = read(candidate.Problem.TypicalParameters());
            return held.EndpointSide != 0
                || (double.IsFinite(value) && value != read(candidate.Problem.TypicalParameters(1)));
        });

    private static bool Matters(FixedParameter held, EdgeProblem on) => !on.Boundary.Undetermined.Contains(held.Name);

    private static bool IsShape(ParameterKind kind) => kind is ParameterKind.Real or ParameterKind.Positive;

    private Objective Constrain(Objective free) =>
        free.On(
            new ConstrainedSurface(this, free.Surface),
            [.. Held.Where(held => held != Sign).Select(held => Hold(held, free.Surface))]
        );

    private Constraint Hold(FixedParameter held, LikelihoodSurface surface)
    {
        Func<ReadOnlySpan<double>, double> read = held.Named.ReaderOn(parent, edge, held.Value);
        double target = surface.Frame.FromData(held.Value, held.Kind);
        Func<double, double> straighten = ChooseTransform(held, target, surface.Frame);
        PointFunction function =
            held.EndpointSide != 0 && edge is null && surface.LoneEndpoint is { } endpoint
                ? PointFunction.Of(surface, point => straighten(endpoint(point)))
                : PointFunction.OfParameters(this, surface, parameters => straighten(read(parameters)));
        return new(function, straighten(target));
    }

    private Func<double, double> ChooseTransform(FixedParameter held, double target, Frame frame)
    {
        if (held.Kind is ParameterKind.Scale or ParameterKind.Positive)
            return Math.Log;
        if (held.EndpointSide == 0)
            return value => value;

        // The reciprocal of the distance from the data is smooth where an endpoint passes through infinity.
        (double low, double high) = Family!.LimitsIn(frame);
        return low < high && (target <= low || target >= high)
            ? value => 1 / (((low + high) / 2) - value)
            : value => value;
    }
}
