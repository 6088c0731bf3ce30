using System.Collections.Immutable;

namespace Continuation.Paths;

/// <summary>The outcome of a homotopy.</summary>
public sealed class RootResult
{
    internal RootResult(TracedPath path, ImmutableArray<double> root) => (Path, Root) = (path, root);

    /// <summary>Whether a root was found. If not, <see cref="Stop"/> says why.</summary>
    public bool IsSolved => !Root.IsEmpty;

    /// <summary>The root, or empty if none was found.</summary>
    public ImmutableArray<double> Root { get; }

    /// <summary>Why <see cref="Path"/> ended: <see cref="StopReason.Event"/> at a root.</summary>
    public StopReason Stop => Path.Stop;

    /// <summary>The path to the root, or the first one tried if there is none. Its last coordinate is t.</summary>
    public TracedPath Path { get; }
}
