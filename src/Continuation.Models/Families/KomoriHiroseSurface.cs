using Continuation.Likelihood;
using Continuation.Models.Kernels;
using Continuation.Numerics;
using Continuation.Paths;

namespace Continuation.Models.Families;

/// <summary>
/// Komori and Hirose's (2004) F(λ, τ): the three-parameter lognormal's log-likelihood with one parameter maximised out.
/// For each λ it has one stationary τ, between bounds that they give. The coordinates are λ and, for τ, the width
/// s/λ, which is smooth through λ = 0 and keeps the digits of the gap between the endpoint and the nearest value.
/// </summary>
internal sealed class KomoriHiroseSurface(SliceSurface full, Sample sample) : LikelihoodSurface, ICorrector
{
    private const int Width = 0;
    private const int Lambda = 1;

    // Steps in λ lengthen by this share of |λ|, because the profile straightens out.
    private const double LambdaScaleGrowth = 0.1;

    // At a smaller bend the gap, about its reciprocal, could overflow, and the limit at λ = 0 holds to rounding.
    private const double NormalBelow = 1e-100;

    private readonly SampleRange extremes = new(sample);
    private readonly LogGammaKernel kernel = new(sample, bends: true, lambdaVaries: false);
    private readonly double meanShare = MomentStart.MeanAndDeviation(sample, new SampleRange(sample)).Mean;
    private PassConstants pass;
    private DerivativeSums sums;

    public override int Dimension => 2;

    public override ICorrector ProfileCorrector => this;

    /// <summary>
    /// The width at their upper bound τᵤ, where the gap is the mean distance from the nearest value over e^(λ²) − 1.
    /// </summary>
    public double LeastWidth(double lambda) => WidthAt(LargestGap(lambda), lambda);

    public override bool TryEvaluate(
        ReadOnlySpan<double> point,
        out double value,
        Span<double> gradient,
        Span<double> hessian
    )
    {
        double d = point[Width],
            lambda = point[Lambda],
            s = lambda * d,
            n = sample.Count;
        value = double.NegativeInfinity;
        if (!(d > 0 && Math.Abs(s) < Bend.LargestEvaluated))
            return false;
        if (pass.Width == 0 || pass.Bend.S != s)
        {
            pass = new PassConstants(extremes.Low, extremes.High, -0.5, 1, s, 0);
            sums = kernel.SumExact(pass);
        }

        // F = −d²V/2 − sΣg + n log(d(eˢ − 1)/s), where V is the sum of squares of g about its mean.
        double mean = sums.W / n,
            v = (2 * sums.Loss) - (mean * sums.W),
            halfV1 = sums.WG1 - (mean * sums.G1);
        double halfV2 = sums.WWG1G1 + sums.WG2 - (sums.G1 * sums.G1 / n) - (mean * sums.G2);
        double byS = (-d * d * halfV1) - sums.G - (s * sums.G1) + (n * pass.Bend.LogRatioFirst);
        double bySS = (-d * d * halfV2) - (2 * sums.G1) - (s * sums.G2) + (n * pass.Bend.LogRatioSecond),
            byDS = -2 * d * halfV1;
        value =
            (-d * d * v / 2)
            - (s * sums.G)
            + (n * (Math.Log(d * pass.Bend.Ratio) - LogGammaKernel.HalfLogTwoPi))
            + full.LogJacobian;
        (gradient[Width], gradient[Lambda]) = ((n / d) - (d * v) + (lambda * byS), d * byS);
        hessian[0] = -v - (n / (d * d)) + (lambda * ((2 * byDS) + (lambda * bySS)));
        hessian[1] = hessian[2] = byS + (d * (byDS + (lambda * bySS)));
        hessian[3] = d * d * bySS;
        return true;
    }

    public bool TryCorrect(Span<double> point, double tolerance) =>
        TrySolve(point, Math.Sqrt(tolerance), accelerate: true);

    /// <summary>
    /// Bisects on the gap for the stationary τ at the point's λ, until the width is known to a relative
    /// <paramref name="precision"/>. With <paramref name="accelerate"/>, a Newton step replaces any bisection that it
    /// can.
    /// </summary>
    public bool TrySolve(Span<double> point, double precision, bool accelerate)
    {
        Span<double> gradient = stackalloc double[2],
            hessian = stackalloc double[4];
        double lambda = point[Lambda],
            least = LeastWidth(lambda),
            most = double.PositiveInfinity;
        for (int iteration = 0; iteration < 200; iteration++)
        {
            if (!(point[Width] > least && point[Width] < most))
                point[Width] = Bisect(least, most, lambda);
            if (!TryEvaluate(point, out _, gradient, hessian))
                return false;
            (least, most) = gradient[Width] > 0 ? (point[Width], most) : (least, point[Width]);
            double newton = -gradient[Width] / hessian[0];
            if (
                most - least <= precision * least
                || (accelerate && hessian[0] < 0 && Math.Abs(newton) <= precision * Scale(point[Width]) / 2)
            )
                return true;
            ExtraPasses++;
            point[Width] = accelerate && iteration < 20 ? point[Width] + newton : Bisect(least, most, lambda);
        }

        return false;
    }

    public override void GetParameters(ReadOnlySpan<double> point, Frame frame, Span<double> parameters)
    {
        Span<double> expanded = stackalloc double[3];
        full.Expand(point, expanded);
        full.GetParameters(expanded, frame, parameters);
    }

    public override void GetScales(ReadOnlySpan<double> point, Span<double> scales)
    {
        scales[Width] = Scale(point[Width]);
        scales[Lambda] = (Bend.StepScale / point[Width]) + (LambdaScaleGrowth * Math.Abs(point[Lambda]));
    }

    public override int Embed(
        Augmentation augmentation,
        LikelihoodSurface simpler,
        ReadOnlySpan<double> simplerPoint,
        Span<double> point
    )
    {
        point[Width] = simplerPoint[1] - simplerPoint[0];
        point[Lambda] = 0;
        return Lambda;
    }

    public override Edge Locate(ReadOnlySpan<double> point) => full.LocateBend(point[Width] * point[Lambda], 0, Lambda);

    private static double Scale(double width) => 0.5 * width;

    private static double WidthAt(double gap, double lambda) =>
        lambda == 0 ? 0 : Special.Log1P(1 / gap) / Math.Abs(lambda);

    // Halves the gap's bracket. At λ = 0 the gap is infinite, but λ times it tends to 1/width.
    private static double Bisect(double least, double most, double lambda)
    {
        double size = Math.Abs(lambda);
        if (size * least < NormalBelow)
            return least > 0 ? 2 / ((1 / least) + (1 / most)) : Math.Min(1, most / 2);
        return WidthAt(((1 / Special.ExpM1(size * least)) + (1 / Special.ExpM1(size * most))) / 2, lambda);
    }

    private double LargestGap(double lambda) =>
        (lambda > 0 ? meanShare : 1 - meanShare) / Special.ExpM1(lambda * lambda);
}
