using Continuation.LinearAlgebra;

namespace Continuation.Likelihood;

/// <summary>
/// The constraints that are in force on a surface. Vectors and matrices here are in scaled coordinates, in which the
/// constraints' gradients are made orthonormal in the order of the list.
/// </summary>
internal sealed class ConstraintSet(LikelihoodSurface surface)
{
    private const int MaximumIterations = 100;

    // A constraint is only known to be nearly straight over about one scale.
    private const double LongestStep = 0.5;

    // A violation this small is rounding in the coordinates.
    private const double Exact = 1e-14;

    // A violation this small is accepted if no step reduces it: it is noise in the constraint's function.
    private const double Tolerable = 1e-8;

    // What is left of a gradient that the earlier ones span is the error of its differences, below this share.
    private const double Dependence = 1e-9;

    // Halving a step this often brings it within a millionth of the last point, which was inside the domain.
    private const int MostHalvings = 20;

    private readonly int size = surface.Dimension;
    private readonly List<Combination> rows = [];

    // The rows of the latest linearisation: one for each constraint that is neither constant nor implied by the others.
    private int rank;

    public List<Constraint> Members { get; } = [];

    /// <summary>The members that the latest linearisation found independent.</summary>
    public IEnumerable<Constraint> Independent => rows.Take(rank).Select(row => Members[row.Member]);

    /// <summary>Moves a point onto the constraints by the shortest Newton steps.</summary>
    public bool TryRestore(Span<double> point)
    {
        if (Members.Count == 0)
            return true;
        Span<double> step = stackalloc double[size];
        double previous = double.PositiveInfinity;
        for (int iteration = 0; iteration < MaximumIterations; iteration++)
        {
            if (!TryLinearize(point, withCurvature: false, out double unreachable))
                return false;
            double length = FindShortestStep(step);
            if (length < Exact || (length < Tolerable && length > previous / 2))
                return unreachable < Tolerable;
            MoveWithinDomain(point, step, Math.Min(1, LongestStep / length));
            previous = length;
        }

        return false;
    }

    /// <summary>
    /// Turns a gradient and a negated Hessian into those of the Lagrangian along the constraints. Across them the
    /// matrix becomes the identity, so that it is positive definite exactly at a constrained maximum.
    /// </summary>
    public bool TryReduce(ReadOnlySpan<double> point, Span<double> gradient, Span<double> information)
    {
        if (!TryLinearize(point, withCurvature: true, out _))
            return false;
        foreach (Combination row in Active)
        {
            row.Multiplier = Rows.Dot(row.Gradient, gradient);
            Rows.AddMultiple(information, row.Hessian, row.Multiplier);
        }

        Project(gradient);
        ProjectRows(information);
        Transpose(information);
        ProjectRows(information);
        foreach (Combination row in Active)
        {
            for (int i = 0; i < size; i++)
                Rows.AddMultiple(information.Slice(i * size, size), row.Gradient, row.Gradient[i]);
        }

        return true;
    }

    /// <summary>The rate at which the maximum changes with a member's level, as of the latest reduction.</summary>
    public double Multiplier(int member)
    {
        double sum = 0;
        foreach (Combination row in Active)
            sum += row.Multiplier * row.Shares[member];
        return sum;
    }

    /// <summary>The direction that changes a member and none before it; empty if those imply it.</summary>
    public ReadOnlySpan<double> Normal(int member)
    {
        foreach (Combination row in Active)
        {
            if (row.Member == member)
                return row.Gradient;
        }

        return [];
    }

    /// <summary>Removes the part of a vector that points across the constraints, as last linearised.</summary>
    public void Project(Span<double> vector)
    {
        foreach (Combination row in Active)
            Rows.AddMultiple(vector, row.Gradient, -Rows.Dot(row.Gradient, vector));
    }

    private ReadOnlySpan<Combination> Active => System.Runtime.InteropServices.CollectionsMarshal.AsSpan(rows)[..rank];

    private double FindShortestStep(Span<double> step)
    {
        step.Clear();
        double length = 0;
        foreach (Combination row in Active)
        {
            length = double.Hypot(length, row.Violation);
            Rows.AddMultiple(step, row.Gradient, -row.Violation);
        }

        return length;
    }

