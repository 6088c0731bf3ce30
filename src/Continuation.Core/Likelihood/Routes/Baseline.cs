using Continuation.LinearAlgebra;
using Continuation.Paths;

namespace Continuation.Likelihood;

/// <summary>The two methods that Hirose (1999) compares his with. Neither is meant for finding estimates.</summary>
internal sealed class Baseline(ProfileCurve curve, StageRecorder recorder, IScanListener listener)
{
    private const int MostNaiveSteps = 5000;
    private const int MostNewtonSteps = 100;
    private const int MostCorrections = 10;

    // The first step in t, and the growth of a step that succeeds.
    private const double FirstStep = 0.05;
    private const double Growth = 1.2;

    // A step in the score below this share of its scale has met a turning point.
    private const double ShortestStep = 1e-11;

    // A longer prediction, in scales, could land on another part of the curve.
    private const double LongestPrediction = 0.3;

    // The rounding of the working coordinates, with a margin.
    private const double Rounding = 1e-12;

    // Newton's method converges quadratically, so after steps this short the error is rounding.
    private const double FinalCorrection = 1e-9;
    private const double FinalNewtonStep = 1e-10;

    // A convention's parameter with no steeper slope than this is a constant of the model.
    private const double LeastSlope = 1e-10;

    private readonly Objective objective = curve.Objective;
    private int steps;
    private int rejected;

    /// <summary>Why no maximum was found, where the stop alone does not say.</summary>
    public FailureKind? Failure { get; private set; }

    public TraceStatistics Statistics => new(steps, rejected, objective.Passes);

    public StopReason Run(LikelihoodProblem problem, RouteOptions options, double[] coordinates)
    {
        double[] start = new double[curve.Unknowns];
        curve.TryLift(coordinates, start);
        if (options.Method == RouteMethod.Naive)
            return StepInT(start);
        Convention? convention = problem.Conventions.FirstOrDefault(c => c.Name == options.NewtonCoordinates);
        return Newton(Varying(problem, convention, coordinates) ?? Varying(problem, null, coordinates) ?? [], start);
    }

    // Naive continuation: sets out uphill, and takes Euler steps in t with Newton's corrector at fixed t.
    private StopReason StepInT(double[] here)
    {
        double[] slope = new double[curve.Unknowns];
        double[] scales = new double[curve.Unknowns];
        int score = curve.Score;
        double step = FirstStep * Math.Abs(here[score]);
        bool isRegular = TryCorrect(here, slope);
        recorder.Add(Coordinates(here), here[score]);
        if (!isRegular)
            return StopReason.StartFailed;
        double direction = (here[score] < 0 ? -1 : 1) * Math.Sign(slope[curve.Freed]);
        while (here[score] != 0 && steps + rejected < MostNaiveSteps)
        {
            curve.TryGetScales(here, scales);
            if (step < ShortestStep * scales[score])
            {
                recorder.Mark(PathEventKind.TurningPoint, "t");
                return Fail(FailureKind.TurningPoint, StopReason.TurningPoint);
            }

            bool nearsZero = direction * here[score] < 0;
            if (!TryEulerStep(here, slope, direction * (nearsZero ? Math.Min(step, Math.Abs(here[score])) : step)))
            {
                step /= 2;
                rejected++;
                continue;
            }

            step *= Growth;
            steps++;
            recorder.Add(Coordinates(here), here[score]);
            if (objective.Surface.Locate(Coordinates(here)).IsReached)
                return Fail(FailureKind.RanIntoEdge, StopReason.DomainEdge);
        }

        return here[score] == 0 ? Classify(Coordinates(here).ToArray()) : StopReason.StepLimit;
    }

    private bool TryEulerStep(double[] here, double[] slope, double change)
    {
        double[] predicted = [.. here.Select((value, i) => value + (change * slope[i]))];
        double[] next = [.. predicted];
        double[] nextSlope = new double[slope.Length];
        double length = objective.Distance(here, predicted);
        bool staysOnCurve =
            length <= LongestPrediction
            && TryCorrect(next, nextSlope)
            && nextSlope[curve.Freed] * slope[curve.Freed] > 0
            && objective.Distance(next, predicted) <= (length / 2) + Rounding;
        if (staysOnCurve)
        {
            next.CopyTo(here, 0);
            nextSlope.CopyTo(slope, 0);
        }

        return staysOnCurve;
    }

