namespace Continuation.Models.Plugins;

/// <summary>Sums over the counts of a distribution, in blocks that double in length.</summary>
/// <remarks>
/// A power law makes the blocks' sums a geometric series. So the rest is summed in closed form, and a ratio of 1 or
/// more shows that the sum diverges.
/// </remarks>
internal sealed class CountSeries
{
    // Peaks are sought at counts that lie apart by this share of their distance from the least.
    private const double GridStep = 1.0 / 64;

    // A sum is done when a further block changes it, with its rest, by less than this share.
    private const double Settled = 1e-11;

    // The ratios of a power law's last blocks agree to this, and so do those of a harmonic series with 1.
    private const double SameRatio = 1e-3;

    // The first blocks say little of the tail.
    private const int FewestTerms = 64;

    private readonly double minimum;

    // Beyond this the masses only fall.
    private readonly double lastPeak;

    public CountSeries(Func<double, double> logMass, double minimum, double maximum)
    {
        this.minimum = lastPeak = minimum;
        List<(double X, double Height)> grid = [];
        double end = Math.Min(maximum, minimum + CountSum.MostTerms);
        for (double x = minimum; x < end; x += Math.Ceiling(GridStep * (x - minimum + 1)))
            grid.Add((x, logMass(x)));
        grid.Add((end, logMass(end)));
        int best = 0;
        for (int i = 1; i < grid.Count; i++)
        {
            lastPeak = grid[i].Height > grid[i - 1].Height ? grid[i].X : lastPeak;
            best = grid[i].Height > grid[best].Height ? i : best;
        }

        (double from, double to) = (grid[Math.Max(best - 1, 0)].X, grid[Math.Min(best + 1, grid.Count - 1)].X);
        Mode =
            lastPeak == end && end < maximum
                ? double.NaN
                : Enumerable.Range(0, (int)(to - from) + 1).Select(i => from + i).MaxBy(logMass);
    }

    /// <summary>The likeliest count; NaN if the masses still rise after <see cref="CountSum.MostTerms"/>.</summary>
    public double Mode { get; }

    /// <summary>Σ term(x) from first to last; NaN if unsettled after <see cref="CountSum.MostTerms"/>.</summary>
    public double Sum(Func<double, double> term, double first, double last)
    {
        double total = 0;
        double block = 0;
        double ratio = double.NaN;
        double whole = double.NaN;
        bool isPowerLaw = false;
        for (double x = first; x - minimum < CountSum.MostTerms; )
        {
            double before = block;
            double stop = Math.Min(last, x + (x - minimum));
            for (block = 0; x <= stop; x++)
                block += term(x);
            total += block;
            if (x > last)
                return total;
            isPowerLaw = Math.Abs((block / before) - ratio) < SameRatio;
            ratio = block == 0 ? 0 : block / before;
            double earlier = whole;
            whole = ratio < 1 - SameRatio ? total + (block * ratio / (1 - ratio)) : block * double.PositiveInfinity;
            bool isInTail = x > lastPeak && x - first > FewestTerms && double.IsFinite(whole);
            if (isInTail && Math.Abs(whole - earlier) <= Settled * Math.Abs(whole))
                return whole;
        }

        return isPowerLaw && double.IsInfinity(last) ? whole : double.NaN;
    }
}
