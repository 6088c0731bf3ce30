using Continuation.Likelihood;
using static System.FormattableString;

namespace Continuation.Models.Comparison;

/// <summary>The mean of a quantity's estimates under the ranked models, each with its Akaike weight.</summary>
public sealed class ModelAverage
{
    // With less, the data favour the models under which the quantity does not exist, and the others cannot speak for
    // them.
    private const double LeastWeight = 0.5;

    internal ModelAverage(IReadOnlyList<ComparedFit> ranked, Quantity quantity)
    {
        double sum = 0;
        double weight = 0;
        double lacking = 0;
        List<string> leftOut = [];
        foreach (ComparedFit entry in ranked)
        {
            if (entry.Fit.Measure(quantity).Value is { } value)
            {
                sum += entry.Weight!.Value * value;
                weight += entry.Weight.Value;
                continue;
            }

            lacking += entry.Weight!.Value;
            leftOut.Add(entry.Fit.Model.Name);
        }

        Value = weight >= LeastWeight ? sum / weight : null;
        if (ranked.Count == 0)
        {
            Reason = "No model can be ranked, so there is no average.";
        }
        else if (leftOut.Count > 0)
        {
            Reason =
                Invariant($"It has no finite value under {string.Join(", ", leftOut)}, with a weight of {lacking:G3}. ")
                + (
                    Value is null
                        ? "That is most of the weight, so there is no average."
                        : "The average is of the rest."
                );
        }
    }

    /// <summary>
    /// The average over the models under which the quantity is finite; null if those hold less than half the weight.
    /// </summary>
    public double? Value { get; }

    /// <summary>Which ranked models are left out, or why there is no average; null if all of them count.</summary>
    public string? Reason { get; }
}
