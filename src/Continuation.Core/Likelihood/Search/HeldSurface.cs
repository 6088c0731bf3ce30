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
    public HeldSurface(ILikelihoodModel model, Boundary? boundary, Sample sample, IReadOnlyDictionary<string, double> held)
    {
        form = boundary?.Model ?? model;
        surface = form.Bind(sample);
        int count = 0;
        foreach ((string name, double value) in held.OrderBy(pair => pair.Key, StringComparer.Ordinal))
        {
            NamedParameter named = NamedParameter.Find(model, name)!;
            ParameterKind kind = named.Parameter.Kind;
            double target = surface.Frame.FromData(value, kind);
            count += kind == ParameterKind.Direction ? 0 : 1;
            if (kind == ParameterKind.Location)
                places.Add(target);
            Constraints.Add(SmoothFunction.OfParameters(form, surface, parameters =>
            {
                double actual = named.From(boundary is null ? parameters : boundary.ParentParameters!(parameters));
                return kind is ParameterKind.Scale or ParameterKind.Positive ? Math.Log(actual / target) : actual - target;
            }));
        }

        holdsAll = boundary is null && count >= surface.Dimension;
    }

    /// <summary>One function for each held parameter, which is 0 where it has its value.</summary>
    public List<SmoothFunction> Constraints { get; } = [];

    public override int Dimension => surface.Dimension;

    public override Frame Frame => surface.Frame;

    public static LikelihoodSurface Bind(ILikelihoodModel model, Sample sample, IReadOnlyDictionary<string, double> held) =>
        held.Count == 0 ? model.Bind(sample) : new HeldSurface(model, null, sample, held);

    public override bool TryEvaluate(ReadOnlySpan<double> point, out double value, Span<double> gradient, Span<double> hessian) =>
        surface.TryEvaluate(point, out value, gradient, hessian);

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

    private bool HoldsEndpoints(ReadOnlySpan<double> point)
    {
        double lower = form.Endpoint(surface, -1).At(point), upper = form.Endpoint(surface, 1).At(point);
        bool IsHeld(double end) => places.Exists(place => Math.Abs(end - place) <= 1e-7 * (1 + Math.Abs(place)));
        return IsHeld(lower) ? double.IsInfinity(upper) || IsHeld(upper) : IsHeld(upper) && double.IsInfinity(lower);
    }
}
