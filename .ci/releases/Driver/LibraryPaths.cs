using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Paths;

/// <summary>Paths that a program would save. With the tool's traces they have every kind of event.</summary>
internal static class LibraryPaths
{
    public static IReadOnlyList<Stage> Named(string name) =>
        name switch
        {
            "reactor" => Reactor(),
            "rod" => Rod(),
            "profile" => Profile(),
            _ => throw new ArgumentException($"There is no path named {name}.", nameof(name)),
        };

    private static Stage[] Reactor()
    {
        Curve reactor = Curve.FromEquations(
            2,
            (y, h) => h[0] = y[0] - (y[1] * (1 - y[0]) * Real.Exp(8 * y[0])),
            ["x", "Da"]
        );
        var options = new TraceOptions
        {
            Bounds = [new Bound(1, Upper: 0.1)],
            Events = [EventRule.Zero("half", y => y[0] - 0.5)],
        };
        return [new("reactor", reactor.Trace([0, 0], options))];
    }

    private static Stage[] Rod()
    {
        Curve rod = Curve.FromEquations(2, (y, h) => h[0] = y[0] - (y[1] * Real.Sin(y[0])), ["angle", "load"]);
        var options = new TraceOptions { Events = [EventRule.Target(1, 2).AndStop()] };
        TracedPath upright = rod.Trace([0, 0], options);
        PathEvent buckling = upright.Events.First(found => found.Kind == PathEventKind.BranchPoint);
        return [new("upright", upright), new("leaning", rod.TraceBranch(buckling, options))];
    }

    private static IReadOnlyList<Stage> Profile()
    {
        double[] values = [.. File.ReadLines("data/fibres-15cm.csv").Skip(1).Select(double.Parse)];
        return Distributions.GevMin.Fit(values).Profile(Quantity.Parameter("shape"), 0.95);
    }
}
