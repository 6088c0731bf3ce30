namespace Continuation.Numerics;

/// <summary>The zero of an increasing function, to the last bit at any magnitude. The function may be infinite.</summary>
/// <remarks>Math.NET's root finders take an absolute tolerance, which cannot suit both a quantile of 1e-200 and one of 1e200.</remarks>
internal static class MonotoneRoot
{
    /// <summary>Searches outward from a start inside (minimum, maximum). Gives that limit if the sign never changes before it.</summary>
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

    /// <summary>
    /// Anderson and Björck's false position. Every fourth step halves the count of doubles in the bracket, unless the others did.
    /// </summary>
    private static double Refine(Func<double, double> f, double low, double lowValue, double high, double highValue)
    {
        double lowWeight = lowValue,
            highWeight = highValue;
        ulong earlierWidth = ulong.MaxValue;
        int lastSide = 0;
        for (int step = 0; step < 8 * 64 && lowValue != 0 && highValue != 0; step++)
        {
            ulong width = (ulong)(Rank(high) - Rank(low));
            if (width <= 1)
                break;
            double x = low + ((high - low) * (lowWeight / (lowWeight - highWeight)));
            bool bisect =
                !double.IsFinite(x)
                || !double.IsFinite(lowWeight - highWeight)
                || (step % 4 == 0 && width > earlierWidth / 2);
            if (step % 4 == 0)
                earlierWidth = width;
            x = bisect
                ? FromRank(Rank(low) + (long)(width / 2))
                : Math.Clamp(x, Math.BitIncrement(low), Math.BitDecrement(high));

            // NaN comes from overflow far out, so it replaces the end that already has one.
            double value = f(x);
            if (value < 0 || (double.IsNaN(value) && double.IsNaN(lowValue)))
            {
                highWeight *= lastSide < 0 && !bisect ? Damping(value / lowValue) : 1;
                (low, lowValue, lowWeight, lastSide) = (x, value, value, -1);
            }
            else
            {
                lowWeight *= lastSide > 0 && !bisect ? Damping(value / highValue) : 1;
                (high, highValue, highWeight, lastSide) = (x, value, value, 1);
            }
        }

        return -lowValue < highValue || double.IsNaN(highValue) ? low : high;
    }

    private static double Damping(double ratio) => ratio < 1 ? 1 - ratio : 0.5;

    /// <summary>The position of x among the doubles, in order.</summary>
    private static long Rank(double x) =>
        x < 0 ? -BitConverter.DoubleToInt64Bits(-x) : BitConverter.DoubleToInt64Bits(Math.Abs(x));

    private static double FromRank(long rank) => Math.CopySign(BitConverter.Int64BitsToDouble(Math.Abs(rank)), rank);
}
