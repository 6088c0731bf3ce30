using System.Text.RegularExpressions;

namespace Continuation.Runner.Input;

/// <summary>
/// The words that tell observed values from right-censored ones, in cells and in the names of columns.
/// </summary>
internal static partial class StatusWords
{
    private static readonly string[] Yes = ["true", "yes", "Y"];
    private static readonly string[] No = ["false", "no", "N"];
    private static readonly string[] Observed =
    [
        "F",
        "failed",
        "failure",
        "fail",
        "observed",
        "event",
        "exact",
        "uncensored",
        "dead",
        "died",
        "death",
        "broken",
    ];

    private static readonly string[] Censored =
    [
        "S",
        "C",
        "P",
        "suspended",
        "suspension",
        "susp",
        "censored",
        "censor",
        "censoring",
        "cens",
        "survived",
        "survivor",
        "pass",
        "passed",
        "alive",
        "running",
        "working",
        "unfailed",
        "withdrawn",
        "runout",
        "run-out",
    ];

    // These suggest a status, but do not say which: beside T, an F is false and not a failure.
    private static readonly string[] Unclear =
    [
        "T",
        "OK",
        "NOK",
        "NG",
        "good",
        "bad",
        "success",
        "ja",
        "nein",
        "oui",
        "non",
    ];
    private static readonly string[] NeutralNames = ["status", "outcome", "result"];

    /// <summary>
    /// True for 1 or yes, false for 0 or no, null for anything else. The meaning depends on the column's question.
    /// </summary>
    public static bool? Answer(ReadOnlySpan<char> text)
    {
        if (!text.IsEmpty && text[0] is '0' or '1')
            return text.Length == 1 || (text[1] is '.' or ',' && !text[2..].ContainsAnyExcept('0'))
                ? text[0] == '1'
                : null;
        return Cell.IsAny(text, Yes) ? true
            : Cell.IsAny(text, No) ? false
            : null;
    }

    /// <summary>True for an observed value, false for a right-censored one, null for anything else.</summary>
    public static bool? IsObserved(ReadOnlySpan<char> text, bool yesIsCensored = false) =>
        Answer(text) is { } yes ? yes != yesIsCensored : Meaning(text);

    public static bool IsUnclear(ReadOnlySpan<char> text) => Cell.IsAny(text, Unclear);

    public static bool IsName(string name) =>
        YesIsCensored(name) is not null || Split(name).Any(word => Cell.IsAny(word, NeutralNames));

    /// <summary>
    /// What yes means under this name: true for "Suspended?", false for "IsFailed", null if the name does not say.
    /// </summary>
    public static bool? YesIsCensored(string name)
    {
        string[] words = Split(name);
        bool[] meanings =
        [
            .. words.Where(word => word.Length > 1).Select(word => Meaning(word)).OfType<bool>().Distinct(),
        ];
        return meanings is [bool observed] ? observed == words.Any(word => Cell.IsAny(word, ["not", "non"])) : null;
    }

    private static bool? Meaning(ReadOnlySpan<char> word) =>
        Cell.IsAny(word, Observed) ? true
        : Cell.IsAny(word, Censored) ? false
        : null;

    // A legend in brackets, as in "Status (0 = censored)", does not say what yes means.
    private static string[] Split(string name) => WordBreak().Split(name.Split('(', '[')[0]);

    [GeneratedRegex(@"\P{L}+|(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex WordBreak();
}
