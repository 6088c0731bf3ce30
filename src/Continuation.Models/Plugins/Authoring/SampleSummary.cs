using Continuation.Likelihood;
using Continuation.Numerics;

namespace Continuation.Models.Plugins;

/// <summary>
/// Rough statistics of a sample, in the standardised units in which a <see cref="DistributionModel"/> is fitted.
/// A censored observation counts as its bound, and an interval as its middle.
/// </summary>
public sealed class SampleSummary
{
    private readonly double[] values;
    private readonly double[] cumulativeCounts;

    internal SampleSummary(Sample sample, Frame frame)
    {
        ObservationGroup[] groups = [sample.Exact, sample.RightCensored, sample.LeftCensored, sample.IntervalCensored];
        values = new double[groups.Sum(group => group.Length)];
        double[] counts = cumulativeCounts = new double[values.Length];
        int row = 0;
        foreach (ObservationGroup group in groups)
        {
            group.Counts.CopyTo(counts.AsSpan(row));
            for (int i = 0; i < group.Length; i++)
                values[row++] = frame.FromData(
                    group.Values[i] + ((group.UpperValues[i] - group.Values[i]) / 2),
                    ParameterKind.Location
                );
        }

        if (sample.IsCensored)
            Array.Sort(values, counts);
        double total = 0,
            squares = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double distance = values[i] - Mean;
            total += counts[i];
            Mean += distance * counts[i] / total;
            squares += counts[i] * distance * (values[i] - Mean);
            cumulativeCounts[i] = total;
        }

        StandardDeviation = Math.Sqrt(squares / total);
    }

    /// <summary>The mean.</summary>
    public double Mean { get; }

    /// <summary>The root mean square distance from the mean.</summary>
    public double StandardDeviation { get; }

    /// <summary>The median.</summary>
    public double Median => Quantile(0.5);

    /// <summary>The least value.</summary>
    public double Minimum => values[0];

    /// <summary>The greatest value.</summary>
    public double Maximum => values[^1];

    /// <summary>The least value with at least this share of the sample at or below it.</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="p"/> is not in [0, 1].</exception>
    public double Quantile(double p)
    {
        int index = Array.BinarySearch(cumulativeCounts, UnitInterval.Require(p) * cumulativeCounts[^1]);
        return values[index < 0 ? ~index : index];
    }
}
