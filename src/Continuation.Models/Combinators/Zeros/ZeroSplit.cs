using System.Runtime.CompilerServices;
using Continuation.Likelihood;

namespace Continuation.Models;

/// <summary>A sample's units by what is known of them: 0, positive, or either because they lie below a limit.</summary>
internal sealed class ZeroSplit
{
    // Every model of a comparison, and every question about a fit, asks for the same split.
    private static readonly ConditionalWeakTable<Sample, ZeroSplit> Known = [];

    private ZeroSplit(Sample sample)
    {
        var positive = new SampleBuilder();
        List<(double, double)> either = [];
        foreach (Observation row in sample.GetObservations())
        {
            if (row.Upper <= 0)
            {
                Zeros += row.Count;
            }
            else if (row.Lower >= 0)
            {
                Positives += row.Count;
                if (row.Lower > 0 || double.IsFinite(row.Upper))
                    positive.Add(row);
            }
            else if (double.IsFinite(row.Upper))
            {
                either.Add((row.Upper, row.Count));
            }
        }

        Either = either;
        Sample =
            positive.Count > 0 && positive.Build() is { LowerEndpointLimit: < double.PositiveInfinity } part
                ? part
                : null;
    }

    public double Zeros { get; }

    public double Positives { get; }

    public IReadOnlyList<(double Limit, double Count)> Either { get; }

    /// <summary>The positive units; null if none of them has an upper bound.</summary>
    public Sample? Sample { get; }

    public static ZeroSplit Of(Sample sample) => Known.GetOrAdd(sample, whole => new(whole));
}
