using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Kernels;

namespace Continuation.Models.Plugins;

/// <summary>
/// The scales and edges of a plugin's likelihood. Nothing is known of its shape, so they are read from the kinds of its
/// parameters and from its density at the ends of its support. A depth is a distance from an ordinary value, in
/// e-folds.
/// </summary>
internal sealed class EdgeDetector(CompiledModel model, StandardSample data)
{
    // A coordinate beyond this depth may be on its way to a limit.
    private const double RemoteDepth = 4;

    // At these depths a parameter has reached a declared limit, or is beyond all reason: a shape, a logit, a scale.
    private const double LimitDepth = 18;
    private const double LastDepth = 40;
    private const double LastLogit = 20;
    private const double LastScaleDepth = 150;

    // A shape of a family that does not stretch may be a rate, and so up to this power of the data's unit.
    private const double PowersOfUnit = 4;

    // A location this many ranges from the sample has left half its digits to cancellation.
    private const double LastDistance = 1e4;

    // A width below this share of the least gap between values, or lost in its location's rounding, is a spike on one.
    private const double SpikeWidth = 1e-4;
    private const double LocationRounding = 1e-13;

    // The least gap between an end and the sample that keeps some digits: as a share of its carrier's length, of the
    // limit itself, and of the least gap between values if no parameter carries the end.
    private const double LeastCarriedGap = 1e-7;
    private const double LimitRounding = 1e-12;
    private const double LeastUncarriedGap = 1e-5;

    // An end within this many of those gaps is pressed against the sample.
    private const double PressedGaps = 1e4;

    // An end whose density rises with less than this power puts a cusp in the likelihood at each bound near enough.
    private const double CuspPower = 0.25;
    private const double CuspReach = 1e-3;

    // Up to this power of the distance, a little over 1 for rounding, the information on an end is infinite.
    private const double IrregularPower = 1.0001;

    // A scale that places the distribution may move by this many of the sample's relative widths.
    private const double WidthsInScale = 10;

    // The scale of an abrupt end's coordinate at 0.
    private const double GapScale = 0.02;

    private readonly ParameterKind[] kinds = model.Code.Kinds;
    private readonly AbruptEnds abrupt = model.WorkingCoordinates.AbruptEnds;

    // What an ordinary scale parameter is for this sample.
    private double Size { get; } =
        model.Code.Kinds.Contains(ParameterKind.Location) ? data.Spread : Math.Max(data.Spread, Math.Abs(data.Center));

    // The depth that a rate in the data's own units has of itself.
    private double UnitDepth => model.Properties.Stretches ? 0 : Math.Abs(Math.Log(Size));

    private double LeastGap => field > 0 ? field : field = FindLeastGap();

    private EndpointApproach[] Approaches =>
        field ??= [new(data.Sample, new(data.Sample), 1), new(data.Sample, new(data.Sample), -1)];

    /// <summary>
    /// Whether an endpoint on the lower (−1) or upper (1) limit of this sample flatters the likelihood.
    /// </summary>
    public bool IsSharp(int side) => Approach(side).IsSharp;

    public void GetScales(ReadOnlySpan<double> point, Span<double> scales)
    {
        for (int i = 0; i < scales.Length; i++)
            scales[i] = Scale(point, i);
    }

    public Edge Locate(ReadOnlySpan<double> point)
    {
        Edge atEnds = LocateEnd(point, -1);
        if (!atEnds.IsReached && LocateEnd(point, 1) is var upper && upper != default)
            atEnds = upper;
        if (atEnds.IsReached)
            return atEnds;

        Boundary? limit = null;
        bool isRemote = false;
        bool isReached = false;
        for (int i = 0; i < point.Length; i++)
        {
            double depth = Depth(point, i);
            Boundary? own = Math.Abs(depth) > RemoteDepth ? model.RelatedModels.LimitOf(i, Math.Sign(depth)) : null;
            limit ??= own;
            isRemote |= Math.Abs(depth) > RemoteDepth;
            isReached |= IsDegenerate(point, i) || (own is not null && Math.Abs(depth) > LimitDepth + UnitDepth);
        }

        return isReached ? Edge.Reached(limit) with { IsRemote = true }
            : isRemote ? Edge.Remote(limit ?? atEnds.Boundary)
            : atEnds;
    }

    /// <summary>The point at which every parameter has an ordinary value for this sample.</summary>
    public double[] Ordinary() =>
        [
            .. kinds.Select(
                (kind, i) =>
                    abrupt.Carriers.Contains(i) ? 1
                    : kind == ParameterKind.Location ? data.Center
                    : WorkingCoordinates.IsWidth(kind) ? Math.Log(Size)
                    : 0
            ),
        ];

    /// <summary>
    /// A coordinate that is on the way to its limit, yet where the likelihood still tells it from that.
    /// </summary>
    public double JustInside(int i, int heading)
    {
        double depth = heading * (RemoteDepth + 0.1);
        return kinds[i] switch
        {
            ParameterKind.Location => data.Center + (data.Spread * Math.Sinh(depth)),
            ParameterKind.Real => Math.Sinh(depth),
            _ => Ordinary()[i] + depth,
        };
    }

