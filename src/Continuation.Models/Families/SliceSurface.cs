using System.Runtime.CompilerServices;
using Continuation.Likelihood;
using Continuation.Models.Kernels;
using Continuation.Numerics;

namespace Continuation.Models.Families;

/// <summary>
/// The log-likelihood of a slice of the four-parameter family. The working coordinates are w at the least value and at
/// the greatest, then the <see cref="Bend"/> s and λ if they are free. No endpoint can cross an observation in them,
/// and at fixed s and λ the surface is concave, so the profile of s is one curve through every stationary point.
/// </summary>
internal sealed class SliceSurface : LikelihoodSurface
{
    private const int BendIndex = 2;

    // e^(λw) stays finite.
    private const double LargestExponent = 700;

    // With the whole sample inside this much of w, the scale has run off to infinity.
    private const double LeastWidth = 1e-9;

    // The profiles of κ and λ approach λκ = 1 without end. A maximum keeps further from it than the lesser of the first
    // margin and the second over n.
    private const double EdgeMargin = 1e-3;
    private const double EdgeMarginTimesCount = 0.01;

    // From this λκ on, the endpoint's information is infinite.
    private const double LeastIrregularProduct = 0.5;

    // The changes in w at an extreme, and in λ, over which the likelihood keeps its shape near the origin.
    private const double ExtremeScale = 2;
    private const double LambdaScale = 0.6;

    // Further out the likelihood straightens, and the scales of w and the bend grow by this share of the distance.
    private const double ScaleGrowth = 0.5;

    // A location this many ranges from its endpoint leaves the reported parameters too few digits to place a cusp.
    private const double LastDistance = 1e5;

    // From this κ on, even a density that is 0 at its endpoint peaks within rounding of it, at about e^(−κ²).
    private const double SpikeKappa = 6;

    // A location e²⁰ times nearer to its endpoint than any bound is has too few digits left to tell it from that.
    private const double LastLogNearness = 20;

    // With so little of w between the extremes, the distribution is on its way to a point mass and a flat remainder.
    private const double RemoteWidth = 0.02;

    private readonly Slice slice;
    private readonly Sample sample;
    private readonly SampleRange extremes;
    private readonly LogGammaKernel kernel;
    private readonly double logReference;
    private readonly double logJacobian;
    private readonly EndpointApproach lower;
    private readonly EndpointApproach upper;

    public SliceSurface(Slice slice, Sample original)
    {
        this.slice = slice;
        sample = slice.OfLogarithms ? original.ToLogarithms() : original;
        extremes = new SampleRange(sample);
        kernel = new LogGammaKernel(sample, slice.Bends, lambdaVaries: slice.Lambda >= LambdaRule.Free);
        Dimension = 2 + (slice.Bends ? 1 : 0) + (slice.Lambda == LambdaRule.Free ? 1 : 0);
        Frame = slice.OfLogarithms ? new(0, original.LowerEndpointLimit) : new(extremes.Low, extremes.Range);
        logJacobian = -sample.Exact.Units * Math.Log(extremes.Range);
        if (slice.OfLogarithms)
        {
            logReference = Math.Log(Frame.Unit);
            logJacobian += Logarithms.Jacobian(sample, logReference);
        }

        if (slice.Bends)
            (lower, upper) = (new(sample, extremes, 1), new(sample, extremes, -1));
    }

    public override int Dimension { get; }

    public override Frame Frame { get; }

    public override string? NoMaximumReason => extremes.NoMaximumReason;

    public override LikelihoodSurface? Concentrated =>
        IsLognormal3 && !sample.IsCensored ? new KomoriHiroseSurface(this, sample) : null;

    // Under heavy censoring the location can lie 1e7 ranges from the threshold (see SpecialCaseTests).
    public override Func<ReadOnlySpan<double>, double>? LoneEndpoint =>
        slice is { Bends: true, OfLogarithms: false } ? point => -1 / Special.ExpM1(point[BendIndex]) : null;

    public override string? NoMaximumAdvice =>
        IsLognormal3 && extremes.IsExact(1)
            ? "If a threshold is needed, Harter and Moore's modified procedure gives one "
                + "by censoring the smallest values."
            : null;

    /// <summary>What the log-likelihood gains from the data's units and from taking logarithms.</summary>
    public double LogJacobian => logJacobian;

    private bool IsLognormal3 => slice is { Bends: true, Lambda: LambdaRule.Zero };

