namespace Continuation.Likelihood;

/// <summary>
/// The places at which a surface is not smooth, as values of one function. A censored likelihood has a kink wherever an
/// endpoint passes a bound. Just above each place the surface is smooth; just below, it may be infinitely steep.
/// </summary>
/// <param name="position">The function.</param>
/// <param name="places">Its positive values on the kinks, ascending.</param>
internal sealed class Kinks(PointFunction position, double[] places)
{
    /// <summary>
    /// A point on a kink is kept this far, relatively, on its smooth side: beyond rounding, at almost no cost.
    /// </summary>
    public const double Margin = 1e-12;

    public PointFunction Position => position;

    /// <summary>The function's least upper bound, which ends the last smooth piece.</summary>
    public required double End { get; init; }

    public int Count => places.Length;

    /// <summary>The constraint that holds a point on a kink.</summary>
    public Constraint Holding(int kink) => new(position, places[kink] * (1 + Margin));

    /// <summary>The constraint that holds a point in the middle of the smooth piece above a kink.</summary>
    public Constraint Above(int kink) =>
        new(position, (places[kink] + (kink + 1 < Count ? places[kink + 1] : End)) / 2);

    /// <summary>The kink that a point lies on, or −1.</summary>
    public int Under(ReadOnlySpan<double> point)
    {
        double value = position.At(point);
        int kink = CountBelow(value) - 1;
        return kink >= 0 && value <= places[kink] * (1 + (ClimbTolerances.KinkMargins * Margin)) ? kink : -1;
    }

    /// <summary>Up to so many kinks on each side of a point.</summary>
    public IEnumerable<int> Around(ReadOnlySpan<double> point, int each)
    {
        int below = CountBelow(position.At(point));
        return Enumerable.Range(below - each, 2 * each).Where(kink => kink >= 0 && kink < Count);
    }

    /// <summary>The first kink on the way from one point to another, or −1; and how many there are.</summary>
    public int FirstBetween(ReadOnlySpan<double> from, ReadOnlySpan<double> to, out int count)
    {
        double start = position.At(from);
        double end = position.At(to);
        int first = CountBelow(start);
        count = double.IsNaN(start + end) ? 0 : Math.Abs(CountBelow(end) - first);
        return count == 0 ? -1
            : end > start ? first
            : first - 1;
    }

    private int CountBelow(double value) =>
        Array.BinarySearch(places, value) is var index && index < 0 ? ~index : index;
}
