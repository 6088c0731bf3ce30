using MathNet.Numerics;

namespace Continuation.Models.Tests.Internals;

/// <summary>Plain computations, from Math.NET and the definitions, to hold the internal parts against.</summary>
internal static class Reference
{
    /// <summary>Asserts an error below the tolerance, relative to 1 + |expected|.</summary>
    public static void Close(double expected, double actual, double tolerance) =>
        Assert.True(
            Math.Abs(actual - expected) <= tolerance * (1 + Math.Abs(expected)),
            FormattableString.Invariant($"Expected {expected:R}, but got {actual:R}.")
        );

    /// <summary>Gauss's rule of order 64, which is exact to rounding for the smooth integrands here.</summary>
    public static double Integral(Func<double, double> f, double from, double to) =>
        Integrate.GaussLegendre(f, from, to, 64);

    /// <summary>The central difference of the fourth order.</summary>
    public static double Slope(Func<double, double> f, double x, double h = 1e-3) =>
        ((8 * (f(x + h) - f(x - h))) - (f(x + (2 * h)) - f(x - (2 * h)))) / (12 * h);

    public static double Slope(Func<double[], double> f, double[] point, int i) =>
        Slope(x => f([.. point[..i], x, .. point[(i + 1)..]]), point[i]);

    /// <summary>The log density of W = log(λ²G)/λ, where G is gamma with shape 1/λ².</summary>
    public static double LogGammaDensityLn(double w, double lambda)
    {
        if (lambda == 0)
            return -(w * w / 2) - Constants.LogSqrt2Pi;
        double shape = 1 / (lambda * lambda),
            logG = Math.Log(shape) + (lambda * w);
        return Math.Log(Math.Abs(lambda)) + (shape * logG) - Math.Exp(logG) - SpecialFunctions.GammaLn(shape);
    }

    /// <summary>P(W ≤ w).</summary>
    public static double LogGammaCdf(double w, double lambda)
    {
        if (lambda == 0)
            return SpecialFunctions.Erfc(-w / Constants.Sqrt2) / 2;
        double shape = 1 / (lambda * lambda),
            g = shape * Math.Exp(lambda * w);
        return lambda > 0
            ? SpecialFunctions.GammaLowerRegularized(shape, g)
            : SpecialFunctions.GammaUpperRegularized(shape, g);
    }
}
