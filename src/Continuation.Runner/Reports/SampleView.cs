using Continuation.Likelihood;
using Continuation.Models.Comparison;
using Continuation.Runner.Reports.Drawing;

namespace Continuation.Runner.Reports;

/// <summary>A sample as plots show it: on an axis that suits its tails, thinned, and in bins.</summary>
internal sealed class SampleView
{
    private const int MostSteps = 300;
    private const int MostBins = 40;

    // The shares between which the data set the scale, whatever their tails.
    private const double BulkFrom = 0.2;
    private const double BulkTo = 0.8;

    // With more ties than this the values were rounded.
    private const double RoundedUnitsPerValue = 1.2;

    // A rounding finer than this share of the range cannot alias with the bins.
    private const double FinestGrain = 1e-6;

    private readonly IReadOnlyList<EmpiricalStep> steps;

    /// <summary>Sets up an axis that shows the sample and these further values.</summary>
    public SampleView(Sample sample, ReportOptions options, IEnumerable<double> further)
    {
        EmpiricalDistribution empirical = EmpiricalDistribution.Of(sample, options.Cancellation);
        Sample = sample;
        steps = empirical.Steps;
        Variable = options.Variable;
        Name = empirical.Method switch
        {
            EmpiricalMethod.KaplanMeier => "data (Kaplan–Meier)",
            EmpiricalMethod.Turnbull => empirical.Converged ? "data (Turnbull)" : "data (Turnbull, not converged)",
            _ => "data",
        };
        Steps = [.. Thin(steps.Count).Select(i => steps[i])];
        double[] shown = [sample.Minimum, sample.Maximum, .. further.Where(double.IsFinite)];
        (Low, High) = (shown.Min(), shown.Max());
        Bulk = steps.Count == 0 ? (Low, High) : (Reach(BulkFrom), Reach(BulkTo));
        Axis = PlotAxis.Spanning(Variable, Low, High, Bulk.Low, Bulk.High);
    }

    public Sample Sample { get; }

    public string Variable { get; }

    /// <summary>What the legend calls the empirical distribution.</summary>
    public string Name { get; }

    public double Low { get; }

    public double High { get; }

    public (double Low, double High) Bulk { get; }

    public PlotAxis Axis { get; }

    /// <summary>The steps of the empirical distribution; of a large sample, an even choice and the extremes.</summary>
    public IReadOnlyList<EmpiricalStep> Steps { get; }

    public string? Thinning =>
        Steps.Count < steps.Count
            ? FormattableString.Invariant(
                $"{Steps.Count} of {steps.Count:N0} distinct values are drawn, the extremes among them."
            )
            : null;

    /// <summary>A few of a group's values, for marks along the axis.</summary>
    public static double[] Marks(ObservationGroup group) => [.. Thin(group.Length).Select(i => group.Values[i])];

    /// <summary>The empirical density in bins, for each unit of <see cref="Axis"/>.</summary>
    public List<(double From, double To, double Height)> Bins(bool hasZerosApart)
    {
        double[] edges = Edges();
        if (hasZerosApart && edges is [< 0, > 0, ..])
            edges[0] = 0;
        return
        [
            .. edges
                .Zip(edges.Skip(1), (from, to) =>
                    (from, to, (Cumulative(to) - Cumulative(from)) / Axis.Width(from, to))
                )
                .Where(bin => double.IsFinite(bin.Item3)),
        ];
    }

    private static IEnumerable<int> Thin(int count)
    {
        if (count <= MostSteps)
            return Enumerable.Range(0, count);
        const int Share = MostSteps / 3;
        IEnumerable<int> fromEnd = Enumerable
            .Range(0, Share)
            .Select(i => (int)Math.Pow(count / 2.0, (double)i / Share) - 1);
        IEnumerable<int> even = Enumerable.Range(0, Share).Select(i => (int)((long)count * i / Share));
        return fromEnd.SelectMany(i => new[] { i, count - 1 - i }).Concat(even).Distinct().Order();
    }

    private double[] Edges()
    {
        if (steps.Count == 0)
            return [];

        // Grouped data bring their own bins.
        if (steps.Count <= MostBins && steps.All(step => step.Lower < step.Upper))
            return [.. steps.SelectMany(step => new[] { step.Lower, step.Upper }).Where(double.IsFinite).Distinct()];
        double low = double.IsFinite(steps[0].Lower) ? steps[0].Lower : steps[0].Upper,
            high = steps[^1].Upper;
        double seen = Sample.Exact.Units + Sample.IntervalCensored.Units;
        int count = (int)Math.Clamp(Math.Ceiling(2 * Math.Cbrt(seen)), 2, MostBins);
        if (!(high > low))
            return [];
        bool isRounded = Sample.Exact.Units > RoundedUnitsPerValue * Sample.Exact.Length;
        if (!isRounded || !Axis.IsLinear)
            return [Math.BitDecrement(low), .. Axis.Between(low, high, count + 1).Skip(1)];

        // Rounded values would alias unless each bin holds equally many of the possible ones.
        double grain = Steps.Zip(Steps.Skip(1), (a, b) => b.Upper - a.Upper).DefaultIfEmpty(high - low).Min();
        grain = Math.Max(grain, FinestGrain * (high - low));
        double width = grain * Math.Max(1, Math.Round((high - low) / count / grain)),
            start = low - (grain / 2);
        return [.. Enumerable.Range(0, (int)Math.Ceiling((high - start) / width) + 1).Select(i => start + (i * width))];
    }

    // An interval's share is spread evenly over it. One that is open below has no place, and stays out of the bins.
    private double Cumulative(double x)
    {
        int index = First(step => step.Upper > x || (double.IsInfinity(step.Lower) && step.Upper >= x));
        if (index == steps.Count)
            return steps[^1].After;
        (double lower, double upper, double before, double after, _) = steps[index];
        return double.IsInfinity(lower) ? after
            : x <= lower ? before
            : before + ((after - before) * ((x - lower) / (upper - lower)));
    }

    private double Reach(double share) =>
        steps[Math.Min(First(step => step.After >= share * steps[^1].After), steps.Count - 1)].Upper;

    private int First(Func<EmpiricalStep, bool> isPast)
    {
        (int low, int high) = (0, steps.Count);
        while (low < high)
        {
            int middle = low + ((high - low) / 2);
            (low, high) = isPast(steps[middle]) ? (low, middle) : (middle + 1, high);
        }

        return low;
    }
}
