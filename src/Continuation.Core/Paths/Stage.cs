namespace Continuation.Paths;

/// <summary>One named path of a computation that follows several.</summary>
/// <param name="Name">What the path is for.</param>
/// <param name="Path">The path.</param>
public sealed record Stage(string Name, TracedPath Path);
