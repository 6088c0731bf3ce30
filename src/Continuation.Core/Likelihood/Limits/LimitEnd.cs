using static System.FormattableString;

namespace Continuation.Likelihood;

/// <summary>What ended the pursuit of a limit.</summary>
internal enum LimitCause
{
    /// <summary>The likelihood dropped to the level.</summary>
    Level,

    /// <summary>It did so on an edge, and a fit with the parameter fixed there has another estimate.</summary>
    LevelOnEdge,

    /// <summary>The quantity is constant on an edge, and can go no further there.</summary>
    ConstantOnEdge,

    /// <summary>An endpoint of the distribution met a value that it cannot pass.</summary>
    Blocked,

    /// <summary>A quantile runs up a ridge, with an endpoint, to the value that limits that endpoint.</summary>
    QuantileAtLimit,

    /// <summary>The quantity is taken beyond an endpoint, which cannot get that far within the region.</summary>
    BeyondEndpoint,

    /// <summary>Beyond here the profile runs up a spike, which is no part of the region.</summary>
    Spike,

    /// <summary>The profile ran into a boundary.</summary>
    Boundary,

    /// <summary>The profile could not be followed.</summary>
    Lost,

    /// <summary>With the quantity held, the likelihood has no maximum, and no edge is known there.</summary>
    Flat,

    /// <summary>The profile climbs a ridge.</summary>
    Ridge,

    /// <summary>The quantity runs to the end of its range.</summary>
    Unbounded,

    /// <summary>The profile levels off above the level.</summary>
    LevelsOff,

    /// <summary>The region holds an edge on which the parameter has no effect.</summary>
    Undetermined,
}

/// <summary>Where and why the pursuit of a limit ended.</summary>
/// <param name="Cause">Why.</param>
/// <param name="Value">
/// The farthest value of the quantity that was reached within the region, in the data's units.
/// </param>
internal readonly record struct LimitEnd(LimitCause Cause, double Value)
{
    /// <summary>The edge that it ended on, or ran into.</summary>
    public Boundary? Boundary { get; init; }

    /// <summary>Whether the side has no limit, whatever other branches do.</summary>
    public bool IsOpen =>
        Cause is LimitCause.Ridge or LimitCause.Unbounded or LimitCause.LevelsOff or LimitCause.Undetermined;

    public static LimitEnd AtLevel(double value) =>
        new(double.IsFinite(value) ? LimitCause.Level : LimitCause.Unbounded, value);

    /// <summary>The limit as users see it, with a sentence if it needs one.</summary>
    public Limit ToLimit(Quantity quantity, int heading)
    {
        string side = heading < 0 ? "lower" : "upper";
        string name = quantity.InWords;
        Limit Open(LimitKind kind, string clause) =>
            new(kind, Reason: $"The interval is left open on its {side} side: {clause}.");
        return Cause switch
        {
            LimitCause.Level => new(LimitKind.Found, Value),
            LimitCause.LevelOnEdge => new(
                LimitKind.OnEdge,
                Value,
                $"The {side} limit lies on the edge where {Boundary!.Where}. "
                    + $"A fit with {name} fixed there has another estimate, or no single one."
            ),
            LimitCause.ConstantOnEdge => new(
                LimitKind.Bound,
                Value,
                $"The {side} limit is the end of the range of {name}, at the edge where {Boundary?.Where}."
            ),
            LimitCause.Blocked or LimitCause.QuantileAtLimit => new(
                LimitKind.Bound,
                Value,
                $"The {side} limit is as far as {name} can go: "
                    + "an endpoint of the distribution meets a value that it cannot pass."
            ),
            LimitCause.Spike => new(
                LimitKind.Bound,
                Value,
                $"The {side} limit is as far as {name} goes before the fit closes in on a few observations."
            ),
            LimitCause.BeyondEndpoint => new(
                LimitKind.Found,
                Value,
                Invariant(
                    $"{quantity.Argument} lies beyond the reach of the fitted distribution, where {name} is {Value}, "
                ) + "and beyond the endpoint's own limit too."
            ),
            LimitCause.Boundary => Open(
                LimitKind.Edge,
                $"before it has dropped enough, the profile runs into {Boundary!.Name}, the edge where "
                    + $"{Boundary.Where}, and {name} cannot be followed along it"
            ),
            LimitCause.Ridge or LimitCause.Flat => Open(
                LimitKind.Edge,
                "before it has dropped enough, the profile climbs a ridge towards a degenerate distribution"
            ),
            LimitCause.Unbounded => Open(
                LimitKind.NeverDrops,
                $"{name} runs {(double.IsInfinity(Value) ? "off to infinity" : "to the end of its range")} before the "
                    + "likelihood has dropped enough"
            ),
            LimitCause.LevelsOff => Open(
                LimitKind.NeverDrops,
                $"the profile of {name} levels off before it has dropped enough"
            ),
            LimitCause.Undetermined => Open(
                LimitKind.NeverDrops,
                $"{Boundary!.Name} fits almost as well, at the edge where {Boundary.Where} and {name} has no effect"
            ),
            _ => new(
                LimitKind.Failed,
                Reason: $"The profile could not be followed to the {side} limit, though one may exist."
            ),
        };
    }
}
