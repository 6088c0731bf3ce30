using Continuation.Differentiation;
using Continuation.Likelihood;
using MathNet.Numerics.LinearAlgebra;

namespace Continuation.Models.Plugins;

/// <summary>
/// The scales and edges of a plugin's likelihood. Nothing is known of its shape, so they are read from its derivatives.
/// </summary>
internal sealed class EdgeDetector(CompiledModel model, StandardSample data)
{
    // A unitless coordinate beyond this may be on its way to a limit.
    private const double Remote = 4;

    private readonly ParameterKind[] kinds = model.Code.Kinds;

    /// <summary>What an ordinary scale parameter is for this sample.</summary>
    private double Size { get; } =
        model.Code.Kinds.Contains(ParameterKind.Location) ? data.Spread : Math.Max(data.Spread, Math.Abs(data.Center));

    private double LeastGap => field > 0 ? field : field = FindLeastGap();

    public void GetScales(ReadOnlySpan<double> point, Span<double> scales)
    {
        for (int i = 0; i < scales.Length; i++)
            scales[i] = Scale(point, i);
    }

    /// <summary>How a point lies to the edges, as far as its coordinates alone can tell.</summary>
    public Edge Locate(ReadOnlySpan<double> point)
    {
        double clearance = Clearance(point);
        Edge edge = clearance < 1e4 || HasCusps(point) ? Edge.Remote(null) : default;
        bool isReached = clearance < 1;
        for (int i = 0; i < point.Length; i++)
        {
            isReached |= IsDegenerate(point, i);
            if (Math.Abs(Depth(point, i)) > Remote && edge.Boundary is null)
                edge = Edge.Remote(model.RelatedModels.LimitOf(i, Math.Sign(Depth(point, i))));
        }

        return isReached ? Edge.Reached(edge.Boundary) with { IsRemote = true } : edge;
    }

    /// <summary>The point at which every parameter has an ordinary value for this sample.</summary>
    public double[] Ordinary() =>
        [
            .. kinds.Select(kind =>
                kind == ParameterKind.Location ? data.Center
                : WorkingCoordinates.IsWidth(kind) ? Math.Log(Size)
                : 0
            ),
        ];

    /// <summary>
    /// How many e-folds beyond remote the farthest coordinate lies, allowing for a rate in the data's own units.
    /// </summary>
    public double Remoteness(double[] point) =>
        point.Select((_, i) => Math.Abs(Depth(point, i))).Max()
        - Remote
        - (model.Properties.Stretches ? 0 : Math.Abs(Math.Log(Size)));

    /// <summary>Whether the profile of a remote coordinate has neither slope nor curvature left.</summary>
    public bool IsPlateau(ReadOnlySpan<double> point, ReadOnlySpan<double> gradient, ReadOnlySpan<double> hessian)
    {
        int size = point.Length;
        Matrix<double> matrix = Matrix<double>.Build.Dense(size, size);
        Vector<double> slopes = Vector<double>.Build.Dense(size);
        for (int i = 0; i < size; i++)
        {
            slopes[i] = gradient[i] * Scale(point, i);
            for (int j = 0; j < size; j++)
                matrix[i, j] = hessian[(i * size) + j] * Scale(point, i) * Scale(point, j);
        }

        // With C the inverse Hessian, the profile of coordinate i has curvature 1/Cᵢᵢ and slope (Cg)ᵢ/Cᵢᵢ.
        Matrix<double> inverse = matrix.Inverse();
        Vector<double> step = inverse * slopes;
        double flat = 1e-4 + (1e-9 * data.Sample.Count);
        for (int i = 0; i < size; i++)
        {
            // A scale that follows a shape to its limit moves many e-folds for each of the shape's.
            double depth = Math.Abs(Depth(point, i)),
                stride = WorkingCoordinates.IsWidth(kinds[i]) ? depth / 2 : 1;
            if (depth > Remote && !(stride * (stride + Math.Abs(step[i])) > flat * Math.Abs(inverse[i, i])))
                return true;
        }

        return false;
    }

    /// <summary>Whether the density behaves as distance^a with a ≤ 1 at a moving end: the non-regular case.</summary>
    public bool PressesOnEnd(ReadOnlySpan<double> point) => LeastPower(point, double.PositiveInfinity) <= 1.0001;

