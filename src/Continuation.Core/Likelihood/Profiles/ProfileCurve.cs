using Continuation.LinearAlgebra;
using Continuation.Paths;

namespace Continuation.Likelihood;

/// <summary>
/// The profile of a quantity ψ as a curve: ∇l = μ∇ψ + Σνⱼ∇cⱼ, with every constraint cⱼ at its level. The multiplier μ
/// is the profile's slope, its score, so Hirose's t is 1 − μ/μ₀ and stationary points are the zeros of μ. The unknowns
/// are the working coordinates, the νⱼ, ψ unless it is one of the coordinates, and last μ.
/// </summary>
internal sealed class ProfileCurve : Curve, ICorrector
{
    // A multiplier's scale is its size plus what a step of this length changes it by, so it passes zero at full speed.
    private const double TypicalStep = 0.25;

    // A score that changes the log-likelihood by less than this over one scale needs no resolving.
    private const double LeastRise = 0.1;

    // Scores below this, over one scale, are the errors of the simpler maximum and point nowhere.
    private const double LeastScore = 1e-6;

    private readonly Objective objective;
    private readonly int size;

    // The constraints and then ψ, with the lengths of their scaled gradients. Empty if ψ is a coordinate.
    private readonly Constraint[] functions = [];
    private readonly double[] gradientLengths = [];
    private readonly double[] functionHessian = [];

    /// <summary>The profile of one working coordinate, of an objective without constraints.</summary>
    public ProfileCurve(Objective objective, int coordinate)
    {
        this.objective = objective;
        size = objective.Dimension;
        Freed = coordinate;
        Unknowns = size + 1;
    }

    /// <summary>The profile of any quantity. The objective's constraints must be independent.</summary>
    public ProfileCurve(Objective objective, PointFunction quantity)
    {
        this.objective = objective;
        size = objective.Dimension;
        functions = [.. objective.Constraints, new(quantity, 0)];
        gradientLengths = new double[functions.Length];
        functionHessian = new double[size * size];
        Quantity = quantity;
        Freed = size + objective.Constraints.Length;
        Unknowns = Freed + 2;
    }

    /// <summary>
    /// The path of an augmentation. With several parameters freed, ∇l = (1 − t)∇l(θ₀) is the profile of θ·∇l(θ₀).
    /// </summary>
    public static ProfileCurve OfAugmentation(
        Objective objective,
        SimplerProblem? step,
        int coordinate,
        ReadOnlySpan<double> start
    )
    {
        if (step is not { FreedCount: > 1 } || !objective.TryEvaluate(start))
            return new(objective, coordinate);
        double[] scores = [.. objective.Gradient];
        double slope = PointFunction.Linear(objective.Surface, scores).Sizes(start).Slope;
        if (!(slope > LeastScore))
            return new(objective, coordinate);
        Rows.Multiply(scores, 1 / slope);
        return new(objective, PointFunction.Linear(objective.Surface, scores));
    }

    public override int Unknowns { get; }

    public Objective Objective => objective;

    public PointFunction Quantity => field ??= PointFunction.OfCoordinate(objective.Surface, Freed);

    /// <summary>The index of ψ among the unknowns.</summary>
    public int Freed { get; }

    /// <summary>The index of μ among the unknowns.</summary>
    public int Score => Unknowns - 1;

    /// <summary>
    /// Whether the tracer's factorisations would cost far more than the maximiser's, which are symmetric.
    /// </summary>
    public bool IsLarge => size > 64;

    public bool IsOfCoordinate => functions.Length == 0;

    public override ICorrector? Corrector =>
        IsOfCoordinate && objective.Surface.ProfileCorrector is not null ? this : null;

    /// <summary>Completes working coordinates, on or near the curve, with the multipliers that fit them best.</summary>
    public bool TryLift(ReadOnlySpan<double> coordinates, Span<double> point)
    {
        coordinates.CopyTo(point);
        if (!objective.TryEvaluate(coordinates))
            return false;
        if (!IsOfCoordinate)
            return TryFitMultipliers(point);
        point[Score] = objective.Gradient[Freed];
        return true;
    }

