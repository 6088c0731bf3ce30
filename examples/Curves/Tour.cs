using Continuation.Differentiation;
using Continuation.Paths;

namespace Continuation.Examples.Curves;

/// <summary>The examples of docs/curves.md.</summary>
public static class Tour
{
    /// <summary>A stirred reactor ignites at one fold and goes out at the other.</summary>
    public static void Folds(TextWriter output)
    {
        ArgumentNullException.ThrowIfNull(output);

        // <snippet curve-folds>
        // A stirred reactor: its conversion x at the Damköhler number Da.
        Curve reactor = Curve.FromEquations(
            2,
            (y, h) => h[0] = y[0] - (y[1] * (1 - y[0]) * Real.Exp(8 * y[0])),
            ["x", "Da"]
        );

        TracedPath path = reactor.Trace([0, 0], new() { Bounds = [new Bound(1, Upper: 0.1)] });

        foreach (PathEvent found in path.Events)
            output.WriteLine(found);
        // </snippet>
    }

    /// <summary>Points one at a time, from a function alone.</summary>
    public static void Walk(TextWriter output)
    {
        ArgumentNullException.ThrowIfNull(output);

        // <snippet curve-walk>
        Curve circle = Curve.FromFunction(2, (y, h) => h[0] = (y[0] * y[0]) + (y[1] * y[1]) - 1);
        PathWalk walk = circle.Follow([1, 0], new() { Events = [EventRule.Zero("diagonal", y => y[0] - y[1])] });

        foreach ((PathPoint point, PathEvent? found) in walk)
        {
            if (found?.Name == "diagonal")
                output.WriteLine(point);
        }

        output.WriteLine(walk.Stop);
        // </snippet>
    }

    /// <summary>Freudenstein and Roth's system, from a start on the far side of two folds.</summary>
    public static void Root(TextWriter output)
    {
        ArgumentNullException.ThrowIfNull(output);

        // <snippet curve-root>
        static void Equations(ReadOnlySpan<Real> x, Span<Real> f)
        {
            f[0] = x[0] - 13 + ((((5 - x[1]) * x[1]) - 2) * x[1]);
            f[1] = x[0] - 29 + ((((1 + x[1]) * x[1]) - 14) * x[1]);
        }

        RootResult result = Homotopy.Solve(Equations, [15, -2]);

        output.WriteLine(
            result.IsSolved ? $"Root: {result.Root[0]:G7}, {result.Root[1]:G7}" : $"No root: {result.Stop}"
        );
        // </snippet>
    }

    /// <summary>A rigid rod on a spring stays upright until its load reaches 1, then leans.</summary>
    public static void Branch(TextWriter output)
    {
        ArgumentNullException.ThrowIfNull(output);

        // <snippet curve-branch>
        Curve rod = Curve.FromEquations(2, (y, h) => h[0] = y[0] - (y[1] * Real.Sin(y[0])), ["angle", "load"]);
        var options = new TraceOptions { Events = [EventRule.Target(1, 2).AndStop()] };

        PathEvent buckling = rod.Trace([0, 0], options).Events.First(e => e.Kind == PathEventKind.BranchPoint);
        TracedPath leaning = rod.TraceBranch(buckling, options);

        output.WriteLine(buckling);
        output.WriteLine(leaning.Points[^1]);
        // </snippet>
    }

    /// <summary>Bratu's problem u″ + a·eᵘ = 0, whose Jacobian is tridiagonal.</summary>
    public static void Large(TextWriter output)
    {
        ArgumentNullException.ThrowIfNull(output);

        // <snippet curve-large>
        const int N = 2000;
        Curve bratu = Curve.FromEquations(N + 1, (y, h) =>
        {
            for (int i = 0; i < N; i++)
                h[i] =
                    (i > 0 ? y[i - 1] : 0)
                    - (2 * y[i])
                    + (i < N - 1 ? y[i + 1] : 0)
                    + (y[N] * Real.Exp(y[i]) / (N + 1) / (N + 1));
        });

        PathPoint fold = bratu.Follow(new double[N + 1]).First(step => step.Event is not null).Point;

        output.WriteLine($"Fold: {fold[^1]:F5}");
        // </snippet>
    }

    /// <summary>A path as JSON and back, then as CSV.</summary>
    public static void Save(TextWriter output)
    {
        TracedPath path = Curve.FromEquations(2, (y, h) => h[0] = y[0] - 1).Trace([1, 0], new() { MaximumSteps = 1 });
        using var stream = new MemoryStream();

        // <snippet curve-save>
        PathFile.WriteJson(stream, [new Stage("line", path)]);
        stream.Position = 0;
        IReadOnlyList<Stage> stages = PathFile.ReadJson(stream);
        PathFile.WriteCsv(output, stages);
        // </snippet>
    }
}
