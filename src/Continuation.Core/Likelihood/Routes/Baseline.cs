using Continuation.LinearAlgebra;
using Continuation.Paths;

namespace Continuation.Likelihood;

/// <summary>The two methods that Hirose (1999) compares his with. Neither is meant for finding estimates.</summary>
internal sealed class Baseline(ProfileCurve curve, StageRecorder recorder, Action<double[], double> found)
{
    private readonly Objective objective = curve.Objective;
    private int steps;
    private int rejected;

    /// <summary>Why no maximum was found, as a clause.</summary>
    public string? Failure { get; private set; }

    public TraceStatistics Statistics => new(steps, rejected, objective.Passes);

    /// <summary>Naive continuation: sets out uphill, and takes Euler steps in t with Newton's corrector at fixed t.</summary>
    public StopReason StepInT(double[] start, int heading)
    {
        double[] here = start,
            slope = new double[curve.Unknowns],
            nextSlope = new double[curve.Unknowns];
        Span<double> scales = stackalloc double[curve.Unknowns];
        int score = curve.Score;
        bool isRegular = TryCorrect(here, slope);
        recorder.Add(Coordinates(here), here[score]);
        if (!isRegular)
            return StopReason.StartFailed;
        double direction = heading * Math.Sign(slope[curve.Freed]),
            step = 0.05 * Math.Abs(start[score]);
        while (here[score] != 0 && steps + rejected < 5000)
        {
            curve.TryGetScales(here, scales);
            if (step < 1e-11 * scales[score])
            {
                recorder.Mark(PathEventKind.TurningPoint, "t");
                Failure =
                    "the naive method stopped at a turning point, where t turns back and steps in t cannot follow";
                return StopReason.TurningPoint;
            }

            double change =
                direction * here[score] < 0 ? direction * Math.Min(step, Math.Abs(here[score])) : direction * step;
            double[] predicted = [.. here.Select((value, i) => value + (change * slope[i]))],
                next = [.. predicted];
            double length = objective.Distance(Coordinates(here), Coordinates(predicted));
            if (
                length > 0.3
                || !TryCorrect(next, nextSlope)
                || nextSlope[curve.Freed] * slope[curve.Freed] <= 0
                || objective.Distance(Coordinates(next), Coordinates(predicted)) > (length / 2) + 1e-12
            )
            {
                (step, rejected) = (step / 2, rejected + 1);
                continue;
            }

            (here, slope, nextSlope, steps, step) = (next, nextSlope, slope, steps + 1, step * 1.2);
            recorder.Add(Coordinates(here), here[score]);
            if (objective.Surface.Locate(Coordinates(here)).IsReached)
                return RanIntoEdge("the naive method");
        }

        return here[score] == 0 ? Classify(Coordinates(here).ToArray(), "the naive method") : StopReason.StepLimit;
    }

