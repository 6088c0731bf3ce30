using System.Collections.Immutable;

namespace Continuation.Paths;

/// <summary>A point of a path, with a name for each coordinate.</summary>
public sealed class PathPoint
{
    internal PathPoint(
        IReadOnlyList<string> names,
        ImmutableArray<double> coordinates,
        double arcLength,
        ImmutableArray<double> tangent
    ) => (Names, Coordinates, ArcLength, Tangent) = (names, coordinates, arcLength, tangent);

    /// <summary>The names of the coordinates.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The values of the coordinates.</summary>
    public ImmutableArray<double> Coordinates { get; }

    /// <summary>The distance from the start along the path.</summary>
    public double ArcLength { get; }

    /// <summary>
    /// The direction of travel, with unit Euclidean length. Empty if the coordinates are not the curve's unknowns.
    /// </summary>
    public ImmutableArray<double> Tangent { get; }

    /// <summary>A coordinate by its position.</summary>
    public double this[Index index] => Coordinates[index];

    /// <summary>A coordinate by its name.</summary>
    /// <exception cref="ArgumentException">There is no such coordinate.</exception>
    public double this[string name]
    {
        get
        {
            for (int i = 0; i < Names.Count; i++)
            {
                if (Names[i] == name)
                    return Coordinates[i];
            }

            throw new ArgumentException($"The point has no coordinate '{name}'.", nameof(name));
        }
    }

    /// <inheritdoc/>
    public override string ToString()
    {
        const int Shown = 12;
        IEnumerable<string> pairs = Names.Zip(Coordinates, (name, value) =>
            FormattableString.Invariant($"{name} = {value:G7}")
        );
        return string.Join(
            ", ",
            Coordinates.Length <= Shown ? pairs : pairs.Take(3).Append("…").Concat(pairs.TakeLast(1))
        );
    }
}
