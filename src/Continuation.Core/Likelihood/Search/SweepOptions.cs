using System.Collections.Concurrent;
using Continuation.Paths;

namespace Continuation.Likelihood;

/// <summary>The tracer's settings for profiles.</summary>
internal static class SweepOptions
{
    /// <summary>
    /// How far the cubic through a loosely traced score can be off, as a share of its scale. Most of that comes from the
    /// tangents, which belong to the points before their last correction.
    /// </summary>
    public const double LooseError = 5e-2;

    /// <summary>A score that changes by less than this share of its scale in a step of unit length counts as level.</summary>
    public const double LevelSlope = 1e-2;

    private static readonly ConcurrentDictionary<(int Freed, int Score, int Heading), TraceOptions> LooseOptions =
        new();

    /// <summary>About one pass a step.</summary>
    public static TraceOptions Loose(ProfileCurve curve, int heading) =>
        LooseOptions.GetOrAdd((curve.Freed, curve.Score, heading), static key => new()
            {
                Parameter = key.Freed,
                Backward = key.Heading < 0,
                Events = [EventRule.Target(key.Score, 0)],
                Tolerance = 1e-2,
                InitialStep = 0.5,
                MaximumStep = 1,
                Angle = 0.5,
                MaximumSteps = 500,
            });

    /// <summary>Fully corrected. A recorded path also has its turning points, and is fine enough to plot.</summary>
    public static TraceOptions Exact(ProfileCurve curve, int heading, bool recorded) =>
        new()
        {
            Parameter = curve.Freed,
            Backward = heading < 0,
            Events = recorded
                ? [EventRule.Target(curve.Score, 0), EventRule.TurningPoint(curve.Score)]
                : [EventRule.Target(curve.Score, 0)],
            Tolerance = recorded ? 1e-10 : 1e-8,
            InitialStep = 0.05,
            MaximumStep = recorded ? 0.2 : 0.4,
            Angle = recorded ? 0.15 : 0.3,
            MaximumSteps = 1500,
        };
}
