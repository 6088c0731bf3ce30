using Continuation.Numerics;

namespace Continuation.Likelihood;

/// <summary>
/// An integral from a point to an end of the support, over panels that double in width and then halve towards a finite
/// end.
/// </summary>
/// <remarks>
/// A power law, in a heavy tail or at a singular endpoint, makes the panels' integrals a geometric series. So the part
/// that doubles cannot reach is summed in closed form, and a ratio of 1 or more shows that the integral diverges.
/// </remarks>
/// <param name="f">The integrand.</param>
/// <param name="unit">The length in which the result is measured.</param>
/// <param name="logMagnitude">The size of the logs that f exponentiates, which sets its rounding noise.</param>
internal sealed class OutwardIntegral(Func<double, double> f, double unit, double logMagnitude)
{
    private const double Epsilon = 2.220446049250313e-16;

    // A panel this small beside the total ends the sum: the rest of a series that falls by 1% a panel is rounding.
    private const double NegligiblePanel = 0.01 * Epsilon;

    // A second mode could follow panels that hold nothing, so they cover this factor of the reach whatever they find.
    private const double LeastCover = 64;

    // Panels cover at most this factor, outwards or towards an end. The fifth power of a distance then stays finite.
    private const double MostCover = 1e60;

    // A smaller gap to an end at 0 is a subnormal number with too few digits.
    private const double LeastGap = 1e-310;

    // A ratio this close to 1 is 1 but for the error of its two panels.
    private const double DivergentRatio = 1 - 1e-9;

    // The rounding of a panel's own sum, in units of the last place.
    private const double PanelRounding = 64;

    private double total;
    private double last;
    private double beforeLast;

    private bool HasConverged =>
        Math.Abs(last) <= NegligiblePanel * Math.Abs(total) && Math.Abs(last) <= Math.Abs(beforeLast);

    /// <summary>
    /// Integrates from start to end, with a first panel of width step, and goes on for several times reach whatever it
    /// finds.
    /// </summary>
    public double Integrate(double start, double end, double step, double reach)
    {
        double length = Math.Abs(end - start),
            direction = end > start ? 1 : -1,
            from = start;
        double farthest = Math.Min(MostCover * reach, 0.25 * double.MaxValue);
        for (double distance = step; distance < 0.5 * length; distance *= 2)
        {
            from = Add(from, start + (direction * distance));
            if (!double.IsFinite(total) || (HasConverged && distance >= LeastCover * reach))
                return total;
            if (distance > farthest)
                return Extrapolate();
        }

        // Nearer than this, the rounding of x costs more than the extrapolation does.
        double nearest = Math.Max(
            Math.Sqrt(Epsilon * Math.Abs(end)) * Math.Sqrt(Math.Min(length, reach)),
            length / MostCover
        );
        double gap = 0.5 * length;
        for (int panels = 1; ; panels++, gap *= 0.5)
        {
            from = Add(from, end - (direction * gap));
            if (!double.IsFinite(total) || (HasConverged && gap <= reach / LeastCover))
                return total;
            if (panels >= 3 && gap <= Math.Max(nearest, LeastGap))
                return last / beforeLast is > 0 and < 1
                    ? Extrapolate()
                    : total + (GaussLegendre.Integrate(f, from, end) / unit);
        }
    }

    private double Add(double from, double to)
    {
        double width = Math.Abs(to - from);
        double tolerance = Epsilon * (PanelRounding + Math.Abs(logMagnitude) + (Math.Abs(to) / width));
        double Scaled(double share) => f(from + (share * (to - from))) * (width / unit);
        double panel = width == 0 ? 0 : GaussLegendre.IntegrateAdaptively(Scaled, 0, 1, tolerance, total);
        (beforeLast, last, total) = (last, panel, total + panel);
        return to;
    }

    private double Extrapolate()
    {
        double ratio = last / beforeLast;
        return ratio >= DivergentRatio ? Math.CopySign(double.PositiveInfinity, last)
            : ratio > 0 ? total + (last * ratio / (1 - ratio))
            : total;
    }
}
