using static System.FormattableString;

namespace Continuation.Models.Simulation;

/// <summary>What became of the simulated samples behind an interval.</summary>
public sealed record ReplicateCounts
{
    internal ReplicateCounts() { }

    /// <summary>All that were drawn.</summary>
    public long Total => Interior + OnEdge + WithoutFailure + LeftOut;

    /// <summary>Those with an interior estimate.</summary>
    public long Interior { get; private init; }

    /// <summary>Those with an estimate on a boundary or in a corner, which count like the interior ones.</summary>
    public long OnEdge { get; private init; }

    /// <summary>Those in which no unit failed, which a calibration counts as missing on neither side.</summary>
    public long WithoutFailure { get; private init; }

    /// <summary>Those that gave no estimate, or none of the quantity. The limits rest on the others.</summary>
    public long LeftOut { get; private init; }

    /// <summary>The counts in a sentence.</summary>
    public override string ToString()
    {
        (long Count, string Fate)[] others =
        [
            (OnEdge, "ended on an edge (kept)"),
            (WithoutFailure, "had no failure (kept, as missing on neither side)"),
            (LeftOut, "gave no estimate (left out)"),
        ];
        IEnumerable<string> clauses = others.Where(o => o.Count > 0).Select(o => Invariant($"{o.Count} {o.Fate}"));
        return Total == 0 ? "No replicate was needed."
            : Total == Interior ? Invariant($"All {Total} replicates had an interior estimate.")
            : Invariant($"Of {Total} replicates, {string.Join(", ", clauses)}.");
    }

    internal ReplicateCounts With(ReplicateFate fate) =>
        fate switch
        {
            ReplicateFate.Interior => this with { Interior = Interior + 1 },
            ReplicateFate.OnEdge => this with { OnEdge = OnEdge + 1 },
            ReplicateFate.WithoutFailure => this with { WithoutFailure = WithoutFailure + 1 },
            _ => this with { LeftOut = LeftOut + 1 },
        };
}

internal enum ReplicateFate
{
    LeftOut,
    Interior,
    OnEdge,
    WithoutFailure,
}
