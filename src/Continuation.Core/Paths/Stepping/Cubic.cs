using Continuation.Numerics;

namespace Continuation.Paths;

/// <summary>Hermite's cubic on 0 ≤ u ≤ 1 through two values and two slopes.</summary>
internal readonly struct Cubic(double start, double end, double startSlope, double endSlope)
{
    // A crossing is only the corrector's first guess, and the cubic is seldom nearer to the curve than this.
    private const double CrossingTolerance = 1e-9;

    private readonly double quadratic = (3 * (end - start)) - (2 * startSlope) - endSlope;
    private readonly double cubic = startSlope + endSlope - (2 * (end - start));

    public double At(double u) => start + (u * (startSlope + (u * (quadratic + (u * cubic)))));

    public double SlopeAt(double u) => startSlope + (u * ((2 * quadratic) + (3 * u * cubic)));

    /// <summary>Where the slope is extreme; not finite if the cubic is a parabola.</summary>
    public double Inflection => -quadratic / (3 * cubic);

    /// <summary>The zeros of the slope, the lesser first; NaN where there are none.</summary>
    public (double First, double Second) Extrema()
    {
        double root = Math.Sqrt((quadratic * quadratic) - (3 * cubic * startSlope));
        double q = -(quadratic + Math.CopySign(root, quadratic));
        (double a, double b) = (q / (3 * cubic), startSlope / q);
        return a < b ? (a, b) : (b, a);
    }

    /// <summary>
    /// Whether the cubic surely stays this far from zero. It lies within the range of its Bézier control points.
    /// </summary>
    public bool KeepsFromZero(double margin)
    {
        double side = Math.CopySign(1, start);
        return side * start >= margin
            && side * end >= margin
            && side * (start + (startSlope / 3)) >= margin
            && side * (end - (endSlope / 3)) >= margin;
    }

    /// <summary>Where the cubic passes a value that lies between its ends.</summary>
    public double Crossing(double value)
    {
        var bracket = new RootBracket(0, start - value, 1, At(1) - value, CrossingTolerance);
        while (bracket.TryNext(out double u))
            bracket.Narrow(At(u) - value);
        return bracket.Root;
    }
}
