namespace Continuation.Paths;

/// <summary>Hermite's cubic on 0 ≤ u ≤ 1 through two values and two slopes.</summary>
internal readonly struct Cubic(double start, double end, double startSlope, double endSlope)
{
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

    /// <summary>Roughly where the cubic passes a value that lies between its ends.</summary>
    public double Crossing(double value)
    {
        double low = 0,
            high = 1,
            u = (value - start) / (At(1) - start);
        for (int i = 0; i < 5; i++)
        {
            double miss = At(u) - value;
            (low, high) = miss < 0 == start < value ? (u, high) : (low, u);
            double newton = u - (miss / SlopeAt(u));
            u = newton >= low && newton <= high ? newton : (low + high) / 2;
        }

        return u;
    }
}
