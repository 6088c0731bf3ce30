namespace Continuation.Likelihood;

/// <summary>
/// A quantity as a function of a surface's working coordinates. Its reading is free of the data's units, and rises with
/// the quantity: the value in the surface's frame, or −log(−log R) for a reliability, or the log of a hazard.
/// </summary>
internal sealed class QuantityFunction
{
    // Above this log survival the reliability is read from the distribution function, which still has digits.
    private const double NearlyCertain = -1e-20;

    private readonly LikelihoodProblem problem;
    private readonly LikelihoodSurface surface;
    private readonly ParameterKind units = ParameterKind.Location;
    private readonly Func<ReadOnlySpan<double>, double> ofParameters;

    // A convention's log scale is read as the scale itself, which can then pass through infinity as the direction
    // flips.
    private readonly bool isExponentiated;

    private readonly bool isEndpoint;
    private readonly ParameterRange? bounds;

    // The reading, where the surface's tails give it.
    private readonly PointFunction? ofTail;

    // The same for an endpoint, with no member to make.
    private readonly Func<ReadOnlySpan<double>, double>? loneEndpoint;

    /// <param name="quantity">The quantity.</param>
    /// <param name="parent">The problem in whose terms it is named.</param>
    /// <param name="edge">The edge of that problem that the surface belongs to, or null.</param>
    /// <param name="surface">The surface.</param>
    /// <param name="point">A point of it, from which the quantity is continued smoothly.</param>
    /// <param name="estimate">The quantity's estimate, in the data's units.</param>
    public QuantityFunction(
        Quantity quantity,
        LikelihoodProblem parent,
        EdgeProblem? edge,
        LikelihoodSurface surface,
        ReadOnlySpan<double> point,
        double estimate
    )
    {
        Quantity = quantity;
        problem = edge?.Problem ?? parent;
        this.surface = surface;
        double[] parameters = new double[problem.Parameters.Count];
        surface.GetParameters(point, surface.Frame, parameters);
        if (quantity.Kind == QuantityKind.Parameter)
        {
            NamedParameter named = NamedParameter.Find(parent, quantity.Name)!;
            units = named.Parameter.Kind;
            bounds = named.Parameter.Bounds;
            isEndpoint = named.EndpointSide(parent) != 0;
            isExponentiated = edge is null && named is { Parameter.Kind: ParameterKind.LogScale, Convention: not null };
            ofParameters =
                edge is null && named.Convention is { } convention && IsPositive
                    ? ReadPositive(named, convention, parameters)
                    : named.ReaderOn(parent, edge, estimate);
        }
        else if (quantity.Kind == QuantityKind.Function)
        {
            units = ParameterKind.Real;
            ofParameters = ReadFunction(edge);
        }
        else
        {
            isEndpoint = quantity.Kind is QuantityKind.LowerEndpoint or QuantityKind.UpperEndpoint;
            Func<Distribution, double> read = ReadFeature(parameters);
            ofParameters = p => problem.Family!.Read(p, read);
            ofTail = surface.Tail is null ? null : ReadTail(estimate);
            loneEndpoint = isEndpoint ? surface.LoneEndpoint : null;
        }

        Reading = ofTail?.At(point) ?? ofParameters(parameters);
    }

    public Quantity Quantity { get; }

    /// <summary>The reading at the point that was given.</summary>
    public double Reading { get; }

    /// <summary>The reading itself.</summary>
    public PointFunction Plain =>
        field ??=
            loneEndpoint is not null && double.IsFinite(Reading)
                ? PointFunction.Of(surface, loneEndpoint)
                : ofTail ?? PointFunction.OfParameters(problem, surface, ofParameters);

    /// <summary>The transform in which a symmetric interval stays within the quantity's range.</summary>
    public Transform Natural => Transforms[0];

    // The transforms in which the reading may be nearly straight.
    private Transform[] Transforms => field ??= ChooseTransforms();

    private bool IsPositive => isExponentiated || units is ParameterKind.Scale or ParameterKind.Positive;

    private bool HasPositiveValues => problem.Family!.Model.SupportMinimum >= 0 && surface.Frame.Origin == 0;

    public PointFunction In(Transform transform) =>
        ofTail is not null
            ? new TransformedFunction(surface, ofTail, transform)
            : PointFunction.OfParameters(problem, surface, parameters => transform.Forward(ofParameters(parameters)));

    /// <summary>The transform with the least curvature for its slope at a point.</summary>
    public Transform StraightestAt(ReadOnlySpan<double> point)
    {
        Transform best = Natural;
        double least = double.PositiveInfinity;
        for (int i = 0; Transforms.Length > 1 && i < Transforms.Length; i++)
        {
            (double slope, double curvature) = In(Transforms[i]).Sizes(point);
            if (curvature / slope < least)
                (best, least) = (Transforms[i], curvature / slope);
        }

        return best;
    }

    public double ToData(double reading) =>
        Quantity.Kind switch
        {
            QuantityKind.Reliability => Math.Exp(-Math.Exp(-reading)),
            QuantityKind.Hazard when problem.Family!.Model.IsDiscrete => Math.Min(1, Math.Exp(reading)),
            QuantityKind.Hazard => Math.Exp(reading - Math.Log(surface.Frame.Unit)),
            _ => surface.Frame.ToData(isExponentiated ? Math.Log(reading) : reading, units),
        };

