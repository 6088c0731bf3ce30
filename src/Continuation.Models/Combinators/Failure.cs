using Continuation.Likelihood;

namespace Continuation.Models;

/// <summary>A row that is not right-censored. An exact one has equal bounds; a lower one may be −∞.</summary>
internal readonly record struct Failure(double Lower, double Upper, double Count)
{
    public bool IsExact => Lower == Upper;

    public double Middle => double.IsFinite(Lower) ? Lower + ((Upper - Lower) / 2) : Upper;

    public static List<Failure> AllOf(Sample sample)
    {
        List<Failure> rows = [];
        foreach (ObservationGroup group in (ObservationGroup[])[sample.Exact, sample.IntervalCensored])
        {
            for (int i = 0; i < group.Length; i++)
                rows.Add(new(group.Values[i], group.UpperValues[i], group.Counts[i]));
        }

        for (int i = 0; i < sample.LeftCensored.Length; i++)
            rows.Add(new(double.NegativeInfinity, sample.LeftCensored.Values[i], sample.LeftCensored.Counts[i]));
        return rows;
    }
}
