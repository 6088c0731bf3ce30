namespace Continuation.Paths;

/// <summary>Something to watch for along a path. Each occurrence is located to the solver's precision.</summary>
public sealed class EventRule
{
    private EventRule(
        PathEventKind kind,
        int coordinate,
        double value,
        string? name,
        Func<ReadOnlySpan<double>, double>? function,
        bool stops
    )
    {
        Kind = kind;
        Coordinate = coordinate;
        Value = value;
        Name = name;
        Function = function;
        Stops = stops;
    }

    internal PathEventKind Kind { get; }

    internal int Coordinate { get; }

    internal double Value { get; }

    internal string? Name { get; }

    internal Func<ReadOnlySpan<double>, double>? Function { get; }

    internal bool Stops { get; }

    /// <summary>Watches for folds: points where a coordinate turns back.</summary>
    public static EventRule TurningPoint(int coordinate)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(coordinate);
        return new(PathEventKind.TurningPoint, coordinate, 0, null, null, false);
    }

    /// <summary>Watches for a coordinate passing a value.</summary>
    public static EventRule Target(int coordinate, double value)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(coordinate);
        if (!double.IsFinite(value))
            throw new ArgumentOutOfRangeException(nameof(value), value, "A target must be finite.");
        return new(PathEventKind.Target, coordinate, value, null, null, false);
    }

    /// <summary>Watches for a continuous function of the point changing sign.</summary>
    public static EventRule Zero(string name, Func<ReadOnlySpan<double>, double> function)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(function);
        return new(PathEventKind.Zero, -1, 0, name, function, false);
    }

    /// <summary>The same rule, ending the path at its first occurrence.</summary>
    public EventRule AndStop() => new(Kind, Coordinate, Value, Name, Function, true);

    /// <summary>The function whose sign changes at the event.</summary>
    internal double Test(Node node) =>
        Kind switch
        {
            PathEventKind.TurningPoint => node.Tangent[Coordinate],
            PathEventKind.Target => node.Point[Coordinate] - Value,
            _ => Function!(node.Point),
        };
}
