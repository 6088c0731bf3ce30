namespace Continuation.Likelihood;

/// <summary>The ways in which one side of a profile can end, in plain words.</summary>
internal readonly struct ProfileEndings(Gauge gauge, int heading)
{
    private string Side => heading < 0 ? "lower" : "upper";

    private string Name => gauge.Quantity.InWords;

    public Limit Found(double reading) =>
        gauge.ToData(reading) is var value && double.IsFinite(value)
            ? new(LimitKind.Found, value)
            : Open(
                LimitKind.NeverDrops,
                $"{Name} outgrows the largest number before the likelihood has dropped enough"
            );

    /// <summary>The limit, if this reading is already the last that the quantity can show; otherwise null.</summary>
    public Limit? Saturated(double reading) =>
        gauge.ToData(reading) switch
        {
            double value when double.IsInfinity(value) => Found(reading),
            1 when gauge.Quantity.Kind == QuantityKind.Reliability && heading > 0 => Found(reading),
            0 when gauge.Quantity.Kind is QuantityKind.Reliability or QuantityKind.Hazard && heading < 0 => Found(
                reading
            ),
            _ => null,
        };

    public Limit OnEdge(Edge edge) =>
        Open(
            LimitKind.Edge,
            edge.Boundary is { } boundary
                ? $"before it has dropped enough, the profile runs into {boundary.Model.Name}, the edge where {boundary.Where}. "
                    + "It is not followed along that edge, where the usual theory fails"
                : "before it has dropped enough, the profile climbs a ridge towards a degenerate distribution"
        );

    public Limit RunsOff() =>
        Open(
            LimitKind.NeverDrops,
            $"{Name} runs {(heading < 0 && gauge.Natural == Chart.Log ? "to the end of its range" : "off to infinity")} "
                + "before the likelihood has dropped enough"
        );

    public Limit LevelsOff() =>
        Open(LimitKind.NeverDrops, $"the profile of {Name} levels off before it has dropped enough");

    public Limit Blocked() =>
        Open(
            LimitKind.Edge,
            $"{Name} can go no further, because an endpoint of the distribution meets a value that it cannot pass"
        );

    public Limit Failed() =>
        new(LimitKind.Failed, Reason: $"The profile could not be followed to the {Side} limit, though one may exist.");

    private Limit Open(LimitKind kind, string clause) =>
        new(kind, Reason: $"The interval is left open on its {Side} side: {clause}.");
}
