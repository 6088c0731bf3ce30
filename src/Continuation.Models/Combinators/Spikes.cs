using Continuation.Likelihood;
using static System.FormattableString;

namespace Continuation.Models;

/// <summary>The rule by which one of two components is a spike.</summary>
internal static class Spikes
{
    /// <summary>Chance puts fewer failures than this close together in almost any sample.</summary>
    public const double FewestFailures = 5;

    // A narrow component has many more places to find a cluster in. It needs this many failures, or in a large sample
    // the root of their total, which is how chance clusters grow.
    private const double FewestIfNarrow = 20;

    // A component is narrow if its quartiles are closer than this share of the other's.
    private const double OfOther = 0.2;

    // For positive values they must also be closer than this share of its median, as a Weibull's are above shape 40.
    private const double OfMedian = 0.039;

    // A tail in which so few units are expected is empty in nineteen samples of twenty.
    private const double NoUnit = 0.05;

    // An endpoint this close to a value, as a share of the distance between the quartiles, sits on it.
    private const double OnValue = 1e-6;

    /// <summary>Why a component is a spike, as a sentence; null if it is none.</summary>
    /// <param name="model">Its model.</param>
    /// <param name="own">Its distribution.</param>
    /// <param name="other">The other component's.</param>
    /// <param name="rows">The failures, with the units of each row that are expected to be this component's.</param>
    public static string? Judge(
        ILikelihoodModel model,
        Distribution own,
        Distribution other,
        List<(Failure Row, double Own)> rows
    )
    {
        double failures = rows.Sum(entry => entry.Own);
        string count = Invariant(
            $"{Math.Floor(10 * failures) / 10:F1} of the observations that are not right-censored"
        );
        if (double.IsNaN(failures))
            return "It is a spike: the components are too narrow to tell which of them holds an observation.";
        if (failures < FewestFailures)
            return $"It is a spike: one component rests on only {count}.";

        // A probability is bounded, however narrow its distribution.
        if (model.IsDiscrete)
            return null;
        Quartiles quartiles = Quartiles.Of(own);
        bool IsOn(double end) =>
            rows.Exists(e => e.Row.IsExact && Math.Abs(e.Row.Lower - end) < OnValue * quartiles.Range);
        if (
            (own.Minimum > model.SupportMinimum && IsOn(own.Minimum))
            || (own.Maximum < model.SupportMaximum && IsOn(own.Maximum))
        )
            return "It is a spike: one component's endpoint sits on an observation.";
        bool isNarrow =
            quartiles.Range < OfOther * Quartiles.Of(other).Range
            && (model.SupportMinimum < 0 || quartiles.Range < OfMedian * quartiles.Median);

        // A cluster is no chance where the other component would put no unit at all.
        double total = rows.Sum(entry => entry.Row.Count);
        double tail = Math.Min(other.CumulativeDistribution(quartiles.Upper), other.Survival(quartiles.Lower));
        if (isNarrow && failures < Math.Max(FewestIfNarrow, Math.Sqrt(total)) && total * tail > NoUnit)
            return $"It is a spike: one component is very narrow, and rests on only {count}.";
        return isNarrow && rows.Exists(entry => entry.Row.IsExact && entry.Own > failures / 2)
            ? "It is a spike: one component is very narrow, and rests on the ties at one value."
            : null;
    }
}
