using Continuation.Differentiation;

namespace Continuation.Paths;

/// <summary>
/// Solves n equations F(x) = 0 in n unknowns from a poor start, by following a curve from the start to a root.
/// </summary>
public static class Homotopy
{
    // Each path shrinks F by about 1e-16, so this many cross the whole range of doubles.
    private const int MostRestarts = 40;

    // A path that stalls this near t = 1 has run out of the digits of t. Newton's method on F then decides.
    private const double ArrivalGap = 1e-9;

    /// <summary>Solves equations that are written over <see cref="Real"/>, with exact derivatives.</summary>
    /// <param name="equations">F.</param>
    /// <param name="start">Any point in the domain of F.</param>
    /// <param name="kind">
    /// The curve to follow. Newton's is followed the other way too if the first finds no root.
    /// </param>
    /// <param name="options">How to trace. The unknowns are x, then t.</param>
    public static RootResult Solve(
        Equations equations,
        ReadOnlySpan<double> start,
        HomotopyKind kind = HomotopyKind.Newton,
        TraceOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(equations);
        return Find(origin => Embed(equations, origin, kind), Check(start, kind), kind, options);
    }

    /// <summary>Solves equations whose n × n Jacobian the caller computes, by rows. See <see cref="Solve"/>.</summary>
    public static RootResult SolveWithJacobian(
        JacobianFunction function,
        ReadOnlySpan<double> start,
        HomotopyKind kind = HomotopyKind.Newton,
        TraceOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(function);
        return Find(origin => Embed(function, origin, kind), Check(start, kind), kind, options);
    }

    /// <summary>Solves equations with derivatives from differences. See <see cref="Solve"/>.</summary>
    public static RootResult SolveWithDifferences(
        ResidualFunction function,
        ReadOnlySpan<double> start,
        HomotopyKind kind = HomotopyKind.Newton,
        TraceOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(function);
        JacobianFunction withJacobian = DifferenceCurve.Differentiate(
            function,
            start.Length,
            start.Length,
            options?.Bounds ?? []
        );
        return SolveWithJacobian(withJacobian, start, kind, options);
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

    private static Curve Embed(Equations equations, double[] origin, HomotopyKind kind)
    {
        int n = origin.Length;
        var atStart = new Real[n];
        equations([.. origin.Select(value => (Real)value)], atStart);
        return Curve.FromEquations(n + 1, (y, h) =>
        {
            equations(y[..n], h);
            for (int i = 0; i < n; i++)
                h[i] =
                    kind == HomotopyKind.Newton
                        ? h[i] - ((1 - y[n]) * atStart[i])
                        : (y[n] * h[i]) + ((1 - y[n]) * (y[i] - origin[i]));
        });
    }

    private static Curve Embed(JacobianFunction function, double[] origin, HomotopyKind kind)
    {
        int n = origin.Length;
        double[] atStart = new double[n],
            square = new double[n * n];
        function(origin, atStart, square);
        return Curve.FromJacobian(n + 1, (y, h, jacobian) =>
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
                    h[i] -= (1 - t) * atStart[i];
                    row[n] = atStart[i];
                    continue;
                }

                LinearAlgebra.Rows.Multiply(row, t);
                row[i] = row[i] + 1 - t;
                row[n] = h[i] - (y[i] - origin[i]);
                h[i] = (t * h[i]) + ((1 - t) * (y[i] - origin[i]));
            }
        });
    }

    private static RootResult Find(
        Func<double[], Curve> curveFrom,
        double[] origin,
        HomotopyKind kind,
        TraceOptions? options
    )
    {
        Curve curve = curveFrom(origin);
        options = TraceArguments.Check(curve, [.. origin, 0], options);
        options = options with { Events = [EventRule.Target(origin.Length, 1).AndStop(), .. options.Events] };
        for (int restarts = 0; ; restarts++)
        {
            TracedPath path = Follow(curve, [.. origin, 0], kind, options);
            if (!Arrives(path))
                return new(path, [], path.Stop);
            double[] end = [.. path.Points[^1].Coordinates[..^1]];
            curve = curveFrom(end);
            var polisher = new RootPolisher(curve, options);
            double[]? root = polisher.Polish(origin, end);
            TraceStatistics work = path.Statistics with
            {
                Evaluations = path.Statistics.Evaluations + polisher.Evaluations,
            };
            path = new(path.Points, path.Events, path.Stop, work);
            if (root is not null)
                return new(path, [.. root], StopReason.Event);
            if (restarts == MostRestarts || end.SequenceEqual(origin))
                return new(
                    path,
                    [],
                    options.Cancellation.IsCancellationRequested ? StopReason.Cancelled : StopReason.Unconfirmed
                );
            origin = end;
        }
    }

    private static TracedPath Follow(Curve curve, double[] start, HomotopyKind kind, TraceOptions options)
    {
        TracedPath first = curve.Trace(start, options);
        if (
            Arrives(first)
            || kind != HomotopyKind.Newton
            || first.Stop is StopReason.Closed or StopReason.Cancelled or StopReason.Event
        )
            return first;
        TracedPath second = curve.Trace(start, options with { Backward = !options.Backward });
        return Arrives(second) || second.Stop == StopReason.Cancelled ? second : first;
    }

    private static bool Arrives(TracedPath path) =>
        path
            is { Stop: StopReason.StepTooSmall }
                or { Stop: StopReason.Event, Events: [.., { Kind: PathEventKind.Target, Name: "t" }] }
        && Math.Abs(path.Points[^1][^1] - 1) < ArrivalGap;
}
