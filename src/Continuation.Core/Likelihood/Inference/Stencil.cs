namespace Continuation.Likelihood;

/// <summary>
/// A model's parameters one and two small steps either side of a point, from which any function of them has its gradient.
/// </summary>
internal sealed class Stencil
{
    private readonly int count;
    private readonly double[] parameters;

    public Stencil(
        ILikelihoodModel model,
        LikelihoodSurface surface,
        ReadOnlySpan<double> point,
        ReadOnlySpan<double> scales
    )
    {
        count = model.Parameters.Count;
        parameters = new double[Offsets.Length * point.Length * count];
        Span<double> moved = stackalloc double[point.Length];
        for (int node = 0; node < Offsets.Length * point.Length; node++)
        {
            (int coordinate, int offset) = Math.DivRem(node, Offsets.Length);
            point.CopyTo(moved);
            moved[coordinate] += Offsets[offset] * SmoothFunction.Step * scales[coordinate];
            surface.GetParameters(moved, surface.Frame, parameters.AsSpan(node * count, count));
        }
    }

    public int Nodes => parameters.Length / count;

    private static ReadOnlySpan<int> Offsets => [-2, -1, 1, 2];

    /// <summary>Whether a function plainly differs from its value at the point somewhere in the stencil.</summary>
    public bool Moves(Func<ReadOnlySpan<double>, double> function, double value)
    {
        for (int start = 0; start < parameters.Length; start += Offsets.Length * count)
        {
            if (Math.Abs(function(parameters.AsSpan(start, count)) - value) > 1e-9 * Math.Abs(value))
                return true;
        }

        return false;
    }

    /// <summary>A function's values at the <see cref="Nodes"/>.</summary>
    public void Read(Func<ReadOnlySpan<double>, double> function, Span<double> values)
    {
        for (int node = 0; node < values.Length; node++)
            values[node] = function(parameters.AsSpan(node * count, count));
    }

    /// <summary>Gives the gradient in scaled coordinates. False if the values are flat, or bend too sharply for these steps.</summary>
    public static bool TryDifferentiate(ReadOnlySpan<double> values, Span<double> gradient)
    {
        double first = 0,
            third = 0,
            size = 0;
        for (int i = 0; i < gradient.Length; i++)
        {
            ReadOnlySpan<double> line = values.Slice(Offsets.Length * i, Offsets.Length);
            double near = line[2] - line[1],
                far = line[3] - line[0];
            gradient[i] = ((8 * near) - far) / (12 * SmoothFunction.Step);
            (first, third, size) = (first + Math.Abs(far), third + Math.Abs(far - (2 * near)), Math.Abs(line[1]));
        }

        return third < 2e-5 * first && first > 1e-9 * size;
    }
}
