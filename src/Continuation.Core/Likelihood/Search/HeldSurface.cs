namespace Continuation.Likelihood;

/// <summary>
/// A model's surface with some parameters held fixed. A known endpoint cannot run onto an observation, so the edges and
/// the irregularity that come of that are gone: a Weibull with a known threshold is regular at any shape.
/// </summary>
internal sealed class HeldSurface : LikelihoodSurface
{
    private readonly ILikelihoodModel form;
    private readonly LikelihoodSurface surface;
    private readonly List<double> places = [];
    private readonly bool holdsAll;

    /// <summary>The surface of <paramref name="model"/>, or of one of its boundaries, under values of the model's parameters.</summary>
    public HeldSurface(
        ILikelihoodModel model,
        Boundary? boundary,
        Sample sample,
        IReadOnlyDictionary<string, double> held
    )
    {
        form = boundary?.Model ?? model;
        surface = form.Bind(sample);
        int count = 0;
        foreach ((string name, double value) in held.OrderBy(pair => pair.Key, StringComparer.Ordinal))
        {
            NamedParameter named = NamedParameter.Find(model, name)!;
            count += named.Parameter.Kind == ParameterKind.Direction ? 0 : 1;
            Constraints.Add(
                named.EndpointSide(model) is not 0 and int side
                    ? HoldEndpoint(named, side, value, boundary, sample)
                    : Hold(named, value, boundary)
            );
        }

        holdsAll = boundary is null && count >= surface.Dimension;
    }

    /// <summary>One function for each held parameter, which is 0 where it has its value.</summary>
    public List<SmoothFunction> Constraints { get; } = [];

    public override int Dimension => surface.Dimension;

    public override Frame Frame => surface.Frame;

    public static LikelihoodSurface Bind(
        ILikelihoodModel model,
        Sample sample,
        IReadOnlyDictionary<string, double> held
    ) => held.Count == 0 ? model.Bind(sample) : new HeldSurface(model, null, sample, held);

    public override bool TryEvaluate(
        ReadOnlySpan<double> point,
        out double value,
        Span<double> gradient,
        Span<double> hessian
    ) => surface.TryEvaluate(point, out value, gradient, hessian);

    public override void GetParameters(ReadOnlySpan<double> point, Frame frame, Span<double> parameters) =>
        surface.GetParameters(point, frame, parameters);

    public override void GetScales(ReadOnlySpan<double> point, Span<double> scales) => surface.GetScales(point, scales);

    public override Edge Locate(ReadOnlySpan<double> point)
    {
        Edge edge = holdsAll ? default : surface.Locate(point);
        bool concernsEndpoint = edge.Heading != 0 || edge.Boundary is { ParentParameters: not null, IsCorner: false };
        return concernsEndpoint && HoldsEndpoints(point) ? default : edge;
    }

    public override string? GetIrregularity(ReadOnlySpan<double> point) =>
        surface.GetIrregularity(point) is { } reason && !holdsAll && !HoldsEndpoints(point) ? reason : null;

    private static double Read(NamedParameter named, Boundary? boundary, ReadOnlySpan<double> parameters) =>
        boundary is null ? named.From(parameters)
        : boundary.ParentParameters is { } toParent ? named.From(toParent(parameters))
        : double.NaN;

    private SmoothFunction Hold(NamedParameter named, double value, Boundary? boundary)
    {
        double target = Frame.FromData(value, named.Parameter.Kind);
        return named.Parameter.Kind is ParameterKind.Scale or ParameterKind.Positive
            ? SmoothFunction.OfParameters(form, surface, parameters =>
                Math.Log(Read(named, boundary, parameters) / target)
            )
            : SmoothFunction.OfParameters(form, surface, parameters => Read(named, boundary, parameters) - target);
    }

    private SmoothFunction HoldEndpoint(NamedParameter named, int side, double value, Boundary? boundary, Sample sample)
    {
        double low = Frame.FromData(sample.LowerEndpointLimit, ParameterKind.Location);
        double high = Frame.FromData(sample.UpperEndpointLimit, ParameterKind.Location);
        double target = Frame.FromData(value, ParameterKind.Location),
            middle = (low + high) / 2;
        places.Add(target);

        // An endpoint keeps its meaning on an edge where the other parameters are infinite. A convention's can be on either side.
        SmoothFunction actual = boundary is { ParentParameters: null }
            ? form.Endpoint(
                surface,
                named.Convention is null ? side
                    : value <= sample.LowerEndpointLimit ? -1
                    : 1
            )
            : SmoothFunction.OfParameters(form, surface, parameters => Read(named, boundary, parameters));

        // The reciprocal of the distance from the sample is smooth where the endpoint passes through infinity.
        return low < high && (target <= low || target >= high)
            ? new(surface, point => (1 / (middle - actual.At(point))) - (1 / (middle - target)))
            : new(surface, point => actual.At(point) - target);
    }

    private bool HoldsEndpoints(ReadOnlySpan<double> point)
    {
        double lower = form.Endpoint(surface, -1).At(point),
            upper = form.Endpoint(surface, 1).At(point);
        bool IsHeld(double end) => places.Exists(place => Math.Abs(end - place) <= 1e-7 * (1 + Math.Abs(place)));
        return IsHeld(lower) ? double.IsInfinity(upper) || IsHeld(upper) : IsHeld(upper) && double.IsInfinity(lower);
    }
}
