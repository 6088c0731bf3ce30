using System.Runtime.CompilerServices;
using Continuation.LinearAlgebra;

namespace Continuation.Paths;

internal enum Correction
{
    Converged,
    OutsideDomain,
    Diverged,
}

/// <summary>
/// Newton's method on the curve's equations and one more: that the correction is orthogonal to a border row.
/// </summary>
internal sealed class NewtonCorrector
{
    /// <summary>The tolerance for events and delicate points: some fifty rounding errors of a scale.</summary>
    public const double FullPrecision = 1e-14;

    // A shorter step is cheaper than a slow iteration.
    private const int MaximumIterations = 10;

    // Just above the ½ at which Newton's method converges to a double root.
    private const double LargestContraction = 0.6;

    // The next contraction should be the square of the last, but is not trusted to be better than this.
    private const double LeastTrustedContraction = 0.1;

    // In a curve's own scales, corrections this small that stop shrinking are rounding noise in the equations.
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
        this.curve = curve;
        this.metric = metric;
        Solver = curve.CreateSolver();
        jacobian = new double[Solver.JacobianLength];
        update = new double[curve.Unknowns];
        border = new double[curve.Unknowns];
    }

    public IAugmentedSolver Solver { get; }

    public int Evaluations { get; private set; }

    /// <summary>
    /// Whether rows are scaled before each factorisation, convergence is observed rather than predicted, and a point
    /// that rounding has put beyond a bound is moved back.
    /// </summary>
    public bool IsSafeguarded { get; private set; }

    /// <summary>What the equations were divided by at the last factorisation; empty if they were not.</summary>
    public ReadOnlySpan<double> RowSizes => RowsAreScaled ? rowSizes : [];

    private bool RowsAreScaled { get; set; }

    /// <summary>How far the last corrected point was from the curve.</summary>
    public double Distance { get; private set; }

    /// <summary>Newton's first correction of that point; kept only when <see cref="IsSafeguarded"/>.</summary>
    public ReadOnlySpan<double> Displacement => displacement;

    /// <summary>The ratio of its second correction to its first, or 0 if one was enough.</summary>
    public double Contraction { get; private set; }

    /// <summary>Forgets the last path, so that the next does not depend on it.</summary>
    public void Reset(Bound[] limits, bool isSafeguarded)
    {
        bounds = limits;
        IsSafeguarded = isSafeguarded;
        Evaluations = 0;
        nonlinearity = 1;
        noiseLevel = metric.Automatic is null ? NoiseLevel : AutomaticScales.NoiseLevel;
        if (isSafeguarded && rowSizes.Length == 0)
        {
            rowSizes = new double[update.Length - 1];
            displacement = new double[update.Length];
        }
    }

    /// <summary>Corrects orthogonally to <paramref name="direction"/>, and points tangents along it.</summary>
    public void Across(ReadOnlySpan<double> direction)
    {
        metric.ToRow(direction, border);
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

    /// <summary>
    /// Corrects with one coordinate held, and gives tangents the sign of <paramref name="heading"/> in it.
    /// </summary>
    public void Holding(int coordinate, double heading)
    {
        border.AsSpan().Clear();
        border[coordinate] = Math.CopySign(1 / metric.Scale(coordinate), heading);
        heldCoordinate = coordinate;
    }

    /// <summary>
    /// Brings the node's point onto the curve and sets its tangent. It fails from beyond <paramref name="reach"/>.
    /// </summary>
    public Correction Correct(Node node, double tolerance, double reach)
    {
        Span<double> point = node.Point;
        Distance = 0;
        Contraction = 0;
        if (!TryCurvesOwnCorrector(point, tolerance))
            return Correction.Diverged;

        double previousSize = 0;
        for (int iteration = 0; iteration < MaximumIterations; iteration++)
        {
            Correction factored = Factor(point);
            if (factored != Correction.Converged)
                return factored;
            double size = metric.Norm(SolveForUpdate());
            double error =
                iteration == 0 ? ErrorAfterFirst(size, reach) : ErrorAfterLater(size, previousSize, iteration == 1);
            if (double.IsNaN(error))
                return Correction.Diverged;
            ApplyUpdate(point);
            if (error <= tolerance)
                return IsWithinBounds(point) ? SetTangent(node) : Correction.OutsideDomain;
            previousSize = size;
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

        RowsAreScaled = IsSafeguarded && Solver.TryScaleRows(jacobian, metric.Sizes, rowSizes);
        for (int i = 0; RowsAreScaled && i < rowSizes.Length; i++)
        {
            if (!double.IsFinite(rowSizes[i]))
                return Correction.OutsideDomain;
            update[i] /= rowSizes[i];
        }

        return Solver.TryFactor(jacobian, border) ? Correction.Converged : Correction.Diverged;
    }

    /// <summary>
    /// What Newton's method subtracts from the point just factored. Call it once for each factorisation.
    /// </summary>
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

    // The curve's corrector cannot hold a coordinate.
    private bool TryCurvesOwnCorrector(Span<double> point, double tolerance)
    {
        if (heldCoordinate >= 0 || curve.Corrector is not { } own)
            return true;
        point.CopyTo(update);
        if (!own.TryCorrect(point, tolerance))
            return false;
        Distance = metric.Distance(point, update);
        return true;
    }

    // The error that the first update will leave, or NaN if the curve is out of reach.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ErrorAfterFirst(double size, double reach)
    {
        Distance += size;
        if (IsSafeguarded)
            update.CopyTo(displacement, 0);
        if (!(Distance <= reach))
            return double.NaN;
        return IsSafeguarded ? size : nonlinearity * size * size;
    }

    // The error that a later update will leave, or NaN if the updates have stopped shrinking above the noise.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ErrorAfterLater(double size, double previousSize, bool isSecond)
    {
        if (!(size < LargestContraction * previousSize))
            return size <= noiseLevel || metric.Automatic?.TryLearnNoise(update) == true ? 0 : double.NaN;
        double ratio = size / previousSize;
        if (isSecond && size > noiseLevel)
        {
            Contraction = ratio;
            nonlinearity = Math.Max(1, ratio / previousSize);
        }

        return size * ratio * Math.Max(ratio, LeastTrustedContraction);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ApplyUpdate(Span<double> point)
    {
        for (int i = 0; i < point.Length; i++)
            point[i] -= update[i];
        if (IsSafeguarded)
            Clamp(point, onlyNoise: true);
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
