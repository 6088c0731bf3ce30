using Continuation.Differentiation;

namespace Continuation.Paths;

/// <summary>Solves n equations F(x) = 0 in n unknowns from a poor start, by following a curve from the start to a root.</summary>
public static class Homotopy
{
    /// <summary>Solves equations that are written over <see cref="Real"/>, with exact derivatives.</summary>
    /// <param name="equations">F.</param>
    /// <param name="start">Any point in the domain of F.</param>
    /// <param name="kind">The curve to follow. Newton's is followed the other way too if the first finds no root.</param>
    /// <param name="options">How to trace. The unknowns are x, then t.</param>
    public static RootResult Solve(
        Equations equations, ReadOnlySpan<double> start, HomotopyKind kind = HomotopyKind.Newton, TraceOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(equations);
        double[] origin = Check(start, kind);
        int n = origin.Length;
        var atStart = new Real[n];
        equations([.. origin.Select(value => (Real)value)], atStart);
        Curve curve = Curve.FromEquations(n + 1, (y, h) =>
        {
            equations(y[..n], h);
            for (int i = 0; i < n; i++)
                h[i] = kind == HomotopyKind.Newton ? h[i] - ((1 - y[n]) * atStart[i]) : (y[n] * h[i]) + ((1 - y[n]) * (y[i] - origin[i]));
        });
        return Follow(curve, origin, kind, options);
    }

    /// <summary>Solves equations whose n × n Jacobian the caller computes, by rows. See <see cref="Solve"/>.</summary>
    public static RootResult SolveWithJacobian(
        JacobianFunction function, ReadOnlySpan<double> start, HomotopyKind kind = HomotopyKind.Newton, TraceOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(function);
        double[] origin = Check(start, kind);
        int n = origin.Length;
        double[] atStart = new double[n], square = new double[n * n];
        function(origin, atStart, square);
        Curve curve = Curve.FromJacobian(n + 1, (y, h, jacobian) =>
        {
            Array.Clear(square);
            function(y[..n], h, square);
            double t = y[n];
            for (int i = 0; i < n; i++)
            {
                Span<double> row = jacobian.Slice(i * (n + 1), n + 1);
                square.AsSpan(i * n, n).CopyTo(row);
                if (kind == HomotopyKind.Newton)
                {
                    (h[i], row[n]) = (h[i] - ((1 - t) * atStart[i]), atStart[i]);
                    continue;
                }

                LinearAlgebra.Rows.Multiply(row, t);
                (h[i], row[i], row[n]) = ((t * h[i]) + ((1 - t) * (y[i] - origin[i])), row[i] + 1 - t, h[i] - (y[i] - origin[i]));
            }
        });
        return Follow(curve, origin, kind, options);
    }

    /// <summary>Solves equations with derivatives from differences. See <see cref="Solve"/>.</summary>
    public static RootResult SolveWithDifferences(
        ResidualFunction function, ReadOnlySpan<double> start, HomotopyKind kind = HomotopyKind.Newton, TraceOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(function);
        var differences = new Differences(function, start.Length, start.Length, options?.Bounds ?? []);
        return SolveWithJacobian(differences.Evaluate, start, kind, options);
    }

    private static double[] Check(ReadOnlySpan<double> start, HomotopyKind kind)
    {
        if (start.IsEmpty)
            throw new ArgumentException("The start has no coordinates.", nameof(start));
        if (!Enum.IsDefined(kind))
            throw new ArgumentOutOfRangeException(nameof(kind), kind, "There is no such homotopy.");
        TraceArguments.CheckFinite(start);
        return start.ToArray();
    }

    private static RootResult Follow(Curve curve, double[] origin, HomotopyKind kind, TraceOptions? options)
    {
        double[] start = [.. origin, 0];
        options = TraceArguments.Check(curve, start, options);
        options = options with { Events = [EventRule.Target(origin.Length, 1).AndStop(), .. options.Events] };
        RootResult first = Result(curve.Trace(start, options));
        if (first.IsSolved || kind != HomotopyKind.Newton || first.Stop is StopReason.Closed or StopReason.Cancelled or StopReason.Event)
            return first;
        RootResult second = Result(curve.Trace(start, options with { Backward = !options.Backward }));
        return second.IsSolved || second.Stop == StopReason.Cancelled ? second : first;
    }

    private static RootResult Result(TracedPath path) =>
        new(path, path.Stop == StopReason.Event && Math.Abs(path.Points[^1][^1] - 1) < 1e-9 ? path.Points[^1].Coordinates[..^1] : []);
}
