using Continuation.Likelihood;
using Continuation.Numerics;

namespace Continuation.Models;

/// <summary>
/// Where a mixture's climbs set out. One component is put on a run of neighbouring failures. The other is the single
/// model's estimate and, beside a run at an end, also a fit to the rest.
/// </summary>
internal static class MixtureStarts
{
    // A run is cut off at both ends, so that a family with a shape would fit it only on an edge. It is replaced by
    // these scores, which have mean 0, a deviation near 1 and tails a little longer than the normal's.
    private static readonly double[] Scores = [-2.1, -1.1, -0.7, -0.5, -0.3, -0.1, 0, 0.1, 0.3, 0.5, 0.7, 1.1, 2.1];

    public static List<(double Weight, double[] Part, double[] Others)> Of(
        Component part,
        Component rest,
        Sample sample
    )
    {
        var failures = new Failures(sample);
        double[]? single = rest.Fit(sample);
        List<(double, double[], double[])> starts = [];
        foreach ((double from, double to) in failures.Runs())
        {
            (List<Failure> inside, List<Failure> outside) = failures.Split(from, to);
            double weight = (to - from) / sample.Count;
            if (weight is <= 0 or >= 1 || Match(part, inside) is not { } own)
                continue;
            if (single is not null)
                starts.Add((weight, own, single));
            bool isAtEnd = from == 0 || to + 1 > failures.Units;
            if (isAtEnd && Match(rest, outside) is { } others)
                starts.Add((weight, own, others));
        }

        return starts;
    }

    // The member that has about the mean and deviation of some rows, on an axis where its support has no ends.
    private static double[]? Match(Component component, List<Failure> rows)
    {
        ILikelihoodModel model = component.Model;
        double margin = model.IsDiscrete ? 0.5 : 0;
        var axis = new ParameterRange(model.SupportMinimum - margin, model.SupportMaximum + margin);
        List<(double Middle, double Width, double Count)> placed = [];
        foreach (Failure row in rows)
        {
            double middle = axis.ToCoordinate((row with { Lower = Math.Max(row.Lower, axis.Lower) }).Middle);
            double half = axis.ToCoordinate(row.Upper) - middle;
            if (double.IsFinite(middle))
                placed.Add((middle, double.IsFinite(half) ? 2 * half : 0, row.Count));
        }

        // An even spread over an interval adds a twelfth of its squared width.
        double units = placed.Sum(row => row.Count);
        double mean = placed.Sum(row => row.Count * row.Middle) / units;
        double deviation = Math.Sqrt(
            placed.Sum(row => row.Count * (Math.Pow(row.Middle - mean, 2) + (row.Width * row.Width / 12))) / units
        );
        double[] values = [.. Scores.Select(score => axis.ToValue(mean + (deviation * score)))];
        if (!Array.TrueForAll(values, double.IsFinite))
            return null;
        return component.Fit(Sample.FromValues(model.IsDiscrete ? [.. values.Select(x => Math.Round(x))] : values));
    }
}
