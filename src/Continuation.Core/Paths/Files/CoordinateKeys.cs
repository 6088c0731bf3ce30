namespace Continuation.Paths;

/// <summary>
/// The keys of coordinates in a file. "s" is the arc length, so a coordinate s is saved as s_, and s_ as s__.
/// </summary>
internal sealed class CoordinateKeys
{
    public const string ArcLength = "s";

    private IReadOnlyList<string>? names;
    private string[] keys = [];

    public static string NameOf(string key) => ClashesWithArcLength(key) ? key[..^1] : key;

    /// <summary>The keys of a point; the same array for as long as the points share their names.</summary>
    public string[] Of(PathPoint point)
    {
        if (ReferenceEquals(point.Names, names))
            return keys;
        (names, keys) = (point.Names, new string[point.Names.Count]);
        HashSet<string> taken = [];
        for (int i = 0; i < keys.Length; i++)
        {
            keys[i] = ClashesWithArcLength(names[i]) ? names[i] + "_" : names[i];
            while (!taken.Add(keys[i]))
                keys[i] += "_";
        }

        return keys;
    }

    private static bool ClashesWithArcLength(string name) => name.AsSpan().TrimEnd('_') is ArcLength;
}
