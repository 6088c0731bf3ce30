using Continuation.Likelihood;
using Continuation.Models.Kernels;
using Continuation.Numerics;

namespace Continuation.Models.Families;

/// <summary>One model of an <see cref="EndpointShape"/>.</summary>
/// <param name="Shape">The family.</param>
/// <param name="Direction">1 for a lower endpoint, −1 for an upper one.</param>
internal sealed record EndpointModel(EndpointShape Shape, int Direction)
{
    /// <summary>Whether the family describes log x.</summary>
    public bool OfLogarithms { get; init; }

    /// <summary>Whether the endpoint is known to be 0, and is no parameter.</summary>
    public bool StartsAtZero { get; init; }

    /// <summary>The uniform that the shape tends to, if it has a shape parameter.</summary>
    public Boundary? Corner { get; init; }
}

/// <summary>
/// The log-likelihood of a model whose density falls away from its endpoint. The last coordinate u puts the endpoint
/// u² ranges beyond the nearest observation, which makes the usual estimate, on that observation, an ordinary maximum
/// at u = 0. Where that is known beforehand the search runs without u.
/// </summary>
internal sealed class EndpointSurface : LikelihoodSurface
{
    private const int ShapeIndex = 1;

    // Steps in the bend lengthen by this share of it, because the profile straightens out.
    private const double BendScaleGrowth = 0.1;

    // At a smaller log β the half-power model has run off along its ridge towards β = 0.
    private const double LeastLogPower = -12;

    // y^β counts as near 1 once β·|log y| is below this for the nearest value.
    private const double FlatPower = 0.5;

    // The Pareto's derivatives hold powers of eˢ, so its search ends at a third of the usual bend.
    private const double LargestParetoBend = Bend.Largest / 3;

    // An endpoint within this many ranges is on the observation: its coordinate u has converged to 0.
    private const double TouchingGap = 1e-12;

    // The Pareto's information is finite only above this shape .
    private const double LeastRegularShape = -0.5;

    // A climb that stalls with a smaller gap, and a power below 1, is on its way up the spike at the observation.
    private const double CuspGap = 1e-20;

    // Below this log power the distribution is on its way to a point mass at its endpoint and a flat remainder.
    private const double RemoteLogPower = -4;

    // A unit Pareto whose scale is this many e-folds below the first gap is a spike on the values at its endpoint.
    private const double SpikeDepth = 12;

    // From an endpoint so many ranges away, the whole sample looks like one value.
    private const double RemoteGap = 1e6;

    private readonly EndpointModel model;
    private readonly Sample original;
    private readonly Sample sample;
    private readonly SampleRange extremes;

    // The approach of the model's own endpoint, and of the one that a negative shape puts on the far side.
    private readonly EndpointApproach own;
    private readonly EndpointApproach far;
    private readonly bool hasGap;
    private readonly double limit;
    private readonly double range;
    private readonly double logJacobian;
    private double? exposure;

    public EndpointSurface(EndpointModel model, Sample original, bool hasGap)
    {
        this.model = model;
        this.original = original;
        this.hasGap = hasGap;
        sample = model.OfLogarithms ? original.ToLogarithms() : original;
        extremes = new SampleRange(sample);
        limit =
            model.StartsAtZero ? 0
            : model.Direction > 0 ? sample.LowerEndpointLimit
            : sample.UpperEndpointLimit;
        range = model.StartsAtZero && sample.Maximum > 0 ? sample.Maximum : extremes.Range;
        if (model.Shape != EndpointShape.Exponential)
            (own, far) = (new(sample, extremes, model.Direction), new(sample, extremes, -model.Direction));
        if (model.OfLogarithms)
            logJacobian = Logarithms.Jacobian(sample, Math.Log(original.LowerEndpointLimit));
    }

    public override int Dimension => model.Shape.Dimension + (hasGap ? 1 : 0);

    public override Frame Frame => model.OfLogarithms ? new(0, original.LowerEndpointLimit) : new(limit, range);

    public override string? NoMaximumReason =>
        !model.StartsAtZero ? extremes.NoMaximumReason
        : sample.UpperEndpointLimit > 0 ? null
        : "No value is known to exceed 0, so the likelihood keeps climbing as the scale shrinks.";

