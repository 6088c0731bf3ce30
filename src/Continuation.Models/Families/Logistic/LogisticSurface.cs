using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Kernels;

namespace Continuation.Models.Families;

/// <summary>
/// The log-likelihood of a slice whose W is logistic. It has the coordinates of the slice with a normal W, and is
/// concave at a fixed bend as that is. Both tails of W fall as e^−|w|, so an endpoint is that of a slice with |λ| = 1.
/// </summary>
internal sealed class LogisticSurface : LikelihoodSurface
{
    private const int BendIndex = 2;

    // π/√3, the standard deviation of W.
    private const double Deviation = 1.8137993642342178;

    // The constants are the sample's two extremes.
    private static readonly LikelihoodFormula Straight = new(2, 2, LogDensity, LogSurvival);
    private static readonly LikelihoodFormula Bent = new(3, 2, LogDensity, LogSurvival);

    private readonly SliceSurface normal;
    private readonly Sample sample;
    private readonly SampleRange extremes;

    public LogisticSurface(Slice slice, Sample original)
    {
        normal = new(slice, original);
        sample = slice.OfLogarithms ? original.ToLogarithms() : original;
        extremes = new(sample);
    }

    public override int Dimension => normal.Dimension;

    public override Frame Frame => normal.Frame;

    public override string? NoMaximumReason => normal.NoMaximumReason;

    private bool Bends => Dimension > BendIndex;

    public override bool TryEvaluate(
        ReadOnlySpan<double> point,
        out double value,
        Span<double> gradient,
        Span<double> hessian
    )
    {
        value = double.NegativeInfinity;
        if (!(point[1] > point[0]) || (Bends && !(Math.Abs(point[BendIndex]) < Bend.LargestEvaluated)))
            return false;
        LikelihoodFormula formula = Bends ? Bent : Straight;
        bool isFinite = formula.TryEvaluate(sample, point, [extremes.Low, extremes.High], out value, gradient, hessian);
        value += normal.LogJacobian;
        return isFinite;
    }

    public override void GetParameters(ReadOnlySpan<double> point, Frame frame, Span<double> parameters) =>
        normal.GetParameters(point, frame, parameters);

    public override void GetScales(ReadOnlySpan<double> point, Span<double> scales) => normal.GetScales(point, scales);

    public override bool TryGetStart(Span<double> point)
    {
        if (!normal.TryGetStart(point))
            return false;
        ExtraPasses++;
        (point[0], point[1]) = (Deviation * point[0], Deviation * point[1]);
        return true;
    }

    public override int Embed(
        Augmentation augmentation,
        LikelihoodSurface simpler,
        ReadOnlySpan<double> simplerPoint,
        Span<double> point
    )
    {
        (point[0], point[1], point[BendIndex]) = (simplerPoint[0], simplerPoint[1], 0);
        return BendIndex;
    }

    public override Edge Locate(ReadOnlySpan<double> point) => normal.Locate(point, LambdaAtEndpoint(point));

    public override bool HasBoundary(Boundary boundary) => normal.HasBoundary(boundary);

    public override string? GetIrregularity(ReadOnlySpan<double> point) =>
        normal.IsIrregular(point, LambdaAtEndpoint(point))
            ? "The density rises so steeply from its endpoint (|shape| >= 1/2) "
                + "that the usual large-sample theory does not hold."
            : null;

    private static Real LogDensity(Real x, ReadOnlySpan<Real> v, ReadOnlySpan<Real> extremes)
    {
        (Real share, Real logSlope, _) = Warp(x, v, extremes);
        Real w = v[0] + ((v[1] - v[0]) * share);
        return Real.Log(v[1] - v[0]) + logSlope + w - (2 * Real.Log1PExp(w));
    }

    private static Real LogSurvival(Real x, ReadOnlySpan<Real> v, ReadOnlySpan<Real> extremes)
    {
        (Real share, _, Real inside) = Warp(x, v, extremes);
        Real beyond = Real.IfPositive(x - extremes[0], double.NegativeInfinity, 0);
        return Real.IfPositive(inside, -Real.Log1PExp(v[0] + ((v[1] - v[0]) * share)), beyond);
    }

    // A value at the share p of the range has the share log(1 + p(eˢ − 1))/s of the range of w. With it come the log of
    // its slope by p, and a number that is positive inside the support.
    private static (Real Share, Real LogSlope, Real Inside) Warp(Real x, ReadOnlySpan<Real> v, ReadOnlySpan<Real> ends)
    {
        Real p = (x - ends[0]) / (ends[1] - ends[0]);
        if (v.Length <= BendIndex)
            return (p, 0, 1);

        // The sum is taken relative to its larger term, since derivatives hold the square of a logarithm's argument.
        Real s = v[BendIndex];
        Real rest = (ends[1] - x) / (ends[1] - ends[0]);
        Real excess = (p * Real.Exp(s)) - rest;
        Real relative = Real.IfPositive(excess, p + (rest * Real.Exp(-s)), rest + (p * Real.Exp(s)));
        Real share = Real.IfPositive(
            1 - Real.Abs(s),
            p * Real.ExpM1Ratio(s) * Real.Log1PRatio(p * Real.ExpM1(s)),
            (Real.IfPositive(excess, s, 0) + Real.Log(relative)) / s
        );
        Real logRatio = Real.IfPositive(s, s, 0) + Real.Log(Real.ExpM1Ratio(Real.IfPositive(s, -s, s)));
        return (share, logRatio - (s * share), relative);
    }

    private double LambdaAtEndpoint(ReadOnlySpan<double> point) => Bends ? Math.CopySign(1, point[BendIndex]) : 0;
}
