using System.Collections.Concurrent;
using Continuation.Paths;

namespace Continuation.Likelihood;

/// <summary>The tracer's settings for profiles.</summary>
internal static class SweepOptions
{
    private static readonly ConcurrentDictionary<(int Freed, int Score, int Heading), TraceOptions> Searching = new();

    /// <summary>A search corrects loosely, with about one pass a step. A recorded path is exact, and fine enough to plot.</summary>
    public static TraceOptions For(ProfileCurve curve, int heading, bool recorded) => recorded
        ? new()
        {
            Parameter = curve.Freed,
            Backward = heading < 0,
            Events = [EventRule.Target(curve.Score, 0), EventRule.TurningPoint(curve.Score)],
            Tolerance = 1e-10,
            InitialStep = 0.05,
            MaximumStep = 0.2,
            Angle = 0.15,
            MaximumSteps = 5000,
        }
        : Searching.GetOrAdd((curve.Freed, curve.Score, heading), static key => new()
        {
            Parameter = key.Freed,
            Backward = key.Heading < 0,
            Events = [EventRule.Target(key.Score, 0)],
            Tolerance = 1e-3,
            InitialStep = 0.5,
            MaximumStep = 1,
            Angle = 0.5,
            MaximumSteps = 2000,
        });
}