    public override bool TryEvaluate(
        ReadOnlySpan<double> point,
        out double value,
        Span<double> gradient,
        Span<double> hessian
    )
    {
        (double low, double high, double s, double lambda) = Unpack(point);
        double width = high - low;
        value = double.NegativeInfinity;
        if (
            !(
                width > 0
                && Math.Abs(s) < Bend.LargestEvaluated
                && Math.Max(lambda * high, lambda * low) < LargestExponent
            )
        )
            return false;
        bool mirrored = lambda > 0;
        PassConstants pass = mirrored
            ? new(extremes.High, extremes.Low, -high, width, -s, -lambda)
            : new(extremes.Low, extremes.High, low, width, s, lambda);
        Jet jet = default;
        kernel.Evaluate(pass, ref jet);
        if (slice.Lambda > LambdaRule.Free)
            TieLambda(ref jet, pass);

        // From (start, width) to (start, start + width); the mirror then swaps the two and flips every sign.
        jet.Combine(0, 1, -1);
        ReadOnlySpan<int> sources = [mirrored ? 1 : 0, mirrored ? 0 : 1, slice.Bends ? 2 : 3, 3];
        int size = Dimension;
        for (int i = 0; i < size; i++)
        {
            gradient[i] = mirrored ? -jet.Gradient[sources[i]] : jet.Gradient[sources[i]];
            for (int j = 0; j < size; j++)
                hessian[(i * size) + j] = jet.Hessian[(4 * sources[i]) + sources[j]];
        }

        value = jet.Value + logJacobian;
        return true;
    }

    public override void GetParameters(ReadOnlySpan<double> point, Frame frame, Span<double> parameters)
    {
        (double low, double high, double s, double lambda) = Unpack(point);
        double kappa = s / (high - low);
        Bend atLow = new(kappa * low),
            atHigh = new(kappa * high),
            across = new(s);

        // z = (e^(κw) − 1)/κ at the two extremes fixes location and scale; the nearer extreme gives the location more
        // digits.
        double zLow = low * atLow.Ratio,
            zHigh = high * atHigh.Ratio;
        Frame own = slice.OfLogarithms ? new(Math.Log(frame.Unit) - logReference, 1) : frame;
        double range = extremes.Range / own.Unit,
            scale = range / (atLow.Exp * across.Ratio * (high - low));
        double first = own.FromData(extremes.Low, ParameterKind.Location),
            last = own.FromData(extremes.High, ParameterKind.Location);
        double location = Math.Abs(zLow) <= Math.Abs(zHigh) ? first - (scale * zLow) : last - (scale * zHigh);
        slice.ToParameters(new(location, scale, kappa, lambda, first - (range / (s * across.Ratio))), parameters);
    }

    public override void GetScales(ReadOnlySpan<double> point, Span<double> scales)
    {
        // w matters through e^(λw) at the end where that is large, and only in proportion at the other.
        (double low, double high, double s, double lambda) = Unpack(point);
        double share = Math.Min(1, high - low);
        scales[0] = share * (ExtremeScale + (ScaleGrowth * Math.Abs(low))) / Math.Max(1, -lambda);
        scales[1] = share * (ExtremeScale + (ScaleGrowth * Math.Abs(high))) / Math.Max(1, lambda);
        if (slice.Bends)
            scales[BendIndex] =
                Bend.StepScale + (ScaleGrowth * Math.Max(0, Math.Abs(s) - (s > 0 ? lower.NearBend : upper.NearBend)));
        if (slice.Lambda == LambdaRule.Free)
            scales[^1] = LambdaScale * Math.Max(1, Math.Abs(lambda));
    }

    public override bool TryGetStart(Span<double> point)
    {
        if (Dimension > 2)
            return false;
        ExtraPasses++;
        (point[0], point[1]) = MomentStart.For(slice.Lambda, sample, extremes);
        return true;
    }

    public override int Embed(
        Augmentation augmentation,
        LikelihoodSurface simpler,
        ReadOnlySpan<double> simplerPoint,
        Span<double> point
    )
    {
        if (simpler is not SliceSurface other)
        {
            // The exponential, as a model of log x with unit scale.
            Span<double> scale = stackalloc double[1];
            simpler.GetParameters(simplerPoint, Frame, scale);
            (point[0], point[1]) = (extremes.Low - Math.Log(scale[0]), extremes.High - Math.Log(scale[0]));
            return -1;
        }

        (point[0], point[1], double s, double lambda) = other.Unpack(simplerPoint);
        point[^1] = lambda;
        if (slice.Bends)
            point[BendIndex] = s;

        // The gamma's maximum is on the profile of λ − κ, which only a route follows.
        return other.slice.Lambda == LambdaRule.EqualsKappa ? -1 : Dimension - 1;
    }

    public override void Expand(ReadOnlySpan<double> concentratedPoint, Span<double> point)
    {
        double width = concentratedPoint[0],
            s = width * concentratedPoint[1];
        ExtraPasses++;
        point[0] =
            -width * kernel.SumExact(new PassConstants(extremes.Low, extremes.High, 0, 1, s, 0)).G / sample.Count;
        point[1] = point[0] + width;
        point[BendIndex] = s;
    }

    public override Edge Locate(ReadOnlySpan<double> point) => Locate(point, Unpack(point).Lambda);