    /// <summary>Undamped Newton–Raphson in the named convention's coordinates, or the model's parameters.</summary>
    public StopReason Newton(ILikelihoodModel model, string? conventionName, double[] start)
    {
        const string Method = "Newton's method";
        int size = objective.Dimension;
        double[] point = start[..size],
            gradient = new double[size],
            step = new double[size];
        double[] jacobian = new double[size * size],
            curvatures = new double[size * size * size],
            matrix = new double[size * size];
        recorder.Add(point, start[^1]);
        SmoothFunction[] chart = Chart(model, model.Conventions.FirstOrDefault(c => c.Name == conventionName), point)
            ?? Chart(model, null, point)
            ?? [];
        var solver = new SmallSolver(size);
        for (; steps < 100 && chart.Length == size && objective.TryEvaluate(point); steps++)
        {
            // With J = ∂φ/∂θ, the scores in φ solve Jᵀg = ∇l, and the step in φ is J·δ where (∇²l − Σgₖ∇²φₖ)·δ = −∇l.
            double[] values = new double[size];
            for (int k = 0; k < size; k++)
            {
                values[k] = chart[k].Differentiate(point, gradient, curvatures.AsSpan(k * size * size, size * size));
                for (int i = 0; i < size; i++)
                    jacobian[(i * size) + k] = gradient[i];
            }

            if (!TrySolve(solver, jacobian, objective.Gradient, gradient))
                break;
            for (int i = 0; i < matrix.Length; i++)
                matrix[i] =
                    Enumerable.Range(0, size).Sum(k => gradient[k] * curvatures[(k * matrix.Length) + i])
                    - objective.Hessian[i];
            if (!TrySolve(solver, matrix, objective.Gradient, step))
                break;
            if (step.Max(Math.Abs) < 1e-10)
                return Classify(point, Method);
            SmoothFunction[] targets =
            [
                .. chart.Select(
                    (function, k) =>
                    {
                        double target =
                            values[k] + Enumerable.Range(0, size).Sum(i => jacobian[(i * size) + k] * step[i]);
                        return new SmoothFunction(objective.Surface, at => function.At(at) - target);
                    }
                ),
            ];
            if (!new Manifold(objective.Surface, targets).TryRestore(point) || curve.Lift(point) is not { } lifted)
                break;
            recorder.Add(point, lifted[^1]);
            if (objective.Surface.Locate(point).IsReached)
                return RanIntoEdge(Method);
        }

        Failure = steps < 100 ? $"{Method} stepped out of the parameter space" : $"{Method} did not converge";
        return steps < 100 ? StopReason.DomainEdge : StopReason.StepLimit;
    }

    private static bool TrySolve(SmallSolver solver, double[] matrix, double[] rightSide, double[] solution)
    {
        rightSide.CopyTo(solution, 0);
        if (!solver.TryFactor(matrix))
            return false;
        solver.Solve(solution);
        return Array.TrueForAll(solution, double.IsFinite);
    }

    // The coordinates that vary, if they are as many as the surface has.
    private SmoothFunction[]? Chart(ILikelihoodModel model, Convention? convention, double[] point)
    {
        SmoothFunction[] varying =
        [
            .. (convention?.Parameters ?? model.Parameters)
                .Select(
                    (parameter, i) =>
                        SmoothFunction.OfParameters(
                            model,
                            objective.Surface,
                            new NamedParameter(parameter, i, convention).From
                        )
                )
                .Where(function =>
                {
                    double[] gradient = new double[point.Length];
                    return !double.IsNaN(function.Differentiate(point, gradient, [])) && gradient.Max(Math.Abs) > 1e-10;
                }),
        ];
        return varying.Length == point.Length ? varying : null;
    }

    private ReadOnlySpan<double> Coordinates(double[] point) => point.AsSpan(0, objective.Dimension);

    private StopReason RanIntoEdge(string method)
    {
        Failure = $"{method} ran into an edge of the parameter space";
        return StopReason.DomainEdge;
    }

    private StopReason Classify(double[] point, string method)
    {
        bool isMaximum = objective.TryEvaluate(point) && objective.IsConcave();
        recorder.Mark(isMaximum ? PathEventKind.Maximum : PathEventKind.Saddle);
        if (isMaximum)
            found(point, objective.Value);
        else
            Failure = $"{method} ended on a saddle point, which is no maximum";
        return StopReason.Event;
    }

    // Newton's method with the score held; `slope` receives the derivative of the point in the score.
    private bool TryCorrect(double[] point, double[] slope)
    {
        int unknowns = curve.Unknowns;
        var solver = new SmallSolver(unknowns);
        double[] jacobian = new double[solver.JacobianLength],
            update = new double[unknowns],
            border = new double[unknowns];
        border[^1] = 1;
        for (int iteration = 0; iteration < 10; iteration++)
        {
            update[^1] = 0;
            if (
                !curve.TryEvaluate(point, update.AsSpan(0, unknowns - 1), jacobian)
                || !solver.TryFactor(jacobian, border)
            )
                return false;
            solver.Solve(update);
            for (int i = 0; i < unknowns - 1; i++)
                point[i] -= update[i];
            if (update.Take(objective.Dimension).Max(Math.Abs) < 1e-9)
            {
                border.CopyTo(slope, 0);
                solver.Solve(slope);
                return true;
            }
        }

        return false;
    }
}