    public double FromData(double value) =>
        Quantity.Kind switch
        {
            QuantityKind.Reliability => -Math.Log(-Math.Log(value)),
            QuantityKind.Hazard => Math.Log(value) + Math.Log(surface.Frame.Unit),
            _ => isExponentiated
                ? Math.Exp(surface.Frame.FromData(value, units))
                : surface.Frame.FromData(value, units),
        };

    /// <summary>Converts a small change in <see cref="Reading"/> into the data's units.</summary>
    public double ChangeToData(double change) =>
        change
        * Quantity.Kind switch
        {
            QuantityKind.Reliability => Math.Exp(-Reading - Math.Exp(-Reading)),
            QuantityKind.Hazard => ToData(Reading),
            _ => isExponentiated ? 1 / Reading : surface.Frame.Stretch(units),
        };

    private static double Reliability(Distribution member, double x) =>
        member.LogSurvival(x) is var logSurvival && logSurvival > NearlyCertain
            ? -member.LogCumulativeDistribution(x)
            : -Math.Log(-logSurvival);

    private Transform[] ChooseTransforms() =>
        Quantity.Kind switch
        {
            QuantityKind.Reliability or QuantityKind.Hazard => [Transform.Identity, Transform.Asinh],
            QuantityKind.Quantile or QuantityKind.ReturnLevel => HasPositiveValues
                ? [Transform.Log]
                : [Transform.Identity, Transform.Asinh],
            QuantityKind.LowerEndpoint
            or QuantityKind.UpperEndpoint
                when HasPositiveValues
                    && problem.Family!.LimitsIn(surface.Frame) is (> 0 and var least, var greatest)
                    && least < greatest =>
            [
                Transform.Log,
                Transform.Outside(Math.Log(least), Math.Log(greatest)).OfLogarithm(),
            ],
            QuantityKind.Function => [Transform.Identity, Transform.Log],
            _ when bounds is { } range => [new(range.ToCoordinate, range.ToValue, range.Slope, range.SlopeChange)],
            _ when IsPositive => [Transform.Log, Transform.Positive, Transform.Reciprocal],
            _ when units == ParameterKind.Probability => [Transform.Logit],
            _ when isEndpoint && problem.Family?.LimitsIn(surface.Frame) is var (low, high) && low < high =>
            [
                Transform.Identity,
                Transform.Outside(low, high),
            ],
            _ => [Transform.Identity],
        };

    // Continues a convention's positive parameter into the mirror image with a negative sign, which removes its corner.
    private Func<ReadOnlySpan<double>, double> ReadPositive(NamedParameter named, Convention convention, double[] at)
    {
        int direction = convention
            .Parameters.ToList()
            .FindIndex(parameter => parameter.Kind == ParameterKind.Direction);
        double sign = direction < 0 ? 1 : convention.Convert(at)?[direction] ?? 1;
        return parameters =>
            convention.Convert(parameters) is { } values
                ? (isExponentiated ? Math.Exp(values[named.Index]) : values[named.Index])
                    * (direction < 0 ? 1 : values[direction] * sign)
                : double.NaN;
    }

    private PointFunction? ReadTail(double estimate)
    {
        double x = surface.Frame.FromData(Quantity.IsQuantile ? estimate : Quantity.Argument, ParameterKind.Location);
        return Quantity.Kind switch
        {
            QuantityKind.Quantile or QuantityKind.ReturnLevel => new ImplicitQuantile(surface, Quantity, x),
            QuantityKind.Reliability => new TailReading(surface, x),
            QuantityKind.Hazard => PointFunction.Of(surface, new TailReading(surface, x).LogHazard),
            _ => null,
        };
    }

    private Func<ReadOnlySpan<double>, double> ReadFunction(EdgeProblem? edge)
    {
        ParameterKind[] kinds = [.. problem.Parameters.Select(parameter => parameter.Kind)];
        double[] inData = new double[kinds.Length];
        Frame frame = surface.Frame;
        return parameters =>
        {
            for (int i = 0; i < inData.Length; i++)
                inData[i] = frame.ToData(parameters[i], kinds[i]);
            return Quantity.FunctionOn(edge, inData);
        };
    }

    private Func<Distribution, double> ReadFeature(double[] at)
    {
        double argument = Quantity.Argument;
        double x = surface.Frame.FromData(argument, ParameterKind.Location);
        return Quantity.Kind switch
        {
            QuantityKind.Quantile => member => member.Quantile(argument),
            QuantityKind.ReturnLevel => member => member.InverseSurvival(1 / argument),
            QuantityKind.Reliability => member => Reliability(member, x),
            QuantityKind.Hazard => member => Math.Log(member.Hazard(x)),
            _ => ReadEndpoint(problem.Family!.TryCreate(at), Quantity.Kind == QuantityKind.LowerEndpoint),
        };
    }

    // A lone endpoint that runs off to infinity, or to 0 in a model of log x, comes back from the other side.
    private Func<Distribution, double> ReadEndpoint(Distribution? start, bool isLower)
    {
        double floor = HasPositiveValues ? 0 : double.NegativeInfinity;
        bool isLone =
            start is not null && start.Minimum > floor == isLower && double.IsFinite(start.Maximum) != isLower;
        return isLone ? member => member.Minimum > floor ? member.Minimum : member.Maximum
            : isLower ? member => member.Minimum
            : member => member.Maximum;
    }
}
