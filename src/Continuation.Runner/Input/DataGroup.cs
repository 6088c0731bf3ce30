using Continuation.Likelihood;

namespace Continuation.Runner.Input;

/// <summary>The rows of one group, or the reason why they cannot be used.</summary>
public sealed class DataGroup
{
    // The rows are in the run while they are adjacent plain values, and otherwise all in the builder.
    private ArraySegment<double> run;
    private SampleBuilder? builder;

    internal DataGroup(string? name) => Name = name;

    /// <summary>The group's name, or null without <c>--by</c>.</summary>
    public string? Name { get; }

    /// <summary>The first fault in the group's rows, or null if it has a sample.</summary>
    public string? Error { get; private set; }

    /// <summary>The number of rows skipped because their value is empty or NA.</summary>
    public long Skipped { get; internal set; }

    internal long Units { get; private set; }

    /// <summary>Sorts the rows into a sample and releases them. Different groups may do this on different threads at once.</summary>
    /// <exception cref="InvalidOperationException">The group has an <see cref="Error"/>, or has already given up its sample.</exception>
    public Sample ToSample(int threads = 1)
    {
        Sample? sample = builder?.Build(threads) ?? (run.Count > 0 ? Sample.FromValues(run) : null);
        (run, builder) = (default, null);
        return sample ?? throw new InvalidOperationException(Error ?? "The group has already given up its sample.");
    }

    internal void Add(Observation observation, ValueStore store)
    {
        Units += observation.Count;
        if (builder is null)
        {
            if (observation.Count == 1 && observation.Lower == observation.Upper && store.TryExtend(ref run, observation.Lower))
                return;
            builder = new();
            foreach (double value in run.AsSpan())
                builder.Add(value);
            run = default;
        }

        builder.Add(observation);
    }

    /// <summary>Takes back the sample that it gave up, so that more rows can be added.</summary>
    internal void TakeBack(Sample sample)
    {
        builder = new();
        foreach (Observation observation in sample.GetObservations())
            builder.Add(observation);
    }

    internal void Spoil(string error) => (Error, run, builder) = (Error ?? error, default, null);
}
