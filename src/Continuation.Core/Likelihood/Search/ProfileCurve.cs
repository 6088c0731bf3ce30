using Continuation.Paths;

namespace Continuation.Likelihood;

/// <summary>
/// The profile of a quantity ψ as a curve: ∇l = μ∇ψ + Σνⱼ∇cⱼ with every constraint cⱼ = 0. The multiplier μ is the
/// profile's slope, its score, so Hirose's t is 1 − μ/μ₀ and stationary points are the zeros of μ. The unknowns are
/// the working coordinates, the νⱼ, ψ unless it is one of the coordinates, and last μ.
/// </summary>
internal sealed class ProfileCurve : Curve, ICorrector
{
    private readonly Objective objective;
    private readonly int size;

    // The constraints, then ψ unless it is a coordinate.
    private readonly SmoothFunction[] functions;
    private readonly double[] gradientLengths;
    private readonly bool isCoordinate;

    /// <summary>The profile of one working coordinate.</summary>
    public ProfileCurve(Objective objective, int coordinate)
    {
        (this.objective, size, functions, gradientLengths, isCoordinate) = (
            objective,
            objective.Dimension,
            [],
            [],
            true
        );
        (Freed, Unknowns) = (coordinate, size + 1);
    }

    /// <summary>The profile of any quantity, under independent constraints.</summary>
    public ProfileCurve(Objective objective, SmoothFunction quantity, IReadOnlyList<SmoothFunction> constraints)
    {
        (this.objective, size, functions) = (objective, objective.Dimension, [.. constraints, quantity]);
        gradientLengths = new double[functions.Length];
        (Freed, Unknowns) = (size + constraints.Count, size + constraints.Count + 2);
    }

    public override int Unknowns { get; }

    public Objective Objective => objective;

    /// <summary>The index of ψ among the unknowns.</summary>
    public int Freed { get; }

    /// <summary>The index of μ among the unknowns.</summary>
    public int Score => Unknowns - 1;

    /// <summary>Where the latest <see cref="Settle"/> ran into an edge, if it did.</summary>
    public double[]? RanOffAt { get; private set; }

    public override ICorrector? Corrector =>
        isCoordinate && objective.Surface.ProfileCorrector is not null ? this : null;

    /// <summary>
    /// Maximises over the other directions with ψ held at a value, and returns that point of the curve; null if there is
    /// none.
    /// </summary>
    public double[]? Settle(ReadOnlySpan<double> from, double value)
    {
        double[] point = from[..size].ToArray();
        if (isCoordinate)
            point[Freed] = value;
        AscentEnd end = isCoordinate
            ? new Ascent(objective).Climb(point, Freed)
            : new Ascent(
                objective,
                new Manifold(
                    objective.Surface,
                    [.. functions[..^1], new(objective.Surface, at => functions[^1].At(at) - value)]
                )
            ).Climb(point);
        RanOffAt = end == AscentEnd.RanOff ? point : null;
        return end is AscentEnd.Maximum or AscentEnd.Kink ? Lift(point) : null;
    }

    /// <summary>
    /// Completes working coordinates on or near the curve with the multipliers that fit them best; null outside the
    /// domain.
    /// </summary>
    public double[]? Lift(ReadOnlySpan<double> coordinates)
    {
        if (!objective.TryEvaluate(coordinates))
            return null;
        double[] point = new double[Unknowns];
        coordinates.CopyTo(point);
        if (isCoordinate)
        {
            point[Score] = objective.Gradient[Freed];
            return point;
        }

        int count = functions.Length;
        Span<double> gradients = stackalloc double[count * size],
            normal = stackalloc double[count * count],
            fitted = stackalloc double[count];
        for (int j = 0; j < count; j++)
        {
            point[Freed] = functions[j].Differentiate(coordinates, gradients.Slice(j * size, size), []);
            NoteLength(j, coordinates, gradients.Slice(j * size, size));
            for (int i = 0; i < size; i++)
            {
                fitted[j] += gradients[(j * size) + i] * objective.Gradient[i];
                for (int m = 0; m <= j; m++)
                    normal[(j * count) + m] += gradients[(j * size) + i] * gradients[(m * size) + i];
            }
        }

        if (!LinearAlgebra.Cholesky.TryFactor(normal, count))
            return null;
        LinearAlgebra.Cholesky.Solve(normal, fitted);
        fitted[..^1].CopyTo(point.AsSpan(size));
        point[Score] = fitted[^1];
        return point;
    }

