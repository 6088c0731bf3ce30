using Continuation.Likelihood;

namespace Continuation.Models.Comparison;

/// <summary>
/// Turnbull's (1976) estimate. Its self-consistency step alone crawls when intervals overlap, so each is followed by a
/// step of the iterative convex minorant, as in Wellner and Zhan (1997). Both take time linear in the sample.
/// </summary>
internal sealed class Turnbull
{
    // At the maximum no cell's mass grows in a step. Growth below this changes no digit that is shown.
    private const double Tolerance = 1e-9;

    // Below the rounding of a cumulative probability, so it replaces only a difference that has cancelled to 0.
    private const double LeastProbability = 1e-17;

    // A difference of cumulative probabilities has a relative error of about the number of cells times this.
    private const double RoundingPerCell = 1e-14;

    // The iterations share a budget of rows visited, so that a large sample ends in bounded time.
    private const int RowVisitBudget = 500_000_000;
    private const int FewestIterations = 50;
    private const int MostIterations = 5000;

    // A minorant step that still loses at 1/128 of its length is dropped. The self-consistency step always gains.
    private const int MostHalvings = 8;

    // The innermost intervals (lower, upper], which alone can hold mass. An exact x is the interval from the double
    // before it.
    private readonly List<double> lowers = [];
    private readonly List<double> uppers = [];

    // An observation has the probability cumulative[To] − cumulative[From].
    private readonly (int From, int To, double Share)[] rows;
    private readonly double[] gradient;
    private readonly double[] curvature;
    private readonly int[] blockEnds;
    private readonly long units;
    private double[] cumulative;
    private double[] trial;

    public Turnbull(Sample sample)
    {
        static double OpenLower(Observation o) => o.Lower == o.Upper ? Math.BitDecrement(o.Lower) : o.Lower;

        // Units censored below a value that was also seen lie strictly below it, just as those censored above lie
        // strictly above.
        double Upper(Observation o) =>
            double.IsInfinity(o.Lower) && sample.Exact.Values.BinarySearch(o.Upper) >= 0
                ? Math.BitDecrement(o.Upper)
                : o.Upper;
        units = sample.Count;
        FindInnermost([.. sample.GetObservations().Select(OpenLower)], [.. sample.GetObservations().Select(Upper)]);
        rows =
        [
            .. sample
                .GetObservations()
                .Select(o => (CellsUpTo(OpenLower(o)), CellsUpTo(Upper(o)), (double)o.Count / units)),
        ];
        int size = uppers.Count + 1;
        gradient = new double[size];
        curvature = new double[size];
        trial = new double[size];
        blockEnds = new int[size];
        cumulative = [.. Enumerable.Range(0, size).Select(j => j / (size - 1.0))];
    }

    /// <returns>Whether no mass can be moved to advantage, which characterises the maximum.</returns>
    public bool Solve(CancellationToken cancellation)
    {
        double tolerance = Math.Max(Tolerance, RoundingPerCell * uppers.Count);
        int limit = Math.Clamp(RowVisitBudget / rows.Length, FewestIterations, MostIterations);
        for (int iteration = 0; iteration < limit; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (MakeSelfConsistent() <= 1 + tolerance)
                return true;
            TakeMinorantStep();
        }

        return false;
    }

    /// <summary>The bounded cells that hold mass. One that the iteration was still emptying joins the next.</summary>
    public IEnumerable<(double Lower, double Upper, double Before, double After)> Rises()
    {
        double before = 0;
        for (int j = 0; j < uppers.Count && double.IsFinite(uppers[j]); j++)
        {
            if (cumulative[j + 1] - cumulative[j] <= Tolerance / units)
                continue;
            bool isExact = Math.BitIncrement(lowers[j]) == uppers[j];
            bool endsAtExact = !isExact && j + 1 < uppers.Count && Math.BitIncrement(uppers[j]) == uppers[j + 1];
            yield return (isExact ? uppers[j] : lowers[j], uppers[endsAtExact ? j + 1 : j], before, cumulative[j + 1]);
            before = cumulative[j + 1];
        }
    }

