namespace Continuation.Likelihood;

/// <summary>
/// A function of a surface's working coordinates that costs no pass over the data, such as a parameter or a quantile.
/// It is differentiated by differences, so that it can be any code at all.
/// </summary>
internal sealed class SmoothFunction(LikelihoodSurface surface, Func<ReadOnlySpan<double>, double> function)
{
    // With fourth-order formulas this balances truncation against rounding, at about 1e-12 in the gradient.
    private const double Step = 1.0 / 1024;

    /// <summary>A function of the model's parameters, measured in the surface's frame.</summary>
    public static SmoothFunction OfParameters(ILikelihoodModel model, LikelihoodSurface surface, Func<ReadOnlySpan<double>, double> function) =>
        new(surface, point =>
        {
            Span<double> parameters = stackalloc double[model.Parameters.Count];
            surface.GetParameters(point, surface.Frame, parameters);
            return function(parameters);
        });

    public double At(ReadOnlySpan<double> point) => function(point);

    /// <summary>Gives the value, and the derivatives; an empty <paramref name="hessian"/> is skipped. NaN if any is not finite.</summary>
    public double Differentiate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
    {
        int size = point.Length;
        Span<double> steps = stackalloc double[size], moved = stackalloc double[size];
        surface.GetScales(point, steps);
        point.CopyTo(moved);
        double value = function(point), check = value;
        for (int i = 0; i < size; i++)
        {
            double h = steps[i] *= Step;
            double up = Moved(moved, i, h), down = Moved(moved, i, -h), farUp = Moved(moved, i, 2 * h), farDown = Moved(moved, i, -2 * h);
            check += gradient[i] = ((8 * (up - down)) - (farUp - farDown)) / (12 * h);
            if (hessian.IsEmpty)
                continue;
            hessian[(i * size) + i] = ((16 * (up - value + (down - value))) - (farUp - value + (farDown - value))) / (12 * h * h);
            for (int j = 0; j < i; j++)
            {
                moved[i] = point[i] + h;
                double twist = Moved(moved, j, steps[j]) - Moved(moved, j, -steps[j]);
                moved[i] = point[i] - h;
                twist -= Moved(moved, j, steps[j]) - Moved(moved, j, -steps[j]);
                moved[i] = point[i];
                check += hessian[(i * size) + j] = hessian[(j * size) + i] = twist / (4 * h * steps[j]);
            }
        }

        return double.IsFinite(check) ? value : double.NaN;
    }

    private double Moved(Span<double> point, int coordinate, double by)
    {
        double saved = point[coordinate];
        point[coordinate] += by;
        double value = function(point);
        point[coordinate] = saved;
        return value;
    }
}
