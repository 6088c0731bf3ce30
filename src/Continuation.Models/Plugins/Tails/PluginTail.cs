using Continuation.Differentiation;
using Continuation.Likelihood;

namespace Continuation.Models.Plugins;

/// <summary>The <see cref="TailFunction"/> of a continuous plugin.</summary>
internal sealed class PluginTail(CompiledModel model, StandardSample data)
{
    // A Hessian of this order takes 8 KB.
    private const int LargestOnStack = 32;

    // The formulas standardise their x, and this one is standardised already.
    private readonly double[] constants = [0, 1, .. data.Constants[2..]];

    private TailQuadrature Quadrature => field ??= new(model, data);

    public double Evaluate(
        ReadOnlySpan<double> point,
        double x,
        bool isUpper,
        Span<double> gradient,
        Span<double> hessian
    )
    {
        if (!double.IsFinite(x))
            return double.NaN;
        int size = point.Length;
        Span<double> curvatures = size <= LargestOnStack ? stackalloc double[size * size] : new double[size * size];
        gradient.Clear();
        hessian.Clear();
        double logTail = LogTail(point, x, isUpper, gradient[..size], curvatures);
        if (!(logTail < 0 && double.IsFinite(logTail)))
            return logTail;

        // With D the log density, Lₓ = ∓exp(D − L). So its derivative by anything is Lₓ times that of D − L.
        double logDensity = 0;
        Span<double> ofDensity = stackalloc double[size + 1];
        model.Tails.DensityByX.Accumulate([0], [], [1], [.. point, x], constants, ref logDensity, ofDensity, hessian);
        double byX = gradient[size] = (isUpper ? -1 : 1) * Math.Exp(logDensity - logTail);
        for (int i = 0; i <= size; i++)
        {
            if (i < size)
                curvatures.Slice(i * size, size).CopyTo(hessian[(i * (size + 1))..]);
            hessian[(i * (size + 1)) + size] = hessian[(size * (size + 1)) + i] = byX * (ofDensity[i] - gradient[i]);
        }

        return logTail;
    }

    private double LogTail(
        ReadOnlySpan<double> point,
        double x,
        bool isUpper,
        Span<double> gradient,
        Span<double> hessian
    )
    {
        double value = 0;
        if (model.Properties.HasSurvival)
        {
            SumFormula formula = isUpper ? model.Tails.Upper : model.Tails.Lower;
            formula.Accumulate([x], [], [1], point, constants, ref value, gradient, hessian);
            if (double.IsFinite(value) || model.Properties.HasMassAtInfinity)
                return value;
            value = 0;
            gradient.Clear();
            hessian.Clear();
        }

        // As in the likelihood, quadrature also stands in for a survival function that has underflowed.
        Real[] p = model.WorkingCoordinates.Parameters(point, data.EndpointLimits);
        (double lower, double upper) = model.Code.SupportAt(p);
        if (x <= lower || x >= upper)
            return isUpper == (x <= lower) ? 0 : double.NegativeInfinity;
        (double from, double to) = isUpper ? (x, double.PositiveInfinity) : (double.NegativeInfinity, x);
        Quadrature.Between(point, p, from, to).AddLog(1, ref value, gradient, hessian);
        return value;
    }
}