    public override LikelihoodSurface? Concentrated =>
        hasGap && IsPinned ? new EndpointSurface(model, original, hasGap: false) : null;

    // Only a bound that a value lies on the endpoint's side of can draw the endpoint away from an exact value. The
    // half-power family is the edge λκ = 1, whose endpoint is on that value by definition.
    private bool IsPinned =>
        extremes.IsExact(model.Direction)
        && (
            model.Shape == EndpointShape.HalfPower
            || sample.IntervalCensored.Length
                + (model.Direction > 0 ? sample.LeftCensored : sample.RightCensored).Length
                == 0
        );

    // The total distance of the values and bounds from the endpoint's limit, in ranges.
    private double Exposure => exposure ??= SumDistances();

    public override bool TryEvaluate(
        ReadOnlySpan<double> point,
        out double value,
        Span<double> gradient,
        Span<double> hessian
    )
    {
        if (model.Shape == EndpointShape.Exponential && !sample.IsCensored)
        {
            value = EvaluateExponential(point, gradient, hessian) + logJacobian;
            return double.IsFinite(value);
        }

        bool isFinite = model
            .Shape.Formula(model.Direction, hasGap)
            .TryEvaluate(
                sample,
                point,
                [limit, model.Direction * range, model.Direction > 0 ? extremes.High : extremes.Low],
                out value,
                gradient,
                hessian
            );
        value += logJacobian;
        return isFinite;
    }

    public override void GetParameters(ReadOnlySpan<double> point, Frame frame, Span<double> parameters)
    {
        double gap = Gap(point),
            span = range * (1 + gap) / (model.OfLogarithms ? 1 : frame.Unit);
        if (model.StartsAtZero)
        {
            parameters[0] = span * Math.Exp(-point[0]);
            return;
        }

        double outward = -model.Direction * gap * range;
        parameters[0] = model.OfLogarithms
            ? (model.Direction > 0 ? original.LowerEndpointLimit : original.UpperEndpointLimit)
                / frame.Unit
                * Math.Exp(outward)
            : frame.FromData(limit, ParameterKind.Location) + (outward / frame.Unit);
        parameters[1] = span * Math.Exp(-point[0]);
        parameters[^1] = model.Direction;
        if (model.Shape == EndpointShape.Pareto)
        {
            parameters[1] = parameters[1] / new Bend(point[ShapeIndex]).Ratio;
            parameters[2] = point[ShapeIndex] * Math.Exp(-point[0]);
        }
        else if (model.Shape == EndpointShape.HalfPower)
        {
            parameters[1] = span * Math.Exp(-point[0] * Math.Exp(-point[ShapeIndex]));
            parameters[2] = Math.Exp(point[ShapeIndex]);
        }
    }

    public override void GetScales(ReadOnlySpan<double> point, Span<double> scales)
    {
        scales.Fill(1);
        if (model.Shape == EndpointShape.Pareto)
            scales[ShapeIndex] = Bend.StepScale + (BendScaleGrowth * Math.Abs(point[ShapeIndex]));
        if (hasGap)
            scales[^1] = Math.Abs(point[^1]) + UniformSurface.LeastGapScale;
    }

    public override bool TryGetStart(Span<double> point)
    {
        if (model.Corner is not null)
            return false;

        // The estimate itself, unless a value is censored on the endpoint's side: failures over total exposure.
        ObservationGroup beyond = model.Direction > 0 ? sample.RightCensored : sample.LeftCensored;
        ExtraPasses++;
        point[0] = Exposure > 0 ? Math.Log((sample.Count - beyond.Units) / Exposure) : 0;
        if (hasGap)
            point[^1] = Math.Exp(-point[0] / 2) / 2;
        return true;
    }

    public override int Embed(
        Augmentation augmentation,
        LikelihoodSurface simpler,
        ReadOnlySpan<double> simplerPoint,
        Span<double> point
    )
    {
        point[^1] = simplerPoint[^1];
        point[0] = simplerPoint[0];
        point[ShapeIndex] = 0;
        return ShapeIndex;
    }