    // Undamped Newton–Raphson in the coordinates φ.
    private StopReason Newton(PointFunction[] phi, double[] start)
    {
        double[] point = Coordinates(start).ToArray();
        recorder.Add(point, start[^1]);
        for (; steps < MostNewtonSteps; steps++)
        {
            if (phi.Length == 0 || NewtonTargets(phi, point, out double length) is not { } targets)
                return Fail(FailureKind.LeftDomain, StopReason.DomainEdge);
            if (length < FinalNewtonStep)
                return Classify(point);
            if (!targets.TryRestore(point) || !curve.TryLift(point, start))
                return Fail(FailureKind.LeftDomain, StopReason.DomainEdge);
            recorder.Add(point, start[^1]);
            if (objective.Surface.Locate(point).IsReached)
                return Fail(FailureKind.RanIntoEdge, StopReason.DomainEdge);
        }

        return Fail(FailureKind.NoConvergence, StopReason.StepLimit);
    }

    // With J = ∂φ/∂θ, the scores in φ solve Jᵀg = ∇l, and the step in φ is J·δ where (∇²l − Σgₖ∇²φₖ)·δ = −∇l.
    private ConstraintSet? NewtonTargets(PointFunction[] phi, double[] point, out double length)
    {
        int size = point.Length;
        length = 0;
        double[][] gradients = [.. phi.Select(_ => new double[size])];
        double[][] hessians = [.. phi.Select(_ => new double[size * size])];
        double[] values = [.. phi.Select((function, k) => function.Differentiate(point, gradients[k], hessians[k]))];
        double[] transposed = [.. Enumerable.Range(0, size * size).Select(i => gradients[i % size][i / size])];
        if (!objective.TryEvaluate(point) || Solve(transposed) is not { } scores)
            return null;
        double[] matrix =
        [
            .. objective.Hessian.Select((entry, i) => hessians.Zip(scores, (h, g) => g * h[i]).Sum() - entry),
        ];
        if (Solve(matrix) is not { } step)
            return null;
        length = step.Max(Math.Abs);
        var targets = new ConstraintSet(objective.Surface);
        targets.Members.AddRange(
            phi.Select((function, k) => new Constraint(function, values[k] + Rows.Dot(gradients[k], step)))
        );
        return targets;
    }

    // The matrix's inverse times ∇l.
    private double[]? Solve(double[] matrix)
    {
        var solver = new SmallSolver(objective.Dimension);
        double[] solution = [.. objective.Gradient];
        if (!solver.TryFactor(matrix))
            return null;
        solver.Solve(solution);
        return Array.TrueForAll(solution, double.IsFinite) ? solution : null;
    }

    // The parameters that vary, if they are as many as the surface has coordinates.
    private PointFunction[]? Varying(LikelihoodProblem problem, Convention? convention, double[] point)
    {
        double[] gradient = new double[point.Length];
        PointFunction[] varying =
        [
            .. (convention?.Parameters ?? problem.Parameters)
                .Select((parameter, i) => new NamedParameter(parameter, i, convention))
                .Select(named => PointFunction.OfParameters(problem, objective.Surface, named.From))
                .Where(f => !double.IsNaN(f.Differentiate(point, gradient, [])) && gradient.Max(Math.Abs) > LeastSlope),
        ];
        return varying.Length == point.Length ? varying : null;
    }

    private ReadOnlySpan<double> Coordinates(double[] point) => point.AsSpan(0, objective.Dimension);

    private StopReason Fail(FailureKind kind, StopReason stop)
    {
        Failure = kind;
        return stop;
    }

    private StopReason Classify(double[] point)
    {
        Climb climb = objective.Maximizer.IsConcaveAt(point)
            ? objective.Maximizer.Climb(point)
            : new(ClimbEnd.Undefined);
        recorder.Mark(Verdict.IsMaximum(climb) ? PathEventKind.Maximum : PathEventKind.Saddle);
        listener.OnClimb(point, climb);
        return Verdict.IsMaximum(climb) ? StopReason.Event : Fail(FailureKind.Saddle, StopReason.Event);
    }

    // Newton's method with the score held; `slope` receives the derivative of the point in the score.
    private bool TryCorrect(double[] point, double[] slope)
    {
        int unknowns = curve.Unknowns;
        var solver = new SmallSolver(unknowns);
        double[] jacobian = new double[solver.JacobianLength];
        double[] update = new double[unknowns];
        double[] border = new double[unknowns];
        border[^1] = 1;
        for (int iteration = 0; iteration < MostCorrections; iteration++)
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
            if (update.Take(objective.Dimension).Max(Math.Abs) < FinalCorrection)
            {
                border.CopyTo(slope, 0);
                solver.Solve(slope);
                return true;
            }
        }

        return false;
    }
}
