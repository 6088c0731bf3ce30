using Continuation.Likelihood;

namespace Continuation.Runner.Input;

/// <summary>The rows of one group, or the reason why they cannot be used.</summary>
public sealed class DataGroup
{
    // The rows are in one of these: the run while they are adjacent plain values, else the builder, or the sample built
    // from it.
    private ValueStore.Run run;
    private SampleBuilder? builder;
    private Sample? built;

    internal DataGroup(string? name) => Name = name;

    /// <summary>The group's name, or null without <c>--by</c>.</summary>
    public string? Name { get; }

    /// <summary>The first fault in the group's rows, or null if it has a sample.</summary>
    public string? Error { get; private set; }

    /// <summary>The number of rows skipped because their value is empty or NA.</summary>
    public long Skipped { get; internal set; }

    internal long Units { get; private set; }

    /// <summary>
    /// Sorts the rows into a sample and releases them. Different groups may do this on different threads at once.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// The group has an <see cref="Error"/>, or has already given up its sample.
    /// </exception>
    public Sample ToSample(int threads = 1)
    {
        Sample sample = Preview(threads);
        run = default;
        built = null;
        return sample;
    }

    /// <summary>The sample of the rows so far. More can be added afterwards.</summary>
    internal Sample Preview(int threads = 1)
    {
        if (builder is not null)
        {
            built = builder.Build(threads);
            builder = null;
        }
        return built
            ?? (
                run.Length > 0
                    ? Sample.FromValues(run.Values)
                    : throw new InvalidOperationException(Error ?? "The group has already given up its sample.")
            );
    }

    internal void Add(Observation observation, ValueStore store)
    {
        Units += observation.Count;
        bool isPlain = observation.Count == 1 && observation.Lower == observation.Upper;
        if (!(isPlain && builder is null && built is null && store.TryExtend(ref run, observation.Lower)))
            (builder ??= MoveToBuilder()).Add(observation);
    }

    internal void Spoil(string error)
    {
        Error ??= error;
        run = default;
        builder = null;
        built = null;
    }

    private SampleBuilder MoveToBuilder()
    {
        var rows = new SampleBuilder();
        foreach (double value in run.Values)
            rows.Add(value);
        foreach (Observation observation in built?.GetObservations() ?? [])
            rows.Add(observation);
        run = default;
        built = null;
        return rows;
    }
}
