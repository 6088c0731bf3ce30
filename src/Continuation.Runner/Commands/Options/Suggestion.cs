using Continuation.Runner.Input;

namespace Continuation.Runner.Commands;

/// <summary>Finds the name that a user probably meant.</summary>
internal static class Suggestion
{
    // A name is close if a third of its letters were mistyped, but no more than a few.
    private const int LettersPerEdit = 3;
    private const int MostEdits = 3;

    public static UsageException Unknown(string what, string typed, IEnumerable<string> names) =>
        new(
            $"Unknown {what} {InputMessages.Quote(typed)}.{For(typed, names)} Choose from: {string.Join(", ", names)}."
        );

    /// <summary>" Did you mean 'name'?", or nothing if no name is close.</summary>
    public static string For(string typed, IEnumerable<string> names)
    {
        string lower = typed.ToLowerInvariant();
        string? nearest = null;
        int least = Math.Clamp(typed.Length / LettersPerEdit, 1, MostEdits) + 1;
        foreach (string name in names)
        {
            int distance =
                Math.Abs(name.Length - lower.Length) < least ? Distance(lower, name.ToLowerInvariant()) : least;
            if (distance < least)
            {
                nearest = name;
                least = distance;
            }
        }

        nearest ??= names.FirstOrDefault(name =>
            typed.Length > 2 && name.StartsWith(typed, StringComparison.OrdinalIgnoreCase)
        );
        return nearest is null ? "" : $" Did you mean '{nearest}'?";
    }

    // Edits needed, counting a swap of neighbours as one.
    private static int Distance(string a, string b)
    {
        int[,] edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                edits[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1,
                            edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return edits[a.Length, b.Length];
    }
}
