using Continuation.LinearAlgebra;
using Continuation.Numerics;

namespace Continuation.Likelihood;

/// <summary>The equation Function = Level.</summary>
internal readonly record struct Constraint(PointFunction Function, double Level);

/// <summary>A function of working coordinates that costs no pass over the data, such as a parameter.</summary>
internal abstract class PointFunction(LikelihoodSurface surface)
{
    // Up to here, differences in every pair of coordinates cost less than a pass over the data.
    private const int FewCoordinates = 8;

    // A coordinate places a function if it has more than this share of the function's scaled gradient.
    private const double Placing = 0.99;

    protected LikelihoodSurface Surface => surface;

    /// <summary>Any code at all, differentiated by differences.</summary>
    public static PointFunction Of(LikelihoodSurface surface, Func<ReadOnlySpan<double>, double> function) =>
        surface.Dimension <= FewCoordinates
            ? new Differenced(surface, function)
            : new SparseFunction(surface, function);

    /// <summary>A function of the problem's parameters, measured in the surface's frame.</summary>
    public static PointFunction OfParameters(
        LikelihoodProblem problem,
        LikelihoodSurface surface,
        Func<ReadOnlySpan<double>, double> function
    )
    {
        double[] parameters = new double[problem.Parameters.Count];
        return Of(surface, point =>
        {
            surface.GetParameters(point, surface.Frame, parameters);
            return function(parameters);
        });
    }

    public static PointFunction OfCoordinate(LikelihoodSurface surface, int index)
    {
        double[] weights = new double[surface.Dimension];
        weights[index] = 1;
        return Linear(surface, weights);
    }

    /// <summary>A weighted sum of the coordinates.</summary>
    public static PointFunction Linear(LikelihoodSurface surface, double[] weights) =>
        new WeightedSum(surface, weights);

    public abstract double At(ReadOnlySpan<double> point);

    /// <summary>Gives the value and derivatives, or NaN if one is not finite. An empty Hessian is skipped.</summary>
    public abstract double Differentiate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian);

    /// <summary>The lengths of the gradient and of the Hessian, in scaled coordinates; NaN if there are none.</summary>
    public virtual (double Slope, double Curvature) Sizes(ReadOnlySpan<double> point)
    {
        int size = point.Length;
        Span<double> scales = stackalloc double[size];
        Span<double> gradient = stackalloc double[size];
        double[] hessian = new double[size * size];
        if (double.IsNaN(Differentiate(point, gradient, hessian)))
            return (double.NaN, double.NaN);
        surface.GetScales(point, scales);
        double slope = 0;
        double curvature = 0;
        for (int i = 0; i < size; i++)
            slope = double.Hypot(slope, gradient[i] * scales[i]);
        for (int i = 0; i < hessian.Length; i++)
            curvature = double.Hypot(curvature, hessian[i] * scales[i / size] * scales[i % size]);
        return (slope, curvature);
    }

    /// <summary>Whether the function is, near a point, all but a function of one coordinate alone.</summary>
    public bool IsPlacedBy(ReadOnlySpan<double> point, int coordinate)
    {
        double[] gradient = new double[point.Length];
        Differentiate(point, gradient, []);
        double along = gradient[coordinate] * OfCoordinate(surface, coordinate).Sizes(point).Slope;
        return Math.Abs(along) > Placing * Sizes(point).Slope;
    }

    private sealed class Differenced(LikelihoodSurface surface, Func<ReadOnlySpan<double>, double> function)
        : PointFunction(surface)
    {
        private Differences Differences =>
            field ??= new((point, values) => values[0] = function(point), Surface.Dimension, 1);

        public override double At(ReadOnlySpan<double> point) => function(point);

        public override double Differentiate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
        {
            Span<double> scales = stackalloc double[point.Length];
            Surface.GetScales(point, scales);
            double value = 0;
            return Differences.TryDifferentiate(point, scales, new(ref value), gradient, hessian) ? value : double.NaN;
        }
    }

    private sealed class WeightedSum(LikelihoodSurface surface, double[] weights) : PointFunction(surface)
    {
        public override double At(ReadOnlySpan<double> point) => Rows.Dot(weights, point);

        public override double Differentiate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
        {
            weights.CopyTo(gradient);
            hessian.Clear();
            return At(point);
        }

        public override (double Slope, double Curvature) Sizes(ReadOnlySpan<double> point)
        {
            Span<double> scales = stackalloc double[point.Length];
            Surface.GetScales(point, scales);
            for (int i = 0; i < scales.Length; i++)
                scales[i] *= weights[i];
            return (Math.Sqrt(Rows.Dot(scales, scales)), 0);
        }
    }
}
