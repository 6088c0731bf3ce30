using Continuation.Likelihood;
using Continuation.Numerics;
using MathNet.Numerics.Distributions;

namespace Continuation.Models.Simulation;

/// <summary>Type II censoring: so many units lie below the least value seen, and so many above the greatest.</summary>
internal sealed class StopAtRank(Sample sample) : SamplingScheme
{
    private readonly long below = (long)sample.LeftCensored.Units;
    private readonly long above = (long)sample.RightCensored.Units;

    public static bool Describes(Sample sample) =>
        sample is { IsCensored: true, Exact.Length: > 0, IntervalCensored.Length: 0 }
        && !sample.LeftCensored.Values.ContainsAnyExcept(sample.Exact.Values[0])
        && !sample.RightCensored.Values.ContainsAnyExcept(sample.Exact.Values[^1]);

    public override Func<Random, Sample?> For(Distribution member, CancellationToken cancellation) =>
        random => Draw(member, random, cancellation);

    // Only the values seen are drawn. The kth of n uniforms is Beta(k, n − k + 1), and from one order statistic to the
    // next the cumulative hazard rises by an exponential over the number still running (Rényi's representation).
    private Sample? Draw(Distribution member, Random random, CancellationToken cancellation)
    {
        var builder = new SampleBuilder();
        long running = sample.Count - below;
        double hazard = below == 0 ? 0 : -Special.Log1P(-Beta.Sample(random, below, running + 1));
        double value = double.NaN;
        for (; running > above; running--)
        {
            cancellation.ThrowIfCancellationRequested();
            hazard -= Math.Log(UnitInterval.Draw(random)) / running;
            value = member.Quantile(-Special.ExpM1(-hazard));
            if (!double.IsFinite(value))
                return null;
            if (builder.Count == 0)
                builder.Add(Observation.LeftCensored(value, below));
            builder.Add(value);
        }

        builder.Add(Observation.RightCensored(value, above));
        return builder.Build();
    }
}
