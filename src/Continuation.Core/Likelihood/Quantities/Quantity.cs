using static System.FormattableString;

namespace Continuation.Likelihood;

internal enum QuantityKind
{
    Parameter,
    Function,
    Quantile,
    ReturnLevel,
    Reliability,
    Hazard,
    LowerEndpoint,
    UpperEndpoint,
}

/// <summary>Something to estimate from a fit: a parameter, a function of them, or a distribution's feature.</summary>
public sealed class Quantity
{
    private Quantity(QuantityKind kind, string name, double argument = 0) =>
        (Kind, Name, Argument) = (kind, name, argument);

    /// <summary>The lower end of the support.</summary>
    public static Quantity LowerEndpoint { get; } = new(QuantityKind.LowerEndpoint, "lowerEndpoint");

    /// <summary>The upper end of the support.</summary>
    public static Quantity UpperEndpoint { get; } = new(QuantityKind.UpperEndpoint, "upperEndpoint");

    /// <summary>Its name in results, such as "shape" or "quantile(0.1)".</summary>
    public string Name { get; }

    internal QuantityKind Kind { get; }

    internal double Argument { get; }

    internal bool IsQuantile => Kind is QuantityKind.Quantile or QuantityKind.ReturnLevel;

    internal Func<ReadOnlySpan<double>, double>? OfParameters { get; private init; }

    internal string InWords =>
        Kind switch
        {
            QuantityKind.Quantile => Invariant($"the {Argument} quantile"),
            QuantityKind.ReturnLevel => Invariant($"the return level for {Argument} periods"),
            QuantityKind.Reliability => Invariant($"the reliability at {Argument}"),
            QuantityKind.Hazard => Invariant($"the hazard at {Argument}"),
            QuantityKind.LowerEndpoint => "the lower endpoint",
            QuantityKind.UpperEndpoint => "the upper endpoint",
            _ => Name,
        };

    /// <summary>A parameter of the fitted form, or of a convention whose parameters can be held fixed.</summary>
    /// <exception cref="ArgumentException"><paramref name="name"/> is empty.</exception>
    public static Quantity Parameter(string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        return new(QuantityKind.Parameter, name);
    }

    /// <summary>Any smooth function of the parameters, such as an odds ratio.</summary>
    /// <param name="name">Its name in results.</param>
    /// <param name="function">
    /// Takes the parameters of the model or problem that was fitted, in order and in the data's units. In a limit, one
    /// may be at an end of its range.
    /// </param>
    /// <exception cref="ArgumentException"><paramref name="name"/> is empty.</exception>
    public static Quantity Function(string name, Func<ReadOnlySpan<double>, double> function)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(function);
        return new(QuantityKind.Function, name) { OfParameters = function };
    }

    /// <summary>The x with P(X ≤ x) = <paramref name="p"/>. The B10 life is the quantile at 0.1.</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="p"/> is not strictly between 0 and 1.</exception>
    public static Quantity Quantile(double p) =>
        p is > 0 and < 1
            ? new(QuantityKind.Quantile, Invariant($"quantile({p})"), p)
            : throw new ArgumentOutOfRangeException(
                nameof(p),
                p,
                "A quantile's probability must be strictly between 0 and 1."
            );

    /// <summary>The level that one observation in <paramref name="period"/> exceeds.</summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// <paramref name="period"/> is not a finite number above 1.
    /// </exception>
    public static Quantity ReturnLevel(double period) =>
        period > 1 && double.IsFinite(period)
            ? new(QuantityKind.ReturnLevel, Invariant($"returnLevel({period})"), period)
            : throw new ArgumentOutOfRangeException(
                nameof(period),
                period,
                "A return period must be a finite number above 1."
            );

    /// <summary>P(X &gt; <paramref name="x"/>).</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="x"/> is not finite.</exception>
    public static Quantity Reliability(double x) =>
        new(QuantityKind.Reliability, Invariant($"reliability({x})"), Finite(x));

    /// <summary>The failure rate at <paramref name="x"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="x"/> is not finite.</exception>
    public static Quantity Hazard(double x) => new(QuantityKind.Hazard, Invariant($"hazard({x})"), Finite(x));

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>
    /// Its value at an estimate, in the data's units; NaN for a parameter that is not defined on that edge.
    /// </summary>
    internal double ValueAt(Maximum estimate, LikelihoodProblem parent)
    {
        if (Kind == QuantityKind.Parameter)
        {
            return NamedParameter.Find(estimate.Problem, Name) is { } own ? own.From(estimate.Parameters)
                : estimate.Edge?.Boundary.ParentParameters is { } toParent
                    ? NamedParameter.Find(parent, Name)!.From(toParent(estimate.Parameters))
                : double.NaN;
        }

        return Kind == QuantityKind.Function
            ? FunctionOn(estimate.Edge, estimate.Parameters)
            : ValueIn(estimate.Distribution);
    }

    /// <summary>The value of a feature of the distribution.</summary>
    internal double ValueIn(Distribution fitted) =>
        Kind switch
        {
            QuantityKind.Quantile => fitted.Quantile(Argument),
            QuantityKind.ReturnLevel => fitted.InverseSurvival(1 / Argument),
            QuantityKind.Reliability => fitted.Survival(Argument),
            QuantityKind.Hazard => fitted.Hazard(Argument),
            QuantityKind.LowerEndpoint => fitted.Minimum,
            _ => fitted.Maximum,
        };

    /// <summary>A function's value at the parameters of an edge, or of the problem itself; NaN if unknown.</summary>
    internal double FunctionOn(EdgeProblem? edge, ReadOnlySpan<double> parameters) =>
        edge is null ? OfParameters!(parameters)
        : edge.Boundary.ParentParameters is { } toParent ? OfParameters!(toParent(parameters))
        : double.NaN;

    /// <summary>
    /// For a reliability or hazard with this infinite reading, the endpoint between its point and the data.
    /// </summary>
    internal Quantity? EndpointInTheWay(double reading) =>
        Kind switch
        {
            QuantityKind.Reliability => reading > 0 ? LowerEndpoint : UpperEndpoint,
            QuantityKind.Hazard => reading < 0 ? LowerEndpoint : UpperEndpoint,
            _ => null,
        };

    private static double Finite(double x) =>
        double.IsFinite(x) ? x : throw new ArgumentOutOfRangeException(nameof(x), x, "The value must be finite.");
}
