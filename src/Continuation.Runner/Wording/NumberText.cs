using System.Globalization;

namespace Continuation.Runner;

/// <summary>Numbers for a reader, the same on a terminal and in a report.</summary>
internal static class NumberText
{
    // About as many as a fit's tolerance supports, and at most as many as a double has.
    private const int UsualDigits = 7;
    private const int MostDigits = 17;

    // A value far from zero still shows this many digits at the size of its resolution.
    private const int DigitsOfResolution = 4;

    // Between these sizes a whole number is no longer than four digits with an exponent.
    private const double WholeFrom = 1e4;
    private const double WholeBelow = 1e7;

    /// <summary>
    /// Seven digits, and more where the value is large beside <paramref name="resolution"/>; "-" if there is no value.
    /// </summary>
    public static string Number(double? value, double? resolution = null)
    {
        if (value is not { } x || double.IsNaN(x))
            return "-";
        if (double.IsInfinity(x))
            return x > 0 ? "inf" : "-inf";
        int digits =
            resolution > 0
                ? (int)
                    Math.Clamp(Math.Log10(Math.Abs(x) / resolution.Value) + DigitsOfResolution, UsualDigits, MostDigits)
                : UsualDigits;
        return (x + 0.0).ToString($"g{digits}", CultureInfo.InvariantCulture);
    }

    /// <summary>Four digits, for errors and test statistics.</summary>
    public static string Rough(double? value) =>
        value is { } x && Math.Abs(x) is >= WholeFrom and < WholeBelow ? $"{x:F0}"
        : value is { } y && double.IsFinite(y) ? $"{y:g4}"
        : Number(value);

    public static string Likelihood(double value) => Number(value, 1);

    public static string Percent(double share) => $"{100 * share:g10}%";
}
