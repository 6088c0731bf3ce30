using Continuation.Likelihood;

namespace Continuation.Models.Comparison;

/// <summary>Finds the fits that are one distribution under several names, so that each gets one weight.</summary>
internal static class SameFit
{
    // Two searches reach one maximum to within this log-likelihood for each unit, and within this probability.
    private const double SameLikelihood = 1e-8;
    private const double SameProbability = 1e-5;

    private static readonly double[] Probabilities = [0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99];

    /// <summary>Gives each repeated fit a reason. The order stays.</summary>
    public static List<ComparedFit> MarkRepeats(List<ComparedFit> all)
    {
        // The name that says most is the one with nothing fixed, and then that of the narrower family: a Weibull with a
        // threshold is the half of a GEV in which the shape is positive. Otherwise it is the first that was given.
        ComparedFit[] preferred =
        [
            .. all.Where(entry => entry.IsRankable)
                .OrderBy(entry => entry.Fit.Fixed.Count)
                .ThenByDescending(entry => entry.Fit.Model.Parameters.Count(parameter => !parameter.Allows(-1))),
        ];
        ComparedFit Mark(ComparedFit entry) =>
            entry.IsRankable
            && preferred.TakeWhile(other => !ReferenceEquals(other, entry)).FirstOrDefault(o => AreSame(o, entry))
                is { } kept
                ? entry with
                {
                    Reason =
                        $"The fit is the same distribution as that of {kept.Fit.Model.Name}, "
                        + "and is counted once, under that name.",
                }
                : entry;
        return all.ConvertAll(Mark);
    }

    private static bool AreSame(ComparedFit first, ComparedFit second)
    {
        Candidate a = first.Fit.Estimate!;
        Candidate b = second.Fit.Estimate!;
        return first.ParameterCount == second.ParameterCount
            && Math.Abs(a.LogLikelihood - b.LogLikelihood) <= SameLikelihood * first.Fit.Sample.Count
            && Array.TrueForAll(Probabilities, p => Gap(a.Distribution, b.Distribution, p) <= SameProbability);
    }

    // Both are read at the same rounded quantile, so that a distant origin costs nothing.
    private static double Gap(Distribution a, Distribution b, double p)
    {
        double x = a.Quantile(p);
        return Math.Abs(a.CumulativeDistribution(x) - b.CumulativeDistribution(x));
    }
}
