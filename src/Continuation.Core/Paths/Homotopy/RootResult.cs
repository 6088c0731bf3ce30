using System.Collections.Immutable;

namespace Continuation.Paths;

/// <summary>The outcome of a homotopy.</summary>
public sealed class RootResult
{
    internal RootResult(TracedPath path, ImmutableArray<double> root, StopReason stop) =>
        (Path, Root, Stop) = (path, root, stop);

    /// <summary>
    /// Whether a root was found, and confirmed by Newton's method on F. If not, <see cref="Stop"/> says why.
    /// </summary>
    public bool IsSolved => !Root.IsEmpty;

    /// <summary>The root, or empty if none was found.</summary>
    public ImmutableArray<double> Root { get; }

    /// <summary>Why the search ended: <see cref="StopReason.Event"/> at a root.</summary>
    public StopReason Stop { get; }

    /// <summary>
    /// The path from the last restart, if any: to the root, or else the first direction tried. Its last coordinate is
    /// t.
    /// </summary>
    public TracedPath Path { get; }
}
