namespace Continuation.Paths;

/// <summary>How to trace. Lengths are in units of each unknown's scale.</summary>
public sealed record TraceOptions
{
    /// <summary>
    /// The unknown that rises as the path sets out, and is held while the start is corrected. By default the last.
    /// </summary>
    public Index Parameter { get; init; } = ^1;

    /// <summary>Whether <see cref="Parameter"/> falls at the start instead of rising.</summary>
    public bool Backward { get; init; }

    /// <summary>What to watch for.</summary>
    public IReadOnlyList<EventRule> Events
    {
        get;
        init => (field, Rules) = (value, [.. value ?? []]);
    } = [];

    /// <summary>Limits that the path ends on.</summary>
    public IReadOnlyList<Bound> Bounds
    {
        get;
        init => (field, Limits) = (value, [.. value ?? []]);
    } = [];

    /// <summary>
    /// How far an ordinary point may lie from the curve. Events are always located to full precision. A value above
    /// 1e-6 applies only to a curve that gives its own scales.
    /// </summary>
    public double Tolerance { get; init; } = 1e-8;

    /// <summary>The length of the first step.</summary>
    public double InitialStep { get; init; } = 0.01;

    /// <summary>The length of the longest step.</summary>
    public double MaximumStep { get; init; } = 0.25;

    /// <summary>The angle, in radians, by which the tangent should turn in one step.</summary>
    public double Angle { get; init; } = 0.3;

    /// <summary>The most steps to take.</summary>
    public int MaximumSteps { get; init; } = 10_000;

    /// <summary>Ends the path with <see cref="StopReason.Cancelled"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary><see cref="Events"/>, without an interface call for each use in a step.</summary>
    internal EventRule[] Rules { get; private init; } = [];

    /// <summary><see cref="Bounds"/>, likewise.</summary>
    internal Bound[] Limits { get; private init; } = [];
}
