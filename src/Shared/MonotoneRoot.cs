namespace Continuation.Numerics;

/// <summary>The zero of an increasing function, to the last bit. The function may be infinite.</summary>
internal static class MonotoneRoot
{
    /// <summary>Searches outward from a start between two limits. Gives the limit if the sign never changes.</summary>
    public static double Find(
        Func<double, double> f,
        double start,
        double step,
        double minimum = double.NegativeInfinity,
        double maximum = double.PositiveInfinity
    )
    {
        double near = start,
            nearValue = f(start);
        if (nearValue == 0 || double.IsNaN(nearValue))
            return nearValue == 0 ? start : double.NaN;
        bool upward = nearValue < 0;
        double limit = upward ? maximum : minimum,
            last = upward ? Math.BitDecrement(maximum) : Math.BitIncrement(minimum);

        // The growth itself grows, so that 70 steps span all doubles.
        for (int k = 1; k <= 70 && near != last; k++)
        {
            double far = upward ? Math.Min(start + step, last) : Math.Max(start - step, last),
                farValue = f(far);
            if (upward ? !(farValue < 0) : !(farValue > 0))
                return upward ? Refine(f, near, nearValue, far, farValue) : Refine(f, far, farValue, near, nearValue);
            (near, nearValue, step) = (far, farValue, Math.ScaleB(step, k));
        }

        return limit;
    }

    // NaN comes from overflow far out, and the bracket takes it for a value beyond the root.
    private static double Refine(Func<double, double> f, double low, double lowValue, double high, double highValue)
    {
        var bracket = new RootBracket(low, lowValue, high, highValue);
        while (bracket.TryNext(out double x))
            bracket.Narrow(f(x));
        return bracket.Root;
    }
}
