using Continuation.LinearAlgebra;

namespace Continuation.Paths;

internal enum Correction
{
    Converged,
    OutsideDomain,
    Diverged,
}

/// <summary>Newton's method on the curve's equations and one more: that the correction is orthogonal to a border row.</summary>
internal sealed class NewtonCorrector
{
    private const int MaximumIterations = 10;
    private const double LargestContraction = 0.6;

    // Corrections this small that stop shrinking are rounding noise in the equations.
    private const double NoiseLevel = 1e-8;

    private readonly Curve curve;
    private readonly Metric metric;
    private readonly double[] jacobian;
    private readonly double[] update;
    private readonly double[] border;
    private double[] rowSizes = [];
    private double[] displacement = [];
    private Bound[] bounds = [];
    private double noiseLevel;
    private int heldCoordinate = -1;

    // Deuflhard's ω: a correction of length d leaves an error of about ω·d².
    private double nonlinearity = 1;

    public NewtonCorrector(Curve curve, Metric metric)
    {
        (this.curve, this.metric) = (curve, metric);
        Solver = curve.CreateSolver();
        jacobian = new double[Solver.JacobianLength];
        update = new double[curve.Unknowns];
        border = new double[curve.Unknowns];
    }

    public IAugmentedSolver Solver { get; }

    public int Evaluations { get; private set; }

    /// <summary>Whether rows are scaled before each factorisation, and convergence is observed rather than predicted.</summary>
    public bool IsCareful { get; private set; }

    /// <summary>What the equations were divided by at the last factorisation; empty if they were not.</summary>
    public ReadOnlySpan<double> RowSizes => RowsAreScaled ? rowSizes : [];

    private bool RowsAreScaled { get; set; }

    /// <summary>How far the last corrected point was from the curve.</summary>
    public double Distance { get; private set; }

    /// <summary>Newton's first correction of that point; kept only when <see cref="IsCareful"/>.</summary>
    public ReadOnlySpan<double> Displacement => displacement;

    /// <summary>The ratio of its second correction to its first, or 0 if one was enough.</summary>
    public double Contraction { get; private set; }

    /// <summary>Forgets the last path, so that the next does not depend on it.</summary>
    public void Reset(Bound[] limits, bool careful)
    {
        (bounds, IsCareful, Evaluations, nonlinearity) = (limits, careful, 0, 1);
        noiseLevel = metric.Automatic is null ? NoiseLevel : AutomaticScales.NoiseLevel;
        if (careful && rowSizes.Length == 0)
            (rowSizes, displacement) = (new double[update.Length - 1], new double[update.Length]);
    }

    /// <summary>Corrects orthogonally to <paramref name="direction"/>, and points tangents along it.</summary>
    public void Across(ReadOnlySpan<double> direction)
    {
        metric.Lower(direction, border);
        heldCoordinate = -1;
    }

    /// <summary>Corrects within a plane on which the plain product with <paramref name="row"/> is constant.</summary>
    public void Bordering(ReadOnlySpan<double> row)
    {
        double size = Rows.Size(row, metric.Sizes);
        for (int i = 0; i < border.Length; i++)
            border[i] = row[i] / size;
        heldCoordinate = -1;
    }

    /// <summary>Corrects with one coordinate held, and gives tangents the sign of <paramref name="heading"/> in it.</summary>
    public void Holding(int coordinate, double heading)
    {
        border.AsSpan().Clear();
        border[coordinate] = Math.CopySign(1 / metric.Scale(coordinate), heading);
        heldCoordinate = coordinate;
    }

