using Continuation.Likelihood;

namespace Continuation.Models.Simulation;

/// <summary>How a sample was censored and recorded, as far as it shows, so that others can be drawn like it.</summary>
internal abstract class SamplingScheme
{
    public static SamplingScheme Of(Sample sample, bool isDiscrete) =>
        !isDiscrete && StopAtRank.Describes(sample) ? new StopAtRank(sample) : new FixedWindows(sample, isDiscrete);

    /// <summary>
    /// A function that draws samples of this member, on any thread. It gives null if a value to record is not finite.
    /// </summary>
    public abstract Func<Random, Sample?> For(Distribution member, CancellationToken cancellation);
}
