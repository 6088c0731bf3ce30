namespace Continuation.Paths;

/// <summary>The work that a path took.</summary>
/// <param name="Steps">The steps accepted.</param>
/// <param name="RejectedSteps">The steps tried and shortened.</param>
/// <param name="Evaluations">The evaluations of the equations with their Jacobian.</param>
public readonly record struct TraceStatistics(int Steps, int RejectedSteps, int Evaluations);
