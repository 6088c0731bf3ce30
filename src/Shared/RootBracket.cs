namespace Continuation.Numerics;

/// <summary>
/// Narrows a change of sign by Anderson and Björck's false position, with a bisection wherever four steps have not
/// halved the bracket. The caller evaluates: <c>while (bracket.TryNext(out double x)) bracket.Narrow(f(x));</c>
/// </summary>
/// <remarks>
/// Math.NET's root finders need a delegate, finite values and an absolute tolerance, which cannot suit both a quantile
/// of 1e-200 and one of 1e200. Here an infinite value causes a bisection, so a test that has only a sign gives ±∞.
/// NaN replaces the end whose value is already NaN, or else <see cref="B"/>.
/// </remarks>
/// <param name="a">One end, on either side of the other.</param>
/// <param name="valueAtA">The function there.</param>
/// <param name="b">The other end.</param>
/// <param name="valueAtB">The function there, of the opposite sign.</param>
/// <param name="tolerance">The width at which to stop; 0 to go on until the ends are neighbouring doubles.</param>
internal struct RootBracket(double a, double valueAtA, double b, double valueAtB, double tolerance = 0)
{
    private const int StepsPerCheck = 4;

    // Any two checks halve the width, and 64 halvings exhaust the doubles.
    private const int MaximumSteps = 2 * StepsPerCheck * 64;

    private readonly bool isNegativeAtA = valueAtA < 0 || valueAtB > 0;
    private End endA = new(a, valueAtA);
    private End endB = new(b, valueAtB);
    private ulong checkedWidth = ulong.MaxValue;
    private int steps;
    private double latest;
    private bool isBisection;

    /// <summary>The end at which the function has the sign that it had at the original a.</summary>
    public readonly double A => endA.X;

    /// <summary>The end at which the function has the sign that it had at the original b, or is zero.</summary>
    public readonly double B => endB.X;

    /// <summary>The end at which the function is nearer to zero.</summary>
    public readonly double Root => Math.Abs(endA.Value) < Math.Abs(endB.Value) || double.IsNaN(endB.Value) ? A : B;

    /// <summary>Gives the next place to evaluate, strictly inside the bracket. False when the search is over.</summary>
    public bool TryNext(out double x)
    {
        double low = A < B ? A : B,
            high = A < B ? B : A;

        // The width counts tolerances, or doubles if those are fewer.
        ulong doubles = (ulong)(Rank(high) - Rank(low));
        double tolerances = Math.Ceiling((high - low) / tolerance);
        ulong width = tolerances < doubles ? (ulong)tolerances : doubles;
        if (width <= 1 || endA.Value == 0 || endB.Value == 0 || steps == MaximumSteps)
        {
            x = Root;
            return false;
        }

        x = A + ((B - A) * (endA.Weight / (endA.Weight - endB.Weight)));
        isBisection = !double.IsFinite(x) || !double.IsFinite(endA.Weight - endB.Weight);
        if (steps++ % StepsPerCheck == 0)
        {
            isBisection |= width > checkedWidth / 2;
            checkedWidth = width;
        }

        if (isBisection)
            x = width < doubles ? low + ((high - low) / 2) : FromRank(Rank(low) + (long)(doubles / 2));

        // Keeping clear of the ends closes the bracket from the far side, once one end has converged.
        x = Math.Min(Math.Max(x, low + (tolerance / 2)), high - (tolerance / 2));
        latest = x = Math.Clamp(x, Math.BitIncrement(low), Math.BitDecrement(high));
        return true;
    }

    /// <summary>Takes the function's value at the place that <see cref="TryNext"/> gave last.</summary>
    public void Narrow(double value)
    {
        if (double.IsNaN(value) ? double.IsNaN(endA.Value) : (isNegativeAtA ? value < 0 : value > 0))
            Replace(ref endA, ref endB, value);
        else
            Replace(ref endB, ref endA, value);
    }

    /// <summary>Takes the function's value at a guess of the caller's own, inside the bracket.</summary>
    public void Narrow(double x, double value)
    {
        latest = x;
        isBisection = false;
        Narrow(value);
    }

    // Plain false position would keep one end for ever. Lowering its weight draws the next point across the root.
    private readonly void Replace(ref End moved, ref End kept, double value)
    {
        if (moved.IsNewest && !isBisection)
        {
            double ratio = value / moved.Value;
            kept.Weight *= ratio < 1 ? 1 - ratio : 0.5;
        }

        moved = new End(latest, value) { IsNewest = true };
        kept.IsNewest = false;
    }

    /// <summary>The position of x among the doubles, in order.</summary>
    private static long Rank(double x) =>
        x < 0 ? -BitConverter.DoubleToInt64Bits(-x) : BitConverter.DoubleToInt64Bits(Math.Abs(x));

    private static double FromRank(long rank) => Math.CopySign(BitConverter.Int64BitsToDouble(Math.Abs(rank)), rank);

    private struct End(double x, double value)
    {
        public readonly double X = x;
        public readonly double Value = value;
        public double Weight = value;
        public bool IsNewest;
    }
}