    private void MoveWithinDomain(Span<double> point, ReadOnlySpan<double> step, double share)
    {
        Span<double> scales = stackalloc double[size];
        Span<double> trial = stackalloc double[size];
        surface.GetScales(point, scales);
        for (int halving = 0; halving < MostHalvings; halving++, share /= 2)
        {
            for (int i = 0; i < size; i++)
                trial[i] = point[i] + (share * step[i] * scales[i]);
            if (IsDefinedAt(trial))
                break;
        }

        trial.CopyTo(point);
    }

    private bool IsDefinedAt(ReadOnlySpan<double> point)
    {
        foreach (Constraint constraint in Members)
        {
            if (!double.IsFinite(constraint.Function.At(point)))
                return false;
        }

        return true;
    }

    private void ProjectRows(Span<double> matrix)
    {
        for (int i = 0; i < size; i++)
            Project(matrix.Slice(i * size, size));
    }

    private void Transpose(Span<double> matrix)
    {
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < i; j++)
                (matrix[(i * size) + j], matrix[(j * size) + i]) = (matrix[(j * size) + i], matrix[(i * size) + j]);
        }
    }

    // `unreachable` is the largest violation among the constraints that no step can change.
    private bool TryLinearize(ReadOnlySpan<double> point, bool withCurvature, out double unreachable)
    {
        Span<double> scales = stackalloc double[size];
        surface.GetScales(point, scales);
        rank = 0;
        unreachable = 0;
        for (int member = 0; member < Members.Count; member++)
        {
            if (rank == rows.Count)
                rows.Add(new Combination(size));
            Combination row = rows[rank];
            if (!row.TryRead(Members, member, point, scales, withCurvature))
                return false;
            double original = row.Length;
            foreach (Combination earlier in Active)
                row.Subtract(earlier);
            if (row.Length > Dependence * original)
                rows[rank++].Normalize();
            else
                unreachable = Math.Max(unreachable, Math.Abs(row.Violation));
        }

        return true;
    }

    /// <summary>A combination of constraints, for Gram and Schmidt's process.</summary>
    private sealed class Combination(int size)
    {
        // The violation, the gradient, the share of each member in the combination, and the Hessian if it is wanted.
        private double[] entries = [];
        private int members;
        private int length;

        public int Member { get; private set; }

        public double Multiplier { get; set; }

        public double Violation => entries[0];

        public Span<double> Gradient => entries.AsSpan(1, size);

        public Span<double> Shares => entries.AsSpan(1 + size, members);

        public Span<double> Hessian => entries.AsSpan((1 + size + members)..length);

        public double Length => Math.Sqrt(Rows.Dot(Gradient, Gradient));

        public bool TryRead(
            List<Constraint> constraints,
            int member,
            ReadOnlySpan<double> point,
            ReadOnlySpan<double> scales,
            bool withCurvature
        )
        {
            Member = member;
            members = constraints.Count;
            length = 1 + size + members + (withCurvature ? size * size : 0);
            if (entries.Length < length)
                entries = new double[length];
            Shares.Clear();
            Shares[member] = 1;
            Span<double> gradient = Gradient;
            Span<double> hessian = Hessian;
            entries[0] =
                constraints[member].Function.Differentiate(point, gradient, hessian) - constraints[member].Level;
            for (int i = 0; i < size; i++)
                gradient[i] *= scales[i];
            for (int i = 0; i < hessian.Length; i++)
                hessian[i] *= scales[i / size] * scales[i % size];
            return double.IsFinite(Violation);
        }

        public void Subtract(Combination unit) =>
            Rows.AddMultiple(entries.AsSpan(0, length), unit.entries, -Rows.Dot(unit.Gradient, Gradient));

        public void Normalize()
        {
            // Dividing leaves a coordinate's gradient exactly 1, so that projection removes even a cusp's curvature.
            double divisor = Length;
            for (int i = 0; i < length; i++)
                entries[i] /= divisor;
        }
    }
}
