using Continuation.Likelihood;
using static System.FormattableString;

namespace Continuation.Models;

/// <summary>
/// Harter and Moore's (1966) procedures for the three-parameter lognormal, from complete, singly and doubly censored
/// samples. One or two parameters may be known: give them in <see cref="FitOptions.Fixed"/> as threshold, mu or sigma.
/// </summary>
public static class HarterMoore
{
    // The iteration ends when all its remaining moves, summed as a geometric series, are below this.
    private const double Tolerance = 1e-9;

    // A move this small is the rounding of the three solves, whatever the series says.
    private const double RoundingMove = 1e-14;

    // A second start wins only by more log-likelihood a unit than the iteration's own error.
    private const double HigherPerUnit = 1e-9;

    // With the threshold held, only μ and σ move, and only the sign of the threshold's score is wanted.
    private const int CyclesOnBound = 10_000;

    /// <summary>
    /// Why <see cref="Cyclic"/> cannot take this sample with these options, as a sentence; null if it can.
    /// </summary>
    public static string? WhyUnsuited(Sample sample, FitOptions? options = null) =>
        WhyNotKnowable(options ??= new())
        ?? Distributions.Lognormal3.WhyUnsuited(sample, options)
        ?? (double.IsInfinity(sample.LowerEndpointLimit) ? "The sample has no failure to estimate from." : null)
        ?? WhyNotTheirs(sample, options, 0);

    /// <summary>
    /// Why <see cref="Modified"/> cannot take this sample with these options, as a sentence; null if it can.
    /// </summary>
    public static string? WhyNotModifiable(Sample sample, FitOptions? options = null) =>
        WhyUnsuited(sample, options ??= new())
        ?? (
            options.Fixed.ContainsKey("threshold")
                ? "The modified procedure bounds an unknown threshold, but the threshold is fixed."
                : null
        )
        ?? WhyNotTheirs(sample, options, 1);