    public override bool TryEvaluate(ReadOnlySpan<double> point, Span<double> residuals, Span<double> jacobian)
    {
        if (!objective.TryEvaluate(point[..size]))
            return false;
        int width = Unknowns;
        double[] hessian = objective.Hessian;
        if (!IsOfCoordinate)
            jacobian.Clear();
        for (int i = 0; i < size; i++)
        {
            residuals[i] = objective.Gradient[i];
            jacobian[(i * width) + size] = 0;
            for (int j = 0; j < size; j++)
                jacobian[(i * width) + j] = hessian[(i * size) + j];
        }

        if (!IsOfCoordinate)
            return TryAddFunctions(point, residuals, jacobian);
        residuals[Freed] -= point[Score];
        jacobian[(Freed * width) + Score] = -1;
        return true;
    }

    public override bool TryGetScales(ReadOnlySpan<double> point, Span<double> scales)
    {
        objective.Surface.GetScales(point[..size], scales[..size]);
        if (IsOfCoordinate)
        {
            double change = TypicalStep * Math.Abs(objective.Hessian[(Freed * size) + Freed]) * scales[Freed];
            scales[Score] = Math.Abs(point[Score]) + change + (LeastRise / scales[Freed]);
            return true;
        }

        double stiffness = LeastRise;
        for (int i = 0; i < size; i++)
            stiffness += TypicalStep * Math.Abs(objective.Hessian[(i * size) + i]) * scales[i] * scales[i] / size;
        scales[Freed] = gradientLengths[^1];
        for (int j = 0; j < functions.Length; j++)
            scales[Multiplier(j)] = Math.Abs(point[Multiplier(j)]) + (stiffness / gradientLengths[j]);
        return true;
    }

    public bool TryCorrect(Span<double> point, double tolerance) =>
        objective.Surface.ProfileCorrector!.TryCorrect(point[..size], tolerance) && TryLift(point[..size], point);

    private int Multiplier(int function) => function == functions.Length - 1 ? Score : size + function;

    // Least squares, by the normal equations.
    private bool TryFitMultipliers(Span<double> point)
    {
        int count = functions.Length;
        double[] gradients = new double[count * size];
        double[] normal = new double[count * count];
        double[] fitted = new double[count];
        for (int j = 0; j < count; j++)
        {
            Span<double> gradient = gradients.AsSpan(j * size, size);
            point[Freed] = Differentiate(j, point[..size], gradient, []);
            fitted[j] = Rows.Dot(gradient, objective.Gradient);
            for (int m = 0; m <= j; m++)
                normal[(j * count) + m] = Rows.Dot(gradient, gradients.AsSpan(m * size, size));
        }

        if (double.IsNaN(point[Freed]) || !Cholesky.TryFactor(normal, count))
            return false;
        Cholesky.Solve(normal, fitted);
        for (int j = 0; j < count; j++)
            point[Multiplier(j)] = fitted[j];
        return true;
    }

    private bool TryAddFunctions(ReadOnlySpan<double> point, Span<double> residuals, Span<double> jacobian)
    {
        int width = Unknowns;
        Span<double> gradient = stackalloc double[size];
        for (int f = 0; f < functions.Length; f++)
        {
            int row = size + f;
            int column = Multiplier(f);
            if (double.IsNaN(residuals[row] = Differentiate(f, point[..size], gradient, functionHessian)))
                return false;
            for (int i = 0; i < size; i++)
            {
                residuals[i] -= point[column] * gradient[i];
                jacobian[(row * width) + i] = gradient[i];
                jacobian[(i * width) + column] = -gradient[i];
                Rows.AddMultiple(jacobian.Slice(i * width, size), functionHessian.AsSpan(i * size), -point[column]);
            }
        }

        residuals[Freed] -= point[Freed];
        jacobian[(Freed * width) + Freed] = -1;
        return true;
    }

    // Gives the function less its level, and notes the length of its gradient.
    private double Differentiate(int function, ReadOnlySpan<double> at, Span<double> gradient, Span<double> hessian)
    {
        double value = functions[function].Function.Differentiate(at, gradient, hessian);
        Span<double> scales = stackalloc double[size];
        objective.Surface.GetScales(at, scales);
        double length = double.Epsilon;
        for (int i = 0; i < size; i++)
            length = double.Hypot(length, gradient[i] * scales[i]);
        gradientLengths[function] = length;
        return value - functions[function].Level;
    }
}
