using Continuation.Likelihood;
using Continuation.Models.Densities;
using Continuation.Models.Kernels;

namespace Continuation.Models.Families;

/// <summary>
/// The Gompertz log-likelihood. With T the greatest value, the working coordinates are the log of the cumulative hazard
/// at T, and asinh(shape·T). Neither has units. No <see cref="Frame"/> can rescale a rate, so it offers none.
/// </summary>
internal sealed class GompertzSurface : LikelihoodSurface
{
    private const int ShapeIndex = 1;

    // A rate with a lower log would be within a few steps of the subnormal numbers.
    private const double LeastLogRate = -700;

    // A Gumbel whose location is this many scales from 0 has e⁻¹⁰⁰ of its mass below 0. That stays negligible over
    // its confidence region, so it can stand for the Gompertz.
    private const double UncutScales = 100;

    // At this many it takes over, whatever the units. The rate is then about e⁻⁴⁰⁰, and soon underflows.
    private const double LastScales = 400;

    // Once the hazard changes by so many e-folds between 0 and every value or bound, no further change shows.
    private const double LastFolds = 100;
    private const double RemoteFolds = 10;

    // With a cumulative hazard at T beyond e to this power, or its reciprocal, the distribution has left the sample.
    private const double LastLogHazard = 300;

    private readonly Sample sample;
    private readonly double reference;

    public GompertzSurface(Sample sample)
    {
        this.sample = sample;
        reference =
            sample.UpperEndpointLimit > 0 ? sample.UpperEndpointLimit
            : sample.Maximum > 0 ? sample.Maximum
            : 1;
    }

    public override int Dimension => 2;

    public override string? NoMaximumReason => new SampleRange(sample).NoMaximumReason;

    // The least value or bound above 0, as a share of T.
    private double LeastShare => field > 0 ? field : field = FindLeastPositive() / reference;

    public override bool TryEvaluate(
        ReadOnlySpan<double> point,
        out double value,
        Span<double> gradient,
        Span<double> hessian
    ) => GompertzLikelihood.TryEvaluate(sample, point, reference, out value, gradient, hessian);

    public override void GetParameters(ReadOnlySpan<double> point, Frame frame, Span<double> parameters)
    {
        parameters[0] = Math.Sinh(point[ShapeIndex]) / reference * frame.Unit;
        parameters[1] = Math.Exp(LogRate(point) + Math.Log(frame.Unit));
    }

    public override void GetScales(ReadOnlySpan<double> point, Span<double> scales) => scales.Fill(1);

    public override int Embed(
        Augmentation augmentation,
        LikelihoodSurface simpler,
        ReadOnlySpan<double> simplerPoint,
        Span<double> point
    )
    {
        Span<double> scale = stackalloc double[1];
        simpler.GetParameters(simplerPoint, new(0, reference), scale);
        (point[0], point[ShapeIndex]) = (-Math.Log(scale[0]), 0);
        return ShapeIndex;
    }

    public override Edge Locate(ReadOnlySpan<double> point)
    {
        double folds = Math.Sinh(point[ShapeIndex]);
        if (folds - point[0] > LastScales || LogRate(point) < LeastLogRate)
            return Edge.Reached(folds > UncutScales ? GompertzModel.Uncut : null);
        double fall = -folds * LeastShare;
        return fall > LastFolds || Math.Abs(point[0]) > LastLogHazard ? Edge.Reached(null) with { IsRemote = true }
            : fall > RemoteFolds ? Edge.Remote(null)
            : default;
    }

    public override bool HasBoundary(Boundary boundary) =>
        boundary.Model.WhyUnsuited(sample) is null
        && boundary.Model.Fit(sample).Estimate?.Parameters is { } gumbel
        && gumbel["location"] > UncutScales * gumbel["scale"];

    private double LogRate(ReadOnlySpan<double> point)
    {
        double folds = Math.Sinh(point[ShapeIndex]);
        return point[0] - Math.Log(reference) - Math.Max(folds, 0) - Math.Log(BoxCoxMap.RelativeExp(-Math.Abs(folds)));
    }

    private double FindLeastPositive() =>
        sample
            .GetObservations()
            .Select(row => row.Lower > 0 ? row.Lower : row.Upper)
            .Where(bound => bound > 0)
            .Append(reference)
            .Min();
}