    /// <summary>Whether no coordinate is remote, allowing for a rate in the data's own units.</summary>
    public bool IsOrdinary(double[] point) =>
        point.Select((_, i) => Math.Abs(Depth(point, i))).Max() <= RemoteDepth + UnitDepth;

    /// <summary>Whether the density is steep at a moving end: the non-regular case.</summary>
    public bool PressesOnEnd(ReadOnlySpan<double> point)
    {
        Real[] p = model.WorkingCoordinates.Parameters(point, data.EndpointLimits);
        return ((int[])[-1, 1]).Any(side =>
            model.Properties.Moves(side) && model.Code.PowerAtEnd(p, side, data.Center) <= IrregularPower
        );
    }

    private EndpointApproach Approach(int side) => Approaches[side < 0 ? 0 : 1];

    private Edge LocateEnd(ReadOnlySpan<double> point, int side)
    {
        if (!model.Properties.Moves(side) || abrupt.Sides.Contains(side))
            return default;
        Real[] p = model.WorkingCoordinates.Parameters(point, data.EndpointLimits);
        double limit = side < 0 ? data.EndpointLimits.Low : data.EndpointLimits.High;
        double end = model.Code.End(p, side).Value;
        double gap = side * (end - limit);
        if (double.IsInfinity(gap))
            return default;

        EndpointApproach approach = Approach(side);
        double bend = Math.Log(1 + (data.EndpointLimits.Range / gap));
        double power = model.Code.PowerAtEnd(p, side, data.Center);
        Boundary? edge = approach.IsSharp && power <= IrregularPower ? model.RelatedModels.EdgeAt(side) : null;
        double clearance = gap / Closest(point, side, limit);
        if (clearance < 1 || (bend > approach.SpikeBend && !(power <= IrregularPower)))
            return Edge.Reached(edge) with { IsRemote = true };
        if (edge is not null && power <= 0 && bend > approach.NearBend)
            return Edge.Reached(edge);
        double outermost = data.Standardize(side < 0 ? data.Sample.Minimum : data.Sample.Maximum);
        bool hasCusps =
            data.Sample.IsCensored && power < CuspPower && side * (end - outermost) < CuspReach * data.Spread;
        return clearance < PressedGaps || hasCusps ? Edge.Remote(edge) : default;
    }

    private double Closest(ReadOnlySpan<double> point, int side, double limit) =>
        model.WorkingCoordinates.Carrier(side) is >= 0 and int carrier
            ? (
                LeastCarriedGap
                * Math.Min(model.WorkingCoordinates.Length(carrier, point, data.EndpointLimits), data.Spread)
            ) + (LimitRounding * Math.Abs(limit))
            : LeastUncarriedGap * LeastGap;

    private double Depth(ReadOnlySpan<double> point, int i) =>
        kinds[i] switch
        {
            _ when abrupt.Carriers.Contains(i) => Math.Asinh(point[i] * point[i]),
            ParameterKind.Location => Math.Asinh((point[i] - data.Center) / data.Spread),
            ParameterKind.Scale or ParameterKind.LogScale => point[i] - Math.Log(Size),
            ParameterKind.Real => Math.Asinh(point[i]),
            _ => point[i],
        };

    private double Scale(ReadOnlySpan<double> point, int i) =>
        kinds[i] switch
        {
            _ when abrupt.Carriers.Contains(i) => Math.Abs(point[i]) + GapScale,
            ParameterKind.Location => model.WorkingCoordinates.Length(i, point, data.EndpointLimits)
                + (model.WorkingCoordinates.IsFreed(i) ? 0.5 * Math.Abs(point[i] - data.Center) : 0),
            ParameterKind.Scale or ParameterKind.LogScale => Math.Min(1, WidthsInScale * data.Spread / Size),
            ParameterKind.Real => 0.5 * double.Hypot(1, point[i]),
            _ => 1,
        };

    // A spike on one observation, or a parameter beyond all reason.
    private bool IsDegenerate(ReadOnlySpan<double> point, int i) =>
        kinds[i] switch
        {
            _ when abrupt.Carriers.Contains(i) => point[i] * point[i] > LastDistance,
            ParameterKind.Location => model.WorkingCoordinates.Length(i, point, data.EndpointLimits)
                < Math.Max(SpikeWidth * LeastGap, LocationRounding * Math.Abs(point[i]))
                || Math.Abs(point[i] - data.Center) > LastDistance * data.EndpointLimits.Range,
            ParameterKind.Scale or ParameterKind.LogScale => Math.Abs(Depth(point, i)) > LastScaleDepth,
            ParameterKind.Probability => Math.Abs(point[i]) > LastLogit,
            _ => Math.Abs(Depth(point, i)) > LastDepth + (PowersOfUnit * UnitDepth),
        };

    private double FindLeastGap()
    {
        double gap = data.EndpointLimits.Range * data.Frame.Unit;
        Sample sample = data.Sample;
        foreach (
            ObservationGroup group in new[]
            {
                sample.Exact,
                sample.RightCensored,
                sample.LeftCensored,
                sample.IntervalCensored,
            }
        )
        {
            ReadOnlySpan<double> values = group.Values;
            for (int i = 1; i < values.Length; i++)
                gap = values[i] > values[i - 1] ? Math.Min(gap, values[i] - values[i - 1]) : gap;
        }

        return gap / data.Frame.Unit;
    }
}
