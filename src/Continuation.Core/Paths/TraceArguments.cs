using System.Collections.Immutable;

namespace Continuation.Paths;

/// <summary>Checks what a caller passes to the tracer.</summary>
internal static class TraceArguments
{
    // Ten times the step at which the tracer gives up, so that the first step can be shortened.
    private const double ShortestStep = 1e-10;

    public static IReadOnlyList<string> Names(Curve curve) =>
        CheckNames(curve.UnknownNames, curve.Unknowns, nameof(curve))
        ?? [.. Enumerable.Range(1, curve.Unknowns - 1).Select(i => $"x{i}"), "t"];

    public static ImmutableArray<string>? CheckNames(IReadOnlyList<string>? names, int unknowns, string argument)
    {
        if (names is null)
            return null;
        if (names.Count != unknowns)
            throw new ArgumentException($"There are {names.Count} names for {unknowns} unknowns.", argument);
        HashSet<string> seen = [];
        foreach (string name in names)
        {
            if (string.IsNullOrEmpty(name) || !seen.Add(name))
                throw new ArgumentException($"The name '{name}' is empty or repeated.", argument);
        }

        return [.. names];
    }

    public static void CheckFinite(ReadOnlySpan<double> start)
    {
        for (int i = 0; i < start.Length; i++)
        {
            if (!double.IsFinite(start[i]))
                throw new ArgumentException($"Coordinate {i} of the start is not finite.", nameof(start));
        }
    }

    /// <summary>Returns a private copy of the options, which also watches for folds in the parameter.</summary>
    public static TraceOptions Check(Curve curve, ReadOnlySpan<double> start, TraceOptions? options)
    {
        ArgumentNullException.ThrowIfNull(curve);
        options ??= new();
        int unknowns = curve.Unknowns,
            parameter = options.Parameter.GetOffset(unknowns);
        if (unknowns < 2)
            throw new ArgumentException($"A curve needs at least 2 unknowns, not {unknowns}.", nameof(curve));
        if (start.Length != unknowns)
            throw new ArgumentException(
                $"The start has {start.Length} coordinates, but the curve has {unknowns} unknowns.",
                nameof(start)
            );
        CheckFinite(start);
        if (FindFault(options, unknowns) is { } fault)
            throw new ArgumentException(fault, nameof(options));
        foreach ((int coordinate, double lower, double upper) in options.Bounds)
        {
            if (start[coordinate] < lower || start[coordinate] > upper)
                throw new ArgumentException(
                    $"Coordinate {coordinate} of the start is outside its bounds.",
                    nameof(start)
                );
        }

        bool watchesFolds = options.Events.Any(rule =>
            rule.Kind == PathEventKind.TurningPoint && rule.Coordinate == parameter
        );
        return options with
        {
            Events = watchesFolds
                ? options.Events.ToArray()
                : options.Events.Prepend(EventRule.TurningPoint(parameter)).ToArray(),
            Bounds = options.Bounds.ToArray(),
        };
    }

    private static string? FindFault(TraceOptions options, int unknowns) =>
        options switch
        {
            { Tolerance: not (> 0 and < 1) } => "Tolerance must be between 0 and 1.",
            { InitialStep: not (>= ShortestStep and < double.PositiveInfinity) } =>
                "InitialStep must be finite and at least 1e-10.",
            { MaximumStep: not >= ShortestStep } => "MaximumStep must be at least 1e-10.",
            { Angle: not (> 0 and <= 1) } => "Angle must be above 0 and at most 1 radian.",
            { MaximumSteps: < 0 } => "MaximumSteps must not be negative.",
            { Events: null } or { Bounds: null } => "Events and Bounds must not be null.",
            _ when (uint)options.Parameter.GetOffset(unknowns) >= unknowns =>
                $"Parameter is not one of the {unknowns} unknowns.",
            _ when options.Events.Any(rule => rule is null || rule.Coordinate >= unknowns) =>
                $"Events has a rule that is null or concerns none of the {unknowns} unknowns.",
            _ when options.Bounds.Any(bound => (uint)bound.Coordinate >= unknowns) =>
                $"Bounds has a bound that concerns none of the {unknowns} unknowns.",
            _ when options.Bounds.Any(bound => !(bound.Lower < bound.Upper)) =>
                "Bounds has a lower limit that is not below its upper limit.",
            _ => null,
        };
}
