namespace Continuation.Likelihood;

/// <summary>
/// The points of a surface where some functions vanish. Vectors and matrices here are in scaled coordinates, in which
/// the constraints' gradients are made orthonormal.
/// </summary>
internal sealed class Manifold(LikelihoodSurface surface, IReadOnlyList<SmoothFunction> constraints)
{
    private readonly int size = surface.Dimension;

    // One row for each independent constraint: its value, gradient and Hessian, after Gram–Schmidt.
    private readonly List<double[]> rows = [];

    /// <summary>The constraints that the latest linearisation found neither constant nor implied by the others.</summary>
    public List<SmoothFunction> Independent { get; } = [];

    /// <summary>Moves a point onto the manifold by the shortest Newton steps.</summary>
    public bool TryRestore(Span<double> point)
    {
        Span<double> scales = stackalloc double[size],
            step = stackalloc double[size],
            trial = stackalloc double[size];
        double previous = double.PositiveInfinity;
        for (int iteration = 0; iteration < 100; iteration++)
        {
            if (!TryLinearize(point, withCurvature: false, out double unreachable))
                return false;
            step.Clear();
            double length = 0;
            foreach (double[] row in rows)
            {
                length = double.Hypot(length, row[0]);
                for (int i = 0; i < size; i++)
                    step[i] -= row[0] * row[1 + i];
            }

            if (length < 1e-14 || (length < 1e-8 && length > previous / 2))
                return unreachable < 1e-8;
            previous = length;
            surface.GetScales(point, scales);
            double share = Math.Min(1, 0.5 / length);
            do
            {
                for (int i = 0; i < size; i++)
                    trial[i] = point[i] + (share * step[i] * scales[i]);
                share /= 2;
            } while (share > 1e-6 && !IsDefinedAt(trial));
            trial.CopyTo(point);
        }

        return false;
    }

    /// <summary>
    /// Turns a gradient and a negated Hessian into those of the Lagrangian along the manifold. Across it the matrix
    /// becomes the identity, so that it is positive definite exactly at a constrained maximum.
    /// </summary>
    public bool TryReduce(ReadOnlySpan<double> point, Span<double> gradient, Span<double> information)
    {
        if (!TryLinearize(point, withCurvature: true, out _))
            return false;
        foreach (double[] row in rows)
        {
            double multiplier = Dot(row.AsSpan(1, size), gradient);
            for (int i = 0; i < information.Length; i++)
                information[i] += multiplier * row[1 + size + i];
        }

        Project(gradient);
        for (int pass = 0; pass < 2; pass++)
        {
            for (int i = 0; i < size; i++)
                Project(information.Slice(i * size, size));
            for (int i = 0; i < size; i++)
            {
                for (int j = 0; j < i; j++)
                    (information[(i * size) + j], information[(j * size) + i]) = (
                        information[(j * size) + i],
                        information[(i * size) + j]
                    );
            }
        }

        foreach (double[] row in rows)
        {
            for (int i = 0; i < information.Length; i++)
                information[i] += row[1 + (i / size)] * row[1 + (i % size)];
        }

        return true;
    }

    /// <summary>Removes the part of a vector that points across the manifold, as last linearised.</summary>
    public void Project(Span<double> vector)
    {
        foreach (double[] row in rows)
        {
            double across = Dot(row.AsSpan(1, size), vector);
            for (int i = 0; i < size; i++)
                vector[i] -= across * row[1 + i];
        }
    }

    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    private bool IsDefinedAt(ReadOnlySpan<double> point)
    {
        foreach (SmoothFunction constraint in constraints)
        {
            if (!double.IsFinite(constraint.At(point)))
                return false;
        }

        return true;
    }

    // `unreachable` is the largest violation among the constraints that no step can change.
    private bool TryLinearize(ReadOnlySpan<double> point, bool withCurvature, out double unreachable)
    {
        Span<double> scales = stackalloc double[size];
        surface.GetScales(point, scales);
        rows.Clear();
        Independent.Clear();
        unreachable = 0;
        foreach (SmoothFunction constraint in constraints)
        {
            double[] row = new double[1 + size + (withCurvature ? size * size : 0)];
            Span<double> gradient = row.AsSpan(1, size),
                hessian = row.AsSpan(1 + size);
            if (double.IsNaN(row[0] = constraint.Differentiate(point, gradient, hessian)))
                return false;
            for (int i = 0; i < size; i++)
                gradient[i] *= scales[i];
            for (int i = 0; i < hessian.Length; i++)
                hessian[i] *= scales[i / size] * scales[i % size];
            double original = Math.Sqrt(Dot(gradient, gradient));
            foreach (double[] earlier in rows)
            {
                double overlap = Dot(earlier.AsSpan(1, size), gradient);
                for (int i = 0; i < row.Length; i++)
                    row[i] -= overlap * earlier[i];
            }

            double length = Math.Sqrt(Dot(gradient, gradient));
            if (length <= 1e-9 * original)
            {
                unreachable = Math.Max(unreachable, Math.Abs(row[0]));
                continue;
            }

            for (int i = 0; i < row.Length; i++)
                row[i] /= length;
            rows.Add(row);
            Independent.Add(constraint);
        }

        return true;
    }
}
