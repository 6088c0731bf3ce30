namespace Continuation.Paths;

/// <summary>One item of a <see cref="PathWalk"/>. A point with several events comes once for each.</summary>
/// <param name="Point">The point reached.</param>
/// <param name="Event">What happens there, or null at an ordinary point.</param>
public readonly record struct PathStep(PathPoint Point, PathEvent? Event);