    private void FindInnermost(double[] lefts, double[] rights)
    {
        Array.Sort(lefts);
        Array.Sort(rights);
        int passed = 0;
        foreach (double right in rights)
        {
            int earlier = passed;
            while (passed < lefts.Length && lefts[passed] < right)
                passed++;
            if (passed == earlier)
                continue;
            lowers.Add(lefts[passed - 1]);
            uppers.Add(right);
        }
    }

    private int CellsUpTo(double x) => uppers.BinarySearch(x) is var index && index >= 0 ? index + 1 : ~index;

    /// <summary>
    /// The first and negated second derivatives of the mean log-likelihood in each cumulative probability.
    /// </summary>
    private void Differentiate()
    {
        Array.Clear(gradient);
        Array.Clear(curvature);
        foreach ((int from, int to, double share) in rows)
        {
            double probability = Math.Max(cumulative[to] - cumulative[from], LeastProbability),
                slope = share / probability;
            gradient[from] -= slope;
            gradient[to] += slope;
            curvature[from] += slope / probability;
            curvature[to] += slope / probability;
        }
    }

    /// <returns>The greatest factor by which a cell's mass was multiplied.</returns>
    private double MakeSelfConsistent()
    {
        Differentiate();
        double factor = 0,
            greatest = 0;
        trial[0] = 0;
        for (int j = 0; j < uppers.Count; j++)
        {
            factor -= gradient[j];
            greatest = Math.Max(greatest, factor);
            trial[j + 1] = trial[j] + (Math.Max(factor, 0) * (cumulative[j + 1] - cumulative[j]));
        }

        for (int j = 1; j < trial.Length; j++)
            cumulative[j] = trial[j] / trial[^1];
        return greatest;
    }

    // Newton's step with a diagonal Hessian, made monotone by pooling adjacent violators, and halved until it gains.
    private void TakeMinorantStep()
    {
        Differentiate();
        SpreadBlocks(PoolAdjacentViolators());
        HalveUntilGain();
    }

    /// <returns>The number of blocks.</returns>
    private int PoolAdjacentViolators()
    {
        // The blocks overwrite the derivatives that have been used: gradient holds their means, and curvature their
        // weights.
        int blocks = 0;
        for (int j = 1; j < uppers.Count; j++)
        {
            (double mean, double weight) = (cumulative[j] + (gradient[j] / curvature[j]), curvature[j]);
            for (; blocks > 0 && gradient[blocks - 1] >= mean; blocks--)
            {
                weight += curvature[blocks - 1];
                mean += (gradient[blocks - 1] - mean) * curvature[blocks - 1] / weight;
            }

            gradient[blocks] = mean;
            curvature[blocks] = weight;
            blockEnds[blocks] = j;
            blocks++;
        }

        return blocks;
    }

    private void SpreadBlocks(int blocks)
    {
        (trial[0], trial[^1]) = (0, 1);
        for (int block = 0, j = 1; block < blocks; block++)
        {
            for (; j <= blockEnds[block]; j++)
                trial[j] = Math.Clamp(gradient[block], 0, 1);
        }
    }

    private void HalveUntilGain()
    {
        for (int halvings = 0; halvings < MostHalvings; halvings++)
        {
            if (Gain() >= 0)
            {
                (cumulative, trial) = (trial, cumulative);
                return;
            }

            for (int j = 1; j < uppers.Count; j++)
                trial[j] = (trial[j] + cumulative[j]) / 2;
        }
    }

    private double Gain()
    {
        double gain = 0;
        foreach ((int from, int to, double share) in rows)
        {
            double change = trial[to] - cumulative[to] - (trial[from] - cumulative[from]);
            gain +=
                trial[to] > trial[from]
                    ? share
                        * Numerics.Special.Log1P(change / Math.Max(cumulative[to] - cumulative[from], LeastProbability))
                    : double.NegativeInfinity;
        }

        return gain;
    }
}