    /// <summary>How a point lies to the edges, if the density leaves its endpoint as with this λ.</summary>
    public Edge Locate(ReadOnlySpan<double> point, double lambda)
    {
        (double low, double high, double s, _) = Unpack(point);
        if (high - low < LeastWidth)
            return Edge.Reached(null);
        Edge edge = slice.Bends ? LocateBend(s, lambda * s / (high - low), BendIndex) : default;
        if (!edge.IsReached && slice.Bends && IsPointMass(low, high, s, lambda))
            edge = Edge.Reached(null);
        if (slice.Lambda == LambdaRule.Free)
        {
            double logOfLargestG = Math.Max(lambda * low, lambda * high) - Math.Log(lambda * lambda);
            Boundary? limit = lambda > 0 ? slice.LargeLambda : slice.LargeNegativeLambda;

            // A fixed endpoint lifts the other edge, and the point is then still far out (see ConsistencyTests).
            if (LargeShape.IsBeyond(lambda * lambda, logOfLargestG, sample))
                return edge.IsReached ? edge with { IsRemote = true } : Edge.Reached(limit);
            if (edge == default && LargeShape.IsRemote(lambda * lambda, logOfLargestG, sample))
                return Edge.Remote(limit);
        }

        return edge == default && high - low < RemoteWidth ? Edge.Remote(null) : edge;
    }

    // The location is e^(−κw) times as far from the endpoint as the nearest value is, and that is 1/|eˢ − 1| ranges.
    private bool IsPointMass(double low, double high, double s, double lambda)
    {
        double kappa = s / (high - low);
        bool isAmongBounds = !(s > 0 ? lower.IsSharp : upper.IsSharp);
        if (isAmongBounds && kappa * (s > 0 ? low : high) > LastLogNearness)
            return true;
        bool hasSpike = lambda * kappa > 1 || (isAmongBounds && Math.Abs(kappa) > SpikeKappa);
        return hasSpike && Math.Exp(-kappa * low) > LastDistance * Math.Abs(Math.Exp(s) - 1);
    }

    /// <summary>How a bend lies to the edges, given λκ and the working coordinate that drives it.</summary>
    public Edge LocateBend(double s, double product, int coordinate)
    {
        if (s <= 0 && slice.Straight is not null)
            return Edge.Reached(slice.Straight);
        ref readonly EndpointApproach approach = ref s > 0 ? ref lower : ref upper;
        double bend = Math.Abs(s);
        Boundary? boundary =
            product > 0 && approach.IsSharp ? (s > 0 ? slice.LowerEndpoint : slice.UpperEndpoint) : null;
        bool isNear = approach.IsSharp && bend > approach.NearBend;
        double limit = isNear ? 1 - Math.Min(EdgeMargin, EdgeMarginTimesCount / sample.Count) : 1;
        if ((boundary is not null && product >= limit) || approach.IsBeyond(bend, Bend.Largest))
            return Edge.Reached(boundary);

        // A density that leaves its endpoint this gently gains from being inside the interval only by a spike.
        if (bend > approach.SpikeBend && product < LeastIrregularProduct)
            return Edge.Spike;
        return isNear ? Edge.Near(boundary, coordinate, Math.Sign(s))
            : approach.IsRemote(bend) ? Edge.Remote(null)
            : default;
    }

    // Where a censoring bound limits the endpoint, the likelihood is bounded beyond λκ = 1 too, and that is no edge.
    public override bool HasBoundary(Boundary boundary) =>
        ReferenceEquals(boundary, slice.LowerEndpoint)
            ? lower.IsSharp
            : !ReferenceEquals(boundary, slice.UpperEndpoint) || upper.IsSharp;

    public override string? GetIrregularity(ReadOnlySpan<double> point) =>
        IsIrregular(point, Unpack(point).Lambda)
            ? "The density rises so steeply from its endpoint (lambda*kappa >= 1/2) "
                + "that the usual large-sample theory does not hold."
            : null;

    /// <summary>Whether the endpoint's information is infinite, with λ as for <c>Locate</c>.</summary>
    public bool IsIrregular(ReadOnlySpan<double> point, double lambda)
    {
        (double low, double high, double s, _) = Unpack(point);
        return lambda * s / (high - low) >= LeastIrregularProduct && (s > 0 ? lower.IsSharp : upper.IsSharp);
    }

    // λ = s/width or λ = range/width, by the chain rule.
    private void TieLambda(ref Jet jet, in PassConstants pass)
    {
        double perWidth = 1 / pass.Width,
            score = jet.Gradient[3];
        jet.Combine(1, 3, -pass.Lambda * perWidth);
        jet.Add(1, 1, 2 * score * pass.Lambda * perWidth * perWidth);
        if (slice.Lambda == LambdaRule.EqualsKappa)
        {
            jet.Combine(2, 3, perWidth);
            jet.Add(1, 2, -score * perWidth * perWidth);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Low, double High, double Bend, double Lambda) Unpack(ReadOnlySpan<double> point)
    {
        double s = slice.Bends ? point[BendIndex] : 0;
        return (
            point[0],
            point[1],
            s,
            slice.Lambda switch
            {
                LambdaRule.Free => point[Dimension - 1],
                LambdaRule.EqualsKappa => s / (point[1] - point[0]),
                LambdaRule.EqualsScale => extremes.Range / (point[1] - point[0]),
                _ => (int)slice.Lambda,
            }
        );
    }
}
