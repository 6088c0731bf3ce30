using Continuation.Likelihood;

namespace Continuation.Models.Simulation;

/// <summary>
/// Classes that cover the line. Where the sample shows none, they are as wide as the nearest that it does show.
/// </summary>
internal sealed class Grid
{
    // Bounds that were computed, as by value ± half a step, meet to within this share of a class.
    private const double SameCut = 1e-6;

    private readonly double[] cuts;

    // Into how many classes the stretch after each cut is divided.
    private readonly double[] classes;

    /// <summary>Equal classes, of which this is one.</summary>
    public Grid(double lower, double upper)
        : this([lower, upper], [1]) { }

    private Grid(double[] cuts, double[] classes) => (this.cuts, this.classes) = (cuts, classes);

    /// <summary>The one grid that has all of these intervals; null if some overlap.</summary>
    public static Grid? Through(ObservationGroup intervals)
    {
        ReadOnlySpan<double> lowers = intervals.Values;
        ReadOnlySpan<double> uppers = intervals.UpperValues;
        List<double> cuts = [lowers[0], uppers[0]];
        List<double> classes = [1];
        for (int i = 1; i < intervals.Length; i++)
        {
            double width = uppers[i] - lowers[i];
            double before = uppers[i - 1] - lowers[i - 1];
            double gap = lowers[i] - uppers[i - 1];
            double rounding = SameCut * Math.Min(width, before);
            if (gap < -rounding)
                return null;
            if (gap > rounding)
            {
                cuts.Add(lowers[i]);
                classes.Add(Math.Max(1, Math.Round((2 * gap / (width + before)) + SameCut)));
            }

            cuts.Add(uppers[i]);
            classes.Add(1);
        }

        return new([.. cuts], [.. classes]);
    }

    /// <summary>The class with lower &lt; x ≤ upper.</summary>
    public (double Lower, double Upper) ClassOf(double x)
    {
        int found = Array.BinarySearch(cuts, x);
        int i = Math.Clamp((found < 0 ? ~found : found) - 1, 0, classes.Length - 1);
        double width = (cuts[i + 1] - cuts[i]) / classes[i];
        double Cut(double k) => k == classes[i] ? cuts[i + 1] : cuts[i] + (k * width);
        double above = Math.Ceiling((x - cuts[i]) / width);
        return (Cut(above - 1), Cut(above));
    }
}
