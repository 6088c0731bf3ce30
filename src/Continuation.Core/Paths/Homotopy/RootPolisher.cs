using Continuation.LinearAlgebra;

namespace Continuation.Paths;

/// <summary>
/// Newton's method on F itself, which is a homotopy at t = 1. Reaching t = 1 proves no root: t cannot resolve an F
/// below 1e-16·F(x₀), and the path's scales are those of the whole way from the start.
/// </summary>
internal sealed class RootPolisher
{
    // At a multiple root F falls by only e or so a step, and this many steps cross the whole range of doubles.
    private const int MaximumIterations = 1500;

    // At a root of multiplicity m the steps shrink by 1 − 1/m, so this admits m below 20.
    private const double LargestContraction = 0.95;

    // As shares of an unknown: a step that changes only its last bits, and one that needs no proof of being noise.
    private const double Rounding = 1e-15;
    private const double Settled = 1e-12;

    // F is straight if, at one of these multiples of the step, it is within this share of its tangent's value.
    private const double Straightness = 0.25;
    private static readonly double[] ProbedMultiples = [1e3, -1e3, 1e6, 1e9];

    private readonly Curve curve;
    private readonly TraceOptions options;
    private readonly IAugmentedSolver solver;
    private readonly double[] jacobian;
    private readonly double[] border;

    public RootPolisher(Curve curve, TraceOptions options)
    {
        this.curve = curve;
        this.options = options;
        solver = curve.CreateSolver();
        jacobian = new double[solver.JacobianLength];
        border = new double[curve.Unknowns];
        border[^1] = 1;
    }

    public int Evaluations { get; private set; }

    /// <summary>The root that Newton's method converges to from the end of a path, or null.</summary>
    public double[]? Polish(double[] origin, double[] end)
    {
        double[] point = [.. end, 1],
            step = new double[point.Length];
        double previous = double.PositiveInfinity;
        for (
            int iteration = 0;
            iteration < MaximumIterations && !options.Cancellation.IsCancellationRequested;
            iteration++
        )
        {
            if (!TryEvaluate(point, step, jacobian) || !solver.TryFactor(jacobian, border))
                return null;
            solver.Solve(step);
            step[^1] = 0;
            if (!Array.TrueForAll(step, double.IsFinite))
                return null;
            if (Enumerable.Range(0, end.Length).All(i => Math.Abs(step[i]) <= Rounding * Math.Abs(point[i])))
                return Moved(point, step, 1)[..^1];
            double size = Enumerable
                .Range(0, end.Length)
                .Max(i =>
                    Math.Abs(step[i]) / (Math.Abs(origin[i]) + Math.Abs(end[i]) is > 0 and var length ? length : 1)
                );
            if (!(size < LargestContraction * previous))
                return IsNoise(point, step) ? point[..^1] : null;
            point = Moved(point, step, 1);
            previous = size;
        }

        return null;
    }

    // Steps that stop shrinking are noise in F if F is still straight a great many steps away, for then it does pass
    // through 0.
    private bool IsNoise(double[] point, double[] step)
    {
        bool[] isSettled = [.. step.Select((value, i) => Math.Abs(value) <= Settled * Math.Abs(point[i]))];
        double[] back = new double[point.Length],
            unused = new double[jacobian.Length];
        foreach (double steps in ProbedMultiples)
        {
            if (!isSettled.Contains(false) || !TryEvaluate(Moved(point, step, steps), back, unused))
                continue;
            solver.Solve(back);
            for (int i = 0; i < step.Length; i++)
                isSettled[i] |= Math.Abs(back[i] + ((steps - 1) * step[i])) <= Straightness * Math.Abs(steps * step[i]);
        }

        // An unknown whose root is 0 has no size of its own, and may hold only the rounding errors of the others.
        double largest = step.Where((_, i) => isSettled[i]).Max(Math.Abs);
        return Enumerable.Range(0, step.Length).All(i => isSettled[i] || Math.Abs(step[i]) <= Rounding * largest);
    }

    private double[] Moved(double[] point, double[] step, double steps)
    {
        double[] moved = [.. point.Select((value, i) => value - (steps * step[i]))];
        foreach ((int coordinate, double lower, double upper) in options.Bounds)
            moved[coordinate] = Math.Clamp(moved[coordinate], lower, upper);
        return moved;
    }

    private bool TryEvaluate(double[] point, double[] residuals, double[] derivatives)
    {
        Evaluations++;
        residuals[^1] = 0;
        return curve.TryEvaluate(point, residuals.AsSpan(..^1), derivatives)
            && Array.TrueForAll(residuals, double.IsFinite);
    }
}
