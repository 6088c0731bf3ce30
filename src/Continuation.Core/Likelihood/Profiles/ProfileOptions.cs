using System.Collections.Concurrent;
using Continuation.Paths;

namespace Continuation.Likelihood;

/// <summary>How to follow a profile, with a preset for each use. Lengths are in scales.</summary>
/// <param name="Trace">The tracer's settings, with the direction and the events.</param>
internal sealed record ProfileOptions(TraceOptions Trace)
{
    /// <summary>
    /// How far the cubic through a loosely traced score can be off, as a share of its scale. Most of that comes from
    /// the tangents, which belong to the points before their last correction.
    /// </summary>
    public const double LooseError = 5e-2;

    /// <summary>A score that changes by less than this share of its scale in a step of unit length is level.</summary>
    public const double LevelSlope = 1e-2;

    /// <summary>
    /// A quantity whose slope is below this share of its curvature is stationary, and no curve starts there.
    /// </summary>
    public const double StationarySlope = 1e-6;

    private static readonly ConcurrentDictionary<(int Freed, int Score, int Heading), ProfileOptions> LooseOptions =
        new();

    public int Heading => Trace.Backward ? -1 : 1;

    /// <summary>Whether the profile ends in doubt wherever so loose a trace might have missed a maximum.</summary>
    public bool IsLoose { get; private init; }

    /// <summary>
    /// Whether to follow the curve round a fold in the quantity, beyond which it consists of saddles.
    /// </summary>
    public bool PassesFolds { get; private init; }

    /// <summary>Whether to stop on both sides of each kink, since the tracer could step over a maximum there.</summary>
    public bool VisitsKinks { get; init; }

    /// <summary>Whether the start is known to be no regular point of the curve.</summary>
    public bool StartsStepping { get; init; }

    /// <summary>
    /// How far the tracer may move the start. From a kink it can slide to a distant part of the curve.
    /// </summary>
    public double StartReach { get; private init; } = double.PositiveInfinity;

    /// <summary>A value that the quantity's range ends at, which steps approach but do not pass; or NaN.</summary>
    public double Barrier { get; init; } = double.NaN;

    /// <summary>The first of the steps that replace the tracer's.</summary>
    public double FirstStep { get; init; } = 0.1;

    /// <summary>
    /// The longest such step: short enough that a cubic through its ends shows a maximum between them.
    /// </summary>
    public double LongestStep { get; private init; } = 0.25;

    /// <summary>The shortest. A maximum this close to where a profile breaks off is not told from that end.</summary>
    public double ShortestStep { get; private init; } = 1e-3;

    /// <summary>How many such steps to take.</summary>
    public int MostSteps { get; init; } = 2000;

    /// <summary>
    /// For a search, at about one pass a step. Only the maxima need be exact, so one Newton correction meets the
    /// tolerance, and a step may cover a whole scale. 500 of them pass the largest bend.
    /// </summary>
    public static ProfileOptions Loose(ProfileCurve curve, int heading) =>
        LooseOptions.GetOrAdd((curve.Freed, curve.Score, heading), static key => new(
                new TraceOptions
                {
                    Parameter = key.Freed,
                    Backward = key.Heading < 0,
                    Events = [EventRule.Target(key.Score, 0)],
                    Tolerance = 1e-2,
                    InitialStep = 0.5,
                    MaximumStep = 1,
                    Angle = 0.5,
                    MaximumSteps = 500,
                }
            )
            {
                IsLoose = true,
                PassesFolds = true,
                VisitsKinks = true,
            });

    /// <summary>
    /// For a search, fully corrected: the score's sign is then right wherever it is above rounding, and the shorter
    /// steps part a maximum from a saddle close by. A recorded path has its turning points, and is fine enough to plot.
    /// </summary>
    public static ProfileOptions Exact(ProfileCurve curve, int heading, bool recorded) =>
        new(
            new TraceOptions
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
            }
        )
        {
            PassesFolds = true,
        };

    /// <summary>
    /// For a search along a kink, which the tracer would drift off. Its tops are only starts, so its steps can be long.
    /// </summary>
    public static ProfileOptions Coarse(ProfileCurve curve, int heading) =>
        Exact(curve, heading, recorded: false) with
        {
            StartsStepping = true,
            FirstStep = 0.4,
            LongestStep = 0.6,
            ShortestStep = 0.1,
        };

    /// <summary>
    /// Along maxima only, to the first zero of a function. Lengths are shares of the stride, which shrinks as the
    /// sample grows. The first step aims just past the zero, so that one step brackets it; a recorded path takes about
    /// ten. An error in the other coordinates costs the log-likelihood its square, so the tolerance can be loose.
    /// </summary>
    /// <param name="curve">The profile.</param>
    /// <param name="heading">1 if the quantity is to rise, −1 if to fall.</param>
    /// <param name="level">The function, of the curve's unknowns.</param>
    /// <param name="stride">About how far the coordinates move before they get there. One step may cover it.</param>
    /// <param name="recorded">Whether the path is to be fine enough to plot.</param>
    public static ProfileOptions ToLevel(
        ProfileCurve curve,
        int heading,
        Func<ReadOnlySpan<double>, double> level,
        double stride,
        bool recorded
    ) =>
        new(
            new TraceOptions
            {
                Parameter = curve.Freed,
                Backward = heading < 0,
                Events = [EventRule.Zero("level", level).AndStop()],
                Tolerance = Math.Min(1, stride) * (recorded ? 1e-6 : 3e-4),
                InitialStep = recorded ? Math.Min(0.05, stride / 20) : Math.Min(0.5, 1.2 * stride),
                MaximumStep = recorded ? Math.Min(0.2, stride / 8) : 0.8,
                Angle = 0.5,
                MaximumSteps = recorded ? 1000 : 100,
            }
        )
        {
            StartReach = 0.05 * Math.Min(1, stride),
            FirstStep = 0.05 * Math.Min(1, stride),
            LongestStep = 0.5,
            ShortestStep = 1e-5 * Math.Min(1, stride),
        };
}
