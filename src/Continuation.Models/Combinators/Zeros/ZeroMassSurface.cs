using Continuation.Likelihood;
using Continuation.Numerics;

namespace Continuation.Models;

/// <summary>
/// The positive model's surface, with the logit of the share of zeros as one more coordinate. The two likelihoods only
/// add, unless a unit lies below a limit and so may be either.
/// </summary>
internal sealed class ZeroMassSurface(ZeroMassModel model, ZeroSplit data) : LikelihoodSurface
{
    // Below these logits a share is on its way to 0, and cannot be told from it.
    private const double RemoteLogit = -4;
    private const double LastLogit = -20;

    // Without positive values any will do to set the coordinates, in which the likelihood is then undefined.
    private readonly LikelihoodSurface positive = model.Positive.Bind(data.Sample ?? Sample.FromValues([1, 2]));

    public override int Dimension => positive.Dimension + 1;

    public override Frame Frame => positive.Frame;

    public override bool IsStiff => positive.IsStiff;

    public override IReadOnlyList<int> ShapeCoordinates => positive.ShapeCoordinates;

    public override string? NoMaximumReason =>
        data.Sample is null ? "No positive value was observed, so nothing describes them." : positive.NoMaximumReason;

    // Half a unit on each side keeps it finite.
    private double StartLogit => Math.Log((data.Zeros + 0.5) / (data.Positives + 0.5));

    public override bool TryEvaluate(
        ReadOnlySpan<double> point,
        out double value,
        Span<double> gradient,
        Span<double> hessian
    )
    {
        int last = positive.Dimension;
        Span<double> own = stackalloc double[last * last];
        value = double.NegativeInfinity;
        if (data.Sample is null || !positive.TryEvaluate(point[..last], out value, gradient[..last], own))
            return false;
        hessian.Clear();
        for (int i = 0; i < last; i++)
            own.Slice(i * last, last).CopyTo(hessian[(i * Dimension)..]);
        (double logShare, double logRest) = (-LogMath.Sum(0, -point[last]), -LogMath.Sum(0, point[last]));
        value += (data.Zeros * logShare) + (data.Positives * logRest);
        gradient[last] = (data.Zeros * Math.Exp(logRest)) - (data.Positives * Math.Exp(logShare));
        hessian[^1] = -(data.Zeros + data.Positives) * Math.Exp(logShare + logRest);
        return data.Either.Count == 0 || TryAddEither(point, ref value, gradient, hessian);
    }

    public override void GetParameters(ReadOnlySpan<double> point, Frame frame, Span<double> parameters)
    {
        positive.GetParameters(point[..^1], frame, parameters[..^1]);
        parameters[^1] = 1 / (1 + Math.Exp(-point[^1]));
    }

    public override void GetScales(ReadOnlySpan<double> point, Span<double> scales)
    {
        positive.GetScales(point[..^1], scales[..^1]);
        scales[^1] = 1;
    }

    public override bool TryGetStart(Span<double> point)
    {
        point[^1] = StartLogit;
        return positive.TryGetStart(point[..^1]);
    }

    public override IReadOnlyList<double[]> GetFurtherStarts() =>
        [.. positive.GetFurtherStarts().Select(start => (double[])[.. start, StartLogit])];

    public override int Embed(
        Augmentation augmentation,
        LikelihoodSurface simpler,
        ReadOnlySpan<double> simplerPoint,
        Span<double> point
    )
    {
        int step = IndexOf(model.GrowsFrom, augmentation);
        if (step == model.Positive.GrowsFrom.Count)
        {
            simplerPoint.CopyTo(point);
            point[^1] = StartLogit;
            return positive.Dimension;
        }

        point[^1] = simplerPoint[^1];
        LikelihoodSurface inner = ((ZeroMassSurface)simpler).positive;
        return positive.Embed(model.Positive.GrowsFrom[step], inner, simplerPoint[..^1], point[..^1]);
    }

    public override Edge Locate(ReadOnlySpan<double> point)
    {
        Edge edge = positive.Locate(point[..^1]);
        if (!edge.IsReached && data.Zeros == 0 && point[^1] < RemoteLogit)
            return point[^1] < LastLogit
                ? Edge.Reached(model.NoZeros) with
                {
                    IsRemote = true,
                }
                : Edge.Remote(model.NoZeros);
        return edge.Boundary is { } boundary
            ? edge with
            {
                Boundary = model.Boundaries[IndexOf(model.Positive.Boundaries, boundary)],
            }
            : edge;
    }

    // If no unit can be 0, the positive model's edges matter only as those of that model itself.
    public override bool HasBoundary(Boundary boundary) =>
        ReferenceEquals(boundary, model.NoZeros)
            ? data.Zeros == 0
            : data.Zeros + data.Either.Count > 0
                && positive.HasBoundary(model.Positive.Boundaries[IndexOf(model.Boundaries, boundary)]);

    public override bool Relabel(Span<double> point) => positive.Relabel(point[..^1]);

    public override string? WhySpike(ReadOnlySpan<double> point) => positive.WhySpike(point[..^1]);

    public override string? GetIrregularity(ReadOnlySpan<double> point) => positive.GetIrregularity(point[..^1]);

    private static int IndexOf<T>(IReadOnlyList<T> list, T item) => list.Index().First(e => Equals(e.Item, item)).Index;

    // A surface gives no derivatives of single rows, and detection limits are few, so these are differenced.
    private bool TryAddEither(ReadOnlySpan<double> point, ref double value, Span<double> gradient, Span<double> hessian)
    {
        Span<double> scales = stackalloc double[Dimension];
        Span<double> sum = stackalloc double[1];
        Span<double> slopes = stackalloc double[Dimension];
        Span<double> curvatures = stackalloc double[hessian.Length];
        GetScales(point, scales);
        if (!new Differences(SumEither, Dimension, 1).TryDifferentiate(point, scales, sum, slopes, curvatures))
            return false;
        value += sum[0];
        for (int i = 0; i < slopes.Length; i++)
            gradient[i] += slopes[i];
        for (int i = 0; i < curvatures.Length; i++)
            hessian[i] += curvatures[i];
        return true;
    }

    private void SumEither(ReadOnlySpan<double> point, Span<double> sum)
    {
        double[] parameters = new double[model.Parameters.Count];
        GetParameters(point, Frame.Identity, parameters);
        if (!model.Parameters.Zip(parameters).All(pair => pair.First.Allows(pair.Second)))
        {
            sum[0] = double.NaN;
            return;
        }

        Distribution member = model.CreateDistribution(parameters);
        sum[0] = data.Either.Sum(row => row.Count * member.LogCumulativeDistribution(row.Limit));
    }
}
