using Continuation.Numerics;

namespace Continuation.Likelihood;

/// <summary>The log-likelihood of a sample under one distribution, for estimates that did not maximise it.</summary>
internal static class SampleLikelihood
{
    /// <summary>The log-likelihood; −∞ if an observation is impossible.</summary>
    public static double Of(Distribution member, Sample sample)
    {
        double sum = 0;
        foreach (Observation row in sample.GetObservations())
            sum += row.Count * LogProbability(member, row.Lower, row.Upper);
        return double.IsNaN(sum) ? double.NegativeInfinity : sum;
    }

    // An interval's probability is a difference within the smaller tail, which has the digits.
    private static double LogProbability(Distribution member, double lower, double upper)
    {
        if (lower == upper)
            return member.DensityLn(lower);
        if (double.IsInfinity(upper))
            return member.LogSurvival(lower);
        double below = member.LogCumulativeDistribution(upper);
        if (double.IsInfinity(lower))
            return below;
        double above = member.LogSurvival(lower);
        return below < above
            ? below + Special.Log1MExp(member.LogCumulativeDistribution(lower) - below)
            : above + Special.Log1MExp(member.LogSurvival(upper) - above);
    }
}
