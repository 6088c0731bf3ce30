using Continuation.Paths;

namespace Continuation.Likelihood;

internal static class TraceStatisticsSum
{
    public static TraceStatistics Plus(this TraceStatistics a, TraceStatistics b) =>
        new(a.Steps + b.Steps, a.RejectedSteps + b.RejectedSteps, a.Evaluations + b.Evaluations);
}
