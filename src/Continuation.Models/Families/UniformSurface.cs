using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Kernels;

namespace Continuation.Models.Families;

/// <summary>
/// The uniform's log-likelihood. Each endpoint lies the square of a coordinate, in ranges, beyond its limit.
/// </summary>
internal sealed class UniformSurface(Sample sample) : LikelihoodSurface
{
    public const string EndpointOnObservation =
        "An endpoint lies on an observation, where the usual large-sample theory does not hold.";

    private static readonly LikelihoodFormula Formula = new(
        2,
        2,
        (x, v, c) => -Real.Log(c[1]) - Real.Log(Width(v)),
        (x, v, c) =>
        {
            Real share = (((x - c[0]) / c[1]) + Real.Square(v[0])) / Width(v);
            return Real.IfPositive(share, Real.IfPositive(1 - share, Real.Log1P(-share), double.NegativeInfinity), 0);
        }
    );

    private readonly SampleRange axis = new(sample);

    public override int Dimension => 2;

    public override Frame Frame => new(axis.Low, axis.Range);

    public override string? NoMaximumReason => axis.NoMaximumReason;

    public override bool TryEvaluate(
        ReadOnlySpan<double> point,
        out double value,
        Span<double> gradient,
        Span<double> hessian
    ) => Formula.TryEvaluate(sample, point, [axis.Low, axis.Range], out value, gradient, hessian);

    public override void GetParameters(ReadOnlySpan<double> point, Frame frame, Span<double> parameters)
    {
        parameters[0] =
            frame.FromData(axis.Low, ParameterKind.Location) - (point[0] * point[0] * axis.Range / frame.Unit);
        parameters[1] =
            frame.FromData(axis.High, ParameterKind.Location) + (point[1] * point[1] * axis.Range / frame.Unit);
    }

    public override void GetScales(ReadOnlySpan<double> point, Span<double> scales) =>
        (scales[0], scales[1]) = (Math.Abs(point[0]) + 0.02, Math.Abs(point[1]) + 0.02);

    public override bool TryGetStart(Span<double> point)
    {
        point.Fill(sample.IsCensored ? 0.3 : 0);
        return true;
    }

    public override string? GetIrregularity(ReadOnlySpan<double> point) => EndpointOnObservation;

    private static Real Width(ReadOnlySpan<Real> v) => 1 + Real.Square(v[0]) + Real.Square(v[1]);
}
