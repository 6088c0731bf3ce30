namespace Continuation.Likelihood;

/// <summary>
/// A function of a surface's working coordinates that costs no pass over the data, such as a parameter or a quantile.
/// It is differentiated by differences, so that it can be any code at all.
/// </summary>
internal sealed class SmoothFunction(LikelihoodSurface surface, Func<ReadOnlySpan<double>, double> function)
{
    // With fourth-order formulas this balances truncation against rounding, at about 1e-12 in the gradient.
    public const double Step = 1.0 / 1024;

    /// <summary>A function of the model's parameters, measured in the surface's frame.</summary>
    public static SmoothFunction OfParameters(
        ILikelihoodModel model,
        LikelihoodSurface surface,
        Func<ReadOnlySpan<double>, double> function
    ) => new(surface, point =>
        {
            Span<double> parameters = stackalloc double[model.Parameters.Count];
            surface.GetParameters(point, surface.Frame, parameters);
            return function(parameters);
        });

    public double At(ReadOnlySpan<double> point) => function(point);

    /// <summary>Gives the value, and the derivatives; an empty <paramref name="hessian"/> is skipped. NaN if any is not finite.</summary>
    public double Differentiate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
    {
        double value = function(point),
            step = Step;
        if (!double.IsFinite(value))
            return double.NaN;

        // Beside a pole or the end of the domain the step must shrink, but only for as long as that helps.
        double roughness = Difference(point, value, step, gradient, hessian);
        for (int shrinks = 0; shrinks < 4 && roughness > 1e-4; shrinks++)
        {
            double finer = Difference(point, value, step /= 8, gradient, hessian);
            if (finer > roughness && roughness < 0.01)
                return double.IsFinite(Difference(point, value, 8 * step, gradient, hessian)) ? value : double.NaN;
            roughness = finer;
        }

        return double.IsFinite(roughness) ? value : double.NaN;
    }

    /// <summary>The lengths of the gradient and of the Hessian, in scaled coordinates; NaN if there are none.</summary>
    public (double Slope, double Curvature) Sizes(ReadOnlySpan<double> point)
    {
        int size = point.Length;
        Span<double> scales = stackalloc double[size],
            gradient = stackalloc double[size],
            hessian = stackalloc double[size * size];
        if (double.IsNaN(Differentiate(point, gradient, hessian)))
            return (double.NaN, double.NaN);
        surface.GetScales(point, scales);
        double slope = 0,
            curvature = 0;
        for (int i = 0; i < size; i++)
            slope = double.Hypot(slope, gradient[i] * scales[i]);
        for (int i = 0; i < hessian.Length; i++)
            curvature = double.Hypot(curvature, hessian[i] * scales[i / size] * scales[i % size]);
        return (slope, curvature);
    }

    // Returns the third differences as a share of the first, or infinity if a value is not finite.
    private double Difference(
        ReadOnlySpan<double> point,
        double value,
        double step,
        Span<double> gradient,
        Span<double> hessian
    )
    {
        int size = point.Length;
        Span<double> steps = stackalloc double[size],
            moved = stackalloc double[size];
        surface.GetScales(point, steps);
        point.CopyTo(moved);
        double check = 0,
            first = double.Epsilon,
            third = 0;
        for (int i = 0; i < size; i++)
        {
            double h = steps[i] *= step;
            double up = Moved(moved, i, h),
                down = Moved(moved, i, -h),
                farUp = Moved(moved, i, 2 * h),
                farDown = Moved(moved, i, -2 * h);
            check += gradient[i] = ((8 * (up - down)) - (farUp - farDown)) / (12 * h);
            first += Math.Abs(farUp - value) + Math.Abs(farDown - value);
            third += Math.Abs(farUp - farDown - (2 * (up - down)));
            if (hessian.IsEmpty)
                continue;
            hessian[(i * size) + i] =
                ((16 * (up - value + (down - value))) - (farUp - value + (farDown - value))) / (12 * h * h);
            for (int j = 0; j < i; j++)
            {
                // The second difference along the diagonal holds both pure terms and twice the mixed one.
                double k = steps[j],
                    diagonal = 0;
                foreach (int multiple in (ReadOnlySpan<int>)[-2, -1, 1, 2])
                {
                    moved[i] = point[i] + (multiple * h);
                    diagonal += (multiple % 2 == 0 ? -1 : 16) * (Moved(moved, j, multiple * k) - value) / 12;
                }

                moved[i] = point[i];
                double mixed = diagonal - (hessian[(i * size) + i] * h * h) - (hessian[(j * size) + j] * k * k);
                check += hessian[(i * size) + j] = hessian[(j * size) + i] = mixed / (2 * h * k);
            }
        }

        return double.IsFinite(check) ? third / first : double.PositiveInfinity;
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
