using Continuation.Likelihood;

namespace Continuation.Runner.Commands;

/// <summary>What <c>predict</c> is asked, of every group and model alike.</summary>
internal sealed class Questions
{
    private static readonly double[] UsualProbabilities = [0.01, 0.1, 0.5, 0.9, 0.99];

    /// <param name="values">Where to give the reliability and the hazard.</param>
    /// <param name="probabilities">Those of the quantiles.</param>
    /// <param name="periods">Those of the return levels.</param>
    public Questions(double[] values, double[] probabilities, double[] periods)
    {
        if (values.Length + probabilities.Length + periods.Length == 0)
            probabilities = UsualProbabilities;
        Places = [.. values.Select(x => (x, Quantity.Reliability(x), Quantity.Hazard(x)))];
        Levels =
        [
            .. probabilities.Select(p => (Quantity.Quantile(p), p, (double?)null)),
            .. periods.Select(t => (Quantity.ReturnLevel(t), 1 - (1 / t), (double?)t)),
        ];
        Quantities =
        [
            .. Places.SelectMany(place => new[] { place.Reliability, place.Hazard }),
            .. Levels.Select(level => level.Quantity),
        ];
    }

    public IReadOnlyList<(double X, Quantity Reliability, Quantity Hazard)> Places { get; }

    public IReadOnlyList<(Quantity Quantity, double P, double? Period)> Levels { get; }

    public IReadOnlyList<Quantity> Quantities { get; }
}
