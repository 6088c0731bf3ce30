using Continuation.Likelihood;
using static Continuation.Differentiation.Real;
using Real = Continuation.Differentiation.Real;

namespace Continuation.Models.Tests.Plugins;

/// <summary>What the multistart's models have in common.</summary>
internal static class Terms
{
    public const double Infinity = double.PositiveInfinity;

    public static Parameter Location(string name = "location") => new(name, ParameterKind.Location);

    public static Parameter Scale(string name = "scale") => new(name, ParameterKind.Scale);

    public static Parameter Shape(string name = "shape") => new(name, ParameterKind.Positive);

    public static Parameter Share(string name) => new(name, ParameterKind.Probability);

    public static Parameter Signed(string name) => new(name, ParameterKind.Real);

    public static (Real, Real) Positive(ReadOnlySpan<Real> p) => (0, Infinity);

    public static (Real, Real) FromThreshold(ReadOnlySpan<Real> p) => (p[0], Infinity);

    /// <summary>For parameters that begin with a location and a scale.</summary>
    public static Real Z(Real x, ReadOnlySpan<Real> p) => (x - p[0]) / p[1];

    /// <summary>log (x/scale)^shape, for parameters that begin with a shape and a scale.</summary>
    public static Real Power(Real x, ReadOnlySpan<Real> p) => p[0] * Log(x / p[1]);

    public static Real LogPhi(Real z) => -(Square(z) + Math.Log(2 * Math.PI)) / 2;
}