    public override void Expand(ReadOnlySpan<double> concentratedPoint, Span<double> point)
    {
        point[^1] = 0;
        concentratedPoint.CopyTo(point);
    }

    public override Edge Locate(ReadOnlySpan<double> point) =>
        LocateShape(point) is var edge && edge == default && Gap(point) > RemoteGap ? Edge.Remote(null) : edge;

    private Edge LocateShape(ReadOnlySpan<double> point)
    {
        if (model.Shape == EndpointShape.UnitPareto)
            return point[0] > SpikeDepth - Math.Log(own.FirstGap) ? Edge.Reached(null) : default;
        if (model.Corner is null)
            return default;
        double shape = point[ShapeIndex];
        if (model.Shape == EndpointShape.HalfPower)
        {
            if (LargeShape.IsBeyond(Math.Exp(shape), point[0], sample))
                return Edge.Reached(model.Corner);
            if (shape < LeastLogPower)
                return Edge.Reached(null);

            // Once y^β is near 1 for every y > 0, only the ridge is left.
            bool isNear = own.IsSharp && Math.Exp(shape) * -Math.Log(own.FirstGap) < FlatPower && shape < 0;

            // A narrow interval ends the ridge in a maximum, which is a spike inside it.
            if (isNear && double.IsFinite(own.SpikeBend))
                return Edge.Reached(null);
            bool isOnCusp = hasGap && shape < 0 && Gap(point) < CuspGap;
            return (isNear ? Edge.Near(null, ShapeIndex, -1) : default) with
            {
                IsRemote = shape < RemoteLogPower || isOnCusp,
            };
        }

        if (shape <= -Math.Exp(point[0]) || shape < -LargestParetoBend)
            return Edge.Reached(model.Corner);
        EndpointApproach approach = shape > 0 ? own : far;
        if (approach.IsBeyond(Math.Abs(shape), LargestParetoBend) || shape > own.SpikeBend)
            return Edge.Reached(null);
        return approach.IsSharp && Math.Abs(shape) > approach.NearBend
            ? Edge.Near(shape > 0 ? null : model.Corner, ShapeIndex, Math.Sign(shape))
            : default;
    }

    public override string? GetIrregularity(ReadOnlySpan<double> point)
    {
        if (hasGap && Gap(point) < TouchingGap)
            return UniformSurface.EndpointOnObservation;
        return model.Shape == EndpointShape.Pareto && point[ShapeIndex] <= LeastRegularShape * Math.Exp(point[0])
            ? "With a shape of -1/2 or less, the usual large-sample theory does not hold."
            : null;
    }

    // The values enter through their sum alone: l = n·v − eᵛ·Y − n·log(range·(1 + u²)), where Y = (exposure + n·u²)/(1
    // + u²).
    private double EvaluateExponential(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
    {
        double n = sample.Exact.Units,
            rate = Math.Exp(point[0]),
            gap = Gap(point),
            shrink = 1 / (1 + gap);
        double loss = rate * (Exposure + (n * gap)) * shrink;
        gradient[0] = n - loss;
        hessian[0] = -loss;
        if (hasGap)
        {
            double lossByGap = rate * (n - Exposure) * shrink * shrink,
                byGap = -lossByGap - (n * shrink);
            gradient[1] = 2 * point[1] * byGap;
            hessian[1] = hessian[2] = -2 * point[1] * lossByGap;
            hessian[3] = (2 * byGap) + (4 * gap * shrink * (lossByGap - byGap));
        }

        return (n * (point[0] - Math.Log(range) - Special.Log1P(gap))) - loss;
    }

    private double SumDistances()
    {
        double sum = 0,
            perRange = model.Direction / range;
        foreach (
            ObservationGroup group in (ReadOnlySpan<ObservationGroup>)
                [sample.Exact, sample.RightCensored, sample.LeftCensored, sample.IntervalCensored]
        )
        {
            ReadOnlySpan<double> values = group.Values,
                counts = group.Counts;
            for (int i = 0; i < values.Length; i++)
                sum += counts[i] * double.MaxNative((values[i] - limit) * perRange, 0);
        }

        return sum;
    }

    private double Gap(ReadOnlySpan<double> point) => hasGap ? point[^1] * point[^1] : 0;
}
