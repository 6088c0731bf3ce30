using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Numerics;

namespace Continuation.Models.Plugins;

/// <summary>
/// Working coordinates in which every point is a legal set of parameters: logs and logits, and a location that slows
/// down as the end of the support that it carries nears the sample. The gap between the two then shrinks exponentially,
/// so a path can follow it to rounding without stepping across.
/// </summary>
internal sealed class WorkingCoordinates(GuardedModel code, ModelProperties properties, int[] freed)
{
    // The share of its reach to which a location is placed: the rounding error of the reach itself.
    private const double PlaceResolution = 1e-16;

    // Beyond this many lengths from the sample an end moves the location by less than rounding.
    private const double Reach = 40;

    // For each parameter, the scale declared next after it or else last before it, or −1. A freed threshold has none,
    // so that holding its coordinate holds the threshold itself.
    private readonly int[] widths =
    [
        .. code.Kinds.Select(
            (_, i) =>
                freed.Contains(i) && (i == properties.LowerCarrier || i == properties.UpperCarrier) ? -1
                : Array.FindIndex(code.Kinds, i, IsWidth) is >= 0 and var next ? next
                : Array.FindLastIndex(code.Kinds, IsWidth)
        ),
    ];

    public AbruptEnds AbruptEnds { get; } = new(code, properties);

    /// <summary>Whether some path sets this parameter free.</summary>
    public bool IsFreed(int parameter) => freed.Contains(parameter);

    /// <summary>The location that keeps the lower (−1) or upper (1) end clear of the sample, or −1.</summary>
    public int Carrier(int side) =>
        AbruptEnds.Sides.Length > 0 ? -1
        : side < 0 ? properties.LowerCarrier
        : properties.UpperCarrier;

    public static bool IsWidth(ParameterKind kind) => kind is ParameterKind.Scale or ParameterKind.LogScale;

    /// <summary>The length against which a location is measured.</summary>
    public double Length(int location, ReadOnlySpan<double> point, EndpointLimits<double> sample) =>
        widths[location] < 0 ? sample.Range : Math.Exp(point[widths[location]]);

    public Real[] Parameters(ReadOnlySpan<Real> point, EndpointLimits<Real> sample)
    {
        var p = new Real[point.Length];
        for (int i = 0; i < p.Length; i++)
            p[i] = code.Ranges[i].ToValue(point[i]);
        if (AbruptEnds.Sides.Length > 0)
            AbruptEnds.Apply(p, point, sample);
        if (Carrier(-1) < 0 && Carrier(1) < 0)
            return p;
        (Real lower, Real upper) = code.Support(p);
        if (properties.LowerCarrier >= 0)
            p[properties.LowerCarrier] -= Retreat(lower - sample.Low, properties.LowerCarrier, point, sample.Range);
        if (properties.UpperCarrier >= 0)
            p[properties.UpperCarrier] += Retreat(sample.High - upper, properties.UpperCarrier, point, sample.Range);
        return p;
    }

    public Real[] Parameters(ReadOnlySpan<double> point, EndpointLimits<double> sample) =>
        Parameters(GuardedModel.Constants(point), new EndpointLimits<Real>(sample.Low, sample.High, sample.Range));

    /// <summary>
    /// The point with these parameters. A location under which the sample is impossible is moved until it is possible.
    /// </summary>
    public void Place(double[] parameters, EndpointLimits<double> sample, Span<double> point)
    {
        for (int i = 0; i < point.Length; i++)
            point[i] = code.Ranges[i].ToCoordinate(parameters[i]);
        AbruptEnds.Place(parameters, sample, point);
        foreach (int carrier in ((int[])[Carrier(-1), Carrier(1)]).Distinct().Where(index => index >= 0))
        {
            double target = parameters[carrier],
                reach = 16 * Length(carrier, point, sample);
            double Miss(Span<double> at, double coordinate)
            {
                at[carrier] = coordinate;
                return Parameters(at, sample)[carrier].Value - target;
            }

            if (Miss(point, target) == 0)
                continue;
            (double low, double high) = (target - reach, target + reach);
            (double missAtLow, double missAtHigh) = (Miss(point, low), Miss(point, high));
            if (!(missAtLow < 0 && missAtHigh > 0))
            {
                point[carrier] = target + Miss(point, target);
                continue;
            }

            var bracket = new RootBracket(low, missAtLow, high, missAtHigh, PlaceResolution * reach);
            while (bracket.TryNext(out double coordinate))
                bracket.Narrow(Miss(point, coordinate));
            point[carrier] = bracket.Root;
        }
    }

    // A softplus of how far an end would intrude on the sample.
    private Real Retreat(Real intrusion, int carrier, ReadOnlySpan<Real> point, Real range)
    {
        Real length = widths[carrier] < 0 ? range : Real.Exp(point[widths[carrier]]),
            share = intrusion / length;
        return Real.IfPositive(share + Reach, length * Real.Log1PExp(share), 0);
    }
}

/// <summary>
/// The limits that a sample sets on the ends of a support, and a positive length of its size, all standardised.
/// </summary>
internal readonly record struct EndpointLimits<T>(T Low, T High, T Range);
