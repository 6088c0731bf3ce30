using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Kernels;

namespace Continuation.Models.Families;

/// <summary>
/// The uniform's log-likelihood. Each endpoint lies the square of a coordinate, in ranges, beyond its limit.
/// </summary>
internal sealed class UniformSurface(Sample sample) : LikelihoodSurface
{
    // The scale of a gap's coordinate u is |u|, and this much at u = 0, where the estimate usually lies.
    public const double LeastGapScale = 0.02;

    // An endpoint on a censoring bound can give it probability 0, so a censored fit starts about a tenth of a range
    // out.
    private const double CensoredStart = 0.3;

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

    private readonly SampleRange extremes = new(sample);

    public override int Dimension => 2;

    public override Frame Frame => new(extremes.Low, extremes.Range);

    public override string? NoMaximumReason => extremes.NoMaximumReason;

    public override bool TryEvaluate(
        ReadOnlySpan<double> point,
        out double value,
        Span<double> gradient,
        Span<double> hessian
    ) => Formula.TryEvaluate(sample, point, [extremes.Low, extremes.Range], out value, gradient, hessian);

    public override void GetParameters(ReadOnlySpan<double> point, Frame frame, Span<double> parameters)
    {
        parameters[0] =
            frame.FromData(extremes.Low, ParameterKind.Location) - (point[0] * point[0] * extremes.Range / frame.Unit);
        parameters[1] =
            frame.FromData(extremes.High, ParameterKind.Location) + (point[1] * point[1] * extremes.Range / frame.Unit);
    }

    public override void GetScales(ReadOnlySpan<double> point, Span<double> scales) =>
        (scales[0], scales[1]) = (Math.Abs(point[0]) + LeastGapScale, Math.Abs(point[1]) + LeastGapScale);

    public override bool TryGetStart(Span<double> point)
    {
        point.Fill(sample.IsCensored ? CensoredStart : 0);
        return true;
    }

    public override Edge Locate(ReadOnlySpan<double> point) => default;

    public override string? GetIrregularity(ReadOnlySpan<double> point) => EndpointOnObservation;

    private static Real Width(ReadOnlySpan<Real> v) => 1 + Real.Square(v[0]) + Real.Square(v[1]);
}
