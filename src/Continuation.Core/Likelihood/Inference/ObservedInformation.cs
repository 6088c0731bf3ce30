using Continuation.LinearAlgebra;
using Continuation.Numerics;

namespace Continuation.Likelihood;

/// <summary>The information at a maximum, along the constraints. Vectors are in scaled coordinates.</summary>
internal sealed class ObservedInformation
{
    // At a smooth maximum a Newton step would gain less than this, beside the rounding noise.
    private const double LargestGain = 1e-7;

    // A quantity is constant if moves of this many scales change it by no more than its rounding, relative or absolute.
    private const double Move = 0.02;
    private const double RelativeRounding = 1e-11;
    private const double RestorationError = 1e-13;

    private readonly LikelihoodProblem problem;
    private readonly QuadraticModel model;
    private readonly ConstraintSet? constraints;

    public ObservedInformation(LikelihoodProblem problem, Objective objective, double[] point)
    {
        this.problem = problem;
        Objective = objective;
        Point = point;
        model = new(point.Length);
        constraints = SetOf(objective);

        bool isDefined = objective.TryEvaluate(point) && model.TryBuild(objective, point, constraints);
        IsSmooth = isDefined && model.IsConcave && model.Gain < LargestGain + objective.Noise;
        if (
            isDefined
            && constraints?.Independent.ToArray() is { } independent
            && independent.Length < objective.Constraints.Length
        )
            Objective = objective.Under(independent);
    }

    /// <summary>The objective, with independent constraints only.</summary>
    public Objective Objective { get; }

    public double[] Point { get; }

    /// <summary>Whether the point is stationary, with a positive definite information.</summary>
    public bool IsSmooth { get; }

    /// <summary>Whether the problem and its constraints leave a quantity no freedom.</summary>
    /// <param name="quantity">The quantity.</param>
    /// <param name="first">The coordinate that is likeliest to move it.</param>
    public bool Fixes(QuantityFunction quantity, int first = 0)
    {
        if (Objective.Constraints.Length == Point.Length)
            return true;
        double reading = quantity.Plain.At(Point);
        double rounding = Math.Max(RelativeRounding * Math.Abs(reading), constraints is null ? 0 : RestorationError);
        ConstraintSet? restorer = SetOf(Objective);
        Span<double> moved = stackalloc double[Point.Length];

        // Whole scales come second. They show a quantity that starts at its own extreme, in values far from 0.
        for (int tried = 0; tried < (constraints is null ? 2 : 1) * moved.Length; tried++)
        {
            int i = (first + tried) % moved.Length;
            bool isLong = tried >= moved.Length;
            Point.CopyTo(moved);
            moved[i] += (isLong ? 1 : Move) * model.Scales[i];
            if (
                restorer?.TryRestore(moved) != false
                && quantity.Plain.At(moved) is var other
                && (!isLong || (double.IsFinite(other) && double.IsFinite(reading)))
                && other != reading
                && !(Math.Abs(other - reading) <= rounding)
            )
                return false;
        }

        return true;
    }

    /// <summary>The gradient of a quantity's reading along the constraints; NaN where it has none.</summary>
    public double[] Gradient(QuantityFunction quantity)
    {
        double[] gradient = new double[Point.Length];
        if (double.IsNaN(quantity.Plain.Differentiate(Point, gradient, [])))
            Array.Fill(gradient, double.NaN);
        AlongConstraints(gradient);
        return gradient;
    }

    /// <summary>The gradients of all the parameters, in the surface's frame, by rows; null if one has none.</summary>
    public double[]? ParameterGradients()
    {
        LikelihoodSurface surface = Objective.Surface;
        int count = problem.Parameters.Count;
        double[] gradients = new double[count * Point.Length];
        var differences = new Differences(
            (at, values) => surface.GetParameters(at, surface.Frame, values),
            Point.Length,
            count
        );
        if (!differences.TryDifferentiate(Point, model.Scales, stackalloc double[count], gradients, []))
            return null;
        for (int i = 0; i < count; i++)
            AlongConstraints(gradients.AsSpan(i * Point.Length, Point.Length));
        return gradients;
    }

    /// <summary>
    /// The inverse information times a gradient. Its product with another gradient is their covariance.
    /// </summary>
    public double[] Solve(ReadOnlySpan<double> gradient)
    {
        double[] solved = gradient.ToArray();
        model.Solve(solved);
        return solved;
    }

    /// <summary>About how far the coordinates move for one standard error of a quantity, at most 1.</summary>
    public double Stride(QuantityFunction quantity)
    {
        double typical = 1 / Math.Sqrt(problem.Observations);
        if (!IsSmooth)
            return typical;
        double[] gradient = Gradient(quantity);
        double[] direction = Solve(gradient);
        double stride = Math.Sqrt(Rows.Dot(direction, direction) / Rows.Dot(direction, gradient));
        return stride > 0 ? Math.Min(1, stride) : typical;
    }

    private static ConstraintSet? SetOf(Objective objective)
    {
        if (objective.Constraints.Length == 0)
            return null;
        var set = new ConstraintSet(objective.Surface);
        set.Members.AddRange(objective.Constraints);
        return set;
    }

    private void AlongConstraints(Span<double> gradient)
    {
        for (int i = 0; i < gradient.Length; i++)
            gradient[i] *= model.Scales[i];
        constraints?.Project(gradient);
    }
}
