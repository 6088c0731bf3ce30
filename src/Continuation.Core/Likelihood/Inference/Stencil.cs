namespace Continuation.Likelihood;

/// <summary>
/// A model's parameters one and two small steps either side of a point, from which any function of them has its gradient.
/// </summary>
internal sealed class Stencil
{
    private readonly int count;
    private readonly double[] parameters;

    public Stencil(ILikelihoodModel model, LikelihoodSurface surface, ReadOnlySpan<double> point, ReadOnlySpan<double> scales)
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

    /// <summary>Gives the gradient in scaled coordinates. False if the function is flat, or bends too sharply for these steps.</summary>
    public bool TryDifferentiate(Func<ReadOnlySpan<double>, double> function, Span<double> gradient)
    {
        double first = 0, third = 0, size = 0;
        for (int i = 0; i < gradient.Length; i++)
        {
            ReadOnlySpan<double> nodes = parameters.AsSpan(Offsets.Length * i * count);
            double down = function(nodes.Slice(count, count)), near = function(nodes.Slice(2 * count, count)) - down;
            double far = function(nodes.Slice(3 * count, count)) - function(nodes[..count]);
            gradient[i] = ((8 * near) - far) / (12 * SmoothFunction.Step);
            (first, third, size) = (first + Math.Abs(far), third + Math.Abs(far - (2 * near)), Math.Abs(down));
        }

        return third < 2e-5 * first && first > 1e-9 * size;
    }
}