    /// <summary>Brings the node's point onto the curve and sets its tangent. It fails from beyond <paramref name="reach"/>.</summary>
    public Correction Correct(Node node, double tolerance, double reach)
    {
        Span<double> point = node.Point;
        (Distance, Contraction) = (0, 0);
        if (heldCoordinate < 0 && curve.Corrector is { } own)
        {
            point.CopyTo(update);
            if (!own.TryCorrect(point, tolerance))
                return Correction.Diverged;
            Distance = metric.Distance(point, update);
        }

        double previous = 0;
        for (int iteration = 0; iteration < MaximumIterations; iteration++)
        {
            Correction factored = Factor(point);
            if (factored != Correction.Converged)
                return factored;
            SolveForUpdate();
            double size = metric.Norm(update),
                error = IsCareful ? size : nonlinearity * size * size;
            if (iteration == 0)
            {
                Distance += size;
                if (IsCareful)
                    update.CopyTo(displacement, 0);
                if (!(Distance <= reach))
                    return Correction.Diverged;
            }
            else if (size < LargestContraction * previous)
            {
                double ratio = size / previous;
                if (iteration == 1 && size > noiseLevel)
                    (Contraction, nonlinearity) = (ratio, Math.Max(1, ratio / previous));
                error = size * ratio * Math.Max(ratio, 0.1);
            }
            else if (size <= noiseLevel || metric.Automatic?.TryLearnNoise(update) == true)
            {
                error = 0;
            }
            else
            {
                return Correction.Diverged;
            }

            for (int i = 0; i < point.Length; i++)
                point[i] -= update[i];
            if (IsCareful)
                Clamp(point, onlyNoise: true);
            if (error <= tolerance)
                return IsWithinBounds(point) ? SetTangent(node) : Correction.OutsideDomain;
            previous = size;
        }

        return Correction.Diverged;
    }

    /// <summary>Evaluates the curve and factors the bordered Jacobian.</summary>
    public Correction Factor(ReadOnlySpan<double> point)
    {
        if (!IsWithinBounds(point))
            return Correction.OutsideDomain;
        Evaluations++;
        update[^1] = 0;
        if (!curve.TryEvaluate(point, update.AsSpan(0, update.Length - 1), jacobian))
            return Correction.OutsideDomain;
        foreach (double residual in update)
        {
            if (!double.IsFinite(residual))
                return Correction.OutsideDomain;
        }

        RowsAreScaled = IsCareful && Solver.TryScaleRows(jacobian, metric.Sizes, rowSizes);
        for (int i = 0; RowsAreScaled && i < rowSizes.Length; i++)
        {
            if (!double.IsFinite(rowSizes[i]))
                return Correction.OutsideDomain;
            update[i] /= rowSizes[i];
        }

        return Solver.TryFactor(jacobian, border) ? Correction.Converged : Correction.Diverged;
    }

    /// <summary>What Newton's method subtracts from the point just factored. Call it once for each factorisation.</summary>
    public ReadOnlySpan<double> SolveForUpdate()
    {
        Solver.Solve(update);
        if (heldCoordinate >= 0)
            update[heldCoordinate] = 0;
        return update;
    }

    /// <summary>Moves a point back onto each bound that it passes at all, or by no more than rounding noise.</summary>
    public void Clamp(Span<double> point, bool onlyNoise = false)
    {
        for (int i = 0; i < bounds.Length; i++)
        {
            (int coordinate, double lower, double upper) = bounds[i];
            double inside = Math.Clamp(point[coordinate], lower, upper);
            if (!onlyNoise || Math.Abs(point[coordinate] - inside) <= metric.Noise(coordinate))
                point[coordinate] = inside;
        }
    }

    /// <summary>Gives the node the tangent of the last factorisation.</summary>
    public Correction SetTangent(Node node)
    {
        Span<double> tangent = node.Tangent;
        tangent.Clear();
        tangent[^1] = 1;
        Solver.Solve(tangent);
        metric.Normalize(tangent);
        node.Orientation = Solver.DeterminantSign;
        return double.IsFinite(tangent[0]) ? Correction.Converged : Correction.Diverged;
    }

    private bool IsWithinBounds(ReadOnlySpan<double> point)
    {
        for (int i = 0; i < bounds.Length; i++)
        {
            Bound bound = bounds[i];
            if (point[bound.Coordinate] < bound.Lower || point[bound.Coordinate] > bound.Upper)
                return false;
        }

        return true;
    }
}
