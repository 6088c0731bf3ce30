using System.Text.Json;
using Continuation.Likelihood;
using Continuation.Models.Simulation;
using Continuation.Runner.Reports;

namespace Continuation.Runner.Output;

/// <summary>An interval, and what became of its replicates if it has any.</summary>
internal sealed record FoundLimits(ConfidenceInterval Interval, ReplicateCounts? Replicates = null)
{
    /// <summary>The same in a sentence; null if none was drawn.</summary>
    public string? ReplicateNote => Replicates is { Total: > 0 } ? Replicates.ToString() : null;
}

/// <summary>Which confidence intervals to give.</summary>
internal sealed record IntervalPlan(IntervalMethod Method, double Level, IntervalSide Side)
{
    /// <summary>The number of replicates and their seed, if the method draws any.</summary>
    public BootstrapOptions? Simulation { get; init; }

    /// <summary>The level of the two-sided interval that has the same limits, which a report's bands show.</summary>
    public double TwoSidedLevel => Side == IntervalSide.Both || Level == 0.5 ? Level : (2 * Level) - 1;

    /// <summary>The limits of each quantity, in order. Ask for all of a fit's at once, as they share work.</summary>
    public FoundLimits[] Find(
        FitResult fit,
        IReadOnlyList<Quantity> quantities,
        AnswerSource source,
        CancellationToken cancellation
    )
    {
        if (Simulation is null)
            return [.. quantities.Select(quantity => new FoundLimits(Find(fit, quantity, cancellation)))];
        long runs = Method == IntervalMethod.Bootstrap ? 1 : quantities.Count * (Side == IntervalSide.Both ? 2 : 1);
        BootstrapOptions options = Simulation with
        {
            Threads = source.Threads,
            Progress = source.Progress?.Begin($"Simulating {fit.Model.Name}", runs * Simulation.Replicates),
            Cancellation = cancellation,
        };
        IReadOnlyList<SimulatedInterval> found =
            Method == IntervalMethod.Bootstrap
                ? fit.BootstrapIntervals(quantities, options)
                : fit.CalibratedIntervals(quantities, options);
        return [.. found.Select(limits => new FoundLimits(limits.Interval, limits.Replicates))];
    }

    /// <summary>Such as "95% profile-likelihood limits".</summary>
    public string Describe(FitResult fit)
    {
        bool isExact = fit.HasNoFailure() && Method is IntervalMethod.Profile or IntervalMethod.Calibrated;
        string method = Method switch
        {
            _ when isExact => "exact",
            IntervalMethod.Wald => "Wald",
            IntervalMethod.Profile => "profile-likelihood",
            _ => Words.Kebab(Method),
        };
        string side = Side == IntervalSide.Both ? "" : $"one-sided {Words.Kebab(Side)} ";
        string seed = Simulation is null || isExact ? "" : $" (seed {Simulation.Seed})";
        return $"{NumberText.Percent(Level)} {side}{method} limits{seed}";
    }

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("intervalMethod", Words.Kebab(Method));
        json.Number("level", Level);
        json.WriteString("side", Words.Kebab(Side));
        if (Simulation is null)
            return;
        json.WriteNumber("replicates", Simulation.Replicates);
        json.WriteNumber("seed", Simulation.Seed);
    }

    private ConfidenceInterval Find(FitResult fit, Quantity quantity, CancellationToken cancellation)
    {
        if (Method == IntervalMethod.Wald)
            return fit.WaldInterval(quantity, Level, Side);
        if (Method == IntervalMethod.Profile)
            return fit.ProfileInterval(quantity, Level, Side, cancellation);
        Measurement measured = fit.Measure(quantity);
        string? reason = measured.Value is null ? measured.Reason : null;
        return new(measured.Value, Level, (LimitKind.NotAsked, null), (LimitKind.NotAsked, null), reason);
    }
}