    /// <summary>
    /// Their iteration: solves the likelihood equation of μ, then of σ, then of the threshold, over and over.
    /// </summary>
    /// <remarks>
    /// The paper stops when a cycle moves less than 1e-4 in the data's units, which on a slow approach is far from the
    /// end. This stops when the geometric series of the remaining moves is below 1e-9, in measures that are free of
    /// units.
    /// </remarks>
    /// <exception cref="ArgumentException">See <see cref="WhyUnsuited"/>.</exception>
    public static CyclicResult Cyclic(Sample sample, FitOptions? options = null, int maximumCycles = 100_000)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maximumCycles);
        if (WhyUnsuited(sample, options ??= new()) is { } reason)
            throw new ArgumentException(reason, WhyNotKnowable(options) is null ? nameof(sample) : nameof(options));
        options = options with { Fixed = new Dictionary<string, double>(options.Fixed) };
        var equations = new HarterMooreEquations(sample, options.Fixed);
        (CyclicStop stop, int cycles) = Iterate(equations, options, maximumCycles);

        // A known μ or σ can give the likelihood a second maximum, with the threshold far below the data.
        if (options.Fixed.Count > 0 && !options.Fixed.ContainsKey("threshold") && sample.Exact.Length > 2)
        {
            var close = new HarterMooreEquations(sample, options.Fixed, startsClose: true);
            if (
                Iterate(close, options, maximumCycles) is (CyclicStop.Converged, int taken)
                && (
                    stop != CyclicStop.Converged
                    || close.LogLikelihood > equations.LogLikelihood + (HigherPerUnit * sample.Count)
                )
            )
            {
                equations = close;
                stop = CyclicStop.Converged;
                cycles = taken;
            }
        }

        return new(() => Distributions.Lognormal3.Fit(sample, options))
        {
            Stop = stop,
            Cycles = cycles,
            Threshold = options.Fixed.GetValueOrDefault("threshold", equations.Threshold),
            Mu = options.Fixed.GetValueOrDefault("mu", equations.Mu),
            Sigma = equations.Sigma,
            LogLikelihood = equations.LogLikelihood,
        };
    }

    /// <summary>
    /// Their remedy for a likelihood without a maximum: censors the smallest exact value and its ties at the next
    /// value, and keeps it only as a bound on the threshold. It always censors; the paper does so only after the plain
    /// fit has found nothing. The estimate is never mirrored: without a maximum that has a lower threshold, the outcome
    /// is <see cref="Outcome.None"/>.
    /// </summary>
    /// <exception cref="ArgumentException">See <see cref="WhyNotModifiable"/>.</exception>
    public static ModifiedResult Modified(Sample sample, FitOptions? options = null)
    {
        if (WhyNotModifiable(sample, options ??= new()) is { } reason)
            throw new ArgumentException(reason, WhyNotKnowable(options) is null ? nameof(sample) : nameof(options));
        double smallest = sample.Exact.Values[0];
        long ties = (long)sample.Exact.Counts[0];
        double bound = sample.LowerEndpointLimit;
        Sample censored = Sample.FromObservations(
            sample
                .GetObservations()
                .Select(o => o.Upper <= smallest ? Observation.LeftCensored(sample.Exact.Values[1], o.Count) : o)
        );
        FitResult free = Distributions.Lognormal3.Fit(censored, options);

        // Their threshold is a lower one, so a mirrored fit is no answer.
        if (free.Estimate is { } estimate && double.IsFinite(estimate.Distribution.Maximum))
            free = Distributions.Lognormal3.Fit(censored, Fixing(options, "direction", 1));
        if (free.Outcome == Outcome.Failed || free.Estimate?.Distribution.Minimum <= bound)
            return new(free, smallest, ties, bound, IsOnBound: false);

        // The bound holds the estimate only if the likelihood presses against it. If not, the trouble is at the
        // sample's other end.
        FitOptions onBound = Fixing(options, "threshold", bound);
        var equations = new HarterMooreEquations(censored, onBound.Fixed);
        Iterate(equations, onBound, CyclesOnBound);
        bool presses = free.Estimate is not null || equations.ThresholdScore(equations.LogGap) >= 0;
        return new(presses ? Distributions.Lognormal3.Fit(censored, onBound) : free, smallest, ties, bound, presses);
    }

    private static FitOptions Fixing(FitOptions options, string name, double value) =>
        options with
        {
            Fixed = new Dictionary<string, double>(options.Fixed) { [name] = value },
        };

    private static (CyclicStop Stop, int Cycles) Iterate(
        HarterMooreEquations equations,
        FitOptions options,
        int maximumCycles
    )
    {
        bool findsThreshold = !options.Fixed.ContainsKey("threshold");
        double lastMove = double.PositiveInfinity;
        for (int cycle = 0; cycle < maximumCycles; cycle++)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            (double center, double sigma, double logGap) = (equations.Center, equations.Sigma, equations.LogGap);
            SolveEachEquation(equations, options.Fixed);
            if (findsThreshold && equations.IsOnSmallest)
                return (CyclicStop.RanToSmallest, cycle + 1);
            double move =
                Math.Abs(equations.Center - center)
                + Math.Abs((equations.Sigma / sigma) - 1)
                + Math.Abs(equations.LogGap - logGap);
            if (move <= Math.Max(RoundingMove, Tolerance * (1 - (move / lastMove))))
                return (CyclicStop.Converged, cycle + 1);
            lastMove = move;
        }

        return (CyclicStop.CycleLimit, maximumCycles);
    }

    private static string? WhyNotKnowable(FitOptions options)
    {
        if (options.Fixed.Keys.FirstOrDefault(name => name is not ("threshold" or "mu" or "sigma")) is { } other)
            return $"Harter and Moore's procedures can take threshold, mu or sigma as known, not '{other}'.";
        return options.Fixed.Count == 3 ? "With threshold, mu and sigma all known, nothing is left to estimate." : null;
    }

    private static string? WhyNotTheirs(Sample sample, FitOptions options, int spare)
    {
        int needed = 3 - options.Fixed.Count + spare;
        if (sample.IntervalCensored.Length > 0)
            return "Harter and Moore's procedures do not take interval-censored observations.";
        if (sample.Exact.Length < needed)
            return Invariant($"This procedure needs at least {needed} distinct exact values, ")
                + Invariant($"and the sample has {sample.Exact.Length}.");
        if (sample.LeftCensored.Values is [.., double limit] && limit > sample.Exact.Values[0])
            return Invariant($"Harter and Moore censor only the smallest values, but the bound {limit} ")
                + Invariant($"is above the value {sample.Exact.Values[0]}.");
        return options.Fixed.TryGetValue("threshold", out double threshold) && threshold >= sample.LowerEndpointLimit
            ? Invariant($"The threshold {threshold} must lie below the smallest value, {sample.LowerEndpointLimit}.")
            : null;
    }

    private static void SolveEachEquation(HarterMooreEquations equations, IReadOnlyDictionary<string, double> known)
    {
        if (!known.ContainsKey("mu"))
            equations.SolveForMu();
        if (!known.ContainsKey("sigma"))
            equations.SolveForSigma();
        if (!known.ContainsKey("threshold"))
            equations.SolveForThreshold();
    }
}
