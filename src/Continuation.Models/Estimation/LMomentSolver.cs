using Continuation.Likelihood;
using Continuation.Numerics;
using static System.FormattableString;

namespace Continuation.Models.Estimation;

/// <summary>Finds the member of a family that has a sample's L-moments.</summary>
internal static class LMomentSolver
{
    private const string Shape = "shape";
    private const string Threshold = "threshold";

    // The root finder closes in on an end of the range if there is no root. A root meets its equation far better.
    private const double Solved = 1e-9;

    // Where the search for a shape sets out, and its first step: inside every family's range.
    private const double FirstShape = 0.25;

    /// <inheritdoc cref="ExplicitSolver"/>
    public static double[]? Solve(
        ILikelihoodModel model,
        Sample sample,
        IReadOnlyDictionary<string, double> known,
        out string? reason
    )
    {
        LMomentFamily? family = LMomentFamily.All.FirstOrDefault(each => each.Model.IsSameAs(model));
        if ((reason = WhyUnsuited(family, model, sample, known)) is not null)
            return null;
        LMoments moments = LMoments.Of(sample.Exact, family!.OfLogarithms ? Math.Log : x => x);
        bool hasThreshold = known.TryGetValue(Threshold, out double threshold);
        double shape =
            known.TryGetValue(Shape, out double own) ? family.FromOwnShape(own)
            : hasThreshold ? ShapeFromThreshold(family, moments, threshold)
            : family.OnlyShape ?? FindShape(family, each => family.Standard(each).Skewness - moments.Skewness);
        if (!(shape > family.LeastShape && shape < family.GreatestShape))
        {
            reason = WhyNoShape(family, moments, known);
            return null;
        }

        LMoments standard = family.Standard(shape);
        double scale =
            hasThreshold && known.ContainsKey(Shape)
                ? (moments.Mean - threshold) / (standard.Mean - family.ThresholdAt(shape))
                : moments.Spread / standard.Spread;
        double location = hasThreshold
            ? threshold - (scale * family.ThresholdAt(shape))
            : moments.Mean - (scale * standard.Mean);
        return family.ToParameters(location, scale, shape);
    }

    private static string? WhyUnsuited(
        LMomentFamily? family,
        ILikelihoodModel model,
        Sample sample,
        IReadOnlyDictionary<string, double> known
    )
    {
        if (family is null)
        {
            string names = string.Join(", ", LMomentFamily.All.Select(each => each.Model.Name));
            return $"L-moments are for the built-in {names}, and not for {model.Name}.";
        }

        if (sample.Count - sample.Exact.Units is > 0 and var censored)
            return Invariant($"L-moments need exact values, but {censored} of the {sample.Count} are censored.");
        if (known.Keys.FirstOrDefault(name => name != Shape && (name != Threshold || family.OfLogarithms)) is { } other)
            return $"L-moments can hold only the shape{(family.OfLogarithms ? "" : " or the threshold")} fixed, "
                + $"and not {other}.";
        bool isAmongValues =
            known.TryGetValue(Threshold, out double threshold)
            && threshold > sample.Minimum
            && (family.StartsAtLocation || threshold < sample.Maximum);
        return isAmongValues
            ? Invariant($"The threshold {threshold} lies above the value {sample.Minimum}. ")
                + "Fix a lower one or, for peaks over a threshold, first remove the values below it."
            : null;
    }

    // The spread as a share of the mean's distance from the threshold rises with the shape, and has its sign.
    private static double ShapeFromThreshold(LMomentFamily family, LMoments moments, double threshold)
    {
        double Excess(double shape)
        {
            LMoments standard = family.Standard(shape);
            return (standard.Spread / (standard.Mean - family.ThresholdAt(shape)))
                - (moments.Spread / (moments.Mean - threshold));
        }

        return FindShape(family, Excess);
    }

    private static double FindShape(LMomentFamily family, Func<double, double> excess)
    {
        double shape = MonotoneRoot.Find(excess, FirstShape, FirstShape, family.LeastShape, family.GreatestShape);
        return Math.Abs(excess(shape)) < Solved ? shape : double.NaN;
    }

    private static string WhyNoShape(LMomentFamily family, LMoments moments, IReadOnlyDictionary<string, double> known)
    {
        string name = family.Model.Name;
        if (known.TryGetValue(Shape, out double shape))
            return Invariant($"With the shape {shape}, {name} has no L-moments that can be matched.");
        if (known.TryGetValue(Threshold, out double threshold))
            return Invariant($"No {name} with the threshold {threshold} has the sample's first two L-moments.");
        double least = family.Standard(family.LeastShape == 0 ? 0 : Math.BitIncrement(family.LeastShape)).Skewness;
        return Invariant($"The sample's L-skewness is {moments.Skewness:G4}, ")
            + Invariant($"but that of {name} lies strictly between {least:G4} and 1.");
    }
}