    // An end at which the density is infinite or abrupt puts a cusp in the likelihood at every censoring bound that it
    // meets.
    private bool HasCusps(ReadOnlySpan<double> point) =>
        data.Sample.IsCensored && LeastPower(point, 1e-3 * data.Spread) < 0.25;

    // The least power of the distance that the density behaves as, at the moving ends within this reach of all the
    // bounds.
    private double LeastPower(ReadOnlySpan<double> point, double reach)
    {
        if (!model.Properties.LowerMoves && !model.Properties.UpperMoves)
            return double.PositiveInfinity;
        Real[] p = model.WorkingCoordinates.Parameters(point, data.EndpointLimits);
        (double lower, double upper) = model.Code.SupportAt(p);
        double Near(double end, double share) => model.Code.LogDensity(end + (share * (data.Center - end)), p).Value;
        double Power(double end, bool counts) =>
            double.MinNumber(
                counts ? (Near(end, 1e-6) - Near(end, 1e-7)) / Math.Log(10) : double.NaN,
                double.PositiveInfinity
            );
        return Math.Min(
            Power(lower, model.Properties.LowerMoves && data.Standardize(data.Sample.Minimum) - lower < reach),
            Power(upper, model.Properties.UpperMoves && upper - data.Standardize(data.Sample.Maximum) < reach)
        );
    }

    // How many e-folds a coordinate lies from an ordinary value, with its sign.
    private double Depth(ReadOnlySpan<double> point, int i) =>
        kinds[i] switch
        {
            ParameterKind.Location => Math.Asinh((point[i] - data.Center) / data.Spread),
            ParameterKind.Scale or ParameterKind.LogScale => point[i] - Math.Log(Size),
            ParameterKind.Real => Math.Asinh(point[i]),
            _ => point[i],
        };

    private double Scale(ReadOnlySpan<double> point, int i) =>
        kinds[i] switch
        {
            ParameterKind.Location => model.WorkingCoordinates.Length(i, point, data.EndpointLimits)
                + (i == model.RelatedModels.Freed ? 0.5 * Math.Abs(point[i] - data.Center) : 0),

            // With no location it is the scale that places the distribution, so it may move only by the sample's
            // relative width.
            ParameterKind.Scale or ParameterKind.LogScale => Math.Min(1, 10 * data.Spread / Size),
            ParameterKind.Real => 0.5 * double.Hypot(1, point[i]),
            _ => 1,
        };

    // A spike on one observation, or a parameter beyond all reason.
    private bool IsDegenerate(ReadOnlySpan<double> point, int i) =>
        kinds[i] switch
        {
            ParameterKind.Location => model.WorkingCoordinates.Length(i, point, data.EndpointLimits)
                < Math.Max(1e-4 * LeastGap, 1e-13 * Math.Abs(point[i]))
                || Math.Abs(point[i] - data.Center) > 1e4 * data.EndpointLimits.Range,
            ParameterKind.Scale or ParameterKind.LogScale => Math.Abs(Depth(point, i)) > 150,
            ParameterKind.Probability => Math.Abs(point[i]) > 20,

            // In the data's own units a parameter declared unitless may be a power of the unit.
            _ => Math.Abs(Depth(point, i)) > 40 + (model.Properties.Stretches ? 0 : 4 * Math.Abs(Math.Log(Size))),
        };

    // The gap between a moving end of the support and the sample, in units of the least gap whose digits can be
    // trusted.
    private double Clearance(ReadOnlySpan<double> point)
    {
        ModelProperties properties = model.Properties;
        if (!properties.LowerMoves && !properties.UpperMoves)
            return double.PositiveInfinity;
        (double low, double high, _) = data.EndpointLimits;
        (double lower, double upper) = model.Code.SupportAt(
            model.WorkingCoordinates.Parameters(point, data.EndpointLimits)
        );
        return Math.Min(
            properties.LowerMoves
                ? (low - lower) / Closest(point, properties.LowerCarrier, low)
                : double.PositiveInfinity,
            properties.UpperMoves
                ? (upper - high) / Closest(point, properties.UpperCarrier, high)
                : double.PositiveInfinity
        );
    }

    private double Closest(ReadOnlySpan<double> point, int carrier, double limit) =>
        carrier < 0
            ? 1e-5 * LeastGap
            : (1e-7 * Math.Min(model.WorkingCoordinates.Length(carrier, point, data.EndpointLimits), data.Spread))
                + (1e-12 * Math.Abs(limit));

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
