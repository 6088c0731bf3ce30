using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Models.Prediction;
using Continuation.Models.Simulation;
using Continuation.Paths;

namespace Continuation.Runner.Reports;

/// <summary>One group's part of a report on fits.</summary>
/// <param name="Text">Writes the title, the verdict and the tables, or the group's error.</param>
/// <param name="Fits">The fits, best first; empty if there is none.</param>
public sealed record FitSection(Action<IPage> Text, IReadOnlyList<FitResult> Fits);

/// <summary>One group's part of a report on paths.</summary>
/// <param name="Text">Writes the title, the verdict and the tables, or the group's error.</param>
/// <param name="Stages">The paths, of a fit or of any other curve.</param>
/// <param name="Fit">The fit that they led to; null for saved paths.</param>
public sealed record TraceSection(Action<IPage> Text, IReadOnlyList<Stage> Stages, FitResult? Fit = null);

/// <summary>One group's part of a report on a profile.</summary>
/// <param name="Text">Writes the title, the verdict and the tables, or the group's error.</param>
/// <param name="Fit">The fit; null if the group has none.</param>
public sealed record ProfileSection(Action<IPage> Text, FitResult? Fit)
{
    /// <summary>The parameter that is profiled, and its limits.</summary>
    public (string Name, ConfidenceInterval Interval)? Parameter { get; init; }

    /// <summary>Komori and Hirose's points, if the profile is theirs.</summary>
    public IReadOnlyList<KomoriHirosePoint>? Points { get; init; }
}

/// <summary>One group's part of a report on predictions.</summary>
/// <param name="Text">Writes the title, the verdict and the tables, or the group's error.</param>
/// <param name="Fit">The fit; null if the group has none.</param>
/// <param name="Yang">The prediction to draw beside the fit's, if any.</param>
public sealed record PredictionSection(Action<IPage> Text, FitResult? Fit, LognormalPrediction? Yang = null)
{
    /// <summary>The values at which a reliability and a hazard were asked for.</summary>
    public IReadOnlyList<double> At { get; init; } = [];

    /// <summary>The probabilities of the quantiles that were asked for: 1 − 1/T for a return period T.</summary>
    public IReadOnlyList<double> Probabilities { get; init; } = [];

    /// <summary>Other models' fits to draw beside it, best first.</summary>
    public IReadOnlyList<FitResult> Rivals { get; init; } = [];

    /// <summary>Whether limits hold for the fit, so that bands may be drawn.</summary>
    public bool HasLimits { get; init; } = true;
}

/// <summary>What all sections of a report share.</summary>
public sealed record ReportOptions
{
    // The customary level of limits.
    internal const double DefaultLevel = 0.95;

    // A profile is followed at least to this level, so that it shows well beyond the usual limits.
    internal const double LeastProfileLevel = 0.999;

    /// <summary>The name of the data's column, for the axes.</summary>
    public string Variable { get; init; } = "value";

    /// <summary>How many groups there are, if that is more than the sections given.</summary>
    public int GroupCount { get; init; }

    /// <summary>The confidence level of the bands.</summary>
    public double Level { get; init; } = DefaultLevel;

    /// <summary>The kind of the bands. In place of calibrated ones, those of the profile are drawn.</summary>
    public IntervalMethod Method { get; init; }

    /// <summary>The replicates and seed of bootstrap bands, if not the default ones.</summary>
    public BootstrapOptions? Simulation { get; init; }

    /// <summary>What the reader should know about the data, such as the rows that were empty.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Ends the work with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }
}
