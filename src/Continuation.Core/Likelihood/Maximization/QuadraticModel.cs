using Continuation.LinearAlgebra;

namespace Continuation.Likelihood;

/// <summary>
/// An objective's gradient and information at a point, in scaled coordinates and along the constraints, with the step
/// that they suggest: Newton's where the surface is concave, and a shifted one where it is not.
/// </summary>
internal sealed class QuadraticModel(int size)
{
    // The first shift is just above the rounding of the largest entry; 4³⁰ times that exceeds any eigenvalue.
    private const double FirstShift = 1e-10;
    private const int MostShifts = 30;

    // Stands in for the largest entry of a matrix of zeros.
    private const double LeastEntry = 1e-100;

    // A shifted step that is this short and gains this little has no slope to follow: the point is a saddle, or flat.
    private const double SaddleStep = 1e-6;
    private const double SaddleGain = 1e-9;
    private const double EscapeStep = 0.25;
    private const int InverseIterations = 20;

    private readonly double[] buffer = new double[(3 * size) + (2 * size * size)];

    public Span<double> Scales => buffer.AsSpan(0, size);

    public Span<double> Step => buffer.AsSpan(size, size);

    /// <summary>The step's largest coordinate.</summary>
    public double Length { get; private set; }

    /// <summary>The gradient times the step: twice the gain that Newton's step promises.</summary>
    public double Gain { get; private set; }

    public bool IsConcave { get; private set; }

    private Span<double> Gradient => buffer.AsSpan(2 * size, size);

    private Span<double> Information => buffer.AsSpan(3 * size, size * size);

    private Span<double> Factors => buffer.AsSpan((3 * size) + (size * size));

    /// <summary>Takes up the objective's latest evaluation, which was at this point, and factors it.</summary>
    public bool TryRead(Objective objective, ReadOnlySpan<double> point, ConstraintSet? constraints)
    {
        Span<double> scales = Scales;
        Span<double> gradient = Gradient;
        Span<double> information = Information;
        objective.Surface.GetScales(point, scales);
        for (int i = 0; i < size; i++)
        {
            gradient[i] = objective.Gradient[i] * scales[i];
            for (int j = 0; j < size; j++)
                information[(i * size) + j] = -objective.Hessian[(i * size) + j] * scales[i] * scales[j];
        }

        if (constraints?.TryReduce(point, gradient, information) == false)
            return false;
        IsConcave = TryFactor(0);
        return true;
    }

    /// <summary>Does that, and finds the step.</summary>
    public bool TryBuild(Objective objective, ReadOnlySpan<double> point, ConstraintSet? constraints)
    {
        if (!TryRead(objective, point, constraints))
            return false;
        if (!IsConcave)
            FactorShifted();
        Gradient.CopyTo(Step);
        Solve(Step);
        if (!IsConcave && Rows.Largest(Step) <= SaddleStep && Rows.Dot(Gradient, Step) <= SaddleGain)
        {
            FindLeastCurved(Step, EscapeStep);
            Rows.Multiply(Step, Rows.Dot(Gradient, Step) < 0 ? -1 : 1);
        }

        constraints?.Project(Step);
        Length = Rows.Largest(Step);
        Gain = Rows.Dot(Gradient, Step);
        return double.IsFinite(Gain);
    }

    /// <summary>Replaces a vector by the inverse information times it.</summary>
    public void Solve(Span<double> vector) => Cholesky.Solve(Factors, vector);

    /// <summary>
    /// The least pivot of a concave model, which stands for its least curvature: as it is, and as a share of the entry
    /// that cancelled to give it.
    /// </summary>
    public (double Absolute, double Relative) LeastPivot()
    {
        double absolute = double.PositiveInfinity;
        double relative = 1;
        for (int i = 0; i < size * size; i += size + 1)
        {
            absolute = Math.Min(absolute, Factors[i]);
            relative = Math.Min(relative, Factors[i] / Information[i]);
        }

        return (absolute, relative);
    }

    /// <summary>Finds the direction that curves downwards least, by inverse iteration.</summary>
    public void FindLeastCurved(Span<double> direction, double length)
    {
        for (int i = 0; i < size; i++)
            direction[i] = 1.0 / (i + 1);
        for (int round = 0; round < InverseIterations; round++)
        {
            Solve(direction);
            Rows.Multiply(direction, length / Rows.Largest(direction));
        }
    }

    // Twice the least shift that makes the information positive definite.
    private void FactorShifted()
    {
        double shift = FirstShift * Math.Max(LeastEntry, Rows.Largest(Information));
        for (int attempt = 0; attempt < MostShifts && !TryFactor(shift); attempt++)
            shift *= 4;
        TryFactor(2 * shift);
    }

    private bool TryFactor(double shift)
    {
        Span<double> factors = Factors;
        Information.CopyTo(factors);
        for (int i = 0; shift > 0 && i < factors.Length; i += size + 1)
            factors[i] += shift;
        return Cholesky.TryFactor(factors, size);
    }
}