    public override bool TryEvaluate(ReadOnlySpan<double> point, Span<double> residuals, Span<double> jacobian)
    {
        ReadOnlySpan<double> coordinates = point[..size];
        if (!objective.TryEvaluate(coordinates))
            return false;
        int width = Unknowns;
        double[] gradient = objective.Gradient,
            hessian = objective.Hessian;
        jacobian.Clear();
        for (int i = 0; i < size; i++)
        {
            residuals[i] = gradient[i];
            for (int j = 0; j < size; j++)
                jacobian[(i * width) + j] = hessian[(i * size) + j];
        }

        if (!isCoordinate)
            return TryAddFunctions(point, residuals, jacobian);
        residuals[Freed] -= point[Score];
        jacobian[(Freed * width) + Score] = -1;
        return true;
    }

    public override bool TryGetScales(ReadOnlySpan<double> point, Span<double> scales)
    {
        objective.Surface.GetScales(point[..size], scales[..size]);

        // A multiplier's scale is its size, plus what a step changes it by, so that it passes through zero at full speed.
        if (isCoordinate)
        {
            double curvature = Math.Abs(objective.Hessian[(Freed * size) + Freed]);
            scales[Score] = Math.Abs(point[Score]) + (0.25 * curvature * scales[Freed]) + (0.1 / scales[Freed]);
            return true;
        }

        double stiffness = 0.1;
        for (int i = 0; i < size; i++)
            stiffness += 0.25 * Math.Abs(objective.Hessian[(i * size) + i]) * scales[i] * scales[i] / size;
        scales[Freed] = gradientLengths[^1];
        for (int j = 0; j < functions.Length; j++)
            scales[Multiplier(j)] = Math.Abs(point[Multiplier(j)]) + (stiffness / gradientLengths[j]);
        return true;
    }

    public bool TryCorrect(Span<double> point, double tolerance)
    {
        if (
            !objective.Surface.ProfileCorrector!.TryCorrect(point[..size], tolerance)
            || !objective.TryEvaluate(point[..size])
        )
            return false;
        point[Score] = objective.Gradient[Freed];
        return true;
    }

    private int Multiplier(int function) => function == functions.Length - 1 ? Score : size + function;

    private bool TryAddFunctions(ReadOnlySpan<double> point, Span<double> residuals, Span<double> jacobian)
    {
        int width = Unknowns;
        Span<double> gradient = stackalloc double[size],
            hessian = stackalloc double[size * size];
        for (int f = 0; f < functions.Length; f++)
        {
            int row = size + f,
                column = Multiplier(f);
            if (double.IsNaN(residuals[row] = functions[f].Differentiate(point[..size], gradient, hessian)))
                return false;
            NoteLength(f, point[..size], gradient);
            for (int i = 0; i < size; i++)
            {
                residuals[i] -= point[column] * gradient[i];
                jacobian[(row * width) + i] = gradient[i];
                jacobian[(i * width) + column] = -gradient[i];
                for (int j = 0; j < size; j++)
                    jacobian[(i * width) + j] -= point[column] * hessian[(i * size) + j];
            }
        }

        residuals[Freed] -= point[Freed];
        jacobian[(Freed * width) + Freed] = -1;
        return true;
    }

    private void NoteLength(int function, ReadOnlySpan<double> coordinates, ReadOnlySpan<double> gradient)
    {
        Span<double> scales = stackalloc double[size];
        objective.Surface.GetScales(coordinates, scales);
        double length = 1e-300;
        for (int i = 0; i < size; i++)
            length = double.Hypot(length, gradient[i] * scales[i]);
        gradientLengths[function] = length;
    }
}
